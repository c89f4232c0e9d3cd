import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { messageOf } from "../api/client.ts";
import type { ImportResult } from "../api/types.ts";
import { focusSoon, redraw, submitting, typedIn } from "../ui/draw.ts";
import { icon } from "../ui/icons.ts";
import { announce, attempt, errorNote } from "../ui/notices.ts";
import type { Workspace } from "../workspace.ts";
import { changesAnything, importReport, totals } from "./import-report.ts";

const exportTimeoutMs = 30 * 60_000;

const exportFormats = [
  ["json", "json", "JSON", "The whole site, without loss"],
  ["websitemap", "sitemap", "Web.sitemap", "The pages, for ASP.NET"],
  ["csv", "csv", "CSV", "The pages, for a spreadsheet"],
] as const;

const readingOptions = [
  ["format", "Format", "Such as websitemap, nodes, categories or products."],
  ["encoding", "Encoding", "Such as windows-1252."],
  ["columns", "Columns", "A table's columns by field, such as id=Nr,name=Label."],
] as const;

/** Import, always with a dry run first, and export. */
export class TransferView {
  #file: File | undefined;
  readonly #options = { mode: "merge", format: "", encoding: "", columns: "" };
  #progress: { isDryRun: boolean; share: number; since: number } | undefined;
  #result: ImportResult | undefined;
  #error = "";
  #isOver = false;

  constructor(readonly site: Workspace) {}

  render() {
    const hover = (isOver: boolean) => () => {
      this.#isOver = isOver;
      redraw();
    };
    const drop = (event: DragEvent) => {
      this.#isOver = false;
      this.#choose(event.dataTransfer?.files[0]);
    };
    const pick = ({ target }: Event) => {
      const input = target as HTMLInputElement;
      this.#choose(input.files?.[0]);
      input.value = "";
    };
    return html`<div class="page" @dragover=${hover(true)} @dragleave=${hover(false)} @drop=${drop}>
      <section class="card">
        <h2>Import</h2>
        <label class="drop-zone" ?data-over=${this.#isOver}>
          ${icon("upload")}
          <strong>${this.#file?.name ?? "Drop a file here, or choose one"}</strong>
          <span class="hint">Web.sitemap, sitemap.xml, CSV, Excel, a shop's export, JSON or a zip. You see what would change before anything does.</span>
          <input class="unseen" type="file" @change=${pick}>
        </label>
        ${this.#choices()} ${this.#bar()} ${errorNote(this.#error)} ${this.#result ? this.#report(this.#result) : nothing}
      </section>
      <section class="card">
        <h2>Export</h2>
        <div class="tiles">
          ${exportFormats.map(
            ([format, extension, label, meaning]) =>
              html`<button type="button" @click=${() => attempt(() => this.#export(format, extension))}><strong>${label}</strong><span>${meaning}</span></button>`,
          )}
        </div>
      </section>
    </div>`;
  }

  #choices() {
    const options = this.#options;
    const setMode = (mode: string) => {
      options.mode = mode;
      this.#send(true);
    };
    const mode = (value: string, label: string) =>
      html`<label class="choice"><input type="radio" name="mode" .checked=${live(options.mode === value)} @change=${() => setMode(value)}>${label}</label>`;

    // What is applied must be what was checked, so a change of options takes the report away.
    const type = (name: keyof typeof options) => (event: Event) => {
      options[name] = typedIn(event);
      this.#result = this.#progress = undefined;
      redraw();
    };
    return html`<form class="form" @submit=${submitting(() => this.#send(true))}>
      <fieldset class="sections" ?disabled=${this.#progress?.isDryRun === false}>
        <fieldset class="field">
          <legend>Items that the file lacks</legend>
          ${mode("merge", "Keep them")}${mode("replace", "Delete them")}
        </fieldset>
        <details>
          <summary>If the file is read wrongly</summary>
          ${readingOptions.map(
            ([name, label, hint]) => html`<div class="field">
              <label for="import-${name}">${label}</label>
              <input id="import-${name}" placeholder="Found from the file" .value=${live(options[name])} @input=${type(name)}>
              <p class="hint">${hint}</p>
            </div>`,
          )}
          <button ?hidden=${!this.#file}>Check again</button>
        </details>
      </fieldset>
    </form>`;
  }

  #bar() {
    if (!this.#progress) {
      return nothing;
    }

    const { isDryRun, share, since } = this.#progress;
    const seconds = Math.round((performance.now() - since) / 1_000);
    return share < 1
      ? html`<label class="progress">Sending the file… ${Math.round(share * 100)}%<progress value=${share}></progress></label>`
      : html`<label class="progress">${isDryRun ? "Checking" : "Importing"}… ${seconds} s<progress></progress></label>`;
  }

  #report(result: ImportResult) {
    const buttons = !result.dryRun
      ? html`<a class="button primary" href="#/${this.site.name}/tree">See the tree</a>`
      : changesAnything(result)
        ? html`<button type="button" class=${result.deleted > 0 ? "danger" : "primary"} @click=${() => this.#send(false)}>Apply the import</button>
            <span class="hint">Nothing has changed yet. An import cannot be undone.</span>`
        : html`<span>The site already has all that is in this file.</span>`;
    return importReport(result, html`<div class="buttons">${buttons}</div>`);
  }

  #choose(file: File | undefined): void {
    if (file && this.#progress?.isDryRun !== false) {
      this.#file = file;
      this.#send(true, true);
    }
    redraw();
  }

  /** A later check takes the place of one that still runs. */
  async #send(isDryRun: boolean, takesFocus = !isDryRun): Promise<void> {
    const { site } = this;
    if (!this.#file) {
      return;
    }

    const progress = { isDryRun, share: 0, since: performance.now() };
    [this.#progress, this.#result, this.#error] = [progress, undefined, ""];
    announce(isDryRun ? "Checking the file." : "Importing.");
    const query = Object.fromEntries(
      Object.entries(this.#options).map(([name, value]) => [name, value.trim() || undefined]),
    );
    const outcome = await site.api
      .upload<ImportResult>("/import", { ...query, dryRun: isDryRun }, this.#file, (share) => {
        progress.share = share;
        redraw();
      })
      .catch(messageOf);
    if (this.#progress !== progress) {
      return;
    }

    this.#progress = undefined;
    if (typeof outcome === "string") {
      this.#error = outcome;
      announce(isDryRun ? "The file cannot be imported." : "The import failed.", true);
      return;
    }

    if (!isDryRun) {
      this.#file = site.lastChange = undefined;
      await site.run(() => site.showChange());
    }
    this.#result = outcome;
    announce(`${isDryRun ? "Checked" : "Imported"}: ${totals(outcome)}.`);
    if (takesFocus) {
      focusSoon(".report h3");
      redraw(() => document.querySelector(".report")?.scrollIntoView({ block: "nearest" }));
    }
  }

  async #export(format: string, extension: string): Promise<void> {
    announce("Preparing the export…");
    const reply = await this.site.api.fetch("GET", "/export", { query: { format }, timeoutMs: exportTimeoutMs });
    const href = URL.createObjectURL(await reply.blob());
    const download = `${this.site.name}.${extension}`;
    Object.assign(document.createElement("a"), { href, download }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    announce(`Exported ${download}.`);
  }
}
