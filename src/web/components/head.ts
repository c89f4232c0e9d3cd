import { type Parts, partsOfPage } from "./page-call.ts";
import { PageElement, pageAttributes } from "./page-element.ts";

/** A page has these once, so ours take the place of any that it came with. Its own robots tag is left alone. */
const replaced = ['link[rel="canonical"]', 'link[rel="alternate"][hreflang]'];

/** Shows nothing. It keeps the canonical link, the robots tag and the `hreflang` links in the document's head. */
export class HeadElement extends PageElement {
  static observedAttributes = [...pageAttributes, "html-lang"];

  #parts: Parts = {};
  #written: Element[] = [];

  override connectedCallback(): void {
    super.connectedCallback();
    this.renew();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#erase();
  }

  protected async load(): Promise<() => void> {
    const parts = await partsOfPage(this.pageCallUrl());
    return () => {
      this.#parts = parts;
      this.redraw();
    };
  }

  protected redraw(): void {
    this.#erase();
    if (!this.isConnected) {
      return;
    }

    const template = document.createElement("template");
    template.innerHTML = this.#parts.head ?? "";
    for (const selector of replaced.filter((each) => template.content.querySelector(each))) {
      removeAll(document.head.querySelectorAll(selector));
    }

    this.#written = [...template.content.children];
    document.head.append(...this.#written);
    const { lang, dir } = this.#parts;
    if (lang && this.flag("html-lang")) {
      Object.assign(document.documentElement, { lang, dir });
    }
    this.emit("sitemap-render");
  }

  #erase(): void {
    removeAll(this.#written);
    this.#written = [];
  }
}

function removeAll(elements: Iterable<Element>): void {
  for (const element of elements) {
    element.remove();
  }
}
