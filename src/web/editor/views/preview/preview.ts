import { html } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import { repeat } from "lit-html/directives/repeat.js";
import type { Query } from "../../api/client.ts";
import type { Explanation } from "../../api/types.ts";
import { parentOf, type Spot } from "../../tree/items.ts";
import { onlyIf } from "../../ui/draw.ts";
import { Loader } from "../../ui/loader.ts";
import { emptyNote } from "../../ui/notices.ts";
import { timeInWords } from "../../ui/time.ts";
import type { Workspace } from "../../workspace.ts";
import { component } from "./components.ts";
import { withLabels } from "./menu-fields.ts";
import { MenuSample } from "./menu-sample.ts";
import { type Visit, VisitForm } from "./visit.ts";

interface Match {
  why: Explanation;
  /** The breadcrumb's markup; empty if nothing matches. */
  trail: string;
}

/** The navigation of one page for one viewer, as the service answers it. It follows the selection. */
export class PreviewView {
  readonly #form: VisitForm;
  readonly #match = new Loader<Match>();
  readonly #samples = new Map<string, MenuSample>();

  constructor(readonly site: Workspace) {
    this.#form = new VisitForm(site);
  }

  render() {
    const { site } = this;
    this.#form.suggest(pageOf(site.tree.selected));
    const { visit } = this.#form;
    this.#match.want([site.revision, visit], () => this.#fetchMatch(visit));
    return html`<h2>Preview</h2>
      ${this.#form.render()}
      <div @click=${this.#form.follow}>
        <div class="part" data-part="breadcrumb"><h3>Breadcrumb</h3>${this.#match.render(breadcrumb)}</div>
        ${repeat(site.menuNames, String, (name) => this.#menu(name, visit))}
      </div>`;
  }

  async #fetchMatch({ page, roles }: Visit): Promise<Match> {
    const { api } = this.site;
    const why = await api.readJson<Explanation>("/explain", page, roles);
    if (why.status !== 200) {
      return { why, trail: "" };
    }
    return { why, trail: await api.readHtml("/breadcrumb", page, roles) };
  }

  #menu(name: string, visit: Visit) {
    const sample = this.#samples.get(name) ?? new MenuSample(this.site, name);
    this.#samples.set(name, sample);
    const verdict = this.#match.data?.why.menus?.find((menu) => menu.name === name && !menu.listed);
    return html`<div class="part" data-menu=${name}>
      <div class="part-title">
        <h3>${name} menu</h3>
        <a class="button quiet" aria-label="Edit the ${name} menu" href=${this.site.href("menus", name)}>Edit</a>
      </div>
      ${sample.render(visit)}
      ${verdict && html`<p class="hint">${inEditorsWords(verdict.reason)}</p>`}
    </div>`;
  }
}

function pageOf(spot: Spot | undefined): Query {
  if (!spot) {
    return { key: "root" };
  }

  // A product that is selected in a further category is shown there.
  const { key, kind, url } = spot.item;
  const via = kind === "product" ? parentOf(spot)?.key : undefined;
  return url && kind !== "link" ? { url, via } : { key, via };
}

function breadcrumb({ why, trail }: Match) {
  const draw = () =>
    component("sitemap-breadcrumb", "preview-breadcrumb", trail) ?? emptyNote("This visitor gets no breadcrumb here.");
  return html`<div class="sample">${guard([trail], draw)}</div><div role="status">${explanation(why)}</div>`;
}

/** Nothing, if the URL plainly leads to one item. */
function explanation({ status, match, rule, summary, candidates = [] }: Explanation) {
  const isPlain = status === 200 && (match ?? "exact") === "exact";
  const others = candidates.filter((candidate) => !candidate.chosen);
  const reasons = others.map(({ key, title, reason }) => {
    const words = inEditorsWords(reason).replace(`'${key}' `, "It ");
    return html`<li><strong dir="auto">${title}</strong>: ${words}</li>`;
  });
  return html`${onlyIf(!isPlain, html`<p class="hint">${inEditorsWords(rule ?? summary)}</p>`)}
    ${onlyIf(others.length > 0, html`<ul class="hint">${reasons}</ul>`)}`;
}

/** The service gives times in UTC, and names the options of a request. */
function inEditorsWords(reason: string): string {
  return withLabels(reason)
    .replace(/\d{4}-\d\d-\d\d \d\d:\d\d:\d\dZ/g, (time) => timeInWords(time.replace(" ", "T")))
    .replace("Ask with at=", "Fill in “As it will be on”")
    .replace("Clear draft to publish it, or ask with drafts=true", "Tick “With drafts” to see it");
}
