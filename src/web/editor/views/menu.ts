import { html, nothing } from "lit-html";
import { type Query, serviceUrl } from "../api/client.ts";
import type { BatchOperation, Explanation } from "../api/types.ts";
import { form } from "../forms/form.ts";
import { confirmLoss } from "../ui/dialog.ts";
import { focusSoon, redraw } from "../ui/draw.ts";
import { Loader } from "../ui/loader.ts";
import { markup } from "../ui/markup.ts";
import { announce, attempt, copyButton } from "../ui/notices.ts";
import type { Workspace } from "../workspace.ts";
import { menuSections, overrides, withLabels, withOneStart } from "./menu-fields.ts";

/** The page and the viewer of a preview. */
export interface Visit {
  page: Query;
  roles: string[];
}

const tags: Record<string, string> = { side: "sitemap-tree", footer: "sitemap-footer" };

/** One stored menu in the preview, with its options. */
export class MenuView {
  readonly #result = new Loader<{ text: string; verdict?: string }>();
  #isEditing = false;

  constructor(
    readonly site: Workspace,
    readonly name: string,
  ) {}

  get #draft() {
    return this.site.draft({ path: "", scope: ["menus", this.name] }, `menu ${this.name}`);
  }

  render({ page, roles }: Visit) {
    const { site, name } = this;
    withOneStart(this.#draft);
    const changes = overrides(this.#draft);
    const query = { name, ...page, ...changes };
    this.#result.want([site.revision, query, roles], async () => {
      const [menu, why] = await Promise.all([
        site.api.read("/menu", { ...query, format: "html", label: `Preview of ${name}` }, roles),
        site.api.readJson<Explanation>("/explain", query, roles),
      ]);
      return { text: await menu.text(), verdict: why.menus?.find((each) => !each.listed)?.reason };
    });

    const toggle = () => {
      this.#isEditing = !this.#isEditing;
      redraw();
    };
    return html`<div class="part" data-menu=${name}>
      <div class="result">
        <div class="part-title">
          <h3>${name} menu${this.#draft.isDirty ? " (not saved)" : ""}</h3>
          <button type="button" class="quiet" aria-label="Options and code of ${name}" aria-expanded=${this.#isEditing} @click=${toggle}>Options and code</button>
        </div>
        ${this.#result.render(
          ({ text, verdict }) => html`<div class="sample" tabindex="0" role="group" aria-label="${name} menu">
              ${text.includes("<li") ? markup(text) : html`<p class="empty">This menu is empty here.</p>`}
            </div>
            ${verdict ? html`<p class="hint">${withLabels(verdict)}</p>` : nothing}`,
        )}
      </div>
      ${this.#isEditing ? this.#editor(query, changes) : nothing}
    </div>`;
  }

  #editor(query: Query, changes: Query) {
    const { site, name } = this;
    const tag = Object.hasOwn(tags, name) ? tags[name] : "sitemap-menu";
    const options = new URLSearchParams(changes as Record<string, string>).toString().replaceAll("&", "&amp;");
    const script = `<script src="${new URL("assets/sitemap.js", serviceUrl)}" data-site="${site.name}" defer></script>`;
    const onSaved = (_: unknown, undo?: BatchOperation) =>
      site.run(async () => {
        site.lastChange = undo ? { name: `the edit of the ${name} menu`, operations: [undo] } : site.lastChange;
        await site.showChange();
        announce(`Saved the ${name} menu.`);
      });
    return html`${form({
      id: `menu-${site.menuNames.indexOf(name)}`,
      draft: this.#draft,
      revision: site.revision,
      sections: menuSections,
      verb: "Save menu",
      otherButtons: html`<button type="button" @click=${() => attempt(() => this.#delete())}>Delete menu</button>`,
      onSaved,
    })}
      <h4>To paste into a page</h4>
      ${copyButton("tag", `${script}\n<${tag} name="${name}"${options && ` options="${options}"`}></${tag}>`)}
      <h4>The request</h4>
      ${copyButton("request", site.api.url("/menu", query).href)}`;
  }

  async #delete(): Promise<void> {
    const { site, name } = this;
    if (
      await confirmLoss(
        `Delete the ${name} menu?`,
        "Pages that ask for it by name will get an error. No item is deleted.",
        "Delete",
      )
    ) {
      await site.api.send("PATCH", "", { body: { menus: { [name]: null } } });
      site.drafts.delete(`menu ${name}`);
      await site.run(() => site.showChange());
      announce(`Deleted the ${name} menu.`);
      focusSoon("#new-menu");
    }
  }
}
