import { logicalKey } from "../shared/tree-keys.ts";
import type { Flyouts } from "./flyouts.ts";
import { all, closest, listOf, toggleOf } from "./markup.ts";

/**
 * The optional keys of the WAI-ARIA disclosure navigation: arrows, Home and End. Tab, Enter and Space are the browser's
 * own.
 */
export function moveInMenu(event: KeyboardEvent, flyouts: Flyouts): void {
  const item = closest(event.target, ".sitemap-item");
  if (!item || event.ctrlKey || event.altKey || event.metaKey || event.shiftKey) {
    return;
  }

  const owner = ownerOf(item);
  const inBar = flyouts.isInBar(item);
  const [next, previous, inward] = inBar ? ["Forward", "Back", "ArrowDown"] : ["ArrowDown", "ArrowUp", "Forward"];
  const stops = stopsIn(owner ?? flyouts.nav).filter(
    (each) => !inBar || flyouts.isInBar(closest(each, ".sitemap-item") as HTMLElement),
  );
  const index = stops.findIndex((each) => closest(each, ".sitemap-item") === item);
  const key = logicalKey(event);
  let target: HTMLElement | null | undefined;
  if (key === next || key === previous) {
    target = stops.at((index + (key === next ? 1 : -1)) % stops.length);
  } else if (key === "Home" || key === "End") {
    target = stops.at(key === "Home" ? 0 : -1);
  } else if (key === inward && listOf(item)) {
    flyouts.openTo(item, true);
    target = all(listOf(item) as HTMLElement, "a, button")[0];
  } else if (key === "Back" && owner) {
    flyouts.close(owner);
    target = toggleOf(owner);
  } else {
    return;
  }

  event.preventDefault();
  target?.focus();
}

/** The item in whose fly-out the item stands. */
function ownerOf(item: HTMLElement): HTMLElement | null {
  return closest(item.parentElement, ".sitemap-flyout");
}

/** One stop for each row of a panel: its link, else its button. */
function stopsIn(panel: HTMLElement): HTMLElement[] {
  return all(panel, ".sitemap-item")
    .filter((item) => (ownerOf(item) ?? closest(item, "nav")) === panel)
    .flatMap((item) => all(item, ":scope > .sitemap-row > :is(a, button)").slice(0, 1));
}
