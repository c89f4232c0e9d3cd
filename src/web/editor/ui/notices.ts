import { html, nothing } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { messageOf } from "../api/errors.ts";
import { onlyIf, redraw } from "./draw.ts";

let latest = { text: "", tone: "" };

/** Shows a result in the bar at the bottom, where a screen reader hears it. */
export function announce(text: string, tone: "" | "error" = ""): void {
  latest = { text, tone };
  redraw();
}

/** Runs an action of the user's, and says so if it fails. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    announce(messageOf(error), "error");
  }
  redraw();
}

/** A new element for each result, so that the same words twice are heard twice. */
export const statusBar = (button: unknown) =>
  html`<footer class="status-bar">
    <div role="status">${keyed(latest, html`<span class=${latest.tone}>${latest.text}</span>`)}</div>
    ${button}
  </footer>`;

export const errorNote = (text: unknown) => onlyIf(text, html`<p class="note error" role="alert">${text}</p>`);

export const loadingNote = () => html`<p class="loading">Loading…</p>`;

/** A link in a row of tabs. */
export const tabLink = (href: string, text: string, isCurrent: boolean) =>
  html`<a href=${href} aria-current=${isCurrent ? "page" : nothing}>${text}</a>`;

export const emptyNote = (text: string) => html`<p class="empty">${text}</p>`;

export const badge = (text: string, tone = "") => html` <span class="badge ${tone}">${text}</span>`;

/** A small button in a row of a table, whose name for a screen reader says which row. */
export const rowButton = (verb: string, subject: string, action: () => unknown) =>
  html`<button type="button" class="quiet" aria-label="${verb} ${subject}"
    @click=${() => attempt(action)}>${verb}</button>`;

export function copyButton(what: string, text: string) {
  async function copy(event: Event): Promise<void> {
    // Browsers have no clipboard API on plain HTTP.
    if (navigator.clipboard) {
      await navigator.clipboard.writeText(text);
    } else {
      getSelection()?.selectAllChildren((event.target as Element).previousElementSibling as Element);
      document.execCommand("copy");
    }
    announce(`Copied the ${what}.`);
  }

  return html`<div class="snippet">
    <code>${text}</code>
    <button type="button" aria-label="Copy the ${what}"
      @click=${(event: Event) => attempt(() => copy(event))}>Copy</button>
  </div>`;
}

export const secretNote = (what: string, secret: string) =>
  html`<div class="note secret" tabindex="-1">
    <p><strong>Copy the new ${what} now.</strong> It is not shown again.</p>
    ${copyButton(what, secret)}
  </div>`;
