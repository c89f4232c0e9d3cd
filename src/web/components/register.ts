import { BreadcrumbElement } from "./breadcrumb.ts";
import { FooterElement } from "./footer.ts";
import { HeadElement } from "./head.ts";
import { LanguagesElement } from "./languages.ts";
import { MenuElement } from "./menu.ts";
import { liveElements } from "./page-element.ts";
import { settings } from "./service.ts";
import { TreeElement } from "./tree.ts";

export function register(): void {
  // A page may well include the script twice.
  if (customElements.get("sitemap-menu")) {
    return;
  }

  settings().refresh = refreshAll;
  customElements.define("sitemap-breadcrumb", BreadcrumbElement);
  customElements.define("sitemap-menu", MenuElement);
  customElements.define("sitemap-tree", TreeElement);
  customElements.define("sitemap-footer", FooterElement);
  customElements.define("sitemap-languages", LanguagesElement);
  customElements.define("sitemap-head", HeadElement);
  onNavigation(followAll);
  addEventListener("pageshow", (event) => {
    // The Back button has brought the page out of the browser's memory, where it may have been for long.
    if (event.persisted) {
      for (const element of liveElements) {
        element.renew();
      }
    }
  });
}

export async function refreshAll(): Promise<void> {
  await Promise.all([...liveElements].map((element) => element.refresh()));
}

function followAll(): void {
  for (const element of liveElements) {
    element.follow();
  }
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
