import { html } from "lit-html";
import type { Api } from "../api/client.ts";
import type { Key, Site } from "../api/types.ts";
import { Draft, type Saved } from "../forms/draft.ts";
import type { Field, FieldName } from "../forms/fields.ts";
import { form } from "../forms/form.ts";
import { navigate } from "../ui/address.ts";
import { onlyIf } from "../ui/draw.ts";
import { Loader } from "../ui/loader.ts";
import { emptyNote } from "../ui/notices.ts";

const fields: Field<FieldName<Site>>[] = [
  {
    name: "name",
    label: "Name",
    placeholder: "my-site",
    hint: "Lower-case letters, digits and hyphens. It stands in the API's addresses, and cannot change.",
  },
  { name: "title", label: "Title", placeholder: "Home", hint: "The first item of every breadcrumb." },
  {
    name: "baseUrl",
    label: "Address",
    type: "url",
    placeholder: "https://www.example.com",
    hint: "Where the site lives. You can add it later.",
  },
];

export class SitesView {
  readonly #sites = new Loader<Site[]>();
  readonly #draft: Draft;

  constructor(readonly api: Api) {
    this.#draft = new Draft(api, { path: "/sites", initial: {} });
  }

  render(key: Key, visit: number) {
    this.#sites.want(visit, () => this.api.all<Site>("/sites"));
    const isAdmin = key.role === "admin";
    const onSaved = ({ document }: Saved) => navigate(`#/${document.name}/tree`, `Created the site ${document.name}.`);
    const newSite = html`<section class="card">
      <h2>New site</h2>
      ${form({ id: "site", draft: this.#draft, sections: [{ fields }], verb: "Create site", onSaved })}
    </section>`;
    return html`<div class="page">
      <section class="card">
        <h2>Choose a site</h2>
        ${this.#sites.render((sites) => list(sites, isAdmin))}
      </section>
      ${onlyIf(isAdmin, newSite)}
    </div>`;
  }
}

function list(sites: Site[], isAdmin: boolean) {
  if (sites.length > 0) {
    return html`<ul class="tiles">${sites.map(tile)}</ul>`;
  }
  if (isAdmin) {
    return emptyNote("There are no sites yet. Create the first one below.");
  }
  return emptyNote("None of this key's sites exists yet. Ask an admin to create one.");
}

const tile = ({ name, title, baseUrl }: Site) =>
  html`<li><a href="#/${name}/tree"><strong>${name}</strong><span>${title}</span><span>${baseUrl}</span></a></li>`;
