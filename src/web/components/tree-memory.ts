interface Stored {
  open?: [string, boolean][];
  listed?: [string, number][];
  scroll?: number;
}

const mostEntries = 500;

/** What one tree keeps from page to page, for as long as the tab lives. */
export class TreeMemory {
  /** By key, whether the item is open. */
  readonly open: Map<string, boolean>;
  /** By the parent's key, how many children "more" has brought the list to. */
  readonly listed: Map<string, number>;
  scroll: number | undefined;

  constructor(readonly name: string) {
    const stored = recall(name);
    this.open = stored.open;
    this.listed = stored.listed;
    this.scroll = stored.scroll;
  }

  save(): void {
    const stored = {
      open: [...this.open].slice(-mostEntries),
      listed: [...this.listed].slice(-mostEntries),
      scroll: this.scroll,
    };
    try {
      sessionStorage.setItem(this.name, JSON.stringify(stored));
    } catch {
      // Storage is full or forbidden. The tree works without it.
    }
  }

  /**
   * Restores the position of whatever scrolls the tree, now and when its branches are loaded, and from then on records
   * it.
   */
  async keepScroll(tree: HTMLElement, loaded: Promise<unknown>, signal: AbortSignal): Promise<void> {
    const restore = () => {
      const scroller = scrollerOf(tree);
      const current = tree.querySelector(".sitemap-selected > .sitemap-row")?.getBoundingClientRect();
      if (scroller && this.scroll !== undefined) {
        scroller.scrollTop = this.scroll;
      } else if (scroller && current && current.bottom > scroller.getBoundingClientRect().bottom) {
        scroller.scrollTop += current.top - scroller.getBoundingClientRect().top - scroller.clientHeight / 2;
      }
    };
    restore();
    await loaded;
    if (signal.aborted) {
      return;
    }

    restore();
    const record = ({ target }: Event) => {
      if (target instanceof Element && target.contains(tree) && target === scrollerOf(tree)) {
        this.scroll = target.scrollTop;
        this.save();
      }
    };
    document.addEventListener("scroll", record, { signal, capture: true, passive: true });
  }
}

function recall(name: string): Pick<TreeMemory, "open" | "listed" | "scroll"> {
  try {
    const stored: Stored = JSON.parse(sessionStorage.getItem(name) ?? "{}");
    return { open: new Map(stored.open), listed: new Map(stored.listed), scroll: stored.scroll };
  } catch {
    return { open: new Map(), listed: new Map(), scroll: undefined };
  }
}

/** The nearest element that scrolls, other than the page itself. */
function scrollerOf(element: HTMLElement | null): HTMLElement | null {
  if (!element || element === document.body) {
    return null;
  }
  const scrolls =
    element.scrollHeight > element.clientHeight && /auto|scroll/.test(getComputedStyle(element).overflowY);
  return scrolls ? element : scrollerOf(element.parentElement);
}
