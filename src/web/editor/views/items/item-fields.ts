import type { Kind } from "../../api/types.ts";
import type { Draft } from "../../forms/draft.ts";
import type { Section } from "../../forms/form.ts";
import type { Json } from "../../forms/json.ts";
import { collectionOf } from "../../tree/items.ts";
import type { Workspace } from "../../workspace.ts";
import { catalogSections } from "./catalog-fields.ts";
import { nodeSections } from "./node-fields.ts";

export function itemSections(site: Workspace, kind: Kind, draft: Draft): Section[] {
  return collectionOf(kind) === "nodes" ? nodeSections(site, draft) : catalogSections(site, kind, draft);
}

/** Drops the fields that the API refuses on a node of this kind. */
export function tidyItem(document: Json): Json {
  const tidied = { ...document };
  if (document.kind !== "mount") {
    tidied.mount = undefined;
  }
  return tidied;
}
