import { html } from "lit-html";
import type { Saved } from "../../forms/draft.ts";
import { form } from "../../forms/form.ts";
import { navigate } from "../../ui/address.ts";
import { confirmLoss } from "../../ui/dialog.ts";
import { onlyIf } from "../../ui/draw.ts";
import { announce, attempt } from "../../ui/notices.ts";
import { counted } from "../../ui/words.ts";
import type { Workspace } from "../../workspace.ts";
import { siteSections } from "./site-fields.ts";

export interface SiteRights {
  isAdmin(): boolean;
  onDeleted(): void;
}

export class SettingsView {
  constructor(
    readonly site: Workspace,
    readonly rights: SiteRights,
  ) {}

  render() {
    const { site } = this;
    const draft = site.draft({ path: "" });
    const sections = siteSections(site, draft);
    const onSaved = ({ version }: Saved) =>
      site.run(async () => {
        await site.changed({ name: "the edit of the settings", version });
        announce("Saved the settings.");
      });
    const deleteButton = html`<button type="button" @click=${() => attempt(() => this.#delete())}>Delete site</button>`;
    const otherButtons = onlyIf(this.rights.isAdmin(), deleteButton);
    return html`<div class="page settings"><section class="card">
      <h2>Settings</h2>
      ${form({ id: "settings", draft, revision: site.revision, sections, otherButtons, onSaved })}
    </section></div>`;
  }

  async #delete(): Promise<void> {
    const { name, status, api } = this.site;
    const items = counted(status?.nodeCount ?? 0, "item");
    const question = html`<p>This deletes its ${items}, its redirects and its settings, and cannot be undone.</p>
      <div class="field">
        <label for="doomed-site">Type ${name} to confirm</label>
        <input id="doomed-site" required autocomplete="off" pattern=${name.replaceAll("-", "\\-")}>
      </div>`;
    if (await confirmLoss(`Delete the site ${name}?`, question, "Delete")) {
      await api.send("DELETE", "");
      navigate("#/", `Deleted the site ${name}.`);
      this.rights.onDeleted();
    }
  }
}
