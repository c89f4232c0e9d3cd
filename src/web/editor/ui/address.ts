import { announce } from "./notices.ts";

/** What the fragment names: `#/`, `#keys` or `#/{site}/{view}/{subject}?lang={tag}`. */
export interface Address {
  site?: string;
  view: string;
  /** What the view shows: an item's key, a menu's name or a redirect's id. */
  subject?: string;
  lang?: string;
}

/** Browsers refuse to change the address as often as a held key repeats. */
const settleMs = 250;

let current = parse(location.hash);
let unwritten = 0;

export const address = (): Address => current;

export function onAddressChange(listener: (previous: Address) => void): void {
  addEventListener("hashchange", () => {
    const previous = current;
    clearTimeout(unwritten);
    current = parse(location.hash);
    listener(previous);
  });
}

export function fragmentOf({ site, view, subject, lang }: Address): string {
  const path = subject === undefined ? view : `${view}/${encodeURIComponent(subject)}`;
  const query = lang ? `?lang=${encodeURIComponent(lang)}` : "";
  return `#/${site}/${path}${query}`;
}

/** Goes to another view. The result is announced afterwards, as a change of view clears the last one. */
export function navigate(fragment: string, result = ""): void {
  history.pushState(null, "", fragment);
  dispatchEvent(new HashChangeEvent("hashchange"));
  announce(result);
}

/** Notes in the address what the view already shows. Back returns to the place before a jump, but not a step. */
export function record(changes: Partial<Address>, how: "jump" | "step"): void {
  const before = fragmentOf(current);
  current = { ...current, ...changes };
  const fragment = fragmentOf(current);
  if (fragment === before) {
    return;
  }

  clearTimeout(unwritten);
  if (how === "step") {
    unwritten = window.setTimeout(() => history.replaceState(null, "", fragment), settleMs);
    return;
  }

  history.replaceState(null, "", before);
  history.pushState(null, "", fragment);
}

function parse(fragment: string): Address {
  const parts = /^#\/([a-z0-9-]+)(?:\/(\w+)(?:\/([^?]+))?)?\/?(?:\?(.*))?$/.exec(fragment);
  if (!parts) {
    return { view: fragment === "#keys" ? "keys" : "sites" };
  }

  const [, site, view = "tree", subject, query] = parts;
  return {
    site,
    view,
    subject: subject && decoded(subject),
    lang: new URLSearchParams(query).get("lang") ?? undefined,
  };
}

/** An address that someone typed may hold a lone percent sign. */
function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
