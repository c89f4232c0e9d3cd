import type { Category, Kind, Node, Product } from "../api/types.ts";
import type { Choice, Field, FieldName } from "../forms/controls.ts";
import type { Draft } from "../forms/draft.ts";
import type { Section } from "../forms/form.ts";
import type { Json } from "../forms/json.ts";
import { allKinds, collectionOf, kinds } from "../tree/items.ts";

type Name = FieldName<Node & Category & Product>;

export const kindChoices: Choice[] = allKinds.map((kind) => [kind, kinds[kind].plural]);

const description: Field<Name> = {
  name: "description",
  label: "Description",
  type: "paragraph",
  hint: "Shown as a tooltip.",
};
const attributes: Field<Name> = {
  name: "attributes",
  label: "Attributes",
  type: "pairs",
  hint: "Your own values, passed on to the front end.",
};

const order: Section<Name> = {
  title: "Order of the items below",
  fields: [
    {
      name: "sort",
      label: "Order",
      type: "select",
      choices: [
        ["manual", "Manual, as you arrange them"],
        ["title", "By title"],
        ["created", "By the time they were added"],
        ["modified", "By the time they last changed"],
      ],
    },
    { name: "sortDescending", label: "Reverse the order", type: "flag" },
  ],
};

const mount: Field<Name>[] = [
  { name: "mount.site", label: "Site to show", hint: "The other site's name. Your key must be able to edit both." },
  { name: "mount.key", label: "Item of that site", placeholder: "root", hint: "Its key." },
  { name: "mount.depth", label: "Levels to show", type: "number", placeholder: "All" },
];

const inheritance: Field<Name>[] = [
  {
    name: "globalNavigation",
    label: "The top menu (global navigation) shows",
    type: "radios",
    choices: [
      ["inherit", "The same items as in the area above"],
      ["own", "This area's own items"],
    ],
  },
  {
    name: "localNavigation",
    label: "The side menu (local navigation) shows",
    type: "radios",
    choices: [
      ["own", "This area's own items"],
      ["inherit", "The same items as in the area above"],
      ["siblings", "This area, opened, among its neighbours"],
    ],
  },
];

const area = (menus: Choice[], isRoot: boolean): Section<Name> => ({
  title: "Menus inside this area",
  fields: [
    ...(isRoot ? [] : inheritance),
    { name: "hideKinds", label: "Kinds of item that menus leave out here", type: "checks", choices: kindChoices },
    { name: "hideMenus", label: "Menus that are empty in this area", type: "checks", choices: menus },
  ],
});

const visibility = (menus: Choice[]): Section<Name> => ({
  title: "Who sees it, and where",
  fields: [
    {
      name: "hiddenIn",
      label: "Hide in",
      type: "checks",
      choices: [...menus, ["*", "all menus"]],
      hint: "It still stands in breadcrumbs.",
    },
    {
      name: "roles",
      label: "Only for these roles",
      type: "lines",
      placeholder: "Everyone",
      hint: "One a line; @ is anyone signed in, ? anonymous visitors. It hides the whole branch, but does not protect the pages.",
    },
  ],
});

export function itemSections(kind: Kind, draft: Draft, menuNames: string[]): Section<Name>[] {
  const menus = menuNames.map((name): Choice => [name, name]);
  return collectionOf(kind) === "nodes" ? nodeSections(draft, menus) : catalogSections(kind, draft, menus);
}

/** The API refuses a mount's target on a node of another kind. */
export const tidyItem = (document: Json): Json =>
  document.kind === "mount" ? document : { ...document, mount: undefined };

function nodeSections(draft: Draft, menus: Choice[]): Section<Name>[] {
  const kind = draft.value("kind");
  const isRoot = draft.stored("key") === "root";
  const nodeKinds = allKinds
    .filter((each) => collectionOf(each) === "nodes")
    .map((each): Choice => [each, kinds[each].label]);
  const main: Field<Name>[] =
    kind === "mount"
      ? [{ name: "title", label: "Title", placeholder: "That of the item shown" }, ...mount]
      : [
          { name: "title", label: "Title" },
          {
            name: "url",
            label: "URL",
            hint: "~/about is below the site's address; /about and https://… stay as they are.",
          },
        ];
  const place: Field<Name>[] = [
    { name: "parentKey", label: "Parent's key", hint: "A key, or category:{id}." },
    { name: "position", label: "Position", type: "number", hint: "Lower comes first." },
  ];
  return [
    { fields: [...main, description] },
    visibility(menus),
    ...(kind === "area" ? [area(menus, isRoot)] : []),
    ...(kind === "mount" ? [] : [order]),
    {
      title: "More",
      isFolded: true,
      fields: [
        { name: "kind", label: "Kind", type: "select", choices: nodeKinds },
        {
          name: "key",
          label: "Key",
          isFixed: !draft.isNew,
          placeholder: "Made from the title",
          hint: "Its name in the API. It cannot change.",
        },
        ...(isRoot ? [] : place),
        { name: "target", label: "Link target", hint: "_blank opens a new tab." },
        attributes,
      ],
    },
  ];
}

function catalogSections(kind: Kind, draft: Draft, menus: Choice[]): Section<Name>[] {
  const place: Field<Name>[] =
    kind === "category"
      ? [{ name: "parentId", label: "Parent category's id", placeholder: "None" }]
      : [
          {
            name: "categoryId",
            label: "Category's id",
            placeholder: "None",
            hint: "The one that its breadcrumb goes through.",
          },
          { name: "alsoIn", label: "Also in", type: "lines", hint: "More category ids, one a line." },
        ];
  return [
    {
      fields: [
        { name: "name", label: "Name" },
        { name: "id", label: "Id", isFixed: !draft.isNew, hint: "The one that it has in your shop. It cannot change." },
        description,
        ...place,
      ],
    },
    visibility(menus),
    {
      title: "More",
      isFolded: true,
      fields: [
        {
          name: "slug",
          label: "Slug",
          placeholder: "Made from the name",
          hint: "Fills {slug} and {path} in the site's URL templates.",
        },
        { name: "url", label: "URL", placeholder: "From the site's template" },
        { name: "position", label: "Position", type: "number", hint: "Lower comes first; equal ones go by name." },
        attributes,
      ],
    },
  ];
}
