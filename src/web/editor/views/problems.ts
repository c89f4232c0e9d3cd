import { html } from "lit-html";
import type { Audit } from "../api/types.ts";
import { control } from "../forms/controls.ts";
import { Entries } from "../forms/entries.ts";
import type { Choice, Field } from "../forms/fields.ts";
import { onlyIf } from "../ui/draw.ts";
import { withItem } from "../ui/item-name.ts";
import { Loader } from "../ui/loader.ts";
import { badge, emptyNote } from "../ui/notices.ts";
import { Pager } from "../ui/pager.ts";
import { trailOf } from "../ui/words.ts";
import type { Workspace } from "../workspace.ts";

type Finding = Audit["items"][number];

const pageSize = 25;

/** The service ends each message with a remedy. Where that is in the API's words, one from here takes its place. */
const kinds: Record<string, { label: string; remedy?: string }> = {
  "url-clash": {
    label: "Shared URL",
    remedy: "Give it a URL of its own. If it is only a second way to the same page, make it a link.",
  },
  "dangling-link": { label: "Link to nothing" },
  "redirected-link": {
    label: "Link to an old URL",
    remedy: "Pick the item that it should lead to. It then follows that item for good.",
  },
  "dead-redirect": { label: "Redirect that never applies" },
  "lossy-slug": {
    label: "Letters lost in a URL",
    remedy: "Type its “Name in the URL”, under More. Or mend all at once with “Names in URLs” in the settings.",
  },
};

const filter: Field = {
  name: "code",
  label: "Show",
  type: "select",
  choices: [["", "All problems"], ...Object.entries(kinds).map(([code, { label }]): Choice => [code, label])],
};

/** The audit. Each line leads to what must be changed. */
export class ProblemsView {
  readonly #audit = new Loader<Audit>();
  readonly #pager = new Pager("#problems-title");
  readonly #filter = new Entries<{ code: string }>({}, () => this.#pager.reset());

  constructor(readonly site: Workspace) {}

  render() {
    const { site } = this;
    const query = { limit: pageSize, after: this.#pager.after, code: this.#filter.all.code };
    this.#audit.want([site.revision, query], () => site.api.readJson("/audit", query));
    const leftOut = html`<p class="note warning">
      Some items are left out of the tree. <a href=${site.href("tree")}>See why, above the tree.</a>
    </p>`;
    return html`<div class="page"><section class="card">
      <div class="visit-row">
        <h2 id="problems-title" tabindex="-1">Problems</h2>
        ${control("problems", this.#filter, filter)}
      </div>
      ${onlyIf(site.status?.problems?.length, leftOut)}
      ${this.#audit.render(({ items, next }) => html`${this.#list(items)}${this.#pager.render(next)}`)}
    </section></div>`;
  }

  #list(findings: Finding[]) {
    if (findings.length === 0) {
      return emptyNote("No problems were found.");
    }
    return html`<ul class="entries">${findings.map((finding) => this.#line(finding))}</ul>`;
  }

  #line(finding: Finding) {
    const kind = kinds[finding.code];
    const [, cause = finding.message, remedy] = /^(.*\.) ([^.]+\.)$/s.exec(finding.message) ?? [];
    return html`<li>
      <p>${this.#link(finding)}${badge(kind?.label ?? finding.code, "warning")}</p>
      <p dir="auto">${cause}</p>
      <p class="hint">${kind?.remedy ?? remedy}</p>
    </li>`;
  }

  #link({ code, key }: Finding) {
    const { site } = this;
    if (code === "dead-redirect") {
      return html`<a href=${site.href("redirects", key)}>Open the redirect</a>`;
    }

    return withItem(site.api, key, ({ title, outline }) => {
      const trail = trailOf([...(outline?.ancestors.slice(1) ?? []), { title: title || key }]);
      return html`<a href=${site.href("tree", key)} dir="auto">${trail}</a>`;
    });
  }
}
