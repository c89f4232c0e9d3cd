import { html } from "lit-html";
import type { Api } from "../api/client.ts";
import type { Key, NewKey, Site } from "../api/types.ts";
import { Draft, type Saved } from "../forms/draft.ts";
import type { Choice, Field } from "../forms/fields.ts";
import { form } from "../forms/form.ts";
import type { Json } from "../forms/json.ts";
import { confirmLoss } from "../ui/dialog.ts";
import { focusSoon, onlyIf } from "../ui/draw.ts";
import { Loader } from "../ui/loader.ts";
import { announce, emptyNote, rowButton, secretNote } from "../ui/notices.ts";
import { tableWithActions } from "../ui/table.ts";

const roles: Choice[] = [
  ["editor", "Editor: changes the sites chosen below"],
  ["reader", "Reader: a server that names its visitors' roles"],
  ["admin", "Admin: all sites, and keys"],
];

const tidy = (key: Json): Json => (key.role === "admin" ? { ...key, sites: undefined } : key);

export class KeysView {
  readonly #keys = new Loader<Key[]>();
  readonly #sites = new Loader<Site[]>();
  readonly #draft: Draft;
  /** Shown until the page is left. */
  #made: { secret: string; visit: number } | undefined;

  constructor(readonly api: Api) {
    this.#draft = new Draft(api, { path: "/keys", initial: { role: "editor" }, tidy });
  }

  render(visit: number) {
    this.#keys.want(visit, () => this.api.all<Key>("/keys"));
    this.#sites.want(visit, () => this.api.all<Site>("/sites"));
    const onSaved = ({ document }: Saved) => {
      this.#made = { secret: String(document.key), visit };
      this.#keys.reload();
      announce("Made the key.");
      focusSoon(".secret");
    };
    return html`<div class="page wide">
      <section class="card">
        <h2 id="keys-title" tabindex="-1">Keys</h2>
        ${onlyIf(this.#made?.visit === visit, secretNote("key", this.#made?.secret ?? ""))}
        ${this.#keys.render((keys) => this.#list(keys))}
      </section>
      <section class="card">
        <h2>New key</h2>
        ${form({ id: "key", draft: this.#draft, sections: [{ fields: this.#fields() }], verb: "Make key", onSaved })}
      </section>
    </div>`;
  }

  #fields(): Field<keyof NewKey>[] {
    const fields: Field<keyof NewKey>[] = [
      { name: "name", label: "Name", hint: "Who or what it is for. The history names it beside each change." },
      { name: "role", label: "Role", type: "radios", choices: roles },
    ];
    if (this.#draft.value("role") !== "admin") {
      const choices = this.#sites.data?.map(({ name }): Choice => [name ?? "", name ?? ""]);
      fields.push({ name: "sites", label: "Sites", type: "checks", choices });
    }
    return fields;
  }

  #list(keys: Key[]) {
    if (keys.length === 0) {
      return emptyNote(
        "No keys are stored yet. Make an editor key for each person, so that it can be revoked on its own.",
      );
    }

    const row = (key: Key) => html`<tr>
      <td>${key.name ?? key.id}</td>
      <td>${key.role}</td>
      <td>${key.sites?.join(", ") ?? "All"}</td>
      <td>${key.createdAt?.slice(0, 10)}</td>
      <td class="actions">${rowButton("Revoke", key.name ?? key.id, () => this.#revoke(key))}</td>
    </tr>`;
    return tableWithActions(["Name", "Role", "Sites", "Made"], keys.map(row));
  }

  async #revoke({ id, name = id }: Key): Promise<void> {
    const consequence = "Whoever uses this key is locked out at once. This cannot be undone.";
    if (!(await confirmLoss(`Revoke “${name}”?`, consequence, "Revoke"))) {
      return;
    }

    await this.api.send("DELETE", `/keys/${encodeURIComponent(id)}`);
    this.#made = undefined;
    this.#keys.reload();
    announce(`Revoked “${name}”.`);
    focusSoon("#keys-title");
  }
}
