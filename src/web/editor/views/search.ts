import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import type { SearchReply } from "../api/types.ts";
import { quoted } from "../tree/items.ts";
import { counted, focusSoon, redraw, typedIn } from "../ui/draw.ts";
import { icon } from "../ui/icons.ts";
import { Loader } from "../ui/loader.ts";
import { announce } from "../ui/notices.ts";
import type { Workspace } from "../workspace.ts";

type Hit = SearchReply["items"][number];

const mostHits = 12;

export class SearchView {
  #text = "";
  #active = 0;
  #isOpen = false;
  /** Enter was pressed before the hits came. */
  #wantsFirst = false;
  #hits = new Loader<SearchReply>();

  constructor(readonly site: Workspace) {}

  render() {
    const q = this.#isOpen ? this.#text.trim() : "";
    if (q) {
      this.#hits.want(q, () => this.site.api.readJson("/search", { q, view: "all", limit: mostHits }));
    }

    const hits = (q && this.#hits.data?.items) || [];
    if (this.#wantsFirst && this.#hits.isCurrent && hits[0]) {
      this.#jump(hits[0]);
    }

    return html`<div class="search">
      <input type="search" role="combobox" aria-label="Find an item" placeholder="Find by title" autocomplete="off" maxlength="500"
        aria-autocomplete="list" aria-expanded=${hits.length > 0} aria-controls="hits"
        aria-activedescendant=${hits[this.#active] ? `hit-${this.#active}` : nothing} .value=${live(this.#text)}
        @input=${(event: Event) => this.#set(typedIn(event), true)} @blur=${() => this.#set(this.#text, false)}
        @keydown=${(event: KeyboardEvent) => this.#onKey(event, hits)}>
      <div class="hits" ?hidden=${!q} @mousedown=${(event: Event) => event.preventDefault()}>
        <div id="hits" role="listbox" aria-label="Items found" ?hidden=${hits.length === 0}>${hits.map((hit, index) => this.#option(hit, index))}</div>
        <div role="status">${q ? this.#hits.render((reply) => html`<p class="hint">${summary(reply)}</p>`) : nothing}</div>
      </div>
    </div>`;
  }

  #option(hit: Hit, index: number) {
    return html`<div id="hit-${index}" role="option" aria-selected=${index === this.#active} @click=${() => this.#jump(hit)}>
      ${icon(hit.node.kind)}<strong dir="auto">${hit.node.title}</strong>
      <span>${hit.breadcrumb
        .slice(0, -1)
        .map((item) => item.title)
        .join(" › ")}</span>
    </div>`;
  }

  #set(text: string, isOpen: boolean): void {
    [this.#text, this.#isOpen, this.#active, this.#wantsFirst] = [text, isOpen, 0, false];
    this.#hits = isOpen && text.trim() ? this.#hits : new Loader();
    redraw();
  }

  #onKey(event: KeyboardEvent, hits: Hit[]): void {
    const distance = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const hit = hits[this.#active];
    if (distance) {
      event.preventDefault();
      this.#active = hits.length > 0 ? (this.#active + distance + hits.length) % hits.length : 0;
      this.#isOpen = true;
      redraw(() => document.getElementById(`hit-${this.#active}`)?.scrollIntoView({ block: "nearest" }));
    } else if (event.key === "Enter" && hit && this.#hits.isCurrent) {
      this.#jump(hit);
    } else if (event.key === "Enter") {
      this.#wantsFirst = this.#isOpen = true;
      redraw();
    }
  }

  #jump({ node, breadcrumb }: Hit): void {
    this.#set("", false);
    focusSoon("#tree");
    this.site.run(async () => {
      const spot = await this.site.tree.reveal(node.key, breadcrumb.at(-2)?.key);
      announce(spot ? `Selected ${quoted(spot.item)}.` : `${quoted(node)} is no longer there.`);
    });
  }
}

const summary = ({ items, more }: SearchReply): string =>
  items.length === 0
    ? "No title contains that."
    : more
      ? `The best ${items.length}. Type more to narrow it down.`
      : `${counted(items.length, "item")} found.`;
