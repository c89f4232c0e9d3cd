import { html, nothing } from "lit-html";
import type { Api, Query, Reply } from "../../api/client.ts";
import { messageOf } from "../../api/errors.ts";
import { redraw } from "../../ui/draw.ts";
import { icon } from "../../ui/icons.ts";
import { errorNote } from "../../ui/notices.ts";

interface Progress {
  verb: string;
  share: number;
  since: number;
}

/** A file that is chosen or dropped, and its way to the service. */
export class Upload<Result> {
  file: File | undefined;
  result: Result | undefined;
  error = "";
  #progress: Progress | undefined;
  #isOver = false;

  constructor(
    readonly api: Api,
    readonly path: string,
  ) {}

  /** Forgets the outcome, and that of a request which still runs. */
  reset(): void {
    this.result = undefined;
    this.error = "";
    this.#progress = undefined;
    redraw();
  }

  /** Gives nothing if it failed, or if a later request has taken its place. */
  async send(verb: string, query: Query): Promise<Reply<Result> | undefined> {
    if (!this.file) {
      return undefined;
    }

    this.reset();
    const progress = { verb, share: 0, since: performance.now() };
    this.#progress = progress;
    const clock = window.setInterval(() => redraw(), 1_000);
    const onProgress = (share: number) => {
      progress.share = share;
      redraw();
    };
    const outcome = await this.api.upload<Result>(this.path, query, this.file, onProgress).catch(messageOf);
    clearInterval(clock);
    if (this.#progress !== progress) {
      return undefined;
    }

    this.reset();
    if (typeof outcome === "string") {
      this.error = outcome;
      return undefined;
    }

    this.result = outcome.data;
    return outcome;
  }

  dropZone(prompt: string, hint: string, onFile: (file: File) => void) {
    const hover = (isOver: boolean) => () => {
      this.#isOver = isOver;
      redraw();
    };
    const take = (files: FileList | null | undefined) => {
      this.#isOver = false;
      if (files?.[0]) {
        onFile(files[0]);
      }
      redraw();
    };
    const pick = ({ target }: Event) => {
      const input = target as HTMLInputElement;
      take(input.files);
      input.value = "";
    };
    return html`<label class="drop-zone" ?data-over=${this.#isOver} @dragover=${hover(true)} @dragleave=${hover(false)}
      @drop=${(event: DragEvent) => take(event.dataTransfer?.files)}>
      ${icon("upload")}
      <strong>${this.file?.name ?? prompt}</strong>
      <span class="hint">${hint}</span>
      <input class="unseen" type="file" @change=${pick}>
    </label>`;
  }

  /** The progress, or why it failed. */
  state() {
    return html`${this.#bar()}${errorNote(this.error)}`;
  }

  #bar() {
    if (!this.#progress) {
      return nothing;
    }

    const { verb, share, since } = this.#progress;
    if (share < 1) {
      return html`<label class="progress">
        Sending the file… ${Math.round(share * 100)}%<progress value=${share}></progress>
      </label>`;
    }

    const seconds = Math.round((performance.now() - since) / 1_000);
    return html`<label class="progress">${verb}… ${seconds} s<progress></progress></label>`;
  }
}
