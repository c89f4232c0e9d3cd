import type { BranchSize, Item } from "../api/types.ts";
import { isSame } from "../forms/json.ts";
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
  // Links cost little to make again, so they go without a question.
  const isMereLinks = items.every((item) => item.kind === "link" && item.childCount === 0);
  const what = named(items);
  const before = items[0] && { tree, key: items[0].key };
  if (!isMereLinks && !(await isConfirmed(site, items))) {
    return;
  }

  await site.run(async () => {
    // What had no children is refused if it has gained some, as nobody was told of them.
    const deletion = (item: Doomed) => ({ method: "DELETE", path: `${pathOf(item)}?cascade=${mayHoldItems(item)}` });
    const { made } = await site.api.batch(items.map(deletion));
    for (const item of items) {
      site.drafts.delete(pathOf(item));
      tree.leave(item.key);
    }
    tree.ticks.clear();
    await site.changed({ name: `the deletion of ${what}`, version: made, before });
    announce(`Deleted ${what}. Ctrl+Z undoes it.`);
  });
}

async function isConfirmed(site: Workspace, items: Doomed[]): Promise<boolean> {
  const size = await measure(site, items);
  if (!(await confirmLoss(`Delete ${named(items)}?`, consequence(items, size), "Delete"))) {
    return false;
  }

  // The question may have stood open for long.
  return isSame(await measure(site, items), size) || isConfirmed(site, items);
}

const mayHoldItems = (item: Doomed): boolean => item.kind !== "product" && item.childCount !== 0;

async function measure(site: Workspace, items: Doomed[]): Promise<BranchSize> {
  const total = { nodes: 0, categories: 0, products: 0 };
  for (const { key } of items.filter(mayHoldItems)) {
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
