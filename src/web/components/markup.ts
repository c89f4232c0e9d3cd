// The ways around the markup that the service writes.

let lastId = 0;

export function parse(markup: string): HTMLElement | null {
  const template = document.createElement("template");
  template.innerHTML = markup;
  const nav = template.content.querySelector("nav");
  return nav && document.adoptNode(nav);
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  text = "",
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

export function all(parent: Element, selector: string): HTMLElement[] {
  return [...parent.querySelectorAll<HTMLElement>(selector)];
}

/** The list of a `nav` or of an item. */
export function listOf(parent: Element): HTMLElement | null {
  return parent.querySelector(":scope > .sitemap-list");
}

/** Without the row that ends a list that was cut. */
export function itemsOf(parent: Element): HTMLElement[] {
  return all(parent, ":scope > .sitemap-list > [data-key]");
}

/** An item's own link or text, which comes before those of its children. */
export function linkOf(item: Element): HTMLElement {
  return item.querySelector(".sitemap-link") as HTMLElement;
}

export function toggleOf(item: Element): HTMLElement | null {
  return item.querySelector(":scope > .sitemap-row > .sitemap-toggle");
}

export function titleOf(item: Element): string {
  return linkOf(item).textContent ?? "";
}

export function keyOf(item: HTMLElement): string {
  return item.dataset.key ?? "";
}

export function closest(target: EventTarget | null | undefined, selector: string): HTMLElement | null {
  return target instanceof Element ? target.closest(selector) : null;
}

/** The item around an item's list. */
export function parentOf(item: Element): HTMLElement | null {
  return closest(item.parentElement, ".sitemap-item");
}

/** 1 for the items of the first list. */
export function levelOf(item: Element | null): number {
  return item ? levelOf(parentOf(item)) + 1 : 0;
}

export function idOf(element: Element): string {
  if (!element.id) {
    lastId++;
    element.id = `sitemap-${lastId}`;
  }
  return element.id;
}

/** Replaces a link with its text, which keeps the link's marks. */
export function unlink(link: HTMLElement): HTMLElement {
  const text = make("span", link.className);
  for (const name of ["title", "aria-current", "lang", "dir"].filter((each) => link.hasAttribute(each))) {
    text.setAttribute(name, link.getAttribute(name) ?? "");
  }
  text.append(...link.childNodes);
  link.replaceWith(text);
  return text;
}
