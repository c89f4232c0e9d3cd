import { Directive, directive } from "lit-html/directive.js";
import type { Api } from "../api/client.ts";
import { unlessMissing } from "../api/errors.ts";
import type { Outline } from "../api/types.ts";
import { Loader } from "./loader.ts";

/** What is known of the item that a key names. */
export interface ItemName {
  /** The key itself, if there is no such item. */
  title: string;
  outline?: Outline;
  isMissing?: boolean;
}

/** A redirect's key may hold placeholders, such as `product:{id}`. */
export const hasPlaceholder = (text: string): boolean => /\{.+\}/.test(text);

/** Looks up the item of a key, so that nobody has to read keys. */
class WithItem extends Directive {
  readonly #found = new Loader<{ key: string; outline?: Outline }>();

  render(api: Api, key: string | undefined, show: (name: ItemName) => unknown) {
    if (!key || hasPlaceholder(key)) {
      return show({ title: key ?? "" });
    }

    this.#found.want([api.base, key], async () => {
      const outline = await unlessMissing(api.readJson<Outline>("/outline", { key, limit: 0 }));
      return { key, outline };
    });
    const { data, error } = this.#found;
    if (data?.key !== key) {
      return show({ title: error ? key : "" });
    }
    return show({ title: data.outline?.item.title ?? key, outline: data.outline, isMissing: !data.outline });
  }
}

export const withItem = directive(WithItem);
