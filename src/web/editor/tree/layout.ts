import type { Item } from "../api/types.ts";

export const pageSize = 100;

/** An open item, with those pages of its children that have been fetched. */
export interface Branch {
  item: Item;
  ancestors: Item[];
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

/** Which item stands on which line. It works from counts alone, so its size is that of the open branches, not of their children. */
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
      const parentKey = branch.ancestors.at(-1)?.key;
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

  /** The line of a parent's child; that of the root if the parent is not open. */
  positionOf(parent: Item | undefined, { index }: Item): number {
    const stretch = this.#stretches.find(
      (each) => each.parent.item.key === parent?.key && index < each.index + each.length,
    );
    return stretch ? stretch.position + index - stretch.index : 0;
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

export const levelOf = (row: Row): number => (row.parent ? row.parent.ancestors.length + 2 : 1);

export const ancestorsOf = (row: Row): Item[] => (row.parent ? [...row.parent.ancestors, row.parent.item] : []);
