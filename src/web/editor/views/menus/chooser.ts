import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { repeat } from "lit-html/directives/repeat.js";
import type { Kind, Outline } from "../../api/types.ts";
import { checkbox } from "../../forms/choices.ts";
import { isHolder, trailTo } from "../../tree/items.ts";
import { focusSoon, onlyIf, redraw, typedIn } from "../../ui/draw.ts";
import { icon } from "../../ui/icons.ts";
import { findItems, summaryOf } from "../../ui/item-search.ts";
import { Loader } from "../../ui/loader.ts";
import { badge } from "../../ui/notices.ts";
import { trailOf } from "../../ui/words.ts";
import type { Workspace } from "../../workspace.ts";
import { canBeLinked, linkTargets } from "../items/haystacks.ts";

export interface Offer {
  key: string;
  kind: Kind;
  title: string;
  /** The way to it, for a hit of a search. */
  trail?: string;
  canBeOpened?: boolean;
}

interface Listing {
  offers: Offer[];
  summary?: string;
  /** While browsing: the item whose children are listed. */
  outline?: Outline;
}

const mostListed = 50;

/** Items to tick, found by searching or by browsing. Ticks outlast a search, so that one step adds them all. */
export class Chooser {
  /** In the order in which they were ticked. */
  readonly ticked = new Map<string, Offer>();
  readonly #listing = new Loader<Listing>();
  #text = "";
  #parentKey = "root";
  #wantsFirst = false;

  constructor(readonly site: Workspace) {}

  clear(): void {
    this.ticked.clear();
    this.#type("");
  }

  /** @param present The keys that the menu links to already. */
  render(present: Set<string | undefined>) {
    const q = this.#text.trim();
    this.#listing.want([this.site.revision, q, this.#parentKey], () => (q ? this.#search(q) : this.#browse()));
    this.#tickFirstIfWanted();
    return html`<input id="chooser-text" type="search" aria-label="Find items to add" placeholder="Find by title"
        autocomplete="off" maxlength="500" .value=${live(this.#text)}
        @input=${(event: Event) => this.#type(typedIn(event))} @keydown=${(event: KeyboardEvent) => this.#onKey(event)}>
      ${this.#listing.render((listing) => this.#list(listing, present))}`;
  }

  #list({ offers, summary, outline }: Listing, present: Set<string | undefined>) {
    const row = (offer: Offer) => this.#row(offer, present.has(offer.key));
    return html`${this.#wayUp(outline)}
      <ul class="offers" aria-label="Items to add">${repeat(offers, (offer) => offer.key, row)}</ul>
      <p class="hint" role="status">${summary}</p>`;
  }

  #wayUp(outline: Outline | undefined) {
    const parent = outline?.ancestors.at(-1);
    if (!outline || !parent) {
      return nothing;
    }

    return html`<button type="button" class="quiet way-up" @click=${() => this.#open(parent.key)}>
      ${icon("out")}<span class="unseen">Back out of</span> <span>${trailOf(trailTo(outline))}</span>
    </button>`;
  }

  #row(offer: Offer, isPresent: boolean) {
    const { key, kind, title, trail, canBeOpened } = offer;
    const label = html`${icon(kind)}<span dir="auto">${title}<small>${trail}</small></span>`;
    const opener = html`<button type="button" class="quiet" aria-label="Look inside ${title}"
      @click=${() => this.#open(key)}>${icon("chevron")}</button>`;
    return html`<li>
      ${checkbox(label, this.ticked.has(key), (isTicked) => this.#tick(offer, isTicked))}
      ${onlyIf(isPresent, badge("in menu"))}${onlyIf(canBeOpened, opener)}
    </li>`;
  }

  #tick(offer: Offer, isTicked: boolean): void {
    if (isTicked) {
      this.ticked.set(offer.key, offer);
    } else {
      this.ticked.delete(offer.key);
    }
    redraw();
  }

  #type(text: string): void {
    this.#text = text;
    this.#wantsFirst = false;
    redraw();
  }

  #open(key: string): void {
    this.#parentKey = key;
    focusSoon("#chooser-text");
  }

  /** Enter ticks the best hit and empties the box for the next search. In an empty box it submits the form. */
  #onKey(event: KeyboardEvent): void {
    if (event.key === "Enter" && this.#text.trim() && !event.isComposing) {
      event.preventDefault();
      this.#wantsFirst = true;
      redraw();
    }
  }

  #tickFirstIfWanted(): void {
    const first = this.#listing.data?.offers[0];
    if (this.#wantsFirst && this.#listing.isCurrent && first) {
      this.#tick(first, true);
      this.#type("");
    }
  }

  async #search(q: string): Promise<Listing> {
    const reply = await findItems(linkTargets(this.site), q, mostListed);
    const offers = reply.items.map(({ node, breadcrumb }) => ({ ...node, trail: trailOf(breadcrumb.slice(0, -1)) }));
    return { offers, summary: summaryOf(reply) };
  }

  async #browse(): Promise<Listing> {
    const outline = await this.site.tree.find({ key: this.#parentKey, limit: mostListed, untranslated: undefined });
    if (!outline) {
      this.#parentKey = "root";
      return { offers: [] };
    }

    const { item, children } = outline;
    const linkable = children.filter((child) => canBeLinked(child) && !isHolder(child));
    const offers: Offer[] = linkable.map((child) => ({ ...child, canBeOpened: child.childCount > 0 }));
    if (item.key === "root") {
      offers.unshift(item);
    }
    if (item.childCount > mostListed) {
      return { offers, outline, summary: "There are more. Search for the others." };
    }
    return { offers, outline };
  }
}
