import { nothing, render, type TemplateResult } from "lit-html";

let view: (() => TemplateResult) | undefined;
let isDue = false;
const afterwards: (() => void)[] = [];

export function startDrawing(root: () => TemplateResult): void {
  view = root;
  redraw();
}

/** Draws the whole page from its state, once however often it is asked. Only what differs reaches the DOM. */
export function redraw(then?: () => void): void {
  if (then) {
    afterwards.push(then);
  }
  if (isDue) {
    return;
  }

  isDue = true;
  queueMicrotask(() => {
    isDue = false;
    const steps = afterwards.splice(0);
    render(view?.(), document.body);
    for (const step of steps) {
      step();
    }
  });
}

/** Changes some of a view's state, and draws it. */
export function update<State extends object>(state: State, changes: Partial<State>): void {
  Object.assign(state, changes);
  redraw();
}

/** The content if the condition holds, and else nothing. */
export const onlyIf = (condition: unknown, content: unknown): unknown => (condition ? content : nothing);

export function focusSoon(selector: string): void {
  redraw(() => document.querySelector<HTMLElement>(selector)?.focus());
}

export const typedIn = (event: Event): string => (event.target as HTMLInputElement).value;

export const isChecked = (event: Event): boolean => (event.target as HTMLInputElement).checked;

export function submitting(action: () => unknown): (event: Event) => void {
  return (event) => {
    event.preventDefault();
    action();
  };
}
