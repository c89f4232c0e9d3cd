import { redraw } from "../ui/draw.ts";

export const rowHeight = 32;

const spareRows = 8;

/** Browsers cut off an element that is much taller, so past this a pixel of scrolling stands for more than one. */
const greatestHeight = 8_000_000;

/** Which lines of a long list are in view, and where each is drawn. */
export class Viewport {
  rowCount = 0;
  #element: Element | undefined;
  #scrollTop = 0;
  #clientHeight = 800;
  readonly #resizes = new ResizeObserver(() => this.measure());

  get height(): number {
    return Math.min(this.rowCount * rowHeight, greatestHeight);
  }

  readonly attach = (element: Element | undefined): void => {
    this.#resizes.disconnect();
    this.#element = element;
    if (element) {
      this.#resizes.observe(element);
      this.#scrollTo(this.#scrollTop);
    }
  };

  readonly measure = (): void => {
    if (this.#element?.isConnected) {
      this.#scrollTop = this.#element.scrollTop;
      this.#clientHeight = this.#element.clientHeight;
      redraw();
    }
  };

  positions(): number[] {
    const first = Math.max(0, Math.floor((this.#scrollTop * this.#scale) / rowHeight) - spareRows);
    const length = Math.min(this.rowCount - first, Math.ceil(this.#clientHeight / rowHeight) + 2 * spareRows);
    return Array.from({ length }, (_, index) => first + index);
  }

  topOf(position: number): number {
    return Math.round(position * rowHeight - this.#scrollTop * (this.#scale - 1));
  }

  /** Scrolls just enough for a line that is near, and puts one that is far in the middle. */
  bringIntoView(position: number): void {
    const top = position * rowHeight - this.#scrollTop * this.#scale;
    const lowest = Math.max(0, this.#clientHeight - rowHeight);
    const nearest = Math.max(0, Math.min(top, lowest));
    if (top === nearest) {
      return;
    }

    const isFar = Math.abs(top - nearest) > 2 * rowHeight;
    const wanted = position * rowHeight - (isFar ? lowest / 2 : nearest);
    this.#scrollTo(Math.max(0, Math.min(wanted / this.#scale, this.height - this.#clientHeight)));
  }

  get #scale(): number {
    if (this.height < greatestHeight) {
      return 1;
    }
    return (this.rowCount * rowHeight - this.#clientHeight) / (greatestHeight - this.#clientHeight);
  }

  #scrollTo(top: number): void {
    this.#scrollTop = top;
    redraw(() => this.#element?.scrollTo({ top }));
  }
}
