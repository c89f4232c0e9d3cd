import type { Category, Node, Product } from "../../api/types.ts";
import type { Choice, Field, FieldName } from "../../forms/fields.ts";
import type { Section } from "../../forms/form.ts";
import { allKinds, kinds } from "../../tree/items.ts";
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

export const visibility = (site: Workspace): Section<Name> => ({
  title: "Who sees it, and where",
  fields: [
    {
      name: "hiddenIn",
      label: "Hide in",
      type: "checks",
      choices: hidingChoices(site),
      hint: "It still stands in breadcrumbs.",
    },
    roles,
  ],
});
