import { float, onLeave, onShift, unfloat } from "./disclosure.ts";
import { all, closest, listOf, parentOf, toggleOf } from "./markup.ts";

/** A pointer on its way into a fly-out may cross a neighbour for this long without opening it. */
const crossingMs = 150;

export interface MenuLayout {
  closeDelay: number;
  isHorizontal: boolean;
  /** Whether the menu has its phone form, where lists open in place. */
  isCollapsed(): boolean;
}

/** Opens and closes the fly-outs of one menu, for mouse and touch. At most one chain of them is open. */
export class Flyouts {
  #timer = 0;
  #hovered: HTMLElement | null = null;
  /** The item that a click or a key opened, which stays open when the pointer leaves. */
  #pinned: HTMLElement | null = null;

  constructor(
    readonly nav: HTMLElement,
    readonly layout: MenuLayout,
    signal: AbortSignal,
  ) {
    nav.addEventListener("pointerover", (event) => this.#hover(event, closest(event.target, ".sitemap-item")));
    nav.addEventListener("pointerleave", (event) => this.#hover(event, null));
    nav.addEventListener("click", (event) => this.#click(event));
    nav.addEventListener("focusin", (event) => {
      // In the phone form, closing a list above a finger would move the link from under it.
      if (!layout.isCollapsed()) {
        this.#closeBeside(closest(event.target, ".sitemap-item"));
      }
    });
    onLeave(nav, () => this.#leave(), signal);
    onShift(() => this.#place(), signal);
    signal.addEventListener("abort", () => clearTimeout(this.#timer));
  }

  /** Outermost first. */
  get openItems(): HTMLElement[] {
    return all(this.nav, ".sitemap-flyout.sitemap-open");
  }

  /** Whether the item stands in a row that runs across. */
  isInBar(item: HTMLElement): boolean {
    return this.layout.isHorizontal && !this.layout.isCollapsed() && !parentOf(item);
  }

  /** Opens the fly-outs at and above the item, and closes all others. */
  openTo(item: HTMLElement | null, pin = false): void {
    clearTimeout(this.#timer);
    this.#closeBeside(item);
    for (let each = item; each; each = parentOf(each)) {
      if (each.classList.contains("sitemap-flyout")) {
        mark(each, true);
      }
    }
    if (pin) {
      this.#pinned = item;
    }
    this.#place();
  }

  close(item: HTMLElement): void {
    this.openTo(parentOf(item), true);
  }

  #closeBeside(kept: HTMLElement | null): void {
    for (const item of this.openItems.filter((each) => !each.contains(kept)).reverse()) {
      const list = listOf(item) as HTMLElement;
      const heldFocus = list.contains(document.activeElement);
      mark(item, false);
      unfloat(list);
      if (item.contains(this.#pinned)) {
        this.#pinned = null;
      }
      if (heldFocus) {
        toggleOf(item)?.focus({ preventScroll: true });
      }
    }
  }

  #leave(): void {
    if (!this.layout.isCollapsed()) {
      this.openTo(null);
    }
  }

  #place(): void {
    if (this.layout.isCollapsed()) {
      return;
    }

    for (const item of this.openItems) {
      float(listOf(item) as HTMLElement, item.firstElementChild as Element, this.isInBar(item) ? "below" : "beside");
    }
  }

  #hover(event: PointerEvent, item: HTMLElement | null): void {
    if (event.pointerType !== "mouse" || this.layout.isCollapsed() || item === this.#hovered) {
      return;
    }

    this.#hovered = item;
    clearTimeout(this.#timer);
    if (item && this.openItems.every((each) => each.contains(item))) {
      this.openTo(item);
    } else {
      const { closeDelay } = this.layout;
      const delay = item?.classList.contains("sitemap-flyout") ? Math.min(crossingMs, closeDelay) : closeDelay;
      this.#timer = window.setTimeout(() => this.openTo(item ?? this.#pinned), delay);
    }
  }

  #click(event: MouseEvent): void {
    const item = closest(event.target, ".sitemap-row")?.parentElement;
    if (closest(event.target, "a")) {
      // With a router, or a link into this page, no new page comes to close them.
      if (!event.ctrlKey && !event.metaKey) {
        this.openTo(null);
      }
    } else if (item?.classList.contains("sitemap-flyout")) {
      // The mouse has opened it on its way to the click, so that click means "stay open".
      const onlyHovered = event.detail > 0 && item === this.#hovered && !item.contains(this.#pinned);
      if (item.classList.contains("sitemap-open") && !onlyHovered) {
        this.close(item);
      } else {
        this.openTo(item, true);
      }
    }
  }
}

function mark(item: HTMLElement, open: boolean): void {
  item.classList.toggle("sitemap-open", open);
  toggleOf(item)?.setAttribute("aria-expanded", `${open}`);
}
