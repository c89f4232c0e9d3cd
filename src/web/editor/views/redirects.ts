import { html, nothing } from "lit-html";
import type { BatchOperation, Page, Redirect } from "../api/types.ts";
import type { Field, FieldName } from "../forms/controls.ts";
import type { Draft } from "../forms/draft.ts";
import { form } from "../forms/form.ts";
import type { Json } from "../forms/json.ts";
import { confirmLoss } from "../ui/dialog.ts";
import { focusSoon, redraw } from "../ui/draw.ts";
import { Loader } from "../ui/loader.ts";
import { announce, attempt } from "../ui/notices.ts";
import type { Workspace } from "../workspace.ts";

const statuses = [
  [301, "Moved for good (301)"],
  [302, "Moved for now (302)"],
  [410, "Gone (410)"],
] as const;

const pathOf = (redirect: Redirect): string => `/redirects/${encodeURIComponent(redirect.id ?? "")}`;

const tidy = (redirect: Json): Json =>
  redirect.status === 410 && !redirect.former ? { ...redirect, toKey: undefined, toUrl: undefined } : redirect;

function fieldsOf(draft: Draft): Field<FieldName<Redirect>>[] {
  const isFixed = draft.stored("former") !== undefined;
  const target: Field<FieldName<Redirect>>[] = [
    { name: "toUrl", label: "New URL", isFixed, hint: "It may use the old URL's placeholders." },
    {
      name: "toKey",
      label: "Or the key of an item",
      isFixed,
      hint: "The redirect then follows that item wherever it goes.",
    },
    { name: "keepQuery", label: "Pass on the query", type: "flag" },
  ];
  return [
    { name: "from", label: "Old URL", isFixed, hint: "Such as /old-page or /blog/{*rest}." },
    { name: "status", label: "What became of it", type: "select", choices: statuses },
    ...(draft.value("status") === 410 ? [] : target),
    { name: "disabled", label: "Switched off", type: "flag" },
  ];
}

export class RedirectsView {
  readonly #page = new Loader<Page<Redirect>>();
  /** The `after` of each page on the way to this one. */
  #cursors: string[] = [];
  #editing: Draft | undefined;

  constructor(readonly site: Workspace) {}

  render() {
    const { site } = this;
    const after = this.#cursors.at(-1);
    this.#page.want([site.revision, after], () => site.api.get("/redirects", { limit: 50, after }));
    const draft = this.#editing ?? site.draft({ path: "/redirects", initial: {}, tidy });
    return html`<div class="page wide">
      <section class="card">
        <h2>Redirects</h2>
        ${this.#page.render((page) => this.#list(page))}
      </section>
      <section class="card">
        <h2 id="redirect-title" tabindex="-1">${draft.isNew ? "New redirect" : "Edit redirect"}</h2>
        ${form({
          id: "redirect",
          draft,
          revision: site.revision,
          sections: [{ fields: fieldsOf(draft) }],
          verb: draft.isNew ? "Add redirect" : undefined,
          onCancel: draft.isNew ? undefined : () => this.#edit(undefined),
          onSaved: (_, undo) => this.#changed(draft.isNew ? "Added the redirect." : "Saved the redirect.", undo),
        })}
      </section>
    </div>`;
  }

  #list({ items, next }: Page<Redirect>) {
    const turn = (cursors: string[]) => () => {
      this.#cursors = cursors;
      redraw();
    };
    return html`${
      items.length === 0
        ? html`<p class="empty">No redirects yet. When you change an item's URL, one is made for you.</p>`
        : html`<table>
            <thead><tr><th>Old URL</th><th>Leads to</th><th>Status</th><th><span class="unseen">Actions</span></th></tr></thead>
            <tbody>${items.map((redirect) => this.#row(redirect))}</tbody>
          </table>`
    }
      <div class="buttons">
        <button type="button" ?hidden=${this.#cursors.length === 0} @click=${turn(this.#cursors.slice(0, -1))}>Previous page</button>
        <button type="button" ?hidden=${!next} @click=${turn([...this.#cursors, next ?? ""])}>Next page</button>
      </div>`;
  }

  #row(redirect: Redirect) {
    const from = redirect.from ?? "Former catalogue URLs";
    const badge = (isShown: boolean | undefined, text: string) =>
      isShown ? html` <span class="badge">${text}</span>` : nothing;
    return html`<tr>
      <td>${from}</td>
      <td>${redirect.toKey ? `Item ${redirect.toKey}` : (redirect.toUrl ?? (redirect.status === 410 ? "Gone" : "Their new URLs"))}</td>
      <td>${redirect.status ?? 301}${badge(redirect.automatic, "automatic")}${badge(redirect.disabled, "off")}</td>
      <td class="actions">
        <button type="button" class="quiet" aria-label="Edit ${from}" @click=${() => this.#edit(this.site.draft({ path: pathOf(redirect), tidy }))}>Edit</button>
        <button type="button" class="quiet" aria-label="Delete ${from}" @click=${() => attempt(() => this.#delete(redirect, from))}>Delete</button>
      </td>
    </tr>`;
  }

  #edit(draft: Draft | undefined): void {
    this.#editing = draft;
    focusSoon("#redirect-title");
  }

  async #delete(redirect: Redirect, from: string): Promise<void> {
    if (await confirmLoss("Delete this redirect?", `Visitors to ${from} will no longer be sent on.`, "Delete")) {
      await this.site.api.send("DELETE", pathOf(redirect));
      this.site.drafts.delete(pathOf(redirect));
      await this.#changed("Deleted the redirect.");
    }
  }

  #changed(result: string, undo?: BatchOperation): Promise<void> {
    this.#edit(undefined);
    this.site.lastChange = undo && { name: "the change to a redirect", operations: [undo] };
    return this.site.run(() => this.site.showChange().then(() => announce(result)));
  }
}
