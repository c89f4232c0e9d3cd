import { html } from "lit-html";
import { focusSoon } from "../ui/draw.ts";
import { icon } from "../ui/icons.ts";
import type { Field, Slot, Values } from "./fields.ts";
import { isEmpty, type Json } from "./json.ts";

type Control = (formId: string, values: Values, field: Field) => unknown;

/** A list of objects, each with the same fields in a box that folds. */
export function rows({ id, field, values }: Slot, control: Control) {
  const { noun, titleOf, fieldsOf } = field.rows as NonNullable<Field["rows"]>;
  const all = (values.value(field.name) ?? []) as Json[];
  const storedCount = ((values.stored(field.name) ?? []) as Json[]).length;

  function add(): void {
    values.set(field.name, [...all, {}]);
    focusSoon(`#${id} details:last-of-type input`);
  }

  function remove(index: number): void {
    values.set(field.name, all.toSpliced(index, 1));
    focusSoon(`#${id} > button`);
  }

  function box(row: Json, index: number) {
    const ofRow = valuesOf(row, (changed) => values.set(field.name, all.with(index, changed)));
    return html`<details ?open=${index >= storedCount}>
      <summary>${titleOf(row)}</summary>
      ${fieldsOf(row).map((each) => control(`${id}-${index}`, ofRow, each))}
      <button type="button" @click=${() => remove(index)}>Remove ${titleOf(row)}</button>
    </details>`;
  }

  return html`${all.map(box)}<button type="button" @click=${add}>${icon("add")}Add a ${noun}</button>`;
}

function valuesOf(row: Json, onChange: (row: Json) => void): Values {
  return {
    faults: [],
    value: (name) => row[name],
    stored: () => undefined,
    typed: () => undefined,
    set(name, value) {
      const members = Object.entries({ ...row, [name]: value });
      onChange(Object.fromEntries(members.filter(([, each]) => !isEmpty(each))));
    },
  };
}
