import type { Kind, Translation } from "../../api/types.ts";
import type { Draft } from "../../forms/draft.ts";
import type { Field } from "../../forms/fields.ts";
import type { Section } from "../../forms/form.ts";
import { collectionOf } from "../../tree/items.ts";
import { languageName } from "../../ui/languages.ts";

type Translated = Field<keyof Translation>;

const menuTitle: Translated = { name: "menuTitle", label: "Shorter title in menus" };
const description: Translated = { name: "description", label: "Description", type: "paragraph" };
const url: Translated = { name: "url", label: "URL", type: "url", hint: "~/ stands for this language's address." };
const slug: Translated = { name: "slug", label: "Name in the URL", placeholder: "Made from the name" };

/** The fields of one language, each beside the original. */
export function translationSections(kind: Kind, draft: Draft, tag: string): Section[] {
  const translated = (field: Translated): Field => ({
    ...field,
    name: `translations.${tag}.${field.name}`,
    original: String(draft.stored(field.name) ?? ""),
    lang: tag,
  });
  const hidden: Field = {
    name: `translations.${tag}.hidden`,
    label: `Hide it in ${languageName(tag)}, with all below it`,
    type: "flag",
  };
  return [{ fields: [...fieldsOf(kind, draft).map(translated), hidden] }];
}

function fieldsOf(kind: Kind, draft: Draft): Translated[] {
  if (collectionOf(kind) !== "nodes") {
    return [{ name: "name", label: "Name" }, menuTitle, description, slug, url];
  }
  if (draft.stored("toKey") || kind === "mount") {
    return [{ name: "title", label: "Title", placeholder: "That of the item shown" }, menuTitle, description];
  }
  return [{ name: "title", label: "Title" }, menuTitle, description, url];
}
