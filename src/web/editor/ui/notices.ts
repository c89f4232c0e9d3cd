import { html, nothing } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { messageOf } from "../api/client.ts";
import { redraw } from "./draw.ts";

let latest = { text: "", isError: false };

/** Shows a result in the bar at the bottom, where a screen reader hears it. */
export function announce(text: string, isError = false): void {
  latest = { text, isError };
  redraw();
}

/** Runs an action of the user's, and says so if it fails. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    announce(messageOf(error), true);
  }
  redraw();
}

/** A new element for each result, so that the same words twice are heard twice. */
export const statusBar = () =>
  html`<footer class="status-bar"><div role="status">
    ${keyed(latest, html`<span class=${latest.isError ? "error" : ""}>${latest.text}</span>`)}
  </div></footer>`;

export const errorNote = (text: unknown) => (text ? html`<p class="note error" role="alert">${text}</p>` : nothing);

export const loadingNote = () => html`<p class="loading">Loading…</p>`;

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
    <button type="button" aria-label="Copy the ${what}" @click=${(event: Event) => attempt(() => copy(event))}>Copy</button>
  </div>`;
}
