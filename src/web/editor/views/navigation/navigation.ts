import { html } from "lit-html";
import type { Hit } from "../../api/types.ts";
import { checkbox } from "../../forms/choices.ts";
import { record } from "../../ui/address.ts";
import { focusSoon, onlyIf, redraw } from "../../ui/draw.ts";
import { icon } from "../../ui/icons.ts";
import { itemSearch } from "../../ui/item-search.ts";
import { announce, attempt } from "../../ui/notices.ts";
import { quoted } from "../../ui/words.ts";
import type { Workspace } from "../../workspace.ts";
import { DetailsView } from "../items/details.ts";
import { anyItem } from "../items/haystacks.ts";
import { toolbar, treeHelp } from "../outline/toolbar.ts";
import { TreeView } from "../outline/tree.ts";
import { PreviewView } from "../preview/preview.ts";
import { askForNewItem } from "./add.ts";
import { leftOut } from "./left-out.ts";

type Panel = "details" | "preview";

/** The tree with its side panels. Where both panels do not fit, a switch picks one. */
export class NavigationView {
  readonly #tree: TreeView;
  readonly #details: DetailsView;
  readonly #preview: PreviewView;
  #panel: Panel = "details";
  /** How many items that the address named are still being fetched. */
  #opening = 0;
  #jumps = 0;

  constructor(readonly site: Workspace) {
    this.#tree = new TreeView(site, site.tree, () => this.#edit());
    this.#details = new DetailsView(site, site.tree);
    this.#preview = new PreviewView(site);
  }

  /** Selects the item that the address names. */
  async open(key: string | undefined): Promise<void> {
    const { site } = this;
    if (key === undefined || key === site.tree.selected?.item.key) {
      return;
    }

    this.#opening++;
    await site.run(async () => {
      site.tree.ticks.clear();
      site.showsOnlyUntranslated = false;
      if (!(await site.tree.reveal(key))) {
        announce("The item that the address names is not in the tree.", "error");
      }
    });
    this.#jumps = site.tree.jumps;
    this.#opening--;
    redraw();
  }

  render() {
    const { site } = this;
    this.#recordSelection();
    const add = () => attempt(() => this.#add());
    const addButton = html`<button type="button" class="primary" @click=${add}>${icon("add")}Add</button>`;
    const editMount = (key: string) => {
      this.#details.pinStored(key, "mount");
      this.#edit();
    };
    return html`<div class="navigation" data-panel=${this.#panel}>
      <section class="outline" aria-label="Tree">
        ${itemSearch({ ...anyItem(site), id: "find", label: "Find an item", onPick: (hit) => this.#jump(hit) })}
        ${onlyIf(site.translation, this.#filter())}
        ${leftOut(site, editMount)}
        ${this.#tree.render()}
        ${toolbar(site, site.tree, addButton)}
        ${onlyIf(site.tree.layout?.length === 1, firstSteps(site, add))}
        ${treeHelp()}
      </section>
      <div class="switch">${this.#switch("details", "Details")}${this.#switch("preview", "Preview")}</div>
      <section class="panel details" aria-label="Details">${this.#details.render()}</section>
      <section class="panel preview" aria-label="Preview">${this.#preview.render()}</section>
    </div>`;
  }

  #recordSelection(): void {
    const { selected, jumps } = this.site.tree;
    if (this.#opening === 0) {
      record({ subject: selected?.item.key }, jumps === this.#jumps ? "step" : "jump");
      this.#jumps = jumps;
    }
  }

  #filter() {
    const { site } = this;
    return checkbox("Only what is not translated yet", site.showsOnlyUntranslated, (isTicked) => {
      site.showsOnlyUntranslated = isTicked;
      site.run(() => site.refresh());
    });
  }

  #switch(panel: Panel, text: string) {
    const show = () => {
      this.#panel = panel;
      redraw();
    };
    return html`<button type="button" aria-pressed=${this.#panel === panel} @click=${show}>${text}</button>`;
  }

  #edit(): void {
    this.#panel = "details";
    this.#details.focus();
  }

  async #add(): Promise<void> {
    const subject = await askForNewItem(this.site);
    if (subject) {
      this.#details.pin(subject);
      this.#edit();
    }
  }

  #jump({ node, breadcrumb }: Hit): void {
    focusSoon("#tree");
    this.site.showsOnlyUntranslated = false;
    this.site.run(async () => {
      const spot = await this.site.tree.reveal(node.key, breadcrumb.at(-2)?.key);
      if (!spot) {
        throw new Error(`${quoted(node)} is no longer there.`);
      }
      announce(`Selected ${quoted(spot.item)}.`);
    });
  }
}

function firstSteps(site: Workspace, add: () => void) {
  if (site.isFiltered) {
    return html`<div class="first-steps"><p>Everything below the top item is translated.</p></div>`;
  }

  return html`<div class="first-steps">
    <h2>This site is empty</h2>
    <p>
      Bring in the navigation that you have, such as a Web.sitemap, a sitemap.xml or a spreadsheet, or start with a
      page.
    </p>
    <div class="buttons">
      <a class="button primary" href=${site.href("import")}>Import a file</a>
      <button type="button" @click=${add}>Add the first item</button>
    </div>
  </div>`;
}
