export type Token = string | null | undefined;

interface Settings {
  /** The viewer's bearer token, read anew for each call. */
  token?: Token | (() => Token | Promise<Token>);
  /** Fetches every element's markup again, as after signing in or out. */
  refresh?: () => Promise<void>;
}

declare global {
  interface Window {
    SiteMap?: Settings;
  }
}

/** What holds for an element that does not say otherwise. It comes from the script's tag, or from `configure`. */
export const defaults: {
  site?: string | undefined;
  service?: string | undefined;
  /** To be added to a page that lacks it. */
  stylesheet?: { href: string; nonce: string };
} = {};

/** The service answered with an error. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    detail: string,
  ) {
    super(detail);
  }
}

const timeoutMs = 15_000;

let stylesheet: Promise<unknown> | undefined;

export function settings(): Settings {
  window.SiteMap ??= {};
  return window.SiteMap;
}

/** The address below which the routes of the element's site lie, with a closing slash. */
export function siteAddress(element: Element): string {
  const site = element.getAttribute("site") ?? defaults.site;
  if (!site) {
    const remedy = "Give it a site attribute, or the script a data-site attribute, or call configure().";
    throw new Error(`<${element.localName}> names no site. ${remedy}`);
  }

  const service = element.getAttribute("service") ?? defaults.service ?? "/";
  const base = new URL(service.replace(/\/*$/, "/"), document.baseURI);
  return `${base}api/v1/sites/${encodeURIComponent(site)}/`;
}

/** Replies are kept by the browser alone, so none outlasts its max-age. */
export async function read(url: string): Promise<Response> {
  const source = settings().token;
  const token = typeof source === "function" ? await source() : source;
  const response = await fetch(url, {
    headers: token ? { Authorization: `Bearer ${token}` } : {},
    signal: AbortSignal.timeout(timeoutMs),
  });
  if (!response.ok) {
    const problem: { detail?: string } = await response.json().catch(() => ({}));
    throw new Refusal(response.status, problem.detail ?? `The navigation service answered ${response.status}.`);
  }
  return response;
}

/** Adds the stylesheet if the page lacks it. Resolves when markup may be shown. */
export function styled(): Promise<unknown> {
  stylesheet ??= addStylesheet();
  return stylesheet;
}

async function addStylesheet(): Promise<void> {
  const isLinked = document.querySelector('link[rel="stylesheet"][href*="assets/sitemap.css"]');
  if (isLinked || !defaults.stylesheet) {
    return;
  }

  const link = Object.assign(document.createElement("link"), { rel: "stylesheet" }, defaults.stylesheet);
  await new Promise((resolve) => {
    link.addEventListener("load", resolve);
    link.addEventListener("error", resolve);
    // Ahead of the page's own styles, so that those win.
    document.head.prepend(link);
  });
}
