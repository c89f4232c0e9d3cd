import { render } from "lit-html";
import { unsafeHTML } from "lit-html/directives/unsafe-html.js";
import { BreadcrumbElement } from "../../../components/breadcrumb.ts";
import { FooterElement } from "../../../components/footer.ts";
import { MenuElement } from "../../../components/menu.ts";
import { TreeElement } from "../../../components/tree.ts";
import type { Query } from "../../api/client.ts";
import { withStorage } from "../../api/credentials.ts";

// The preview is made of the components that a site uses. They are given their markup, as only the editor can
// ask the service on behalf of any visitor.

export type Tag = "sitemap-breadcrumb" | "sitemap-menu" | "sitemap-tree" | "sitemap-footer";

/** Fetches the markup again with these options changed. */
export type Source = (changes: Query) => Promise<string>;

/** A tree loads its closed branches on demand. */
class PreviewTree extends TreeElement {
  source: Source | undefined;

  protected override async fetchMenu(changes: Record<string, string | number | boolean | null>) {
    const query = Object.entries(changes).map(([name, value]) => [name, value ?? undefined]);
    return parse((await this.source?.(Object.fromEntries(query))) ?? "");
  }
}

customElements.define("sitemap-breadcrumb", BreadcrumbElement);
customElements.define("sitemap-menu", MenuElement);
customElements.define("sitemap-tree", PreviewTree);
customElements.define("sitemap-footer", FooterElement);

/** The component around the markup; null if there is none. */
export function component(tag: Tag, id: string, markup: string, source?: Source): HTMLElement | null {
  const nav = parse(markup);
  if (!nav) {
    return null;
  }

  withStorage((storage) => forgetOpenBranches(storage, id));
  const element = Object.assign(document.createElement(tag), { id, source });
  element.append(nav);
  return element;
}

/** A tree remembers its open branches by its id. A preview is always of a first visit. */
function forgetOpenBranches(storage: Storage, id: string): void {
  for (const name of Object.keys(storage).filter((each) => each.includes(id))) {
    storage.removeItem(name);
  }
}

/**
 * The service escaped all text in the markup. Images are left out: they are on the site's host, which the policy
 * forbids. Links take no Tab, as a menu may have thousands.
 */
function parse(markup: string): HTMLElement | null {
  const holder = document.createElement("div");
  render(unsafeHTML(markup.replace(/<img [^>]*>/g, "").replaceAll("<a ", '<a tabindex="-1" ')), holder);
  return holder.querySelector("nav");
}
