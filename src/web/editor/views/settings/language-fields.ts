import type { Language, Site } from "../../api/types.ts";
import type { Draft } from "../../forms/draft.ts";
import type { Choice, Field, FieldName } from "../../forms/fields.ts";
import type { Section } from "../../forms/form.ts";
import { languageName } from "../../ui/languages.ts";

/** Only suggestions: any tag can be typed. */
const commonTags = "ar cs da de el en es fi fr he hi hu id it ja ko nb nl pl pt pt-BR ro ru sv th tr uk vi zh zh-Hant";

const suggestions = commonTags.split(" ").map((tag): Choice => [tag, languageName(tag)]);

const titleOf = ({ tag }: Language): string => (tag ? `${languageName(tag)} (${tag})` : "New language");

export const languageSection = (draft: Draft): Section<FieldName<Site>> => ({
  title: "Languages",
  fields: [
    { name: "language", label: "Main language", placeholder: "Such as en or ar-EG", suggestions },
    {
      name: "languages",
      label: "Further languages",
      type: "rows",
      rows: { noun: "language", titleOf, fieldsOf: (row) => languageFields(draft, row) },
      hint: "They share one tree, and need a main language. Removing one keeps its translations.",
    },
    {
      name: "slugs",
      label: "Names in URLs",
      type: "select",
      choices: [
        ["ascii", "Only the letters a to z; others may be lost"],
        ["transliterate", "Spelled in a to z: Größe is groesse, Чай is chay"],
        ["unicode", "In their own script: größe, чай"],
      ],
      hint: "When you change this, the old URLs redirect to the new.",
    },
    {
      name: "collation",
      label: "Alphabetical order",
      type: "select",
      choices: [
        ["simple", "Simple, the same in every language"],
        ["language", "By each language's rules, with 2 before 10"],
      ],
    },
  ],
});

function languageFields(draft: Draft, { tag }: Language): Field<keyof Language>[] {
  const others = ((draft.value("languages") ?? []) as Language[]).filter((other) => other.tag && other.tag !== tag);
  const fallbacks = others.map((other): Choice => [other.tag ?? "", titleOf(other)]);
  const placeholder = "As in the language that fills the gaps";
  return [
    { name: "tag", label: "Language code", placeholder: "Such as de or de-CH", suggestions },
    {
      name: "baseUrl",
      label: "Address of this language",
      type: "url",
      placeholder,
      hint: "Such as https://www.example.com/de. It tells which language a page is in.",
    },
    {
      name: "fallback",
      label: "Gaps are filled from",
      type: "select",
      choices: [["", "The main language"], ...fallbacks],
    },
    {
      name: "missing",
      label: "Items that are not translated",
      type: "select",
      choices: [
        ["show", "Are shown in the main language"],
        ["hide", "Are hidden"],
      ],
    },
    { name: "title", label: "Name in the language switcher", placeholder: "Its own name for itself" },
    { name: "categoryUrl", label: "URL of a category in this language", placeholder },
    { name: "productUrl", label: "URL of a product in this language", placeholder },
    { name: "uncategorizedTitle", label: "Title above products without a category, in this language", placeholder },
  ];
}
