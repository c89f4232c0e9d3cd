import { idOf, make } from "./markup.ts";

const screenMargin = 8;

/** A button that shows and hides a list, by the WAI-ARIA disclosure pattern. */
export function disclosureButton(className: string, list: HTMLElement): HTMLButtonElement {
  const button = Object.assign(make("button", className), { type: "button", ariaExpanded: "false" });
  button.setAttribute("aria-controls", idOf(list));
  return button;
}

/** Calls back when the pointer presses, or the focus arrives, outside the element. */
export function onLeave(element: Element, listener: () => void, signal: AbortSignal): void {
  for (const type of ["pointerdown", "focusin"]) {
    document.addEventListener(type, (event) => event.composedPath().includes(element) || listener(), { signal });
  }
}

/** Calls back when anything scrolls or the window changes its size. */
export function onShift(listener: () => void, signal: AbortSignal): void {
  for (const type of ["scroll", "resize"]) {
    addEventListener(type, listener, { signal, capture: true, passive: true });
  }
}

/** Shows the list in the browser's top layer, where no container clips it, below or beside its anchor and wholly on screen. */
export function float(list: HTMLElement, anchor: Element, side: "below" | "beside"): void {
  list.popover = "manual";
  list.togglePopover(true);
  const { clientWidth, clientHeight } = document.documentElement;
  const at = anchor.getBoundingClientRect();
  const [roomAbove, roomBelow] = [at.top, clientHeight - at.bottom];
  const room = side === "below" ? Math.max(roomAbove, roomBelow) : clientHeight - screenMargin;
  list.style.maxHeight = `${room - screenMargin}px`;

  const { width, height } = list.getBoundingClientRect();
  const rightToLeft = getComputedStyle(anchor).direction === "rtl";
  const [toRight, toLeft] = side === "below" ? [at.left, at.right - width] : [at.right, at.left - width];
  const fits = (left: number) => left >= 0 && left + width <= clientWidth;
  const choices = rightToLeft ? [toLeft, toRight] : [toRight, toLeft];
  const left = choices.find(fits) ?? (rightToLeft ? toLeft : toRight);
  const below = height <= roomBelow - screenMargin ? at.bottom : at.top - height;
  const top =
    side === "below" ? below : Math.max(screenMargin, Math.min(at.top - 5, clientHeight - screenMargin - height));
  list.style.left = `${Math.max(0, Math.min(left, clientWidth - width))}px`;
  list.style.top = `${top}px`;
}

export function unfloat(list: HTMLElement): void {
  list.popover = null;
  list.removeAttribute("style");
}
