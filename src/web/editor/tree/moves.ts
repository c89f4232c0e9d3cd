import type { BatchOperation, BatchReply, Item, Node, Product } from "../api/types.ts";
import { announce } from "../ui/notices.ts";
import type { Workspace } from "../workspace.ts";
import { canHold, categoryIdOf, collectionOf, kinds, pathOf, quoted, type Spot, uncategorized } from "./items.ts";
import { makeRoom } from "./positions.ts";

export type Direction = "up" | "down" | "out" | "in";

export interface Destination {
  parent: Item;
  /** Without one, a node goes last, and a catalogue row where its position and name put it. */
  beside?: { item: Item; side: "before" | "after" };
}

/** A write, and the body that takes it back. */
interface Step extends BatchOperation {
  undo: Pick<BatchOperation, "method" | "path" | "body">;
}

/** Nodes, categories and products are each ordered among themselves. */
export const ranksWith = (item: Item, other: Item | undefined): other is Item =>
  other !== undefined && other.key !== uncategorized && collectionOf(other.kind) === collectionOf(item.kind);

/** Why the item cannot be moved there, if it cannot. */
export function refusal(
  site: Workspace,
  { item, ancestors }: Spot,
  { parent, beside }: Destination,
): string | undefined {
  if (!canHold(parent, item.kind, site.catalogKey)) {
    const what = parent.mountedFrom
      ? `comes from the site ${parent.mountedFrom}, and`
      : `is a${parent.kind === "area" ? "n" : ""} ${parent.kind} that`;
    return `${quoted(parent)} ${what} cannot hold ${kinds[item.kind].plural.toLowerCase()}.`;
  }
  if (parent.key === ancestors.at(-1)?.key && beside && !ranksWith(item, beside.item)) {
    return `${quoted(item)} cannot pass ${quoted(beside.item)}: pages come first, then categories, then products.`;
  }
  if (parent.key === ancestors.at(-1)?.key && parent.sort && collectionOf(item.kind) === "nodes") {
    return `${quoted(parent)} sorts its items automatically. To order them by hand, set its order to manual.`;
  }
  return undefined;
}

/** Moves the selected item one place or one level. */
export async function step(site: Workspace, direction: Direction): Promise<void> {
  const spot = site.tree.selected;
  if (!spot) {
    return;
  }

  const { item, ancestors } = spot;
  const [parent, grandparent] = [ancestors.at(-1), ancestors.at(-2)];
  const obstacle = site.whyFixed(item);
  if (obstacle || !parent) {
    throw new Error(obstacle);
  }

  const [previous, next] = await neighbours(site, item, parent);
  const destination: Destination | undefined = {
    up: previous && { parent, beside: { item: previous, side: "before" as const } },
    down: next && { parent, beside: { item: next, side: "after" as const } },
    out: grandparent && { parent: grandparent, beside: { item: parent, side: "after" as const } },
    in: previous && { parent: previous },
  }[direction];
  if (destination) {
    await move(site, spot, destination);
  } else {
    const reason = {
      up: "is already first",
      down: "is already last",
      out: "is already at the top level",
      in: "has no item before it to go into",
    };
    announce(`${quoted(item)} ${reason[direction]}.`);
  }
}

export async function move(site: Workspace, spot: Spot, destination: Destination): Promise<void> {
  const { item } = spot;
  const [from, { parent }] = [spot.ancestors.at(-1), destination];
  const obstacle = site.whyFixed(item) ?? refusal(site, spot, destination);
  if (obstacle || !from) {
    throw new Error(obstacle);
  }

  const isNode = collectionOf(item.kind) === "nodes";
  const beside = ranksWith(item, destination.beside?.item) && !(isNode && parent.sort) ? destination.beside : undefined;
  const steps = await (isNode ? nodeSteps : catalogSteps)(site, item, from, { parent, beside });
  const operations = steps.map(({ undo: _, ...operation }) => operation);
  const { items } = (await site.api.send<BatchReply>("POST", "/batch", { body: { operations } })).data;
  site.lastChange = {
    name: `the move of ${quoted(item)}`,
    operations: steps.map((each, index) => ({ ...each.undo, ifMatch: items[index]?.etag })),
    key: item.key,
    parentKey: from.key,
  };

  const moved = await site.showChange(item.key, parent.key);
  const holder = moved?.ancestors.at(-1);
  announce(
    `Moved ${quoted(item)}${moved && holder ? ` to place ${moved.item.index + 1} of ${holder.childCount} in ${quoted(holder)}` : ""}.`,
  );
}

async function neighbours(site: Workspace, item: Item, parent: Item): Promise<(Item | undefined)[]> {
  const { children } = await site.tree.outline({ key: parent.key, offset: Math.max(0, item.index - 1), limit: 3 });
  const at = children.findIndex((child) => child.key === item.key);
  if (at < 0) {
    throw new Error(`Someone else has just moved ${quoted(item)}. Try again.`);
  }
  return [children[at - 1], children[at + 1]];
}

async function nodeSteps(site: Workspace, item: Item, from: Item, { parent, beside }: Destination): Promise<Step[]> {
  // A move may renumber the siblings, so the way back is by a neighbour and not by the old position.
  const [previous, next] = await neighbours(site, item, from);
  const back = from.sort
    ? undefined
    : ranksWith(item, next)
      ? { before: next.key }
      : previous && { after: previous.key };
  const [method, path] = ["POST", `${pathOf(item)}/move`];
  const restored: Node = { parentKey: from.key, position: item.position };
  const undo = back
    ? { method, path, body: { parentKey: from.key, ...back } }
    : { method: "PATCH", path: pathOf(item), body: restored };
  return [{ method, path, body: { parentKey: parent.key, ...(beside && { [beside.side]: beside.item.key }) }, undo }];
}

async function catalogSteps(site: Workspace, item: Item, from: Item, { parent, beside }: Destination): Promise<Step[]> {
  const patch = (target: Item, body: object, old: object, ifMatch?: string): Step => {
    const write = { method: "PATCH", path: pathOf(target) };
    return { ...write, body, ifMatch, undo: { ...write, body: old } };
  };
  const { position, shifted } = beside
    ? await makeRoom(site.tree, item, parent, beside)
    : { position: item.position, shifted: [] };
  const others = shifted.map(([other, to]) => patch(other, { position: to }, { position: other.position }));
  const [oldId, newId] = [categoryIdOf(from), categoryIdOf(parent)];
  if (item.kind === "category") {
    return [patch(item, { parentId: newId, position }, { parentId: oldId, position: item.position }), ...others];
  }

  // Of a product's places, only the one that was picked up changes.
  const { data, etag } = await site.api.send<Product>("GET", pathOf(item));
  const old = { categoryId: data.categoryId ?? null, alsoIn: data.alsoIn ?? [], position: data.position ?? 0 };
  const categoryId = old.categoryId === oldId ? newId : old.categoryId;
  const alsoIn = [...new Set(old.alsoIn.map((id) => (id === oldId ? newId : id)))].filter(
    (id) => id !== null && id !== categoryId,
  );
  if (newId === null && (categoryId !== null || alsoIn.length > 0)) {
    throw new Error(`${quoted(item)} is in other categories too. Clear them in its details to leave it without one.`);
  }
  return [patch(item, { categoryId, alsoIn, position }, old, etag), ...others];
}
