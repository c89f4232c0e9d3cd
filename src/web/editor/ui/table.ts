import { html } from "lit-html";

/** A table whose last column holds each row's buttons. */
export function tableWithActions(columns: string[], rows: unknown[]) {
  const headers = columns.map((column) => html`<th>${column}</th>`);
  return html`<table class="stacking">
    <thead><tr>${headers}<th><span class="unseen">Actions</span></th></tr></thead>
    <tbody>${rows}</tbody>
  </table>`;
}
