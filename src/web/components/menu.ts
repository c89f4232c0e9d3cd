import { disclosureButton } from "./disclosure.ts";
import { commonAttributes, NavigationElement } from "./element.ts";
import { Flyouts } from "./flyouts.ts";
import { all, closest, levelOf, linkOf, listOf, titleOf, toggleOf } from "./markup.ts";
import { moveInMenu } from "./menu-keys.ts";

/** The same width as in the stylesheet. */
const phoneWidth = "(max-width: 40rem)";
const standardCloseDelayMs = 500;

/** A horizontal or vertical menu with static levels and fly-outs. */
export class MenuElement extends NavigationElement {
  static observedAttributes = [
    ...commonAttributes,
    ...[
      "name",
      "options",
      "orientation",
      "static-levels",
      "flyout-levels",
      "close-delay",
      "no-collapse",
      "button-label",
    ],
  ];

  protected override get menuName(): string {
    return this.getAttribute("name") ?? "top";
  }

  protected enhance(nav: HTMLElement, signal: AbortSignal): void {
    const phone = matchMedia(phoneWidth);
    const isHorizontal = this.getAttribute("orientation") !== "vertical";
    const usualStaticLevels = isHorizontal ? 1 : Infinity;
    this.#arrangeLevels(nav, Math.max(1, this.count("static-levels") ?? usualStaticLevels));
    const collapses = !this.flag("no-collapse");
    const closeDelay = this.count("close-delay") ?? standardCloseDelayMs;
    const flyouts = new Flyouts(
      nav,
      { closeDelay, isHorizontal, isCollapsed: () => collapses && phone.matches },
      signal,
    );
    const opener = collapses ? this.#addOpener(nav, flyouts) : undefined;

    nav.addEventListener("keydown", (event) => moveInMenu(event, flyouts));
    phone.addEventListener("change", () => flyouts.openTo(null), { signal });
    // On the document, since a fly-out that the mouse opened must also give way to Escape.
    const onEscape = (event: KeyboardEvent) => {
      if (event.key !== "Escape") {
        return;
      }

      const innermost = flyouts.openItems.at(-1);
      if (innermost) {
        flyouts.close(innermost);
        event.preventDefault();
      } else if (phone.matches && opener?.ariaExpanded === "true" && nav.contains(document.activeElement)) {
        opener.focus();
        opener.click();
        event.preventDefault();
      }
    };
    document.addEventListener("keydown", onEscape, { signal });
  }

  #arrangeLevels(nav: HTMLElement, staticLevels: number): void {
    const lastLevel = staticLevels + (this.count("flyout-levels") ?? Infinity);
    for (const item of all(nav, ".sitemap-item:has(> .sitemap-list)").filter((each) => levelOf(each) >= staticLevels)) {
      const list = listOf(item) as HTMLElement;
      const inPath = item.classList.contains("sitemap-in-path");
      item.classList.toggle("sitemap-selected", inPath || item.classList.contains("sitemap-selected"));
      if (inPath) {
        linkOf(item).ariaCurrent = "true";
      }

      if (levelOf(item) >= lastLevel) {
        list.remove();
      } else {
        item.classList.add("sitemap-flyout");
        toggleOf(item)?.replaceWith(
          Object.assign(disclosureButton("sitemap-toggle", list), { ariaLabel: titleOf(item) }),
        );
      }
    }
  }

  /** The button of the phone form. */
  #addOpener(nav: HTMLElement, flyouts: Flyouts): HTMLElement {
    const list = listOf(nav) as HTMLElement;
    const opener = disclosureButton("sitemap-opener", list);
    opener.textContent = this.word("button-label", "Menu");
    list.before(opener);
    nav.addEventListener("click", (event) => {
      if (event.target === opener || closest(event.target, "a.sitemap-link")) {
        const open = event.target === opener && opener.ariaExpanded !== "true";
        nav.classList.toggle("sitemap-open", open);
        opener.ariaExpanded = `${open}`;
      }
      if (event.target === opener) {
        flyouts.openTo(null);
      }
    });
    return opener;
  }
}
