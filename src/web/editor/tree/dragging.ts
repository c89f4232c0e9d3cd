import type { Item } from "../api/types.ts";
import { redraw } from "../ui/draw.ts";
import type { Workspace } from "../workspace.ts";
import { type Spot, trailTo } from "./items.ts";
import { type Row, spotOf } from "./layout.ts";
import type { TreeModel } from "./model.ts";
import { type Destination, move, refusal } from "./moves.ts";

/** `first` is just below an open row, where its first child is. `end` is the space below the last row. */
type Zone = "before" | "inside" | "after" | "first" | "end";

interface Aim {
  zone: Zone;
  destination: Destination;
}

const openAfterMs = 800;

/** Drag and drop. Most of a row stands for the places beside it, and only a band in its middle for its inside. */
export class Dragging {
  #sources: Spot[] = [];
  #target: { position: number | undefined; zone: Zone | undefined; since: number } | undefined;

  constructor(
    readonly site: Workspace,
    readonly tree: TreeModel,
  ) {}

  /** @param row None for the space below the rows. */
  zoneOf(row?: Row): Zone | undefined {
    return this.#target?.position === row?.position ? this.#target?.zone : undefined;
  }

  start(event: DragEvent, row: Row): void {
    const spot = spotOf(row);
    if (!spot || !event.dataTransfer) {
      return;
    }

    event.dataTransfer.effectAllowed = "move";
    event.dataTransfer.setData("application/x-sitemap-key", spot.item.key);
    if (!this.tree.ticks.has(spot)) {
      this.tree.ticks.clear();
    }
    this.tree.select(row);
    this.#sources = this.tree.chosen;
  }

  over(event: DragEvent, row?: Row): void {
    event.stopPropagation();
    const zone = this.#aim(event, row)?.zone;
    if (zone) {
      event.preventDefault();
    }

    const target = this.#target;
    if (!target || target.position !== row?.position || target.zone !== zone) {
      this.#target = { position: row?.position, zone, since: event.timeStamp };
      redraw();
      return;
    }

    const hasRested = zone === "inside" && event.timeStamp - target.since > openAfterMs;
    if (row && hasRested && this.tree.isOpen(row.item) === false) {
      this.tree.setOpen(row, true);
    }
  }

  drop(event: DragEvent, row?: Row): void {
    const sources = this.#sources;
    const aim = this.#aim(event, row);
    this.end();
    if (aim) {
      event.preventDefault();
      this.site.run(() => move(this.site, this.tree, sources, aim.destination));
    }
  }

  end(): void {
    this.#sources = [];
    this.#target = undefined;
    redraw();
  }

  /** The allowed place that is nearest to the pointer. */
  #aim(event: DragEvent, row: Row | undefined): Aim | undefined {
    if (this.#sources.length === 0) {
      return undefined;
    }

    const aims = row ? this.#aimsAt(event, row) : this.#aimsAtEnd();
    return aims.find((aim) => !refusal(this.site, this.#sources, aim.destination));
  }

  #aimsAtEnd(): Aim[] {
    const top = this.tree.layout?.root.item;
    return top ? [{ zone: "end", destination: { parent: top } }] : [];
  }

  #aimsAt(event: DragEvent, row: Row): Aim[] {
    const spot = spotOf(row);
    if (!spot || trailTo(spot).some((item) => this.#isDragged(item))) {
      return [];
    }

    const box = (event.currentTarget as Element).getBoundingClientRect();
    const offCentre = (event.clientY - box.top) / box.height - 0.5;
    const inside: Aim = { zone: "inside", destination: { parent: spot.item } };
    const beside = this.#aimsBeside(row, spot.item, offCentre < 0 ? "before" : "after");
    const isOverMiddle = Math.abs(offCentre) <= insideShare(spot.item) / 2;
    if (isOverMiddle) {
      return [inside, ...beside];
    }
    return [...beside, inside];
  }

  #aimsBeside(row: Row, item: Item, side: "before" | "after"): Aim[] {
    if (side === "after" && this.tree.isOpen(item)) {
      const children = this.tree.layout?.branches.get(item.key)?.pages.get(0);
      const first = children?.find((child) => !this.#isDragged(child));
      return [{ zone: "first", destination: { parent: item, beside: first && { item: first, side: "before" } } }];
    }
    if (!row.parent) {
      return [];
    }
    return [{ zone: side, destination: { parent: row.parent.item, beside: { item, side } } }];
  }

  #isDragged(item: Item): boolean {
    return this.#sources.some((source) => source.item.key === item.key);
  }
}

/** How much of a row's height means its inside. It is more for what is made to hold items. */
function insideShare({ kind, childCount }: Item): number {
  const isHolder = childCount > 0 || kind === "category" || kind === "heading" || kind === "area";
  return isHolder ? 1 / 3 : 1 / 5;
}
