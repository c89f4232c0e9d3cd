import { html } from "lit-html";
import type { Item, Node } from "../../api/types.ts";
import { control } from "../../forms/controls.ts";
import { Entries } from "../../forms/entries.ts";
import { withScheme } from "../../forms/urls.ts";
import type { TreeModel } from "../../tree/model.ts";
import { focusSoon, onlyIf, submitting } from "../../ui/draw.ts";
import { announce } from "../../ui/notices.ts";
import { named, quoted } from "../../ui/words.ts";
import type { Workspace } from "../../workspace.ts";
import { Chooser } from "./chooser.ts";
import { addition, newKey } from "./hand-picked.ts";

/** The panel that adds items, custom links and headings to a hand-picked menu. */
export class AdderView {
  readonly #chooser: Chooser;
  #link = new Entries<{ title: string; url: string }>();
  #heading = new Entries<{ title: string }>();

  constructor(
    readonly site: Workspace,
    readonly tree: TreeModel,
  ) {
    this.#chooser = new Chooser(site);
  }

  /** Links go into the heading that holds the selection, and else to the end of the menu. */
  get #group(): Item | undefined {
    const belowHolder = this.tree.trail.slice(1);
    return belowHolder.findLast((item) => item.kind === "heading");
  }

  render() {
    const submit = (action: () => Promise<void>) => submitting(() => this.site.run(action));
    const group = this.#group;
    const where = group ? `to ${quoted(group)}` : "to the menu";
    const ticked = [...this.#chooser.ticked.values()];
    const titles = ticked.map((offer) => offer.title).join(", ");
    const untick = () => {
      this.#chooser.clear();
      focusSoon("#chooser-text");
    };
    return html`<h2>Add to the menu</h2>
      <form class="chooser" @submit=${submit(() => this.#addTicked())}>
        ${this.#chooser.render(this.#linkedKeys())}
        <p class="hint" role="status" dir="auto">${onlyIf(ticked.length > 0, `Ticked: ${titles}`)}</p>
        <div class="buttons">
          <button class="primary" aria-disabled=${ticked.length === 0}>Add ${ticked.length || ""} ${where}</button>
          <button type="button" ?hidden=${ticked.length === 0} @click=${untick}>Untick all</button>
        </div>
      </form>
      <details name="adder">
        <summary>A custom link</summary>
        <form @submit=${submit(() => this.#addLink())}>
          ${control("new-link", this.#link, { name: "url", label: "Web address", placeholder: "www.example.com" })}
          ${control("new-link", this.#link, { name: "title", label: "Link text" })}
          <button>Add the link ${where}</button>
        </form>
      </details>
      <details name="adder">
        <summary>A heading</summary>
        <form @submit=${submit(() => this.#addHeading())}>
          ${control("new-heading", this.#heading, { name: "title", label: "Heading text" })}
          <button>Add the heading</button>
        </form>
      </details>`;
  }

  #linkedKeys(): Set<string | undefined> {
    const branches = [...(this.tree.layout?.branches.values() ?? [])];
    const entries = branches.flatMap((branch) => [...branch.pages.values()].flat());
    return new Set(entries.map((entry) => entry.toKey));
  }

  async #addTicked(): Promise<void> {
    const offers = [...this.#chooser.ticked.values()];
    if (offers.length === 0) {
      announce("Tick the items to add first.");
      return;
    }

    const links = offers.map(({ key }): Node => ({ kind: "link", toKey: key }));
    await this.#add(named(offers), links, this.#group);
    this.#chooser.clear();
  }

  async #addLink(): Promise<void> {
    const typed = this.#link.all.url?.trim();
    if (!typed) {
      focusSoon("#new-link-url");
      throw new Error("Type the link's web address first.");
    }

    const title = this.#link.all.title?.trim() || typed;
    await this.#add(quoted({ title }), [{ kind: "link", title, url: withScheme(typed) ?? typed }], this.#group);
    this.#link = new Entries();
  }

  async #addHeading(): Promise<void> {
    const title = this.#heading.all.title?.trim();
    if (!title) {
      focusSoon("#new-heading-title");
      throw new Error("Type the heading's text first.");
    }

    await this.#add(quoted({ title }), [{ kind: "heading", title }]);
    this.#heading = new Entries();
  }

  async #add(what: string, entries: Node[], group?: Item): Promise<void> {
    const { site, tree } = this;
    const nodes = entries.map((entry) => ({ ...entry, key: newKey(), parentKey: group?.key ?? tree.topKey }));
    const { made } = await site.api.batch(nodes.map(addition));
    const key = nodes.at(-1)?.key ?? tree.topKey;
    tree.ticks.clear();
    await site.changed({ name: `the adding of ${what}`, version: made }, { tree, key });
    announce(`Added ${what}.`);
  }
}
