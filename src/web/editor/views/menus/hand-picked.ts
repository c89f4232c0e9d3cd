import type { BatchOperation, Menu, Node, TreeItem } from "../../api/types.ts";
import type { Workspace } from "../../workspace.ts";
import { canBeLinked } from "../items/haystacks.ts";

// A hand-picked menu is stored as a heading that all menus hide, with links below it. The menu starts at that
// heading, which is called its holder here.

/** More than anyone nests by hand. */
const levels = 5;

export const addition = (body: Node): BatchOperation => ({ method: "POST", path: "/nodes", body });

/** The writes that make a menu hand-picked, with these items to begin with. */
export function handPicking(site: Workspace, name: string, items: TreeItem[]): BatchOperation[] {
  const stored = site.settings.menus?.[name] ?? {};
  const holderKey = newKey();
  const childDepth = Math.min(stored.depth ?? levels, levels) - 1;
  const entries = items.map((item) => addition({ ...entryFor(item, childDepth), key: newKey(), parentKey: holderKey }));
  const cleared = Object.fromEntries(Object.keys(stored).map((option) => [option, null]));
  const options = { ...cleared, startKey: holderKey, depth: levels };
  return [
    addition({ ...holderOf(site, name), key: holderKey }),
    ...entries,
    { method: "PATCH", path: "/", body: { menus: { [name]: options } } },
  ];
}

/** It has its title in every language, as a language may hide what is not translated. */
function holderOf({ settings }: Workspace, name: string): Node {
  const title = `Menu “${name}”`;
  const translations = Object.fromEntries(settings.languages?.map(({ tag }) => [tag, { title }]) ?? []);
  return { kind: "heading", title, hiddenIn: ["*"], translations };
}

/** The first level of a menu that follows the tree, with what only some visitors see. */
export async function presentItems(site: Workspace, name: string): Promise<TreeItem[]> {
  const menu = await site.api.readJson<Menu>("/menu", { name, key: "root", view: "all" });
  return menu.items.filter(canBeLinkedOrCopied);
}

const canBeLinkedOrCopied = (item: TreeItem): boolean => item.kind === "link" || canBeLinked(item);

function entryFor({ key, kind, title, toKey, url, target, children }: TreeItem, childDepth: number): Node {
  if (toKey) {
    return { kind, toKey, target };
  }
  if (kind === "link") {
    return { kind, title, url, target };
  }
  return { kind: "link", toKey: key, childDepth: children && childDepth };
}

/** A key made from the title could be the one that a later import gives to a page. */
export function newKey(): string {
  const numbers = crypto.getRandomValues(new Uint32Array(2));
  return `menu-${Array.from(numbers, (number) => number.toString(36)).join("")}`;
}
