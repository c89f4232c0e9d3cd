import { redraw } from "../ui/draw.ts";
import { parentOf, type Spot, trailTo } from "./items.ts";
import type { Layout } from "./layout.ts";

/** A product in two categories has two rows, each with its own tick. */
const rowName = (spot: Spot): string => JSON.stringify([parentOf(spot)?.key, spot.item.key]);

/** The rows that are ticked, to be changed together. */
export class Ticks {
  readonly #spots = new Map<string, Spot>();

  get size(): number {
    return this.#spots.size;
  }

  /** From top to bottom. */
  get spots(): Spot[] {
    return [...this.#spots.values()].sort(inTreeOrder);
  }

  has(spot: Spot): boolean {
    return this.#spots.has(rowName(spot));
  }

  /** The top row takes no tick, as it can be neither moved nor deleted. */
  add(spot: Spot | undefined): void {
    if (spot && parentOf(spot)) {
      this.#spots.set(rowName(spot), spot);
      redraw();
    }
  }

  toggle(spot: Spot | undefined): void {
    if (spot && this.has(spot)) {
      this.#spots.delete(rowName(spot));
      redraw();
    } else {
      this.add(spot);
    }
  }

  clear(): void {
    this.#spots.clear();
    redraw();
  }

  /** Follows the ticked items to where they are now, and drops those that are known to be gone. */
  follow(layout: Layout): void {
    const old = this.spots;
    if (old.length === 0) {
      return;
    }

    const fetched = fetchedSpots(layout);
    const byRow = new Map(fetched.map((spot) => [rowName(spot), spot]));
    const byKey = new Map(fetched.map((spot) => [spot.item.key, spot]));
    this.clear();
    for (const spot of old) {
      const found = byRow.get(rowName(spot)) ?? byKey.get(spot.item.key);
      const parent = layout.branches.get(parentOf(spot)?.key ?? "");
      const areSiblingsKnown = parent && parent.pages.get(0)?.length === parent.item.childCount;
      this.add(areSiblingsKnown ? found : (found ?? spot));
    }
  }
}

/** Without those that lie below another, and so go along with it. */
export function outermost(spots: Spot[]): Spot[] {
  const keys = new Set(spots.map((spot) => spot.item.key));
  return spots.filter((spot) => !spot.ancestors.some((ancestor) => keys.has(ancestor.key)));
}

/** Each item once, though it may be ticked in several places. */
export const itemsOf = (spots: Spot[]) => [...new Map(spots.map(({ item }) => [item.key, item])).values()];

function fetchedSpots(layout: Layout): Spot[] {
  return [...layout.branches.values()].flatMap((branch) => {
    const ancestors = trailTo(branch);
    return [...branch.pages.values()].flat().map((item) => ({ item, ancestors }));
  });
}

function inTreeOrder(left: Spot, right: Spot): number {
  const others = trailTo(right);
  const distances = trailTo(left).map((item, level) => item.index - (others[level]?.index ?? -1));
  return distances.find((distance) => distance !== 0) ?? -1;
}
