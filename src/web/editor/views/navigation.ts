import { html, nothing } from "lit-html";
import { redraw } from "../ui/draw.ts";
import { attempt } from "../ui/notices.ts";
import type { Workspace } from "../workspace.ts";
import { addItem } from "./add.ts";
import { DetailsView } from "./details.ts";
import { PreviewView } from "./preview.ts";
import { problems } from "./problems.ts";
import { SearchView } from "./search.ts";
import { toolbar } from "./toolbar.ts";
import { TreeView } from "./tree.ts";

/** The tree with its side panels. Where both panels do not fit, a switch picks one. */
export class NavigationView {
  readonly #search: SearchView;
  readonly #tree: TreeView;
  readonly #details: DetailsView;
  readonly #preview: PreviewView;
  #panel: "details" | "preview" = "details";

  constructor(readonly site: Workspace) {
    this.#search = new SearchView(site);
    this.#tree = new TreeView(site, () => this.#edit());
    this.#details = new DetailsView(site);
    this.#preview = new PreviewView(site);
  }

  render() {
    const add = () => attempt(async () => (await addItem(this.site)) && this.#edit());
    const choice = (panel: "details" | "preview", text: string) =>
      html`<button type="button" aria-pressed=${this.#panel === panel} @click=${() => this.#show(panel)}>${text}</button>`;
    return html`<div class="navigation" data-panel=${this.#panel}>
      <section class="outline" aria-label="Tree">
        ${this.#search.render()} ${problems(this.site, () => this.#edit())} ${this.#tree.render()} ${toolbar(this.site, add)}
        ${this.site.tree.layout?.length === 1 ? this.#firstSteps(add) : nothing}
        <p id="tree-help" class="hint">Drag or <kbd>Ctrl</kbd> + arrow moves. <kbd>Enter</kbd> edits.</p>
      </section>
      <div class="switch">${choice("details", "Details")}${choice("preview", "Preview")}</div>
      <section class="panel details" aria-label="Details">${this.#details.render()}</section>
      <section class="panel preview" aria-label="Preview">${this.#preview.render()}</section>
    </div>`;
  }

  #show(panel: "details" | "preview"): void {
    this.#panel = panel;
    redraw();
  }

  #edit(): void {
    this.#show("details");
    this.#details.focus();
  }

  #firstSteps(add: () => void) {
    return html`<div class="first-steps">
      <h2>This site is empty</h2>
      <p>Bring in the navigation that you have, such as a Web.sitemap, a sitemap.xml or a spreadsheet, or start with a page.</p>
      <div class="buttons">
        <a class="button primary" href="#/${this.site.name}/import">Import a file</a>
        <button type="button" @click=${add}>Add the first item</button>
      </div>
    </div>`;
  }
}
