import { closest } from "./markup.ts";

/** The detail of the event `sitemap-navigate`. */
export interface NavigateDetail {
  /** The link's path, query and fragment, as routers take them. */
  url: string;
  /** The item's key. A link of the language switcher has none. */
  key: string | undefined;
}

/** Raises `sitemap-navigate` for a click that would load a page of this origin. Cancelling it stops the load. */
export function offerToRouter(event: MouseEvent): void {
  const link = closest(event.target, "a[href]");
  if (!(link instanceof HTMLAnchorElement) || !isPlainClick(event) || !opensHere(link)) {
    return;
  }

  const detail: NavigateDetail = {
    url: link.pathname + link.search + link.hash,
    key: closest(link, ".sitemap-item")?.dataset.key,
  };
  const offer = new CustomEvent("sitemap-navigate", { bubbles: true, cancelable: true, composed: true, detail });
  if (!link.dispatchEvent(offer)) {
    event.preventDefault();
  }
}

function isPlainClick(event: MouseEvent): boolean {
  const isModified = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
  return event.button === 0 && !isModified && !event.defaultPrevented;
}

function opensHere(link: HTMLAnchorElement): boolean {
  const hasOtherTarget = link.target !== "" && link.target !== "_self";
  return link.origin === location.origin && !hasOtherTarget && !link.hasAttribute("download");
}
