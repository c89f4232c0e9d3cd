import { html, nothing } from "lit-html";
import { deleteSelected } from "../tree/deletion.ts";
import { type Direction, step } from "../tree/moves.ts";
import { type IconName, icon } from "../ui/icons.ts";
import { attempt } from "../ui/notices.ts";
import type { Workspace } from "../workspace.ts";

const moves: [Direction, label: string, shortcut: string][] = [
  ["up", "Move up", "Control+ArrowUp"],
  ["down", "Move down", "Control+ArrowDown"],
  ["out", "Move out a level", "Control+ArrowLeft"],
  ["in", "Move into the item above", "Control+ArrowRight"],
];

/** A button that does not apply stays in reach, and says why when it is pressed. */
export function toolbar(site: Workspace, add: () => void) {
  const item = site.tree.selected?.item;
  const isFixed = !item || site.whyFixed(item) !== undefined;
  const undoLabel = site.lastChange ? `Undo ${site.lastChange.name}` : "Undo";
  return html`<div class="toolbar" role="toolbar" aria-label="Change the tree" aria-controls="tree" @keydown=${walk}>
    <button type="button" class="primary" @click=${add}>${icon("add")}Add</button>
    ${moves.map(([direction, label, shortcut]) => button(direction, label, shortcut, isFixed, () => site.run(() => step(site, direction))))}
    <span class="spacer"></span>
    ${button("undo", undoLabel, "Control+Z", !site.lastChange, () => site.run(() => site.undo()))}
    ${button("delete", "Delete", "Delete", isFixed, () => attempt(() => deleteSelected(site)))}
  </div>`;
}

const button = (name: IconName, label: string, shortcut: string, isOff: boolean, action: () => void) =>
  html`<button type="button" aria-label=${label} title="${label} (${shortcut.replace("Control", "Ctrl").replace("Arrow", "")})"
    aria-disabled=${isOff || nothing} @click=${action}>${icon(name)}</button>`;

function walk(event: KeyboardEvent): void {
  const buttons = [...(event.currentTarget as Element).querySelectorAll("button")];
  const distance = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (distance) {
    buttons.at((buttons.indexOf(event.target as HTMLButtonElement) + distance) % buttons.length)?.focus();
  }
}
