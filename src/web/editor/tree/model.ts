import { type Api, hasStatus, type Query } from "../api/client.ts";
import type { Item, Outline } from "../api/types.ts";
import { redraw } from "../ui/draw.ts";
import type { Spot } from "./items.ts";
import { ancestorsOf, type Branch, Layout, pageSize, type Row } from "./layout.ts";

const mostPagesKept = 50;

/** The tree as far as it is open, and the selection in it. */
export class TreeModel {
  layout: Layout | undefined;
  selected: Spot | undefined;
  /** Rises whenever the selection should be brought into view. */
  selections = 0;
  #inView: number[] = [];
  #isFilling = false;
  /** Rises when the user selects, opens or closes, which a fetch that began earlier must not take back. */
  #touches = 0;

  constructor(readonly api: Api) {}

  get selectedPosition(): number {
    return this.selected && this.layout
      ? this.layout.positionOf(this.selected.ancestors.at(-1), this.selected.item)
      : 0;
  }

  outline(query: Query): Promise<Outline> {
    return this.api.readJson("/outline", query);
  }

  /** Fetches again all that is open. If the selected item is gone, its nearest ancestor takes its place. */
  async refresh(): Promise<void> {
    const touches = this.#touches;
    const trail = this.selected ? [...this.selected.ancestors, this.selected.item].map((item) => item.key) : [];
    let found: Outline | undefined;
    while (!found && trail.length > 1) {
      found = await this.#find({ key: trail.pop(), parentKey: trail.at(-1), limit: 0 });
    }
    await this.#rebuild(found, touches);
  }

  /** Opens the way to an item, wherever it is, and selects it. */
  async reveal(key: string, parentKey?: string): Promise<Spot | undefined> {
    const touches = this.#touches;
    const found = await this.#find({ key, parentKey, limit: 0 });
    await (found ? this.#rebuild(found, touches) : this.refresh());
    if (touches === this.#touches) {
      this.selections++;
    }
    return found;
  }

  async selectAt(position: number): Promise<void> {
    const { layout } = this;
    if (layout) {
      await this.#fetchPages(layout, [position]);
      this.select(layout.rowAt(position));
    }
  }

  select(row: Row): void {
    if (row.item) {
      this.selected = { item: row.item, ancestors: ancestorsOf(row) };
      this.selections++;
      this.#touches++;
      redraw();
    }
  }

  /** Undefined for an item without children. */
  isOpen(item: Item | undefined): boolean | undefined {
    return item?.childCount ? this.layout?.branches.has(item.key) : undefined;
  }

  setOpen(row: Row, open: boolean): void {
    const { layout, selected } = this;
    const { item } = row;
    if (!layout || !item || !row.parent) {
      return;
    }

    if (!open && selected?.ancestors.some((ancestor) => ancestor.key === item.key)) {
      this.select(row);
    }
    this.#touches++;
    const others = [...layout.branches.values()].filter((branch) => branch.item.key !== item.key);
    this.layout = new Layout(
      layout.root,
      open ? [...others, { item, ancestors: ancestorsOf(row), pages: new Map() }] : others,
    );
    redraw();
  }

  /** Closes an item that is about to be deleted and steps up to its parent, so that nothing asks for it again. */
  leave(key: string): void {
    const { layout, selected } = this;
    const trail = selected ? [...selected.ancestors, selected.item] : [];
    const level = trail.findIndex((item) => item.key === key);
    const parent = trail[level - 1];
    this.selected = parent ? { item: parent, ancestors: trail.slice(0, level - 1) } : selected;
    this.layout =
      layout &&
      new Layout(
        layout.root,
        [...layout.branches.values()].filter((branch) => branch.item.key !== key),
      );
  }

  /** Call it on every draw. One fetch runs at a time, so the pages that a fast scroll passes are never asked for. */
  show(positions: number[]): void {
    this.#inView = positions;
    const { layout } = this;
    if (!layout || this.#isFilling || this.#missingPages(layout, positions).length === 0) {
      return;
    }

    // After a failure, the next draw tries again.
    this.#isFilling = true;
    this.#fetchPages(layout, positions)
      .finally(() => {
        this.#isFilling = false;
      })
      .then(
        () => redraw(),
        () => {},
      );
  }

  async #rebuild(found: Outline | undefined, touches: number): Promise<void> {
    const keys = new Set([
      ...(this.layout?.branches.keys() ?? []),
      ...(found?.ancestors.map((item) => item.key) ?? []),
    ]);
    keys.delete("root");
    const [top, others] = await Promise.all([
      this.outline({ limit: pageSize }),
      Promise.all([...keys].map((key) => this.#find({ key, limit: pageSize }))),
    ]);
    const branchOf = ({ item, ancestors, children }: Outline): Branch => ({
      item,
      ancestors,
      pages: new Map([[0, children]]),
    });
    const layout = new Layout(branchOf(top), others.filter((each) => each !== undefined).map(branchOf));
    const selected = found ?? top;

    // The old rows stay until the new ones are all here, so that nothing flickers.
    await this.#fetchPages(layout, [...this.#inView, layout.positionOf(selected.ancestors.at(-1), selected.item)]);
    if (touches !== this.#touches) {
      return this.refresh();
    }

    [this.layout, this.selected] = [layout, selected];
    redraw();
  }

  #find(query: Query): Promise<Outline | undefined> {
    return this.outline(query).catch((error) => (hasStatus(error, 404) ? undefined : Promise.reject(error)));
  }

  #missingPages(layout: Layout, positions: number[]): [Branch, number][] {
    const missing = new Map<string, [Branch, number]>();
    for (const { parent, index } of positions
      .filter((each) => each < layout.length)
      .map((each) => layout.rowAt(each))) {
      const page = Math.floor(index / pageSize);
      if (parent && !parent.pages.has(page)) {
        missing.set(`${page} ${parent.item.key}`, [parent, page]);
      }
    }
    return [...missing.values()];
  }

  async #fetchPages(layout: Layout, positions: number[]): Promise<void> {
    await Promise.all(
      this.#missingPages(layout, positions).map(async ([{ item, pages }, page]) => {
        pages.set(
          page,
          (await this.#find({ key: item.key, offset: page * pageSize, limit: pageSize }))?.children ?? [],
        );
        for (const oldest of [...pages.keys()].slice(0, -mostPagesKept)) {
          pages.delete(oldest);
        }
      }),
    );
  }
}
