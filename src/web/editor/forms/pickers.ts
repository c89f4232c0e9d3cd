import { html, nothing } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import type { Hit } from "../api/types.ts";
import { focusSoon, onlyIf } from "../ui/draw.ts";
import { icon } from "../ui/icons.ts";
import { hasPlaceholder, type ItemName, withItem } from "../ui/item-name.ts";
import { itemSearch } from "../ui/item-search.ts";
import { trailOf } from "../ui/words.ts";
import { withMember } from "./choices.ts";
import { type Slot, setValue } from "./fields.ts";

/** One item, which is found by its title and shown with its trail. */
export function picker(slot: Slot) {
  const { id, field, values, isInvalid } = slot;
  const { among, isFixed, placeholder } = field;
  if (!among) {
    return nothing;
  }

  const value = values.value(field.name) as string | undefined;
  const onPick = (hit: Hit) => setValue(slot, storedFor(slot, hit));
  const onLeave = (text: string) => {
    if (text === "" || hasPlaceholder(text)) {
      setValue(slot, text);
    }
  };
  const clear = () => {
    values.set(field.name, undefined);
    focusSoon(`#${id}`);
  };
  const box = { ...among, id, placeholder, isFixed, isInvalid, onPick, onLeave };
  return withItem(
    among.api,
    value && keyOf(slot, value),
    (name) => html`<div class="picker">
        ${itemSearch({ ...box, text: name.title, describedBy: `${id}-trail ${id}-notes` })}
        <button type="button" class="quiet" aria-label="Clear “${field.label}”" ?hidden=${!value || isFixed}
          @click=${clear}>${icon("clear")}</button>
      </div>
      <div id="${id}-trail">${whereabouts(name)}</div>`,
  );
}

/** A list of items. */
export function pickers(slot: Slot) {
  const { id, field, values, isInvalid } = slot;
  const { among } = field;
  if (!among) {
    return nothing;
  }

  const chosen = (values.value(field.name) ?? []) as string[];
  const onPick = (hit: Hit) => values.set(field.name, withMember(chosen, storedFor(slot, hit), true));
  const remove = (value: string) => {
    values.set(field.name, withMember(chosen, value, false));
    focusSoon(`#${id}`);
  };
  const chip = (value: string) =>
    withItem(
      among.api,
      keyOf(slot, value),
      ({ title, outline }) => html`<li>
        <span dir="auto">${outline ? trailOf([...outline.ancestors.slice(1), outline.item]) : title}</span>
        <button type="button" class="quiet" aria-label="Remove ${title}"
          @click=${() => remove(value)}>${icon("clear")}</button>
      </li>`,
    );
  return html`<ul class="chips" ?hidden=${chosen.length === 0}>${repeat(chosen, (value) => value, chip)}</ul>
    ${itemSearch({ ...among, id, placeholder: field.placeholder, describedBy: `${id}-notes`, isInvalid, onPick })}`;
}

const keyOf = ({ field }: Slot, value: string): string => (field.among?.prefix ?? "") + value;

const storedFor = ({ field }: Slot, { node }: Hit): string => node.key.slice(field.among?.prefix?.length);

function whereabouts({ outline, isMissing }: ItemName) {
  if (isMissing) {
    return html`<p class="error">This item does not exist any more. Find another.</p>`;
  }

  const ancestors = outline?.ancestors ?? [];
  return onlyIf(ancestors.length > 0, html`<p class="hint">In ${trailOf(ancestors)}</p>`);
}
