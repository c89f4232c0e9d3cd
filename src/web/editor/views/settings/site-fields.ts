import type { Site } from "../../api/types.ts";
import type { Draft } from "../../forms/draft.ts";
import type { FieldName } from "../../forms/fields.ts";
import type { Section } from "../../forms/form.ts";
import type { Workspace } from "../../workspace.ts";
import { ownNodes } from "../items/haystacks.ts";
import { languageSection } from "./language-fields.ts";

type SiteSection = Section<FieldName<Site>>;

const main: SiteSection = {
  fields: [
    { name: "title", label: "Title", hint: "The top item's title, until that gets one of its own." },
    {
      name: "baseUrl",
      label: "Address",
      type: "url",
      placeholder: "https://www.example.com",
      hint: "What ~ stands for in URLs. sitemap.xml needs it.",
    },
  ],
};

const catalog = (site: Workspace): SiteSection => ({
  title: "Categories and products",
  fields: [
    {
      name: "catalog.categoryUrl",
      label: "URL of a category",
      placeholder: "~/categories/{id}",
      hint: "Use {id}, {slug} for its name, or {path} for the names of the categories down to it.",
    },
    {
      name: "catalog.productUrl",
      label: "URL of a product",
      placeholder: "~/products/{id}",
      hint: "When you change these, the old URLs redirect to the new.",
    },
    {
      name: "catalog.parentKey",
      label: "The item that holds the categories",
      type: "item",
      among: ownNodes(site),
      placeholder: "The top item",
    },
    {
      name: "catalog.uncategorizedTitle",
      label: "Title above products without a category",
      placeholder: "Uncategorized",
    },
    { name: "catalog.uncategorizedUrl", label: "URL of that item", type: "url" },
    { name: "catalog.hideEmptyCategories", label: "Hide empty categories from visitors", type: "flag" },
  ],
});

const searchEngines: SiteSection = {
  title: "Search engines",
  fields: [
    {
      name: "onDelete",
      label: "The URL of a deleted item",
      type: "select",
      choices: [
        ["notFound", "Is not found (404)"],
        ["gone", "Is gone for good (410)"],
        ["parent", "Redirects to the item that was above it (301)"],
      ],
    },
    {
      name: "canonicalRedirects",
      label: "Redirect other spellings of a URL to the right one",
      type: "flag",
      hint: "Such as /About/ to /about.",
    },
  ],
};

const matching: SiteSection = {
  title: "Matching and caching",
  folded: "always",
  fields: [
    { name: "aliases", label: "Other host names", type: "lines", hint: "One a line." },
    {
      name: "defaultDocuments",
      label: "File names that count as their folder",
      type: "lines",
      hint: "One a line. With none, the usual ones apply.",
    },
    { name: "ignoreExtensions", label: "Extensions to ignore", type: "lines", hint: "One a line, such as .aspx." },
    { name: "ignoreQuery", label: "If no item matches a URL's query, take the first with its path", type: "flag" },
    { name: "cacheSeconds", label: "Seconds that caches may keep a reply", type: "number" },
  ],
};

export const siteSections = (site: Workspace, draft: Draft): SiteSection[] => [
  main,
  catalog(site),
  languageSection(draft),
  searchEngines,
  matching,
];
