import { html } from "lit-html";
import type { Item, Kind } from "../api/types.ts";
import { allKinds, canHold, categoryIdOf, collectionOf, kinds, quoted } from "../tree/items.ts";
import { ask } from "../ui/dialog.ts";
import { icon } from "../ui/icons.ts";
import type { Workspace } from "../workspace.ts";
import { tidyItem } from "./item-fields.ts";

/** Asks for a kind, and puts a form for it in the side panel. */
export async function addItem(site: Workspace): Promise<boolean> {
  const choices = allKinds.map((kind) => {
    const [parent, relation] = [parentFor(site, kind), site.sourceOf(kind)];
    const place = parent
      ? `Goes in ${quoted(parent)}.`
      : kind === "product"
        ? "Starts without a category."
        : "Goes at the top of the catalogue.";
    return html`<button value=${kind} ?disabled=${relation !== undefined}>
      ${icon(kind)}<strong>${kinds[kind].label}</strong>
      <span>${relation ? `These come from the table ${relation}.` : `${kinds[kind].meaning} ${place}`}</span>
    </button>`;
  });
  const kind = (await ask("What do you want to add?", html`<div class="kinds">${choices}</div>`)) as Kind | "";
  if (kind === "") {
    return false;
  }

  const parent = parentFor(site, kind);
  const collection = collectionOf(kind);
  const initial = {
    nodes: { kind, parentKey: parent?.key },
    categories: { parentId: categoryIdOf(parent) },
    products: { categoryId: categoryIdOf(parent) },
  }[collection];
  site.pin({
    kind,
    draft: site.draft({ path: `/${collection}`, initial, tidy: tidyItem }, `${kind} in ${parent?.key}`),
  });
  return true;
}

/** The selected item, or the nearest above it that can hold the kind. */
function parentFor(site: Workspace, kind: Kind): Item | undefined {
  const { selected } = site.tree;
  return selected && [...selected.ancestors, selected.item].findLast((item) => canHold(item, kind, site.catalogKey));
}
