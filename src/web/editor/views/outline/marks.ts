import type { Item } from "../../api/types.ts";
import type { IconName } from "../../ui/icons.ts";
import type { Workspace } from "../../workspace.ts";

export interface Mark {
  icon: IconName;
  words: string;
}

const roleWords = new Map([
  ["@", "anyone signed in"],
  ["?", "anonymous visitors"],
]);

/** What is special about an item, for its row. */
export function marksOf(site: Workspace, item: Item): Mark[] {
  const { roles, hiddenIn, mountedFrom } = item;
  const relation = site.linkOf(item);
  const marks: Mark[] = [];
  if (roles && !roles.includes("*")) {
    const who = roles.map((role) => roleWords.get(role) ?? role);
    marks.push({ icon: "restricted", words: `only for ${who.join(" or ")}` });
  }
  if (hiddenIn) {
    marks.push({ icon: "hidden", words: `hidden in ${menuWords(hiddenIn)}` });
  }
  if (mountedFrom) {
    marks.push({ icon: "mount", words: `mounted from ${mountedFrom}` });
  }
  if (relation) {
    marks.push({ icon: "linked", words: `linked to the table ${relation}` });
  }
  return marks;
}

const menuWords = (names: string[]): string => (names.includes("*") ? "all menus" : names.join(" and "));
