import { html, nothing } from "lit-html";
import { deleteChosen } from "../../tree/deletion.ts";
import type { TreeModel } from "../../tree/model.ts";
import { type Direction, step } from "../../tree/moves.ts";
import { type IconName, icon } from "../../ui/icons.ts";
import { attempt } from "../../ui/notices.ts";
import type { Workspace } from "../../workspace.ts";

/** A button that does not apply stays in reach, and says why when it is pressed. */
export function toolbar(site: Workspace, tree: TreeModel, first: unknown = nothing) {
  const isFixed = site.whyFixed(tree.chosen) !== undefined;
  const mover = (direction: Direction, label: string, shortcut: string) =>
    button(direction, label, shortcut, isFixed, () => site.run(() => step(site, tree, direction)));
  const undoLabel = `Undo ${site.lastChange?.name ?? ""}`.trim();
  return html`<div class="toolbar" role="toolbar" aria-label="Change the tree" aria-controls="tree" @keydown=${walk}>
    ${first}
    ${mover("up", "Move up", "Ctrl+Up")}
    ${mover("down", "Move down", "Ctrl+Down")}
    ${mover("out", "Move out a level", "Ctrl+Left")}
    ${mover("in", "Move into the item above", "Ctrl+Right")}
    <span class="spacer"></span>
    ${button("undo", undoLabel, "Ctrl+Z", !site.lastChange, () => site.run(() => site.undo()))}
    ${button("delete", "Delete", "Delete", isFixed, () => attempt(() => deleteChosen(site, tree)))}
  </div>`;
}

export const treeHelp = () =>
  html`<p id="tree-help" class="hint">
    Drag or <kbd>Ctrl</kbd> + arrow moves. <kbd>Enter</kbd> edits. <kbd>Space</kbd> ticks.
  </p>`;

const button = (name: IconName, label: string, shortcut: string, isOff: boolean, action: () => void) =>
  html`<button type="button" aria-label=${label} title="${label} (${shortcut})" aria-disabled=${isOff || nothing}
    @click=${action}>${icon(name)}</button>`;

function walk(event: KeyboardEvent): void {
  const buttons = [...(event.currentTarget as Element).querySelectorAll("button")];
  const distance = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (distance) {
    const index = buttons.indexOf(event.target as HTMLButtonElement);
    buttons.at((index + distance) % buttons.length)?.focus();
  }
}
