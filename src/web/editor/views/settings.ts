import { html, nothing } from "lit-html";
import type { BatchOperation, Site } from "../api/types.ts";
import type { FieldName } from "../forms/controls.ts";
import { form, type Section } from "../forms/form.ts";
import { ask } from "../ui/dialog.ts";
import { counted } from "../ui/draw.ts";
import { navigate } from "../ui/navigate.ts";
import { announce, attempt } from "../ui/notices.ts";
import type { Workspace } from "../workspace.ts";

const sections: Section<FieldName<Site>>[] = [
  {
    fields: [
      { name: "title", label: "Title", hint: "The top item's title, until that gets one of its own." },
      {
        name: "baseUrl",
        label: "Address",
        placeholder: "https://www.example.com",
        hint: "What ~ stands for in URLs. sitemap.xml needs it.",
      },
      { name: "language", label: "Language", placeholder: "Such as en or ar-EG" },
    ],
  },
  {
    title: "Catalogue and URL templates",
    fields: [
      {
        name: "catalog.categoryUrl",
        label: "URL of a category",
        placeholder: "~/categories/{id}",
        hint: "Use {id}, {slug}, or {path} for the slugs of the categories.",
      },
      {
        name: "catalog.productUrl",
        label: "URL of a product",
        placeholder: "~/products/{id}",
        hint: "When a template changes, the old URLs redirect to the new.",
      },
      { name: "catalog.parentKey", label: "Key of the item that holds the categories", placeholder: "root" },
      {
        name: "catalog.uncategorizedTitle",
        label: "Title above products without a category",
        placeholder: "Uncategorized",
      },
      { name: "catalog.uncategorizedUrl", label: "URL of that item" },
      { name: "catalog.hideEmptyCategories", label: "Hide empty categories from visitors", type: "flag" },
    ],
  },
  {
    title: "Matching and caching",
    isFolded: true,
    fields: [
      { name: "aliases", label: "Other host names", type: "lines", hint: "One a line." },
      {
        name: "defaultDocuments",
        label: "File names that count as their folder",
        type: "lines",
        hint: "One a line. With none, the usual ones apply.",
      },
      { name: "ignoreExtensions", label: "Extensions to ignore", type: "lines", hint: "One a line, such as .aspx." },
      { name: "ignoreQuery", label: "If no item matches a URL's query, take the first with its path", type: "flag" },
      { name: "cacheSeconds", label: "Seconds that caches may keep a reply", type: "number" },
    ],
  },
];

export class SettingsView {
  constructor(
    readonly site: Workspace,
    readonly isAdmin: () => boolean,
    readonly onDeleted: () => void,
  ) {}

  render() {
    const { site } = this;
    const onSaved = (_: unknown, undo?: BatchOperation) =>
      site.run(async () => {
        site.lastChange = undo ? { name: "the edit of the settings", operations: [undo] } : site.lastChange;
        await site.showChange();
        announce("Saved the settings.");
      });
    const otherButtons = this.isAdmin()
      ? html`<button type="button" @click=${() => attempt(() => this.#delete())}>Delete site</button>`
      : nothing;
    return html`<div class="page settings"><section class="card">
      <h2>Settings</h2>
      ${form({ id: "settings", draft: site.draft({ path: "" }), revision: site.revision, sections, otherButtons, onSaved })}
    </section></div>`;
  }

  async #delete(): Promise<void> {
    const { name, status, api } = this.site;
    const question = html`<p>This deletes its ${counted(status?.nodeCount ?? 0, "item")}, its redirects and its settings, and cannot be undone.</p>
      <div class="field">
        <label for="doomed-site">Type ${name} to confirm</label>
        <input id="doomed-site" required autocomplete="off" pattern=${name}>
      </div>`;
    if (
      (await ask(`Delete the site ${name}?`, question, html`<button class="danger" value="yes">Delete</button>`)) ===
      "yes"
    ) {
      await api.send("DELETE", "");
      navigate("#/", `Deleted the site ${name}.`);
      this.onDeleted();
    }
  }
}
