import { offerToRouter } from "./link-clicks.ts";
import { all, closest, idOf, make, parse } from "./markup.ts";
import { markupOfMenu } from "./page-call.ts";
import { PageElement, pageAttributes } from "./page-element.ts";
import { read, siteAddress, styled } from "./service.ts";

export const commonAttributes = [...pageAttributes, "label", "no-tooltips", "skip-link"];

/** Shows a `nav` of the service's markup, which it finds inside itself or gets by a call. */
export abstract class NavigationElement extends PageElement {
  /** The markup as the service wrote it, from which a change of attributes starts again. */
  #source: Node | undefined;
  #listeners = new AbortController();
  #watcher = new MutationObserver(() => this.#takeOver());

  /** Adds behaviour to markup that is on the page. The signal ends listeners when the markup goes. */
  protected abstract enhance(nav: HTMLElement, signal: AbortSignal): void;

  /** Adds to fetched markup what should come onto the page together with it. */
  protected async complete(_nav: HTMLElement): Promise<void> {}

  /** The stored menu that the element shows; empty for none. */
  protected get menuName(): string {
    return "";
  }

  get #nav(): HTMLElement | null {
    return this.querySelector(":scope > nav.sitemap");
  }

  override connectedCallback(): void {
    super.connectedCallback();
    void styled();
    this.#watcher.observe(this, { childList: true });
    if (!this.#takeOver()) {
      this.redraw();
      this.renew();
    }
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#watcher.disconnect();
    this.#listeners.abort();
  }

  protected async load(isLatest: () => boolean): Promise<() => void> {
    const [nav] = await Promise.all([this.fetchMarkup(), styled()]);
    if (nav && isLatest()) {
      await this.complete(nav);
    }

    return () => {
      this.#source = nav?.cloneNode(true);
      this.#show(nav);
    };
  }

  protected redraw(): void {
    if (this.#source) {
      this.#show(this.#source.cloneNode(true) as HTMLElement);
    }
  }

  /** The element's menu, unless it shows something else. A stored menu as it is comes with the shared call. */
  protected async fetchMarkup(): Promise<HTMLElement | null> {
    if (this.menuName === "" || this.getAttribute("options")) {
      return this.fetchMenu({});
    }
    return parse(await markupOfMenu(this.pageCallUrl(), this.menuName));
  }

  /** The element's menu by a call of its own, with these options changed or, if null, left out. */
  protected async fetchMenu(changes: Record<string, string | number | boolean | null>): Promise<HTMLElement | null> {
    const query = this.query();
    const written = new URLSearchParams(this.getAttribute("options") ?? "");
    const changed = Object.entries({ name: this.menuName || null, format: "html", ...changes });
    for (const [name, value] of [...written, ...changed]) {
      if (value === null) {
        query.delete(name);
      } else {
        query.set(name, String(value));
      }
    }
    const response = await read(`${siteAddress(this)}menu?${query}`);
    return parse(await response.text());
  }

  /** Undefined unless the attribute is a whole number. */
  protected count(name: string): number | undefined {
    const text = this.getAttribute(name)?.trim() ?? "";
    return /^\d+$/.test(text) ? Number(text) : undefined;
  }

  /** One of our own words in the markup's language: the value of `label-de-ch`, else `label-de`, else `label`. */
  protected word(name: string, standard: string): string {
    const subtags = this.#nav?.lang.toLowerCase().split("-") ?? [];
    for (let count = subtags.length; count > 0; count--) {
      const word = this.getAttribute([name, ...subtags.slice(0, count)].join("-"));
      if (word) {
        return word;
      }
    }
    return this.getAttribute(name) || standard;
  }

  /** Applies the attributes that concern each item, to the first markup and to any that is loaded later. */
  protected dressItems(parent: Element): void {
    if (!this.flag("no-tooltips")) {
      return;
    }

    for (const link of all(parent, ".sitemap-link[title]")) {
      link.removeAttribute("title");
    }
  }

  /** Adopts markup that a server or a script put inside. A copy of markup that was already enhanced does not count. */
  #takeOver(): boolean {
    const nav = this.#nav;
    if (!nav || nav.classList.contains("sitemap-live")) {
      return false;
    }

    this.settle();
    this.#source = nav.cloneNode(true);
    this.#show(nav);
    return true;
  }

  #show(nav: HTMLElement | null): void {
    const old = this.#nav;
    const focused = old?.querySelector(":focus");
    this.#listeners.abort();
    this.#listeners = new AbortController();
    if (nav !== old) {
      old?.remove();
    }

    if (nav) {
      if (nav !== old) {
        this.append(nav);
      }
      this.#dress(nav);
      this.enhance(nav, this.#listeners.signal);
      nav.addEventListener("click", offerToRouter);
      counterpartOf(focused, nav)?.focus({ preventScroll: true });
    }
    this.emit("sitemap-render");
  }

  #dress(nav: HTMLElement): void {
    nav.classList.add("sitemap-live");
    nav.ariaLabel = this.word("label", nav.ariaLabel ?? "");
    this.dressItems(nav);
    const separator = this.getAttribute("separator");
    if (separator !== null) {
      nav.style.setProperty("--sitemap-separator", `"${CSS.escape(separator)}"`);
    }

    if (this.flag("skip-link")) {
      addSkipLink(nav, this.word("skip-link", "Skip navigation"));
    }
  }
}

/** The link in new markup that stands for an element of the old: of the same item, or of the same language. */
function counterpartOf(old: Element | null | undefined, nav: HTMLElement): HTMLElement | null {
  const key = closest(old, "[data-key]")?.dataset.key;
  if (key !== undefined) {
    return nav.querySelector(`[data-key="${CSS.escape(key)}"] .sitemap-link`);
  }

  const language = old?.getAttribute("hreflang");
  return language ? nav.querySelector(`[hreflang="${CSS.escape(language)}"]`) : null;
}

function addSkipLink(nav: HTMLElement, text: string): void {
  const end = Object.assign(make("span", "sitemap-end"), { tabIndex: -1 });
  const skip = Object.assign(make("a", "sitemap-skip", text), { href: `#${idOf(end)}` });
  // Following the link would change the URL, which routers take for navigation.
  skip.addEventListener("click", (event) => {
    event.preventDefault();
    end.focus();
  });
  nav.prepend(skip);
  nav.append(end);
}
