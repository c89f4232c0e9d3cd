import { html } from "lit-html";
import { focusSoon, redraw } from "./draw.ts";

/** The way through a list that the API gives a page at a time. */
export class Pager {
  /** The `after` of each page on the way to this one. */
  #cursors: string[] = [];

  /** @param top What takes the focus when the page turns, as the button that was pressed may be gone. */
  constructor(readonly top: string) {}

  get after(): string | undefined {
    return this.#cursors.at(-1);
  }

  reset(): void {
    this.#cursors = [];
    redraw();
  }

  render(next: string | undefined) {
    const turnTo = (cursors: string[]) => () => {
      this.#cursors = cursors;
      focusSoon(this.top);
    };
    const back = turnTo(this.#cursors.slice(0, -1));
    const forward = turnTo([...this.#cursors, next ?? ""]);
    return html`<div class="buttons">
      <button type="button" ?hidden=${this.#cursors.length === 0} @click=${back}>Previous page</button>
      <button type="button" ?hidden=${!next} @click=${forward}>Next page</button>
    </div>`;
  }
}
