import { redraw } from "../ui/draw.ts";
import type { Workspace } from "../workspace.ts";
import type { Spot } from "./items.ts";
import { ancestorsOf, type Row } from "./layout.ts";
import { type Destination, move, refusal } from "./moves.ts";

type Zone = "before" | "inside" | "after";

const openAfterMs = 800;

/** Drag and drop: the edges of a row are the places beside it, and its middle is inside it. */
export class Dragging {
  #source: Spot | undefined;
  #target: { position: number; zone: Zone | undefined; since: number } | undefined;

  constructor(readonly site: Workspace) {}

  zoneOf(row: Row): Zone | undefined {
    return this.#target?.position === row.position ? this.#target.zone : undefined;
  }

  start(event: DragEvent, row: Row): void {
    if (row.item && event.dataTransfer) {
      event.dataTransfer.effectAllowed = "move";
      event.dataTransfer.setData("application/x-sitemap-key", row.item.key);
      this.#source = { item: row.item, ancestors: ancestorsOf(row) };
      this.site.tree.select(row);
    }
  }

  over(event: DragEvent, row: Row): void {
    const zone = this.#aim(event, row)?.zone;
    if (zone) {
      event.preventDefault();
    }

    if (this.#target?.position !== row.position || this.#target.zone !== zone) {
      this.#target = { position: row.position, zone, since: event.timeStamp };
      redraw();
    } else if (
      zone === "inside" &&
      event.timeStamp - this.#target.since > openAfterMs &&
      this.site.tree.isOpen(row.item) === false
    ) {
      this.site.tree.setOpen(row, true);
    }
  }

  drop(event: DragEvent, row: Row): void {
    const [source, aim] = [this.#source, this.#aim(event, row)];
    this.end();
    if (source && aim) {
      event.preventDefault();
      this.site.run(() => move(this.site, source, aim.destination));
    }
  }

  end(): void {
    this.#source = this.#target = undefined;
    redraw();
  }

  /** The allowed place that is nearest to the pointer. */
  #aim(event: DragEvent, row: Row): { zone: Zone; destination: Destination } | undefined {
    const [source, { item, parent }] = [this.#source, row];
    if (!source || !item || [...ancestorsOf(row), item].some((each) => each.key === source.item.key)) {
      return undefined;
    }

    const box = (event.currentTarget as Element).getBoundingClientRect();
    const share = (event.clientY - box.top) / box.height;
    const side = share < 0.5 ? "before" : "after";
    const inside = { zone: "inside", destination: { parent: item } } as const;

    // Just below an open row is its first child, so a line there would promise the wrong place.
    const isEdge = parent && !(side === "after" && this.site.tree.isOpen(item));
    const beside = isEdge
      ? [{ zone: side, destination: { parent: parent.item, beside: { item, side } } } as const]
      : [];
    const aims = Math.abs(share - 0.5) < 0.25 ? [inside, ...beside] : [...beside, inside];
    return aims.find((aim) => !refusal(this.site, source, aim.destination));
  }
}
