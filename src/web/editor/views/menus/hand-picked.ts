import type { BatchOperation, Item, Menu, Node, TreeItem } from "../../api/types.ts";
import type { Workspace } from "../../workspace.ts";
import { canBeLinked } from "../items/haystacks.ts";

// A hand-picked menu is stored as a heading that all menus hide, with links below it. The menu starts at that
// heading, which is called its holder here.

/** More than anyone nests by hand. */
const levels = 5;

/** What is stored of one entry of a menu. */
export type Entry = Node & { toKey?: string; childDepth?: number };

export const isHolder = (item: Item): boolean => item.kind === "heading" && item.hiddenIn?.includes("*") === true;

export const addition = (body: Entry): BatchOperation => ({ method: "POST", path: "/nodes", body });

/** The writes that make a menu hand-picked, with these items to begin with. */
export function handPicking(site: Workspace, name: string, items: TreeItem[]): BatchOperation[] {
  const stored = site.settings.menus?.[name] ?? {};
  const holderKey = newKey();
  const holder: Entry = { key: holderKey, kind: "heading", title: `Menu “${name}”`, hiddenIn: ["*"] };
  const childDepth = Math.min(stored.depth ?? levels, levels) - 1;
  const entries = items.map((item) => addition({ ...entryFor(item, childDepth), key: newKey(), parentKey: holderKey }));
  const cleared = Object.fromEntries(Object.keys(stored).map((option) => [option, null]));
  const options = { ...cleared, startKey: holderKey, depth: levels };
  return [addition(holder), ...entries, { method: "PATCH", path: "/", body: { menus: { [name]: options } } }];
}

/** The first level of a menu that follows the tree, with what only some visitors see. */
export async function presentItems(site: Workspace, name: string): Promise<TreeItem[]> {
  const menu = await site.api.readJson<Menu>("/menu", { name, key: "root", view: "all" });
  return menu.items.filter(canBeLinkedOrCopied);
}

const canBeLinkedOrCopied = (item: TreeItem): boolean => item.kind === "link" || canBeLinked(item);

function entryFor(item: TreeItem, childDepth: number): Entry {
  if (item.kind === "link") {
    return { kind: "link", title: item.title, url: item.url, target: item.target };
  }
  return { kind: "link", toKey: item.key, childDepth: item.children ? childDepth : undefined };
}

/** A key made from the title could be the one that a later import gives to a page. */
export function newKey(): string {
  const numbers = crypto.getRandomValues(new Uint32Array(2));
  return `menu-${Array.from(numbers, (number) => number.toString(36)).join("")}`;
}
