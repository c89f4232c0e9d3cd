import { html, nothing } from "lit-html";
import type { Api } from "../api/client.ts";
import type { Key, NewKey, Site } from "../api/types.ts";
import type { Choice, Field } from "../forms/controls.ts";
import { Draft } from "../forms/draft.ts";
import { form } from "../forms/form.ts";
import type { Json } from "../forms/json.ts";
import { confirmLoss } from "../ui/dialog.ts";
import { focusSoon } from "../ui/draw.ts";
import { Loader } from "../ui/loader.ts";
import { announce, attempt, copyButton } from "../ui/notices.ts";

const roles: Choice[] = [
  ["editor", "Editor: changes the sites chosen below"],
  ["reader", "Reader: a server that names its visitors' roles"],
  ["admin", "Admin: all sites, and keys"],
];

export class KeysView {
  readonly #lists = new Loader<[Key[], Site[]]>();
  readonly #draft: Draft;
  /** Shown until the page is left. */
  #made: { secret: string; visit: number } | undefined;

  constructor(readonly api: Api) {
    const tidy = (key: Json) => (key.role === "admin" ? { ...key, sites: undefined } : key);
    this.#draft = new Draft(api, { path: "/keys", initial: { role: "editor" }, tidy });
  }

  render(visit: number) {
    this.#lists.want(visit, () => Promise.all([this.api.all<Key>("/keys"), this.api.all<Site>("/sites")]));
    const sites = this.#lists.data?.[1].map(({ name }): Choice => [name ?? "", name ?? ""]);
    const fields: Field<keyof NewKey>[] = [
      { name: "name", label: "Name", hint: "Who or what it is for." },
      { name: "role", label: "Role", type: "radios", choices: roles },
      ...(this.#draft.value("role") === "admin"
        ? []
        : [{ name: "sites", label: "Sites", type: "checks", choices: sites } as const]),
    ];
    const onSaved = (key: Json) => {
      this.#made = { secret: String(key.key), visit };
      this.#lists.reload();
      announce("Made the key.");
      focusSoon(".secret");
    };
    return html`<div class="page wide">
      <section class="card">
        <h2 id="keys-title" tabindex="-1">Keys</h2>
        ${
          this.#made?.visit === visit
            ? html`<div class="note secret" tabindex="-1"><p><strong>Copy the new key now.</strong> It is not shown again.</p>${copyButton("key", this.#made.secret)}</div>`
            : nothing
        }
        ${this.#lists.render(([keys]) => this.#list(keys))}
      </section>
      <section class="card">
        <h2>New key</h2>
        ${form({ id: "key", draft: this.#draft, sections: [{ fields }], verb: "Make key", onSaved })}
      </section>
    </div>`;
  }

  #list(keys: Key[]) {
    if (keys.length === 0) {
      return html`<p class="empty">No keys are stored yet. Make an editor key for each person, so that it can be revoked on its own.</p>`;
    }

    return html`<table>
      <thead><tr><th>Name</th><th>Role</th><th>Sites</th><th>Made</th><th><span class="unseen">Actions</span></th></tr></thead>
      <tbody>${keys.map(
        (key) => html`<tr>
          <td>${key.name ?? key.id}</td><td>${key.role}</td><td>${key.sites?.join(", ") ?? "All"}</td><td>${key.createdAt?.slice(0, 10)}</td>
          <td class="actions">
            <button type="button" class="quiet" aria-label="Revoke ${key.name ?? key.id}" @click=${() => attempt(() => this.#revoke(key))}>Revoke</button>
          </td>
        </tr>`,
      )}</tbody>
    </table>`;
  }

  async #revoke({ id, name = id }: Key): Promise<void> {
    if (
      await confirmLoss(
        `Revoke “${name}”?`,
        "Whoever uses this key is locked out at once. This cannot be undone.",
        "Revoke",
      )
    ) {
      await this.api.send("DELETE", `/keys/${encodeURIComponent(id)}`);
      this.#made = undefined;
      this.#lists.reload();
      announce(`Revoked “${name}”.`);
      focusSoon("#keys-title");
    }
  }
}
