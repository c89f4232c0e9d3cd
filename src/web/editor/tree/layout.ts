import type { Item } from "../api/types.ts";
import { parentOf, type Spot, trailTo } from "./items.ts";

export const pageSize = 100;

/** An open item, with those pages of its children that have been fetched. */
export interface Branch extends Spot {
  pages: Map<number, Item[]>;
}

/** One line of the tree. The item is missing until its page has been fetched. */
export interface Row {
  position: number;
  parent?: Branch;
  index: number;
  item?: Item;
}

/** Siblings that stand on consecutive lines. */
interface Stretch {
  parent: Branch;
  position: number;
  index: number;
  length: number;
}

/** Which item stands on which line. It works from counts alone, so it grows with the open branches only. */
export class Layout {
  /** By key: the open branches whose ancestors are open too. */
  readonly branches = new Map<string, Branch>();
  readonly #stretches: Stretch[] = [];
  #length = 1;

  constructor(
    readonly root: Branch,
    open: Iterable<Branch>,
  ) {
    const byParent = new Map<string | undefined, Branch[]>();
    for (const branch of [...open].sort((left, right) => left.item.index - right.item.index)) {
      const parentKey = parentOf(branch)?.key;
      byParent.set(parentKey, [...(byParent.get(parentKey) ?? []), branch]);
    }
    this.#lay(root, byParent);
  }

  get length(): number {
    return this.#length;
  }

  rowAt(position: number): Row {
    const stretch = this.#stretches.findLast((each) => each.position <= position);
    if (!stretch) {
      return { position, index: 0, item: this.root.item };
    }

    const { parent } = stretch;
    const index = stretch.index + position - stretch.position;
    return { position, parent, index, item: parent.pages.get(Math.floor(index / pageSize))?.[index % pageSize] };
  }

  /** That of the root, if the item's parent is not open. */
  positionOf(spot: Spot): number {
    const { index } = spot.item;
    const stretch = this.#stretches.find(
      (each) => each.parent.item.key === parentOf(spot)?.key && index < each.index + each.length,
    );
    return stretch ? stretch.position + index - stretch.index : 0;
  }

  /** The line of the item or, if it has none, of its nearest ancestor. */
  nearestPosition(spot: Spot): number {
    const parent = parentOf(spot);
    if (!parent) {
      return 0;
    }
    return this.positionOf(spot) || this.nearestPosition({ item: parent, ancestors: spot.ancestors.slice(0, -1) });
  }

  /** The same, but that an item is closed. */
  without(key: string): Layout {
    const others = [...this.branches.values()].filter((branch) => branch.item.key !== key);
    return new Layout(this.root, others);
  }

  /** The same, but that an item is open. */
  with(spot: Spot): Layout {
    const others = this.without(spot.item.key).branches.values();
    return new Layout(this.root, [...others, { ...spot, pages: new Map() }]);
  }

  #lay(parent: Branch, byParent: Map<string | undefined, Branch[]>): void {
    this.branches.set(parent.item.key, parent);
    let index = 0;
    const layUpTo = (end: number) => {
      if (end > index) {
        this.#stretches.push({ parent, position: this.#length, index, length: end - index });
        this.#length += end - index;
        index = end;
      }
    };
    for (const child of byParent.get(parent.item.key) ?? []) {
      layUpTo(child.item.index + 1);
      this.#lay(child, byParent);
    }
    layUpTo(parent.item.childCount);
  }
}

export const ancestorsOf = (row: Row): Item[] => (row.parent ? trailTo(row.parent) : []);

export const levelOf = (row: Row): number => ancestorsOf(row).length + 1;

export const spotOf = (row: Row): Spot | undefined => row.item && { item: row.item, ancestors: ancestorsOf(row) };
