import { html, nothing, type TemplateResult } from "lit-html";
import type { ImportResult } from "../api/types.ts";
import { counted } from "../ui/draw.ts";

const actions = { create: "Add", update: "Change", delete: "Delete" };

export const changesAnything = (result: ImportResult): boolean =>
  result.created + result.updated + result.deleted > 0 || result.settingsChanged === true;

export function totals({ created, updated, deleted, unchanged }: ImportResult): string {
  const counts = { new: created, changed: updated, deleted, unchanged };
  return Object.entries(counts)
    .map(([word, count]) => `${count.toLocaleString("en")} ${word}`)
    .join(", ");
}

export function importReport(result: ImportResult, buttons: TemplateResult) {
  const { warnings, changes = [] } = result;
  const columns = Object.entries(result.columns ?? {}).map(
    ([rows, fields]) =>
      ` Columns of ${rows}: ${Object.entries(fields)
        .map(([field, column]) => `${field} from “${column}”`)
        .join(", ")}.`,
  );
  const deletesFirst = changes.toSorted(
    (left, right) => Number(right.action === "delete") - Number(left.action === "delete"),
  );
  return html`<div class="report">
    <h3 tabindex="-1">${result.dryRun ? "What would change" : "Imported"}: ${totals(result)}</h3>
    <p class="hint">Read as ${result.format}${result.encoding && ` in ${result.encoding}`}.${columns}${result.settingsChanged ? " The site's settings change too." : ""}</p>
    ${
      warnings.length === 0
        ? nothing
        : html`<div class="note warning scrolls" role="group" aria-label="Warnings" tabindex="0">
            <strong>${counted(warnings.length, "warning")}</strong>
            <ul>${warnings.map(({ line, message }) => html`<li>${line ? `Line ${line}: ` : ""}${message}</li>`)}</ul>
          </div>`
    }
    ${
      changes.length === 0
        ? nothing
        : html`<div class="scrolls" role="group" aria-label="Changes" tabindex="0"><table>
            <thead><tr><th>Action</th><th>Title</th><th>Key</th><th>Details</th></tr></thead>
            <tbody>${deletesFirst.map(
              (change) => html`<tr>
                <td><span class="badge ${change.action}">${actions[change.action]}</span></td><td dir="auto">${change.title}</td><td>${change.key}</td>
                <td>${change.fields?.join(", ") ?? (change.parentKey && `in ${change.parentKey}`)}</td>
              </tr>`,
            )}</tbody>
          </table></div>`
    }
    ${result.moreChanges ? html`<p class="hint">Only the first changes are listed. The totals count them all.</p>` : nothing}
    ${buttons}
  </div>`;
}
