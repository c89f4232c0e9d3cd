import { html, nothing } from "lit-html";
import { ref } from "lit-html/directives/ref.js";
import { repeat } from "lit-html/directives/repeat.js";
import type { Item } from "../api/types.ts";
import { Dragging } from "../tree/dragging.ts";
import { keyHandler } from "../tree/keyboard.ts";
import { levelOf, type Row } from "../tree/layout.ts";
import { rowHeight, Viewport } from "../tree/viewport.ts";
import { type IconName, icon } from "../ui/icons.ts";
import type { Workspace } from "../workspace.ts";

const roleWords: Record<string, string> = { "@": "anyone signed in", "?": "anonymous visitors" };

/** Draws only the rows in view. The focus stays on the tree itself, as rows come and go. */
export class TreeView {
  readonly #viewport = new Viewport();
  readonly #dragging: Dragging;
  readonly #onKey: (event: KeyboardEvent) => void;
  #selections = 0;

  constructor(
    readonly site: Workspace,
    readonly edit: () => void,
  ) {
    this.#dragging = new Dragging(site);
    this.#onKey = keyHandler(site, edit);
  }

  render() {
    const { tree } = this.site;
    const { layout, selectedPosition } = tree;
    if (!layout) {
      return nothing;
    }

    const viewport = this.#viewport;
    viewport.rowCount = layout.length;
    if (this.#selections !== tree.selections) {
      this.#selections = tree.selections;
      viewport.bringIntoView(selectedPosition);
    }

    // The selected row is always there: it is what a screen reader reads, and what is being dragged.
    const positions = [...new Set([...viewport.positions(), selectedPosition])].sort((left, right) => left - right);
    tree.show(positions);
    return html`<div id="tree" class="tree" role="tree" tabindex="0" aria-label="Items" aria-describedby="tree-help"
      aria-activedescendant=${rowId(layout.rowAt(selectedPosition))} ${ref(viewport.attach)}
      @scroll=${viewport.measure} @keydown=${this.#onKey} @dragend=${() => this.#dragging.end()}>
      <div class="rows" role="none" .style="height: ${viewport.height}px">
        ${repeat(
          positions.map((position) => layout.rowAt(position)),
          rowId,
          (row) => this.#row(row, row.position === selectedPosition),
        )}
      </div>
    </div>`;
  }

  #row(row: Row, isSelected: boolean) {
    const { tree } = this.site;
    const { item } = row;
    const style = `top: ${this.#viewport.topOf(row.position)}px; height: ${rowHeight}px; --level: ${levelOf(row) - 1}`;
    if (!item) {
      return html`<div id=${rowId(row)} class="row pending" role="treeitem" aria-label="Loading" .style=${style}></div>`;
    }

    const isOpen = tree.isOpen(item);
    const marks = this.#marks(item);
    const toggle = (event: Event) => {
      event.stopPropagation();
      tree.setOpen(row, !isOpen);
    };
    const dragging = this.#dragging;
    return html`<div id=${rowId(row)} class="row" role="treeitem" .style=${style} data-drop=${dragging.zoneOf(row) ?? nothing}
      aria-selected=${isSelected}
      aria-level=${levelOf(row)} aria-posinset=${row.index + 1} aria-setsize=${row.parent?.item.childCount ?? 1} aria-expanded=${isOpen ?? nothing}
      draggable=${!this.site.whyFixed(item)} @click=${() => tree.select(row)} @dblclick=${toggle}
      @dragstart=${(event: DragEvent) => dragging.start(event, row)} @dragover=${(event: DragEvent) => dragging.over(event, row)}
      @dragenter=${(event: DragEvent) => dragging.over(event, row)} @drop=${(event: DragEvent) => dragging.drop(event, row)}>
      <span class="twisty" @click=${isOpen === undefined || !row.parent ? nothing : toggle} @dblclick=${(event: Event) => event.stopPropagation()}>
        ${isOpen === undefined || !row.parent ? nothing : icon("chevron")}
      </span>
      <span class="kind" aria-hidden="true" title=${item.kind}>${icon(item.kind)}</span>
      <span class="title" dir="auto">${item.title}</span>
      <span class="unseen">(${[item.kind, ...marks.map(([, words]) => words)].join(", ")})</span>
      ${marks.filter(([name]) => name !== item.kind).map(([name, words]) => html`<span class="mark" aria-hidden="true" title=${words}>${icon(name)}</span>`)}
      <span class="count" ?hidden=${item.childCount === 0}>${item.childCount.toLocaleString("en")}<span class="unseen">inside</span></span>
    </div>`;
  }

  #marks(item: Item): [IconName, string][] {
    const { roles, hiddenIn, mountedFrom } = item;
    const relation = this.site.linkOf(item);
    const marks: [IconName, string | false | undefined][] = [
      [
        "restricted",
        roles &&
          !roles.includes("*") &&
          `only for ${roles.map((role) => (Object.hasOwn(roleWords, role) ? roleWords[role] : role)).join(" or ")}`,
      ],
      ["hidden", hiddenIn && `hidden in ${hiddenIn.includes("*") ? "all menus" : hiddenIn.join(" and ")}`],
      ["mount", mountedFrom && `mounted from ${mountedFrom}`],
      ["linked", relation && `linked to the table ${relation}`],
    ];
    return marks.filter((mark): mark is [IconName, string] => Boolean(mark[1]));
  }
}

const rowId = (row: Row): string => `row-${row.position}`;
