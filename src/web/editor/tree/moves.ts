import type { Item } from "../api/types.ts";
import { announce } from "../ui/notices.ts";
import { named, quoted } from "../ui/words.ts";
import type { Workspace } from "../workspace.ts";
import { canHold, collectionOf, kinds, parentOf, type Spot, uncategorized } from "./items.ts";
import type { TreeModel } from "./model.ts";
import { itemsOf } from "./ticks.ts";

export type Direction = "up" | "down" | "out" | "in";

export interface Destination {
  parent: Item;
  /** Without one, a node goes last, and a catalogue row where its position and name put it. */
  beside?: { item: Item; side: "before" | "after" };
}

const deadEnds: Record<Direction, string> = {
  up: "is already first",
  down: "is already last",
  out: "is already at the top level",
  in: "has no item before it to go into",
};

/** Nodes, categories and products are each ordered among themselves. */
const ranksWith = (item: Item, other: Item): boolean =>
  other.key !== uncategorized && collectionOf(other.kind) === collectionOf(item.kind);

const isSortedIn = (parent: Item, item: Item): boolean =>
  parent.sort !== undefined && collectionOf(item.kind) === "nodes";

/** Why one of the items cannot be moved there. */
export function refusal(site: Workspace, spots: Spot[], destination: Destination): string | undefined {
  return spots.map((spot) => refusalOfOne(site, spot, destination)).find(Boolean);
}

function refusalOfOne(site: Workspace, spot: Spot, { parent, beside }: Destination): string | undefined {
  const { item } = spot;
  if (parent.mountedFrom) {
    return `${quoted(parent)} comes from the site ${parent.mountedFrom}, and cannot hold items of this one.`;
  }
  if (!canHold(parent, item.kind, site.catalogKey)) {
    return `The ${parent.kind} ${quoted(parent)} cannot hold ${kinds[item.kind].plural.toLowerCase()}.`;
  }
  if (parent.key !== parentOf(spot)?.key) {
    return undefined;
  }
  if (beside && !ranksWith(item, beside.item)) {
    return `${quoted(item)} cannot pass ${quoted(beside.item)}: pages come first, then categories, then products.`;
  }
  if (isSortedIn(parent, item)) {
    return `${quoted(parent)} sorts its items automatically. To order them by hand, set its order to manual.`;
  }
  return undefined;
}

/** Moves the chosen items one place or one level. */
export async function step(site: Workspace, tree: TreeModel, direction: Direction): Promise<void> {
  const spots = tree.chosen;
  const [first] = spots;
  const last = spots.at(-1);
  const parent = first && parentOf(first);
  const obstacle = site.whyFixed(spots);
  if (obstacle || !parent || !last) {
    throw new Error(obstacle);
  }
  if (spots.some((spot) => parentOf(spot)?.key !== parent.key)) {
    throw new Error("These items have different parents. Drag them, or use “Move into”.");
  }

  const grandparent = first.ancestors.at(-2);
  const leader = direction === "down" ? last : first;
  const neighbour = await siblingOf(tree, leader, direction === "down" ? 1 : -1);
  const destinations: Record<Direction, Destination | undefined> = {
    up: neighbour && { parent, beside: { item: neighbour, side: "before" } },
    down: neighbour && { parent, beside: { item: neighbour, side: "after" } },
    out: grandparent && { parent: grandparent, beside: { item: parent, side: "after" } },
    in: neighbour && { parent: neighbour },
  };
  const destination = destinations[direction];
  if (destination) {
    await move(site, tree, spots, destination);
  } else {
    announce(`${quoted(leader.item)} ${deadEnds[direction]}.`);
  }
}

export async function move(site: Workspace, tree: TreeModel, spots: Spot[], destination: Destination): Promise<void> {
  const [first] = spots;
  const obstacle = site.whyFixed(spots) ?? refusal(site, spots, destination);
  if (obstacle || !first) {
    throw new Error(obstacle);
  }

  const { parent } = destination;
  const items = spots.map((spot) => ({ key: spot.item.key, from: parentOf(spot)?.key }));
  const { made } = await site.api.send("POST", "/move", { body: { items, ...placeOf(destination) } });

  const what = named(itemsOf(spots));
  const { key } = first.item;
  const before = { tree, key, parentKey: parentOf(first)?.key };
  await site.changed({ name: `the move of ${what}`, version: made, before }, { tree, key, parentKey: parent.key });
  const moved = tree.selected;
  if (moved?.item.key === key) {
    announce(`Moved ${what} to place ${moved.item.index + 1} of ${parentOf(moved)?.childCount} in ${quoted(parent)}.`);
  } else {
    announce(`Moved ${what} into ${quoted(parent)}.`);
  }
}

function placeOf({ parent, beside }: Destination): Record<string, string> {
  if (!beside || beside.item.key === uncategorized || isSortedIn(parent, beside.item)) {
    return { parentKey: parent.key };
  }
  return { parentKey: parent.key, [beside.side]: beside.item.key };
}

async function siblingOf(tree: TreeModel, spot: Spot, distance: 1 | -1): Promise<Item | undefined> {
  const { item } = spot;
  const reply = await tree.find({ key: parentOf(spot)?.key, offset: Math.max(0, item.index - 1), limit: 3 });
  const siblings = reply?.children ?? [];
  const at = siblings.findIndex((sibling) => sibling.key === item.key);
  if (at < 0) {
    throw new Error(`Someone else has just moved ${quoted(item)}. Try again.`);
  }
  return siblings[at + distance];
}
