import { all, closest, idOf, make, parse } from "./markup.ts";
import { partOfPage } from "./page-call.ts";
import { read, siteAddress, styled } from "./service.ts";

const readOptions = ["preserve", "fallback", "via", "links", "limit"];

export const liveElements = new Set<NavigationElement>();
export const commonAttributes = ["site", "service", "url", "key", "label", "no-tooltips", "skip-link", ...readOptions];

/** Gets the service's markup, from inside the element or by a call, and keeps it in step with the page's URL. */
export abstract class NavigationElement extends HTMLElement {
  /** The markup as the service wrote it, from which a change of attributes starts again. */
  #source: Node | undefined;
  /** What the markup on show, or on its way, is the answer to. */
  #question: string | undefined;
  #failed = false;
  #calls = 0;
  #listeners = new AbortController();
  #watcher = new MutationObserver(() => this.#takeOver());

  /** Adds behaviour to markup that is on the page. The signal ends listeners when the markup goes. */
  protected abstract enhance(nav: HTMLElement, signal: AbortSignal): void;

  /** Adds to fetched markup what should come onto the page together with it. */
  protected async complete(_nav: HTMLElement): Promise<void> {}

  /** Undefined for the breadcrumb. */
  protected get menuName(): string | undefined {
    return undefined;
  }

  get #nav(): HTMLElement | null {
    return this.querySelector(":scope > nav.sitemap");
  }

  connectedCallback(): void {
    liveElements.add(this);
    void styled();
    this.#watcher.observe(this, { childList: true });
    if (!this.#takeOver()) {
      this.#redraw();
      this.follow();
    }
  }

  disconnectedCallback(): void {
    liveElements.delete(this);
    this.#watcher.disconnect();
    this.#listeners.abort();
  }

  attributeChangedCallback(_name: string, before: string | null, after: string | null): void {
    if (!liveElements.has(this) || before === after) {
      return;
    }

    if (this.#question === this.#currentQuestion()) {
      this.#redraw();
    } else {
      // Attributes that are set together are fetched together.
      queueMicrotask(() => this.follow());
    }
  }

  /** Fetches the markup if the page or the attributes now ask for another, or if the last call failed. */
  follow(): void {
    if (this.#failed || this.#question !== this.#currentQuestion()) {
      void this.refresh();
    }
  }

  /** Fetches the markup again. If that fails, what is on show stays. */
  async refresh(): Promise<void> {
    const call = ++this.#calls;
    this.#failed = false;
    this.#question = this.#currentQuestion();
    try {
      const name = this.menuName;
      const shared = name !== "" && !this.getAttribute("options");
      const markup = shared
        ? partOfPage(`${siteAddress(this)}page?format=parts&${this.#query()}`, name).then(parse)
        : this.fetchMenu({});
      const [nav] = await Promise.all([markup, styled()]);
      await (nav && call === this.#calls && this.complete(nav));
      if (call === this.#calls) {
        this.#source = nav?.cloneNode(true);
        this.#show(nav);
      }
    } catch (error) {
      if (call === this.#calls) {
        this.#failed = true;
        this.report(error);
      }
    }
  }

  /** The element's menu by a call of its own, with these options changed or, if null, left out. */
  protected async fetchMenu(changes: Record<string, string | number | boolean | null>): Promise<HTMLElement | null> {
    const query = this.#query();
    const options = [...new URLSearchParams(this.getAttribute("options") ?? "")];
    for (const [name, value] of [
      ...options,
      ...Object.entries({ name: this.menuName || null, format: "html", ...changes }),
    ]) {
      if (value === null) {
        query.delete(name);
      } else {
        query.set(name, String(value));
      }
    }
    const response = await read(`${siteAddress(this)}menu?${query}`);
    return parse(await response.text());
  }

  protected flag(name: string): boolean {
    return (this.getAttribute(name) ?? "false") !== "false";
  }

  /** Undefined unless the attribute is a whole number. */
  protected count(name: string): number | undefined {
    const text = this.getAttribute(name)?.trim() ?? "";
    return /^\d+$/.test(text) ? Number(text) : undefined;
  }

  protected emit(type: string, detail?: unknown): void {
    this.dispatchEvent(new CustomEvent(type, { bubbles: true, detail }));
  }

  protected report(error: unknown): void {
    console.warn(`<${this.localName}>`, error);
    this.emit("sitemap-error", error);
  }

  /** Applies the attributes that concern each item, to the first markup and to any that is loaded later. */
  protected dressItems(parent: Element): void {
    for (const link of this.flag("no-tooltips") ? all(parent, ".sitemap-link[title]") : []) {
      link.removeAttribute("title");
    }
  }

  #query(): URLSearchParams {
    const key = this.getAttribute("key");
    // A path matches on a developer's machine too. Absolute links are for pages on other hosts, whose host must be known.
    const origin = this.getAttribute("links") === "absolute" ? location.origin : "";
    const url = this.getAttribute("url") || origin + location.pathname.replace(/^\/+/, "/") + location.search;
    const query = new URLSearchParams(key ? { key } : { url });
    for (const name of readOptions) {
      const value = this.getAttribute(name);
      if (value) {
        query.set(name, value);
      }
    }
    return query;
  }

  #currentQuestion(): string {
    return JSON.stringify([
      `${this.#query()}`,
      ...["site", "service", "name", "options"].map((name) => this.getAttribute(name)),
    ]);
  }

  /** Adopts markup that a server or a script put inside. A copy of markup that was already enhanced does not count. */
  #takeOver(): boolean {
    const nav = this.#nav;
    if (!nav || nav.classList.contains("sitemap-live")) {
      return false;
    }

    this.#calls++;
    this.#failed = false;
    this.#source = nav.cloneNode(true);
    this.#question = this.#currentQuestion();
    this.#show(nav);
    return true;
  }

  #redraw(): void {
    if (this.#source) {
      this.#show(this.#source.cloneNode(true) as HTMLElement);
    }
  }

  #show(nav: HTMLElement | null): void {
    const old = this.#nav;
    const focusedKey = old?.contains(document.activeElement)
      ? closest(document.activeElement, "[data-key]")?.dataset.key
      : undefined;
    this.#listeners.abort();
    this.#listeners = new AbortController();
    if (nav !== old) {
      old?.remove();
      this.append(...(nav ? [nav] : []));
    }

    if (nav) {
      this.#dress(nav);
      this.enhance(nav, this.#listeners.signal);
      if (focusedKey !== undefined) {
        nav
          .querySelector<HTMLElement>(`[data-key="${CSS.escape(focusedKey)}"] .sitemap-link`)
          ?.focus({ preventScroll: true });
      }
    }
    this.emit("sitemap-render");
  }

  #dress(nav: HTMLElement): void {
    nav.classList.add("sitemap-live");
    nav.ariaLabel = this.getAttribute("label") || nav.ariaLabel;
    this.dressItems(nav);
    const separator = this.getAttribute("separator");
    if (separator !== null) {
      nav.style.setProperty("--sitemap-separator", `"${CSS.escape(separator)}"`);
    }

    if (this.flag("skip-link")) {
      const end = Object.assign(make("span", "sitemap-end"), { tabIndex: -1 });
      const skip = Object.assign(make("a", "sitemap-skip", this.getAttribute("skip-link") || "Skip navigation"), {
        href: `#${idOf(end)}`,
      });
      // Following the link would change the URL, which routers take for navigation.
      skip.addEventListener("click", (event) => {
        event.preventDefault();
        end.focus();
      });
      nav.prepend(skip);
      nav.append(end);
    }
  }
}
