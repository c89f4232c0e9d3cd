// The entry point "sitemap-service/elements". Importing it registers the elements, where there is a DOM.
import { refreshAll, register } from "../components/register.ts";
import { defaults, settings, type Token } from "../components/service.ts";

export type { NavigateDetail } from "../components/link-clicks.ts";

export interface ElementDefaults {
  /** The service's URL, or a path that leads to it. */
  address?: string | URL;
  /** The site's name. */
  site?: string;
  /** The viewer's bearer token, or a function that gives it for each call. */
  token?: Token | (() => Token | Promise<Token>);
}

const hasDom = "customElements" in globalThis;

/** Sets what holds for every element that does not say otherwise. Elements on the page fetch their markup again. */
export function configure(options: ElementDefaults): void {
  if (!hasDom) {
    return;
  }

  defaults.service = options.address?.toString() ?? defaults.service;
  defaults.site = options.site ?? defaults.site;
  if ("token" in options) {
    settings().token = options.token;
  }
  void refreshAll();
}

/** Fetches every element's markup again, as after signing in or out. */
export function refresh(): Promise<void> {
  return refreshAll();
}

if (hasDom) {
  // Elements that are on the page already start when they are defined, so the importer configures them first.
  queueMicrotask(register);
}
