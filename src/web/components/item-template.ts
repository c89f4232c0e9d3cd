import { all, keyOf, linkOf, titleOf, unlink } from "./markup.ts";

const placeholder = /\{([\w.-]+)\}/g;
const keptAttributes = ["aria-current", "target", "rel", "lang", "dir"];
const runsCode = /^(on|srcdoc$|style$)/;
const holdsUrl = /(href|src|action|data)$/;

/** Replaces what a breadcrumb item holds with the user's template for its place: `root`, `middle` or `current`. */
export function applyTemplate(host: Element, item: HTMLElement): void {
  const templates = all(host, ":scope > template") as HTMLTemplateElement[];
  const template =
    templates.findLast((each) => item.classList.contains(`sitemap-${each.dataset.for}`)) ??
    templates.find((each) => !each.dataset.for);
  if (!template) {
    return;
  }

  const original = linkOf(item);
  const attributes: Record<string, string> = JSON.parse(item.dataset.attributes ?? "{}");
  const values = new Map([
    ...Object.entries(attributes).map(([name, value]) => [`attributes.${name}`, value] as const),
    ["title", titleOf(item)],
    ["url", original.getAttribute("href") ?? ""],
    ["description", original.title],
    ["key", keyOf(item)],
    ["kind", item.dataset.kind ?? ""],
  ]);
  const content = template.content.cloneNode(true);
  fill(content, (text) => text.replace(placeholder, (_, name: string) => values.get(name) ?? ""), values.get("url"));
  item.replaceChildren(content);

  const link = item.querySelector("a") ?? item;
  for (const name of keptAttributes.filter((each) => original.hasAttribute(each) && !link.hasAttribute(each))) {
    link.setAttribute(name, original.getAttribute(name) ?? "");
  }
  all(item, 'a[href=""]').forEach(unlink);
}

/** Values go into text and attributes alone, so they never become markup, and never where they would run. */
function fill(node: Node, filled: (text: string) => string, ownUrl: string | undefined): void {
  if (node instanceof Text) {
    node.data = filled(node.data);
  } else if (node instanceof Element) {
    if (node.matches("script, style")) {
      return;
    }

    for (const { name, value: written } of [...node.attributes]) {
      const value = filled(written);
      if (value === written) {
        continue;
      }

      const isUnsafeUrl = holdsUrl.test(name) && value !== ownUrl && !isWebUrl(value);
      if (runsCode.test(name) || isUnsafeUrl) {
        node.removeAttribute(name);
      } else {
        node.setAttribute(name, value);
      }
    }
  }

  for (const child of node.childNodes) {
    fill(child, filled, ownUrl);
  }
}

function isWebUrl(url: string): boolean {
  const base = "https://localhost/";
  return URL.canParse(url, base) && /^(https?|mailto|tel):$/.test(new URL(url, base).protocol);
}
