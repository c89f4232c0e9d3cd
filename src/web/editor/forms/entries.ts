import { redraw } from "../ui/draw.ts";
import type { Values } from "./fields.ts";
import { isEmpty } from "./json.ts";

/** The values of a form that edits no stored document, such as the options of an import. */
export class Entries<Shape extends object> implements Values {
  readonly faults = [];
  readonly #typed = new Map<string, unknown>();

  constructor(
    readonly all: Partial<Shape> = {},
    readonly onChange: (name: string) => void = () => {},
  ) {}

  value(name: string): unknown {
    return this.all[name as keyof Shape];
  }

  stored(): undefined {
    return undefined;
  }

  typed(name: string): unknown {
    return this.#typed.get(name);
  }

  set(name: string, value: unknown, typed?: unknown): void {
    Object.assign(this.all, { [name]: isEmpty(value) ? undefined : value });
    this.#typed.set(name, typed);
    this.onChange(name);
    redraw();
  }
}
