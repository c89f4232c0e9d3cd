import { html } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { isChecked } from "../ui/draw.ts";
import { type Slot, setValue } from "./fields.ts";
import { isEmpty } from "./json.ts";

export function checkbox(label: unknown, isTicked: boolean, onChange: (isTicked: boolean) => void) {
  return html`<label class="choice">
    <input type="checkbox" .checked=${live(isTicked)} @change=${(event: Event) => onChange(isChecked(event))}>${label}
  </label>`;
}

export function flag({ id, field, values }: Slot) {
  const toggle = (event: Event) => values.set(field.name, isChecked(event) && (field.ticked ?? true));
  return html`<label class="choice">
    <input id=${id} type="checkbox" aria-describedby="${id}-notes" .checked=${live(!isEmpty(values.value(field.name)))}
      @change=${toggle}>${field.label}
  </label>`;
}

export function select(slot: Slot) {
  const { id, field, isInvalid } = slot;
  const choose = (event: Event) => pick(slot, (event.target as HTMLSelectElement).selectedIndex);
  const options = field.choices?.map(
    ([, label], index) => html`<option .selected=${live(isPicked(slot, index))}>${label}</option>`,
  );
  return html`<select id=${id} aria-describedby="${id}-notes" aria-invalid=${isInvalid} ?disabled=${field.isFixed}
    @change=${choose}>${options}</select>`;
}

export function radios(slot: Slot) {
  return slot.field.choices?.map(
    ([, label], index) => html`<label class="choice">
      <input type="radio" name=${slot.id} .checked=${live(isPicked(slot, index))}
        @change=${() => pick(slot, index)}>${label}
    </label>`,
  );
}

export function checks({ field, values }: Slot) {
  const ticked = (values.value(field.name) ?? []) as string[];
  const stored = (values.stored(field.name) ?? []) as string[];
  const labels = new Map(field.choices?.map(([value, label]) => [String(value), label]));

  // A stored value that is no longer on offer still gets its box, or it could not be removed.
  const all = new Set([...labels.keys(), ...stored, ...ticked]);
  return [...all].map((each) => {
    const toggle = (isTicked: boolean) => values.set(field.name, withMember(ticked, each, isTicked));
    return checkbox(labels.get(each) ?? each, ticked.includes(each), toggle);
  });
}

export function withMember(list: string[], member: string, isIn: boolean): string[] {
  if (!isIn) {
    return list.filter((other) => other !== member);
  }
  return [...new Set([...list, member])];
}

function isPicked({ field, values }: Slot, index: number): boolean {
  const value = values.value(field.name);
  return isEmpty(value) ? index === 0 : value === field.choices?.[index]?.[0];
}

function pick(slot: Slot, index: number): void {
  const { field, values } = slot;
  const staysAbsent = index === 0 && isEmpty(values.stored(field.name));
  setValue(slot, staysAbsent ? undefined : field.choices?.[index]?.[0]);
}
