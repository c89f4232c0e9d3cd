import { html } from "lit-html";
import type { Page, Redirect } from "../api/types.ts";
import type { Draft } from "../forms/draft.ts";
import type { Field, FieldName } from "../forms/fields.ts";
import { form } from "../forms/form.ts";
import type { Json } from "../forms/json.ts";
import { record } from "../ui/address.ts";
import { confirmLoss } from "../ui/dialog.ts";
import { focusSoon, onlyIf } from "../ui/draw.ts";
import { withItem } from "../ui/item-name.ts";
import { Loader } from "../ui/loader.ts";
import { announce, badge, emptyNote, rowButton } from "../ui/notices.ts";
import { Pager } from "../ui/pager.ts";
import { tableWithActions } from "../ui/table.ts";
import type { Workspace } from "../workspace.ts";
import { anyItem } from "./items/haystacks.ts";

const statuses = [
  [301, "Moved for good (301)"],
  [302, "Moved for now (302)"],
  [410, "Gone (410)"],
] as const;

const pathOf = (id: string): string => `/redirects/${encodeURIComponent(id)}`;

function tidy(redirect: Json): Json {
  const hasNoTarget = redirect.status === 410 && !redirect.former;
  return hasNoTarget ? { ...redirect, toKey: undefined, toUrl: undefined } : redirect;
}

export function redirectFields(site: Workspace, draft: Draft): Field<FieldName<Redirect>>[] {
  const isFixed = draft.stored("former") !== undefined;
  const fields: Field<FieldName<Redirect>>[] = [
    { name: "from", label: "Old URL", isFixed, hint: "Such as /old-page, /news-{id}.html or /blog/{*rest}." },
    { name: "status", label: "What became of it", type: "select", choices: statuses },
  ];
  if (draft.value("status") !== 410) {
    fields.push(
      {
        name: "toKey",
        label: "Leads to this item",
        type: "item",
        among: anyItem(site),
        replaces: ["toUrl"],
        isFixed,
        hint: "The redirect follows that item wherever it goes. With a placeholder, type its key: product:{id}.",
      },
      {
        name: "toUrl",
        label: "Or to this URL",
        type: "url",
        replaces: ["toKey"],
        isFixed,
        hint: "It may use the old URL's placeholders.",
      },
      { name: "keepQuery", label: "Pass on what follows the ? in the old URL", type: "flag" },
    );
  }
  fields.push({ name: "disabled", label: "Switched off", type: "flag" });
  return fields;
}

export class RedirectsView {
  readonly #page = new Loader<Page<Redirect>>();
  readonly #pager = new Pager("#redirects-title");
  #editedId: string | undefined;

  constructor(readonly site: Workspace) {}

  open(id: string | undefined): void {
    this.#editedId = id;
  }

  render() {
    const { site } = this;
    const { after } = this.#pager;
    this.#page.want([site.revision, after], () => site.api.get("/redirects", { limit: 50, after }));
    return html`<div class="page wide">
      <section class="card">
        <h2 id="redirects-title" tabindex="-1">Redirects</h2>
        ${this.#page.render(({ items, next }) => html`${this.#list(items)}${this.#pager.render(next)}`)}
      </section>
      <section class="card">${this.#side()}</section>
    </div>`;
  }

  #side() {
    const heading = (text: string) => html`<h2 id="redirect-title" tabindex="-1">${text}</h2>`;
    if (this.#editedId) {
      return [heading("Edit redirect"), this.#editForm(this.#editedId)];
    }
    return [heading("New redirect"), this.#newForm()];
  }

  #newForm() {
    const draft = this.site.draft({ path: "/redirects", initial: {}, tidy });
    return form({
      id: "redirect",
      draft,
      sections: [{ fields: redirectFields(this.site, draft) }],
      verb: "Add redirect",
      onSaved: ({ version }) => this.#changed("adding", "Added", version),
    });
  }

  #editForm(id: string) {
    const draft = this.site.draft({ path: pathOf(id), tidy });
    return form({
      id: "redirect",
      draft,
      revision: this.site.revision,
      sections: [{ fields: redirectFields(this.site, draft) }],
      onCancel: () => this.#edit(undefined),
      onSaved: ({ version }) => this.#changed("edit", "Saved", version),
    });
  }

  #list(redirects: Redirect[]) {
    if (redirects.length === 0) {
      return emptyNote("No redirects yet. When you change an item's URL, one is made for you.");
    }

    const rows = redirects.map((redirect) => this.#row(redirect));
    return tableWithActions(["Old URL", "Leads to", "Status"], rows);
  }

  #row(redirect: Redirect) {
    const { status, automatic, disabled } = redirect;
    const id = redirect.id ?? "";
    const from = redirect.from ?? "Former catalogue URLs";
    return html`<tr>
      <td>${from}</td>
      <td>${this.#target(redirect)}</td>
      <td>${status ?? 301}${onlyIf(automatic, badge("automatic"))}${onlyIf(disabled, badge("off"))}</td>
      <td class="actions">
        ${rowButton("Edit", from, () => this.#edit(id))}${rowButton("Delete", from, () => this.#delete(id, from))}
      </td>
    </tr>`;
  }

  #target({ toKey, toUrl, status }: Redirect) {
    if (status === 410) {
      return "Gone";
    }
    if (!toKey) {
      return toUrl ?? "Their new URLs";
    }

    const href = this.site.href("tree", toKey);
    return withItem(this.site.api, toKey, ({ title, outline }) =>
      outline ? html`<a href=${href}>${title}</a>` : title,
    );
  }

  #edit(id: string | undefined): void {
    this.#editedId = id;
    record({ subject: id }, "jump");
    focusSoon("#redirect-title");
  }

  async #delete(id: string, from: string): Promise<void> {
    if (await confirmLoss("Delete this redirect?", `Visitors to ${from} will no longer be sent on.`, "Delete")) {
      const { made } = await this.site.api.send("DELETE", pathOf(id));
      this.site.drafts.delete(pathOf(id));
      await this.#changed("deletion", "Deleted", made);
    }
  }

  #changed(noun: string, verb: string, version: number | undefined): Promise<void> {
    this.#edit(undefined);
    return this.site.run(async () => {
      await this.site.changed({ name: `the ${noun} of a redirect`, version });
      announce(`${verb} the redirect.`);
    });
  }
}
