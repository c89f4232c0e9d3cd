import { html } from "lit-html";
import { messageOf } from "../api/client.ts";
import { redraw } from "./draw.ts";
import { errorNote, loadingNote } from "./notices.ts";

/** Data that a view fetches again whenever its inputs change. The last reply stays in view meanwhile. */
export class Loader<Data> {
  data: Data | undefined;
  error = "";
  #wanted: string | undefined;
  #isBusy = false;
  #isCurrent = false;

  /** Whether the data, or the error, belongs to the inputs that were given last. */
  get isCurrent(): boolean {
    return this.#isCurrent;
  }

  /** Call it on every draw. One request runs at a time, so fast typing skips those in between. */
  want(inputs: unknown, load: () => Promise<Data>): void {
    const wanted = JSON.stringify(inputs);
    this.#isCurrent = wanted === this.#wanted && !this.#isBusy;
    if (wanted === this.#wanted || this.#isBusy) {
      return;
    }

    this.#wanted = wanted;
    this.#isBusy = true;
    load()
      .then((data) => Object.assign(this, { data, error: "" }))
      .catch((error) => Object.assign(this, { error: messageOf(error) }))
      .finally(() => {
        this.#isBusy = false;
        redraw();
      });
  }

  reload(): void {
    this.#wanted = undefined;
    redraw();
  }

  render(show: (data: Data) => unknown) {
    const retry = html`${this.error} <button type="button" @click=${() => this.reload()}>Try again</button>`;
    return html`${errorNote(this.error && retry)}${this.data !== undefined ? show(this.data) : this.error ? "" : loadingNote()}`;
  }
}
