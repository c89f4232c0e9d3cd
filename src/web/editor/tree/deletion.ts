import type { BranchSize, Item } from "../api/types.ts";
import { confirmLoss } from "../ui/dialog.ts";
import { counted } from "../ui/draw.ts";
import { announce } from "../ui/notices.ts";
import type { Workspace } from "../workspace.ts";
import { pathOf, quoted } from "./items.ts";

type Doomed = Pick<Item, "key" | "kind" | "title">;

export async function deleteSelected(site: Workspace): Promise<void> {
  const item = site.tree.selected?.item;
  const obstacle = item && site.whyFixed(item);
  if (obstacle || !item) {
    throw new Error(obstacle);
  }
  await deleteItem(site, item);
}

export async function deleteItem(site: Workspace, item: Doomed): Promise<void> {
  const measure = () => (item.kind === "product" ? undefined : site.api.get<BranchSize>("/branch", { key: item.key }));
  const size = await measure();
  if (!(await confirmLoss(`Delete ${quoted(item)}?`, `${consequence(item, size)} This cannot be undone.`, "Delete"))) {
    return;
  }

  // The question may have stood open for long.
  if (JSON.stringify(await measure()) !== JSON.stringify(size)) {
    return deleteItem(site, item);
  }

  await site.run(async () => {
    await site.api.send("DELETE", pathOf(item), { query: { cascade: true } });
    site.drafts.delete(pathOf(item));
    site.lastChange = undefined;
    site.pin(undefined);
    site.tree.leave(item.key);
    await site.showChange();
    announce(`Deleted ${quoted(item)}.`);
  });
}

function consequence(item: Doomed, size: BranchSize | undefined): string {
  if (!size) {
    return "It leaves every category that lists it.";
  }
  if (item.kind === "mount") {
    return "The site that it shows is not changed.";
  }

  const lost = [
    size.categories && counted(size.categories, "category", "categories"),
    size.nodes && counted(size.nodes, size.categories ? "other item" : "item"),
  ].filter(Boolean);
  const deleted = lost.length > 0 ? `This also deletes ${lost.join(" and ")} below it.` : "Nothing else is deleted.";
  return size.products > 0
    ? `${deleted} ${counted(size.products, "product")} will be kept, but leave this branch.`
    : deleted;
}
