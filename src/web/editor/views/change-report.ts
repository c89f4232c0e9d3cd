import { html, nothing } from "lit-html";
import type { ImportResult } from "../api/types.ts";
import { onlyIf } from "../ui/draw.ts";
import { badge } from "../ui/notices.ts";
import { counted } from "../ui/words.ts";

// What an import, a revert or a restore changes.

type Change = NonNullable<ImportResult["changes"]>[number];

const actions = { create: "Add", update: "Change", delete: "Delete" };

export const changesAnything = (result: ImportResult): boolean =>
  result.created + result.updated + result.deleted > 0 || result.settingsChanged === true;

export function totals({ created, updated, deleted, unchanged }: ImportResult): string {
  const counts = Object.entries({ new: created, changed: updated, deleted, unchanged });
  return counts.map(([word, count]) => `${count.toLocaleString("en")} ${word}`).join(", ");
}

export function changeReport({ warnings, changes = [], settingsChanged, moreChanges }: ImportResult) {
  return html`${onlyIf(settingsChanged, html`<p>The site's settings change too.</p>`)}
    ${warningList(warnings)}
    ${changeTable(changes)}
    ${onlyIf(moreChanges, html`<p class="hint">Only the first changes are listed. The totals count them all.</p>`)}`;
}

export function warningList(warnings: ImportResult["warnings"]) {
  if (warnings.length === 0) {
    return nothing;
  }

  return html`<div class="note warning scrolls" role="group" aria-label="Warnings" tabindex="0">
    <strong>${counted(warnings.length, "warning")}</strong>
    <ul>${warnings.map(({ line, message }) => html`<li>${onlyIf(line, `Line ${line}: `)}${message}</li>`)}</ul>
  </div>`;
}

function changeTable(changes: Change[]) {
  if (changes.length === 0) {
    return nothing;
  }

  const deletions = changes.filter((change) => change.action === "delete");
  const others = changes.filter((change) => change.action !== "delete");
  return html`<div class="scrolls" role="group" aria-label="Changes" tabindex="0"><table>
    <thead><tr><th>Action</th><th>Title</th><th>Key</th><th>Details</th></tr></thead>
    <tbody>${[...deletions, ...others].map(changeRow)}</tbody>
  </table></div>`;
}

const inPlainWords = (field: string): string => field.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

const changeRow = ({ action, title, key, fields, parentKey }: Change) => html`<tr>
  <td>${badge(actions[action], action)}</td>
  <td dir="auto">${title}</td>
  <td>${key}</td>
  <td>${fields?.map(inPlainWords).join(", ") ?? (parentKey && `in ${parentKey}`)}</td>
</tr>`;
