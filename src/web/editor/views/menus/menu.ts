import { html } from "lit-html";
import { unlessMissing } from "../../api/errors.ts";
import type { BatchOperation, Outline, TreeItem } from "../../api/types.ts";
import { control } from "../../forms/controls.ts";
import { Entries } from "../../forms/entries.ts";
import type { Field } from "../../forms/fields.ts";
import { isHolder, pathOf } from "../../tree/items.ts";
import { navigate } from "../../ui/address.ts";
import { ask, confirmLoss } from "../../ui/dialog.ts";
import { focusSoon, onlyIf } from "../../ui/draw.ts";
import { Loader } from "../../ui/loader.ts";
import { announce, attempt } from "../../ui/notices.ts";
import type { Workspace } from "../../workspace.ts";
import type { Tag } from "../preview/components.ts";
import { shapeFields } from "../preview/menu-fields.ts";
import { MenuSample, usualTag } from "../preview/menu-sample.ts";
import { VisitForm } from "../preview/visit.ts";
import { BuilderView } from "./builder.ts";
import { handPicking, presentItems } from "./hand-picked.ts";
import { MenuOptionsView } from "./menu-options.ts";

const tagField: Field = {
  name: "tag",
  label: "Shown as",
  type: "select",
  choices: [
    ["sitemap-menu", "A bar"],
    ["sitemap-tree", "A side tree"],
    ["sitemap-footer", "A footer"],
  ],
};

/** One menu: its preview, and below that its items or, if it follows the tree, its options. */
export class MenuView {
  readonly #visit: VisitForm;
  readonly #look: Entries<{ tag: Tag }>;
  readonly #sample: MenuSample;
  readonly #options: MenuOptionsView;
  /** The key of its holder; null for a menu that follows the tree. */
  readonly #holder = new Loader<string | null>();
  #builder: BuilderView | undefined;

  constructor(
    readonly site: Workspace,
    readonly name: string,
  ) {
    this.#look = new Entries({ tag: usualTag(name) });
    this.#sample = new MenuSample(site, name);
    this.#options = new MenuOptionsView(site, name);
    this.#visit = new VisitForm(site);
    this.#visit.suggest({ key: "root" });
  }

  get #startKey(): string | undefined {
    return this.site.settings.menus?.[this.name]?.startKey ?? undefined;
  }

  get #tag(): Tag {
    return this.#look.all.tag ?? "sitemap-menu";
  }

  render() {
    const { name } = this;
    this.#holder.want([this.site.revision, this.#startKey], () => this.#findHolder());
    return html`<section class="part menu-preview" data-menu=${name} aria-label="Preview" @click=${this.#visit.follow}>
        <div class="visit-row">
          <h2>Preview${onlyIf(this.#options.draft.isDirty, " (not saved)")}</h2>
          ${control("look", this.#look, tagField)}${this.#visit.render()}
        </div>
        ${this.#sample.render(this.#visit.visit, this.#tag, this.#options.overrides)}
      </section>
      ${this.#holder.render((holderKey) => (holderKey ? this.#handPicked(holderKey) : this.#automatic()))}`;
  }

  async #findHolder(): Promise<string | null> {
    const key = this.#startKey;
    const start = key && (await unlessMissing(this.site.api.readJson<Outline>("/outline", { key, limit: 0 })));
    return start && isHolder(start.item) ? start.item.key : null;
  }

  #handPicked(holderKey: string) {
    if (this.#builder?.tree.topKey !== holderKey) {
      this.#builder = new BuilderView(this.site, this.name, holderKey);
    }
    return this.#builder.render(
      () => html`<h2>Options of the menu</h2>${this.#options.render([{ fields: shapeFields }])}${this.#end()}`,
    );
  }

  #automatic() {
    this.site.menuTree = undefined;
    return html`<div class="automatic"><div class="page"><section class="card">
      <h2>This menu follows the tree</h2>
      <p class="buttons lead">
        <span>New pages appear in it by themselves.</span>
        <button type="button" @click=${() => attempt(() => this.#pickByHand())}>Pick its items by hand</button>
      </p>
      ${this.#options.render()}${this.#end()}
    </section></div></div>`;
  }

  #end() {
    return html`${this.#options.code(this.#tag, this.#visit.visit.page)}
      <p class="last"><button type="button" @click=${() => attempt(() => this.#delete())}>Delete menu</button></p>`;
  }

  async #pickByHand(): Promise<void> {
    const { site, name } = this;
    const answer = await ask(
      `Pick the items of the ${name} menu by hand?`,
      html`<p>Visitors see the change at once. The menu then lists what you add, on every page alike.</p>`,
      html`<button value="empty">Start empty</button><button class="primary" value="keep">Keep its items</button>`,
    );
    if (answer === "") {
      return;
    }

    const items: TreeItem[] = answer === "keep" ? await presentItems(site, name) : [];
    await site.run(async () => {
      const { made } = await site.api.batch(handPicking(site, name, items));
      this.#options.draft.discard();
      await site.changed({ name: `the change of the ${name} menu`, version: made });
      announce(`The ${name} menu is now picked by hand.`);
      focusSoon("h1");
    });
  }

  async #delete(): Promise<void> {
    const { site, name } = this;
    const consequence = "Pages that ask for it by name will get an error. What it links to is not deleted.";
    if (!(await confirmLoss(`Delete the ${name} menu?`, consequence, "Delete"))) {
      return;
    }

    const operations: BatchOperation[] = [{ method: "PATCH", path: "/", body: { menus: { [name]: null } } }];
    const holderKey = this.#holder.data;
    const users = Object.values(site.settings.menus ?? {}).filter((menu) => menu.startKey === holderKey);
    if (holderKey && users.length === 1) {
      operations.push({ method: "DELETE", path: `${pathOf({ key: holderKey, kind: "heading" })}?cascade=true` });
    }

    await site.run(async () => {
      const { made } = await site.api.batch(operations);
      site.drafts.delete(`menu ${name}`);
      site.menuTree = undefined;
      await site.changed({ name: `the deletion of the ${name} menu`, version: made });
      navigate(site.href("menus"), `Deleted the ${name} menu.`);
      focusSoon("#new-menu");
    });
  }
}
