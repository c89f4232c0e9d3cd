// The script for a tag, whose attributes give the defaults.
import { register } from "./register.ts";
import { defaults } from "./service.ts";

// A module has no currentScript.
const script = (document.currentScript ??
  document.querySelector('script[src*="assets/sitemap.js"]')) as HTMLScriptElement | null;
const scriptUrl = script?.src || document.baseURI;

defaults.site = script?.dataset.site;
defaults.service = script?.dataset.service ?? new URL("..", scriptUrl).href;
if (!script?.hasAttribute("data-no-style")) {
  defaults.stylesheet = { href: new URL("sitemap.css", scriptUrl).href, nonce: script?.nonce ?? "" };
}

// Defined any earlier, an element would start before the parser has read the markup inside it.
if (document.readyState === "loading") {
  document.addEventListener("DOMContentLoaded", register);
} else {
  register();
}
