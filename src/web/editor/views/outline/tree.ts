import { html, nothing } from "lit-html";
import { ref } from "lit-html/directives/ref.js";
import { repeat } from "lit-html/directives/repeat.js";
import type { Item } from "../../api/types.ts";
import { Dragging } from "../../tree/dragging.ts";
import type { Spot } from "../../tree/items.ts";
import { keyHandler } from "../../tree/keyboard.ts";
import { levelOf, type Row, spotOf } from "../../tree/layout.ts";
import type { TreeModel } from "../../tree/model.ts";
import { rowHeight, Viewport } from "../../tree/viewport.ts";
import { onlyIf } from "../../ui/draw.ts";
import { icon } from "../../ui/icons.ts";
import { attempt } from "../../ui/notices.ts";
import type { Workspace } from "../../workspace.ts";
import { isUnpublished, kindOf, marksOf } from "./marks.ts";

/** Draws only the rows in view. The focus stays on the tree itself, as rows come and go. */
export class TreeView {
  readonly #viewport = new Viewport();
  readonly #dragging: Dragging;
  readonly #onKey: (event: KeyboardEvent) => void;
  #selections = 0;

  constructor(
    readonly site: Workspace,
    readonly tree: TreeModel,
    edit: () => void,
  ) {
    this.#dragging = new Dragging(site, tree);
    this.#onKey = keyHandler(site, tree, edit);
  }

  render() {
    const { tree } = this;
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
    void tree.show(positions);
    const rows = positions.map((position) => layout.rowAt(position));
    const dragging = this.#dragging;
    const dragOver = (event: DragEvent) => dragging.over(event);
    return html`<div id="tree" class="tree" role="tree" tabindex="0" aria-label="Items" aria-describedby="tree-help"
      aria-multiselectable="true" aria-activedescendant=${rowId(layout.rowAt(selectedPosition))}
      ?data-ticking=${tree.ticks.size > 0} data-drop=${dragging.zoneOf() ?? nothing} ${ref(viewport.attach)}
      @scroll=${viewport.measure} @keydown=${this.#onKey} @dragend=${() => dragging.end()}
      @dragenter=${dragOver} @dragover=${dragOver} @drop=${(event: DragEvent) => dragging.drop(event)}>
      <div class="rows" role="none" .style="height: ${viewport.height}px">
        ${repeat(rows, rowId, (row) => this.#row(row, row.position === selectedPosition))}
      </div>
    </div>`;
  }

  #row(row: Row, isCursor: boolean) {
    const { tree } = this;
    const spot = spotOf(row);
    const style = `top: ${this.#viewport.topOf(row.position)}px; height: ${rowHeight}px; --level: ${levelOf(row) - 1}`;
    if (!spot) {
      return html`<div id=${rowId(row)} class="row pending" role="treeitem" aria-label="Loading"
        .style=${style}></div>`;
    }

    const isOpen = tree.isOpen(spot.item);
    const isSelected = tree.ticks.size > 0 ? tree.ticks.has(spot) : isCursor;
    const dragging = this.#dragging;
    const dragOver = (event: DragEvent) => dragging.over(event, row);
    const toggle = () => tree.setOpen(row, !isOpen);
    return html`<div id=${rowId(row)} class="row" role="treeitem" .style=${style} ?data-cursor=${isCursor}
      data-drop=${dragging.zoneOf(row) ?? nothing} aria-selected=${isSelected} aria-expanded=${isOpen ?? nothing}
      aria-level=${levelOf(row)} aria-posinset=${row.index + 1} aria-setsize=${row.parent?.item.childCount ?? 1}
      draggable=${!this.site.whyFixed([spot])} @dragstart=${(event: DragEvent) => dragging.start(event, row)}
      @dragenter=${dragOver} @dragover=${dragOver} @drop=${(event: DragEvent) => dragging.drop(event, row)}
      @click=${(event: MouseEvent) => this.#click(event, row, spot)} @dblclick=${toggle}>
      <span class="twisty">${onlyIf(row.parent && isOpen !== undefined, handle(icon("chevron"), toggle))}</span>
      ${label(this.site, spot.item)}
      <span class="tick">${onlyIf(
        row.parent,
        handle(icon("tick"), (event) => this.#tick(event, row, spot)),
      )}</span>
    </div>`;
  }

  #click(event: MouseEvent, row: Row, spot: Spot): void {
    const { tree } = this;
    if (!event.shiftKey && !event.ctrlKey && !event.metaKey) {
      tree.ticks.clear();
      tree.select(row);
      return;
    }

    // The row that was selected is the first of several.
    if (tree.ticks.size === 0 && row.position !== tree.selectedPosition) {
      tree.ticks.add(tree.selected);
    }
    this.#tick(event, row, spot);
  }

  #tick(event: MouseEvent, row: Row, spot: Spot): void {
    const { tree } = this;
    if (event.shiftKey) {
      void attempt(() => tree.tickRange(tree.selectedPosition, row.position));
    } else {
      tree.ticks.toggle(spot);
    }
    tree.select(row, "step");
  }
}

const rowId = (row: Row): string => `row-${row.position}`;

/** A part of a row with a click of its own. The keyboard has keys for the same. */
function handle(content: unknown, action: (event: MouseEvent) => void) {
  const click = (event: MouseEvent) => {
    event.stopPropagation();
    action(event);
  };
  return html`<span @click=${click} @dblclick=${(event: Event) => event.stopPropagation()}>${content}</span>`;
}

function label(site: Workspace, item: Item) {
  const { title, childCount } = item;
  const kind = kindOf(site, item);
  const marks = marksOf(site, item);
  const spoken = [kind, ...marks].map((mark) => mark.words).join(", ");
  const shown = marks.filter((mark) => mark.icon !== kind.icon);
  return html`<span class="kind" aria-hidden="true" title=${kind.words}>${icon(kind.icon)}</span>
    <span class="title" dir="auto" ?data-unpublished=${isUnpublished(item)}>${title}</span>
    <span class="unseen">(${spoken})</span>
    ${shown.map((mark) => html`<span class="mark" aria-hidden="true" title=${mark.words}>${icon(mark.icon)}</span>`)}
    <span class="spacer"></span>
    <span class="count" ?hidden=${childCount === 0}>
      ${childCount.toLocaleString("en")}<span class="unseen">inside</span>
    </span>`;
}
