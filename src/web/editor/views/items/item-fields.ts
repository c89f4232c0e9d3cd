import type { Kind } from "../../api/types.ts";
import type { Draft } from "../../forms/draft.ts";
import type { Section } from "../../forms/form.ts";
import { isEmpty, type Json } from "../../forms/json.ts";
import { collectionOf } from "../../tree/items.ts";
import type { Workspace } from "../../workspace.ts";
import { catalogSections } from "./catalog-fields.ts";
import { nodeSections } from "./node-fields.ts";

export function itemSections(site: Workspace, kind: Kind, draft: Draft): Section[] {
  if (collectionOf(kind) === "nodes") {
    return nodeSections(site, draft);
  }
  return catalogSections(site, kind, draft);
}

/** Drops the fields that the API refuses on a node of this kind, and translations that were emptied. */
export function tidyItem(document: Json): Json {
  const tidied = { ...document };
  if (document.kind !== "mount") {
    tidied.mount = undefined;
  }
  if (document.kind !== "link") {
    tidied.toKey = undefined;
    tidied.childDepth = undefined;
  }
  if (document.translations) {
    const translations = Object.entries(document.translations as Record<string, Json>);
    const filled = translations.filter(([, translation]) => !Object.values(translation).every(isEmpty));
    tidied.translations = Object.fromEntries(filled);
  }
  return tidied;
}
