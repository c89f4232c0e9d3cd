import { html, nothing } from "lit-html";
import { Directive, directive } from "lit-html/directive.js";
import { live } from "lit-html/directives/live.js";
import type { Api } from "../api/client.ts";
import type { Hit, SearchReply } from "../api/types.ts";
import { onlyIf, redraw, typedIn } from "./draw.ts";
import { icon } from "./icons.ts";
import { Loader } from "./loader.ts";
import { counted, trailOf } from "./words.ts";

const mostHits = 12;

/** The service ranks items of all kinds together, so a search for some kinds looks through this many. */
const mostSifted = 500;

export interface Haystack {
  api: Api;
  lang?: string;
  accepts?(hit: Hit): boolean;
}

export interface SearchBox extends Haystack {
  id: string;
  /** For a box without a label element. */
  label?: string;
  placeholder?: string;
  /** What the box shows while nobody types in it. */
  text?: string;
  describedBy?: string;
  isInvalid?: boolean;
  isFixed?: boolean;
  onPick(hit: Hit): void;
  /** The box is left with this text in it, and no hit was picked. */
  onLeave?(text: string): void;
}

export async function findItems({ api, lang, accepts }: Haystack, q: string, most: number): Promise<SearchReply> {
  const limit = accepts ? mostSifted : most;
  const { items, more } = await api.readJson<SearchReply>("/search", { q, view: "all", lang, limit });
  const accepted = items.filter(accepts ?? Boolean);
  return { items: accepted.slice(0, most), more: more || accepted.length > most };
}

export function summaryOf({ items, more }: SearchReply): string {
  if (more) {
    return "There are more. Type more to narrow it down.";
  }
  return items.length === 0 ? "No title contains that." : `${counted(items.length, "item")} found.`;
}

/** A combobox that finds items by title, and shows the trail of each. */
class ItemSearch extends Directive {
  /** Undefined while nobody types. */
  #typed: string | undefined;
  #active = 0;
  /** Enter was pressed before the hits came. */
  #wantsFirst = false;
  #found = new Loader<SearchReply>();

  render(box: SearchBox) {
    const q = this.#typed?.trim();
    if (q) {
      this.#found.want(q, () => findItems(box, q, mostHits));
    }

    const hits = this.#found.data?.items ?? [];
    const [first] = hits;
    if (this.#wantsFirst && this.#found.isCurrent && first) {
      this.#pick(box, first);
    }

    const { id } = box;
    const activeId = hits[this.#active] && `${id}-hit-${this.#active}`;
    const summary = this.#found.render((reply) => html`<p class="hint">${summaryOf(reply)}</p>`);
    return html`<div class="search">
      <input id=${id} role="combobox" dir="auto" autocomplete="off" maxlength="500" ?readonly=${box.isFixed}
        placeholder=${box.placeholder ?? "Find by title"} aria-label=${box.label ?? nothing}
        aria-describedby=${box.describedBy ?? nothing} aria-invalid=${box.isInvalid ?? nothing}
        aria-autocomplete="list" aria-expanded=${hits.length > 0} aria-controls="${id}-hits"
        aria-activedescendant=${activeId ?? nothing} .value=${live(this.#typed ?? box.text ?? "")}
        @focus=${(event: Event) => (event.target as HTMLInputElement).select()}
        @input=${(event: Event) => this.#type(typedIn(event))} @blur=${() => this.#leave(box)}
        @keydown=${(event: KeyboardEvent) => this.#onKey(event, box, hits)}>
      <div class="hits" ?hidden=${!q} @mousedown=${(event: Event) => event.preventDefault()}>
        <div id="${id}-hits" role="listbox" aria-label="Items found" ?hidden=${hits.length === 0}>
          ${hits.map((hit, index) => this.#option(box, hit, index))}
        </div>
        <div role="status">${onlyIf(q, summary)}</div>
      </div>
    </div>`;
  }

  #option(box: SearchBox, hit: Hit, index: number) {
    return html`<div id="${box.id}-hit-${index}" role="option" aria-selected=${index === this.#active}
      @click=${() => this.#pick(box, hit)}>
      ${icon(hit.node.kind)}<strong dir="auto">${hit.node.title}</strong>
      <span>${trailOf(hit.breadcrumb.slice(0, -1))}</span>
    </div>`;
  }

  #type(text: string | undefined): void {
    this.#typed = text;
    this.#active = 0;
    this.#wantsFirst = false;
    if (!text?.trim()) {
      this.#found = new Loader();
    }
    redraw();
  }

  #pick(box: SearchBox, hit: Hit): void {
    this.#type(undefined);
    box.onPick(hit);
  }

  #leave(box: SearchBox): void {
    if (this.#typed !== undefined) {
      box.onLeave?.(this.#typed.trim());
      this.#type(undefined);
    }
  }

  #onKey(event: KeyboardEvent, box: SearchBox, hits: Hit[]): void {
    if (this.#typed === undefined || event.isComposing) {
      return;
    }

    const distance = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (distance) {
      this.#active = (this.#active + distance + hits.length) % Math.max(1, hits.length);
      redraw(() => document.getElementById(`${box.id}-hit-${this.#active}`)?.scrollIntoView({ block: "nearest" }));
    } else if (event.key === "Enter") {
      this.#enter(box, hits[this.#active]);
    } else if (event.key === "Escape") {
      this.#type(undefined);
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }

  #enter(box: SearchBox, hit: Hit | undefined): void {
    if (this.#typed?.trim() && !this.#found.isCurrent) {
      this.#wantsFirst = true;
      redraw();
    } else if (hit) {
      this.#pick(box, hit);
    } else if (box.onLeave) {
      this.#leave(box);
    }
  }
}

export const itemSearch = directive(ItemSearch);
