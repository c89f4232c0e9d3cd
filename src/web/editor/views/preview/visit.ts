import { html } from "lit-html";
import type { Query } from "../../api/client.ts";
import { control } from "../../forms/controls.ts";
import { Entries } from "../../forms/entries.ts";
import type { Field } from "../../forms/fields.ts";
import { onlyIf } from "../../ui/draw.ts";
import { announce } from "../../ui/notices.ts";
import type { Workspace } from "../../workspace.ts";

/** The page and the viewer of a preview. */
export interface Visit {
  page: Query;
  roles: string[];
}

interface Choices {
  url: string;
  viewer: "anonymous" | "signed-in";
  roles: string[];
  at: string;
  drafts: boolean;
}

const url: Field<keyof Choices> = { name: "url", label: "Page URL", placeholder: "Any page" };

const viewer: Field<keyof Choices> = {
  name: "viewer",
  label: "Visitor",
  type: "select",
  choices: [
    ["anonymous", "Anonymous"],
    ["signed-in", "Signed in"],
  ],
};

const roles: Field<keyof Choices> = {
  name: "roles",
  label: "Visitor's roles",
  type: "lines",
  placeholder: "One a line",
};

const at: Field<keyof Choices> = { name: "at", label: "As it will be on", type: "time" };

const drafts: Field<keyof Choices> = { name: "drafts", label: "With drafts", type: "flag" };

/** Asks who visits which page, and when. */
export class VisitForm {
  readonly #entries = new Entries<Choices>();
  #suggested: Query = {};

  constructor(readonly site: Workspace) {}

  get visit(): Visit {
    const chosen = this.#entries.all;
    const isSuggested = !chosen.url || chosen.url === this.#suggested.url;
    const place = isSuggested ? this.#suggested : { url: chosen.url };
    const page = { ...place, lang: this.site.lang, at: chosen.at, drafts: chosen.drafts };
    if (chosen.viewer !== "signed-in") {
      return { page, roles: [] };
    }
    return { page, roles: chosen.roles ?? ["@"] };
  }

  /** Goes to a page if it is another than was suggested last. Until then, a URL that was typed stays. */
  suggest(page: Query): void {
    if (JSON.stringify(page) !== JSON.stringify(this.#suggested)) {
      this.#suggested = page;
      this.#entries.set("url", page.url);
    }
  }

  /** A link in the preview leads to the preview of its page. */
  readonly follow = (event: Event): void => {
    const href = (event.target as Element).closest(".sample a")?.getAttribute("href");
    if (href) {
      event.preventDefault();
      this.#entries.set("url", href);
      announce(`Previewing ${href}.`);
    }
  };

  render() {
    const box = (field: Field) => control("visit", this.#entries, field);
    return html`<div class="visit">${[url, viewer, at, drafts].map(box)}</div>
      ${onlyIf(this.#entries.all.viewer === "signed-in", box(roles))}`;
  }
}
