type Token = string | null | undefined;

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

// A module has no currentScript.
const script = (document.currentScript ??
  document.querySelector('script[src*="assets/sitemap.js"]')) as HTMLScriptElement | null;
const scriptUrl = script?.src || document.baseURI;
let stylesheet: Promise<unknown> | undefined;

export function settings(): Settings {
  window.SiteMap ??= {};
  return window.SiteMap;
}

/** The address below which the routes of the element's site lie, with a closing slash. */
export function siteAddress(element: Element): string {
  const site = element.getAttribute("site") ?? script?.dataset.site;
  if (!site) {
    throw new Error(
      `<${element.localName}> names no site. Give it a site attribute, or the script a data-site attribute.`,
    );
  }

  const service = element.getAttribute("service") ?? script?.dataset.service;
  const base =
    service === undefined ? new URL("..", scriptUrl) : new URL(service.replace(/\/*$/, "/"), document.baseURI);
  return `${base}api/v1/sites/${encodeURIComponent(site)}/`;
}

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

/** Adds the stylesheet if the page lacks it, ahead of the page's own so that theirs win. Resolves when markup may be shown. */
export function styled(): Promise<unknown> {
  stylesheet ??= new Promise((resolve) => {
    if (
      script?.hasAttribute("data-no-style") ||
      document.querySelector('link[rel="stylesheet"][href*="assets/sitemap.css"]')
    ) {
      return resolve(undefined);
    }

    const link = document.createElement("link");
    link.rel = "stylesheet";
    link.href = new URL("sitemap.css", scriptUrl).href;
    link.nonce = script?.nonce ?? "";
    link.onload = link.onerror = resolve;
    document.head.prepend(link);
  });
  return stylesheet;
}
