import type { Item } from "../../api/types.ts";
import type { IconName } from "../../ui/icons.ts";
import { timeInWords } from "../../ui/time.ts";
import type { Workspace } from "../../workspace.ts";

export interface Mark {
  icon: IconName;
  words: string;
}

const roleWords = new Map([
  ["@", "anyone signed in"],
  ["?", "anonymous visitors"],
]);

/** What an item is to an editor, which is not always its kind. */
export function kindOf(site: Workspace, item: Item): Mark {
  if (site.menuHeldBy(item)) {
    return { icon: "menu", words: "menu" };
  }
  return { icon: item.toKey ? "chain" : item.kind, words: item.kind };
}

/** What is special about an item, for its row. */
export function marksOf(site: Workspace, item: Item): Mark[] {
  const { roles, hiddenIn, skipIn, mountedFrom } = item;
  const relation = site.linkOf(item);
  const isMenu = site.menuHeldBy(item) !== undefined;
  const marks = publishingMarks(item);
  if (roles && !roles.includes("*")) {
    const who = roles.map((role) => roleWords.get(role) ?? role);
    marks.push({ icon: "restricted", words: `only for ${who.join(" or ")}` });
  }
  if (hiddenIn && !isMenu) {
    marks.push({ icon: "hidden", words: `hidden in ${menuWords(hiddenIn)}` });
  }
  if (skipIn && !isMenu) {
    marks.push({ icon: "skipped", words: `passed over in ${menuWords(skipIn)}` });
  }
  if (item.lang && site.translation) {
    marks.push({ icon: "untranslated", words: "not translated" });
  }
  if (mountedFrom) {
    marks.push({ icon: "mount", words: `mounted from ${mountedFrom}` });
  }
  if (relation) {
    marks.push({ icon: "linked", words: `linked to the table ${relation}` });
  }
  return marks;
}

/** Whether no visitor sees it now. */
export function isUnpublished({ draft, importedState, visibleFrom, visibleUntil }: Item): boolean {
  const isEarly = visibleFrom !== undefined && Date.now() < Date.parse(visibleFrom);
  const isLate = visibleUntil !== undefined && Date.now() >= Date.parse(visibleUntil);
  return draft === true || importedState !== undefined || isEarly || isLate;
}

function publishingMarks({ draft, importedState, visibleFrom, visibleUntil }: Item): Mark[] {
  const marks: Mark[] = [];
  if (draft) {
    marks.push({ icon: "draft", words: "draft" });
  }
  if (importedState) {
    marks.push({ icon: "draft", words: `imported as ${importedState}` });
  }

  const from = visibleFrom && `from ${timeInWords(visibleFrom)}`;
  const until = visibleUntil && `until ${timeInWords(visibleUntil)}`;
  if (from || until) {
    marks.push({ icon: "timed", words: ["visible", from, until].filter(Boolean).join(" ") });
  }
  return marks;
}

const menuWords = (names: string[]): string => (names.includes("*") ? "all menus" : names.join(" and "));
