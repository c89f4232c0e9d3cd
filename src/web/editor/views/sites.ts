import { html, nothing } from "lit-html";
import type { Api } from "../api/client.ts";
import type { Key, Site } from "../api/types.ts";
import type { Field, FieldName } from "../forms/controls.ts";
import { Draft } from "../forms/draft.ts";
import { form } from "../forms/form.ts";
import { Loader } from "../ui/loader.ts";
import { navigate } from "../ui/navigate.ts";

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
    const none = isAdmin
      ? "There are no sites yet. Create the first one below."
      : "None of this key's sites exists yet. Ask an admin to create one.";
    const onSaved = ({ name }: Site) => navigate(`#/${name}/tree`, `Created the site ${name}.`);
    return html`<div class="page">
      <section class="card">
        <h2>Choose a site</h2>
        ${this.#sites.render((sites) => (sites.length === 0 ? html`<p class="empty">${none}</p>` : html`<ul class="tiles">${sites.map(tile)}</ul>`))}
      </section>
      ${
        isAdmin
          ? html`<section class="card">
              <h2>New site</h2>
              ${form({ id: "site", draft: this.#draft, sections: [{ fields }], verb: "Create site", onSaved })}
            </section>`
          : nothing
      }
    </div>`;
  }
}

const tile = (site: Site) =>
  html`<li><a href="#/${site.name}/tree"><strong>${site.name}</strong><span>${site.title}</span><span>${site.baseUrl}</span></a></li>`;
