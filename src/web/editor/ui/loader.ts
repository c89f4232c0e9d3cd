import { html, nothing } from "lit-html";
import { messageOf } from "../api/errors.ts";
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
    if (wanted !== this.#wanted && !this.#isBusy) {
      this.#wanted = wanted;
      void this.#load(load);
    }
  }

  reload(): void {
    this.#wanted = undefined;
    redraw();
  }

  render(show: (data: Data) => unknown) {
    const retry = html`${this.error} <button type="button" @click=${() => this.reload()}>Try again</button>`;
    return html`${errorNote(this.error && retry)}${this.#content(show)}`;
  }

  #content(show: (data: Data) => unknown): unknown {
    if (this.data !== undefined) {
      return show(this.data);
    }
    return this.error ? nothing : loadingNote();
  }

  async #load(load: () => Promise<Data>): Promise<void> {
    this.#isBusy = true;
    try {
      this.data = await load();
      this.error = "";
    } catch (error) {
      this.error = messageOf(error);
    }
    this.#isBusy = false;
    redraw();
  }
}
