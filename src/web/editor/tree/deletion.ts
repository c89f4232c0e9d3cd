import type { BranchSize, Item } from "../api/types.ts";
import { confirmLoss } from "../ui/dialog.ts";
import { announce } from "../ui/notices.ts";
import { counted, named } from "../ui/words.ts";
import type { Workspace } from "../workspace.ts";
import { pathOf } from "./items.ts";
import type { TreeModel } from "./model.ts";
import { itemsOf } from "./ticks.ts";

type Doomed = Pick<Item, "key" | "kind" | "title"> & { childCount?: number };

export async function deleteChosen(site: Workspace, tree: TreeModel): Promise<void> {
  const obstacle = site.whyFixed(tree.chosen);
  if (obstacle) {
    throw new Error(obstacle);
  }
  await deleteItems(site, tree, itemsOf(tree.chosen));
}

export async function deleteItems(site: Workspace, tree: TreeModel, items: Doomed[]): Promise<void> {
  const what = named(items);
  const size = await measure(site, items);
  if (!(await confirmLoss(`Delete ${what}?`, `${consequence(items, size)} This cannot be undone.`, "Delete"))) {
    return;
  }

  // The question may have stood open for long.
  if (JSON.stringify(await measure(site, items)) !== JSON.stringify(size)) {
    return deleteItems(site, tree, items);
  }

  await site.run(async () => {
    // What was not measured is refused if it has gained children, as nobody was told of them.
    await site.api.batch(
      items.map((item) => ({ method: "DELETE", path: `${pathOf(item)}?cascade=${isMeasured(items, item)}` })),
    );
    for (const item of items) {
      site.drafts.delete(pathOf(item));
      tree.leave(item.key);
    }
    tree.ticks.clear();
    site.lastChange = undefined;
    await site.changed({ name: `the deletion of ${what}` });
    announce(`Deleted ${what}.`);
  });
}

/** Each measure is a request, so among several items those without children are passed over. */
const isMeasured = (items: Doomed[], item: Doomed): boolean =>
  item.kind !== "product" && (items.length === 1 || item.childCount !== 0);

async function measure(site: Workspace, items: Doomed[]): Promise<BranchSize> {
  const total = { nodes: 0, categories: 0, products: 0 };
  for (const { key } of items.filter((item) => isMeasured(items, item))) {
    const size = await site.api.get<BranchSize>("/branch", { key });
    total.nodes += size.nodes;
    total.categories += size.categories;
    total.products += size.products;
  }
  return total;
}

function consequence(items: Doomed[], { nodes, categories, products }: BranchSize): string {
  if (items.every((item) => item.kind === "product")) {
    return "A product leaves every category that lists it.";
  }
  if (items.every((item) => item.kind === "mount")) {
    return "The site that a mount shows is not changed.";
  }

  const lost: string[] = [];
  if (categories > 0) {
    lost.push(counted(categories, "category", "categories"));
  }
  if (nodes > 0) {
    lost.push(counted(nodes, categories > 0 ? "other item" : "item"));
  }

  const sentences = ["Nothing else is deleted."];
  if (lost.length > 0) {
    sentences[0] = `This also deletes ${lost.join(" and ")} below ${items.length === 1 ? "it" : "them"}.`;
  }
  if (products > 0) {
    sentences.push(`${counted(products, "product")} will be kept, but leave this branch.`);
  }
  return sentences.join(" ");
}
