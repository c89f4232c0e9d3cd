import { html } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { focusSoon, typedIn } from "../ui/draw.ts";
import { icon } from "../ui/icons.ts";
import { type Pair, pairsOf, type Slot } from "./fields.ts";

/** Rows of a name and a value. */
export function pairs({ id, field, values }: Slot) {
  const rows = (values.typed(field.name) as Pair[] | undefined) ?? pairsOf(values.value(field.name));

  function set(next: Pair[]): void {
    const filled = next.filter((pair) => pair.join("") !== "");
    values.set(field.name, Object.fromEntries(filled), next);
  }

  function add(): void {
    set([...rows, ["", ""]]);
    focusSoon(`#${id} [aria-label="Name ${rows.length + 1}"]`);
  }

  function remove(index: number): void {
    set(rows.toSpliced(index, 1));
    focusSoon(`#${id} > button`);
  }

  const row = ([name, value]: Pair, index: number) => html`<div class="pair">
    <input aria-label="Name ${index + 1}" placeholder="Name" .value=${live(name)}
      @input=${(event: Event) => set(rows.with(index, [typedIn(event), value]))}>
    <textarea aria-label="Value ${index + 1}" placeholder="Value" rows="1" .value=${live(value)}
      @input=${(event: Event) => set(rows.with(index, [name, typedIn(event)]))}></textarea>
    <button type="button" aria-label="Remove ${name || index + 1}"
      @click=${() => remove(index)}>${icon("delete")}</button>
  </div>`;
  return html`${rows.map(row)}<button type="button" @click=${add}>${icon("add")}Add a value</button>`;
}
