import type { Category, Node, Product } from "../../api/types.ts";
import type { Draft } from "../../forms/draft.ts";
import type { Choice, Field, FieldName } from "../../forms/fields.ts";
import type { Section } from "../../forms/form.ts";
import { allKinds, kinds } from "../../tree/items.ts";
import { timeZone } from "../../ui/time.ts";
import type { Workspace } from "../../workspace.ts";

export type Name = FieldName<Node & Category & Product>;

export const kindChoices: Choice[] = allKinds.map((kind) => [kind, kinds[kind].plural]);

export const menuChoices = (site: Workspace): Choice[] => site.menuNames.map((name) => [name, name]);

export const hidingChoices = (site: Workspace): Choice[] => [...menuChoices(site), ["*", "all menus"]];

export const description: Field<Name> = {
  name: "description",
  label: "Description",
  type: "paragraph",
  hint: "Shown as a tooltip.",
};

export const attributes: Field<Name> = {
  name: "attributes",
  label: "Extra values",
  type: "pairs",
  hint: "Passed on to your site's code as attributes, such as an icon's name.",
};

export const roles: Field<Name> = {
  name: "roles",
  label: "Only for these roles",
  type: "lines",
  placeholder: "Everyone",
  hint:
    "One a line; @ is anyone signed in, ? anonymous visitors. " +
    "It hides the whole branch, but does not protect the pages.",
};

export const draftFlag: Field<Name> = { name: "draft", label: "Draft: no visitor sees it", type: "flag" };

export const inMenus = (site: Workspace): Section<Name> => ({
  title: "In menus",
  folded: "ifEmpty",
  fields: [
    {
      name: "hiddenIn",
      label: "Hide in",
      type: "checks",
      choices: hidingChoices(site),
      hint: "The items below it are hidden too. It still stands in breadcrumbs.",
    },
    {
      name: "skipIn",
      label: "List only the items below it in",
      type: "checks",
      choices: [...hidingChoices(site), ["breadcrumb", "breadcrumbs"]],
    },
    { name: "menuTitle", label: "Shorter title in menus" },
  ],
});

export function audience(draft: Draft): Section<Name> {
  const fields = [roles, draftFlag];
  const state = draft.stored("importedState") as string | undefined;
  if (state) {
    fields.unshift({
      name: "importedState",
      label: `Unpublished: an imported file marked it “${state}”`,
      type: "flag",
      ticked: state,
      hint: "It is hidden even from the roles below. Untick this to publish it.",
    });
  }
  return { title: "Who sees it", fields };
}

export const times: Section<Name> = {
  title: "Publish times",
  folded: "ifEmpty",
  fields: [
    { name: "visibleFrom", label: "Visible from", type: "time" },
    { name: "visibleUntil", label: "Visible until", type: "time", hint: `Both are in your time zone, ${timeZone}.` },
  ],
};

export const searchEngines: Section<Name> = {
  title: "Search engines",
  folded: "ifEmpty",
  fields: [
    { name: "noindex", label: "Keep this page out of search engines", type: "flag" },
    { name: "lastModified", label: "The page last changed", type: "time", hint: "Told to them in sitemap.xml." },
  ],
};
