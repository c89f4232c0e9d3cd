import { html } from "lit-html";
import type { Item, Kind } from "../../api/types.ts";
import { allKinds, canHold, categoryIdOf, collectionOf, kinds } from "../../tree/items.ts";
import { ask } from "../../ui/dialog.ts";
import { icon } from "../../ui/icons.ts";
import { quoted } from "../../ui/words.ts";
import type { Workspace } from "../../workspace.ts";
import type { Subject } from "../items/details.ts";
import { tidyItem } from "../items/item-fields.ts";

/** Asks for a kind, and gives a new item of it for the side panel. */
export async function askForNewItem(site: Workspace): Promise<Subject | undefined> {
  const choices = allKinds.map(
    (kind) => html`<button value=${kind} ?disabled=${site.sourceOf(kind) !== undefined}>
      ${icon(kind)}<strong>${kinds[kind].label}</strong><span>${explanation(site, kind)}</span>
    </button>`,
  );
  const kind = (await ask("What do you want to add?", html`<div class="kinds">${choices}</div>`)) as Kind | "";
  if (kind === "") {
    return undefined;
  }

  const parent = parentFor(site, kind);
  const collection = collectionOf(kind);
  const initial = {
    nodes: { kind, parentKey: parent?.key },
    categories: { parentId: categoryIdOf(parent) },
    products: { categoryId: categoryIdOf(parent) },
  }[collection];
  return { kind, draft: site.draft({ path: `/${collection}`, initial, tidy: tidyItem }, `${kind} in ${parent?.key}`) };
}

function explanation(site: Workspace, kind: Kind): string {
  const relation = site.sourceOf(kind);
  if (relation) {
    return `These come from the table ${relation}.`;
  }

  const { meaning } = kinds[kind];
  const parent = parentFor(site, kind);
  if (parent) {
    return `${meaning} Goes in ${quoted(parent)}.`;
  }
  if (kind === "product") {
    return `${meaning} Starts without a category.`;
  }
  return `${meaning} Goes at the top of the catalogue.`;
}

/** The selected item, or the nearest above it that can hold the kind. */
function parentFor(site: Workspace, kind: Kind): Item | undefined {
  return site.tree.trail.findLast((item) => canHold(item, kind, site.catalogKey));
}
