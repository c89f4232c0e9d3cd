import type { Query } from "../api/client.ts";
import type { MenuOptions } from "../api/types.ts";
import type { Field } from "../forms/controls.ts";
import type { Draft } from "../forms/draft.ts";
import type { Section } from "../forms/form.ts";
import { kindChoices } from "./item-fields.ts";

type Name = keyof MenuOptions;

const kindList = (name: Name, label: string): Field<Name> => ({ name, label, type: "checks", choices: kindChoices });

export const menuSections: Section<Name>[] = [
  {
    fields: [
      {
        name: "start",
        label: "Starts at",
        type: "select",
        choices: [
          ["root", "The top of the site"],
          ["current", "The current page"],
          ["area", "The current page's area"],
          ["global", "The area that sets the top menu"],
          ["local", "The area that sets the side menu"],
        ],
      },
      { name: "depth", label: "Levels", type: "number", placeholder: "Automatic" },
      {
        name: "expand",
        label: "Opens",
        type: "select",
        choices: [
          ["all", "Every item"],
          ["path", "The way to the current page"],
          ["branch", "That way, and all below the page"],
        ],
      },
      { name: "showStart", label: "List the start itself", type: "flag" },
      { name: "flat", label: "One flat list", type: "flag" },
    ],
  },
  {
    title: "More options",
    isFolded: true,
    fields: [
      { name: "startKey", label: "Or start at this key" },
      { name: "startUrl", label: "Or start at this URL" },
      {
        name: "startOffset",
        label: "Shift the start",
        type: "number",
        hint: "Negative climbs; positive descends toward the current page.",
      },
      { name: "limit", label: "Most items under one parent", type: "number", placeholder: "100" },
      { name: "hideNephews", label: "Keep the page's siblings closed", type: "flag" },
      { name: "hideCousins", label: "Keep its parent's siblings closed", type: "flag" },
      kindList("exclude", "Never list"),
      kindList("include", "List even where an area hides them"),
      kindList("trimNonCurrent", "List only in the context area"),
      kindList("trimNonAncestor", "List only in that area and those above"),
      kindList("trimNonAncestorDescendant", "List only in that area and those above and below"),
      {
        name: "trimFrom",
        label: "The context area is that of",
        type: "select",
        choices: [
          ["current", "The current page"],
          ["start", "The menu's start"],
        ],
      },
    ],
  },
];

/** The service explains a menu by the API's names of the options. */
export const withLabels = (explanation: string): string =>
  explanation.replace(/\b(?:[a-z]+[A-Z]\w+|depth)\b(?![='])/g, (word) => {
    const label = menuSections.flatMap((section) => section.fields).find(({ name }) => name === word)?.label;
    return label ? `“${label}”` : word;
  });

const starts = ["start", "startKey", "startUrl"];
const unlimited = 2 ** 31 - 1;

/** A menu has one start, so one that was just typed replaces those that are stored. */
export function withOneStart(draft: Draft): void {
  const chosen = starts.findLast(
    (name) => draft.changed.includes(name) && draft.value(name) !== undefined && draft.value(name) !== "root",
  );
  for (const other of starts.filter(
    (name) => chosen && name !== chosen && !draft.changed.includes(name) && draft.value(name) !== undefined,
  )) {
    draft.set(other, undefined);
  }
}

/** The options that make the stored menu what has been typed. A request cannot clear an option, so it names the default instead. */
export function overrides(draft: Draft): Query {
  const defaults: Query = {
    depth: (draft.value("expand") ?? "all") === "all" ? 1 : unlimited,
    startOffset: 0,
    limit: 100,
  };
  const fields = menuSections
    .flatMap((section) => section.fields)
    .filter(({ name }) => draft.changed.includes(name) && !starts.includes(name));
  const query = fields.map(({ name, type, choices }) => {
    const fallback = type === "flag" ? false : type === "checks" ? "" : (choices?.[0]?.[0] ?? defaults[name]);
    return [name, String(draft.value(name) ?? fallback)];
  });
  if (starts.some((name) => draft.changed.includes(name))) {
    const given = starts
      .filter((name) => draft.value(name) !== undefined)
      .map((name) => [name, String(draft.value(name))]);
    query.unshift(...(given.length > 0 ? given : [["start", "root"]]));
  }
  return Object.fromEntries(query);
}
