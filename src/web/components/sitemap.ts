import { BreadcrumbElement } from "./breadcrumb.ts";
import { liveElements } from "./element.ts";
import { FooterElement } from "./footer.ts";
import { MenuElement } from "./menu.ts";
import { settings } from "./service.ts";
import { TreeElement } from "./tree.ts";

function start(): void {
  // A page may well include the script twice.
  if (customElements.get("sitemap-menu")) {
    return;
  }

  settings().refresh = async () => {
    await Promise.all([...liveElements].map((element) => element.refresh()));
  };
  customElements.define("sitemap-breadcrumb", BreadcrumbElement);
  customElements.define("sitemap-menu", MenuElement);
  customElements.define("sitemap-tree", TreeElement);
  customElements.define("sitemap-footer", FooterElement);
  onNavigation(() => {
    for (const element of liveElements) {
      element.follow();
    }
  });
}

/** Browsers raise no event for a router's own changes of the history. */
function onNavigation(listener: () => void): void {
  addEventListener("popstate", listener);
  for (const method of ["pushState", "replaceState"] as const) {
    const original = history[method];
    history[method] = (...values) => {
      original.apply(history, values);
      listener();
    };
  }
}

// Defined any earlier, an element would start before the parser has read the markup inside it.
if (document.readyState === "loading") {
  document.addEventListener("DOMContentLoaded", start);
} else {
  start();
}
