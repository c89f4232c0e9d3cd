import type { Item, Kind } from "../api/types.ts";

export type Collection = "nodes" | "categories" | "products";

/** An item at one of its places. */
export interface Spot {
  item: Item;
  ancestors: Item[];
}

export const uncategorized = "uncategorized";

export const kinds: Record<Kind, { label: string; plural: string; meaning: string }> = {
  page: { label: "Page", plural: "Pages", meaning: "A page of this site, with its URL." },
  heading: { label: "Heading", plural: "Headings", meaning: "A title that groups other items in a menu." },
  link: { label: "Link", plural: "Links", meaning: "A shortcut to another item, or to any URL." },
  area: { label: "Area", plural: "Areas", meaning: "A sub-site that can have menus of its own." },
  mount: { label: "Mount", plural: "Mounts", meaning: "A branch of another site, shown in this one." },
  category: { label: "Category", plural: "Categories", meaning: "A group of products in the catalogue." },
  product: { label: "Product", plural: "Products", meaning: "An item of the catalogue." },
};

export const allKinds = Object.keys(kinds) as Kind[];

export function collectionOf(kind: Kind): Collection {
  if (kind === "category") {
    return "categories";
  }
  return kind === "product" ? "products" : "nodes";
}

/** The kind, as far as a key tells it. Every node counts as a page. */
export function kindOfKey(key: string): Kind {
  const prefix = /^(category|product):/.exec(key)?.[1];
  return (prefix as Kind | undefined) ?? "page";
}

/** A node's key, or the id in a catalogue key. */
export const idOf = (key: string): string => key.slice(key.indexOf(":") + 1);

export const pathOf = ({ key, kind }: Pick<Item, "key" | "kind">): string =>
  `/${collectionOf(kind)}/${encodeURIComponent(idOf(key))}`;

/** Null at the top of the catalogue. */
export const categoryIdOf = (item: Item | undefined): string | null =>
  item?.key.startsWith("category:") ? idOf(item.key) : null;

/** Whether it lies below a mount, and so is stored in another site. */
export const isForeign = (item: Pick<Item, "key">): boolean => /^[^:/]+\//.test(item.key);

/** Whether it is of the form that holds the items of a hand-picked menu. */
export const isHolder = (item: Item): boolean => item.kind === "heading" && item.hiddenIn?.includes("*") === true;

export const parentOf = (spot: Spot): Item | undefined => spot.ancestors.at(-1);

export const trailTo = (spot: Spot): Item[] => [...spot.ancestors, spot.item];

export function canHold(parent: Item, kind: Kind, catalogKey: string): boolean {
  if (parent.mountedFrom) {
    return false;
  }
  if (kind === "product") {
    return parent.kind === "category";
  }
  if (kind === "category") {
    return categoryIdOf(parent) !== null || parent.key === catalogKey;
  }
  return parent.kind !== "product" && parent.key !== uncategorized;
}
