import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import type { Fault } from "../api/types.ts";
import { focusSoon, isChecked, typedIn } from "../ui/draw.ts";
import { icon } from "../ui/icons.ts";
import type { Draft } from "./draft.ts";
import { isEmpty } from "./json.ts";

export type Choice = readonly [value: string | number, label: string];

/** A document's members, and those of the objects in it, as `a.b`. */
export type FieldName<Document> = {
  [Name in keyof Document & string]-?: Name | `${Name}.${keyof NonNullable<Document[Name]> & string}`;
}[keyof Document & string];

export interface Field<Name extends string = string> {
  name: Name;
  label: string;
  /** Default `text`. `lines` is a list, and `pairs` names with their values. */
  type?: "text" | "paragraph" | "number" | "flag" | "select" | "radios" | "checks" | "lines" | "pairs";
  /** Of a select or radios, the first is what an absent value means. */
  choices?: readonly Choice[];
  hint?: string;
  placeholder?: string;
  isFixed?: boolean;
}

type Pair = [name: string, value: string];

/** A value as words, for a conflict. */
export function describe(field: Field, value: unknown): string {
  const word = (each: unknown) => field.choices?.find(([choice]) => choice === each)?.[1] ?? String(each);
  if (field.type === "flag") {
    return value ? "Yes" : "No";
  }
  if (isEmpty(value)) {
    return (field.type !== "checks" && field.choices?.[0]?.[1]) || "(empty)";
  }
  return field.type === "pairs"
    ? pairsOf(value)
        .map((pair) => pair.join(": "))
        .join("\n")
    : [value].flat().map(word).join("\n");
}

export function control(form: string, draft: Draft, field: Field) {
  const id = `${form}-${field.name.replace(".", "-")}`;
  const faults = draft.faults.filter((fault) => concerns(fault.field, field));
  const notes = html`<div id="${id}-notes">
    ${faults.map((fault) => html`<p class="error">${inFormWords(fault, field)}</p>`)}${field.hint ? html`<p class="hint">${field.hint}</p>` : nothing}
  </div>`;
  const isInvalid = faults.length > 0;
  switch (field.type) {
    case "flag":
      return html`<div class="field">
        <label class="choice">
          <input type="checkbox" aria-describedby="${id}-notes" .checked=${live(draft.value(field.name) === true)}
            @change=${(event: Event) => draft.set(field.name, isChecked(event))}>${field.label}
        </label>${notes}
      </div>`;
    case "radios":
    case "checks":
    case "pairs":
      return html`<fieldset class="field ${field.type}" id=${id} aria-describedby="${id}-notes" ?data-invalid=${isInvalid}>
        <legend>${field.label}</legend>${field.type === "pairs" ? pairs(id, draft, field) : choices(id, draft, field)}${notes}
      </fieldset>`;
    default:
      return html`<div class="field"><label for=${id}>${field.label}</label>${box(id, draft, field, isInvalid)}${notes}</div>`;
  }
}

export const concerns = (faulty: string | null | undefined, field: Field): boolean =>
  faulty === field.name || faulty?.startsWith(`${field.name}.`) === true;

/** The API begins a message with the member's name, which the form does not show. */
const inFormWords = ({ message }: Fault, { name, label }: Field): string =>
  message.startsWith(`${name} `) ? label + message.slice(name.length) : message;

function box(id: string, draft: Draft, field: Field, isInvalid: boolean) {
  const value = draft.value(field.name);
  if (field.type === "select") {
    const choose = (event: Event) => pick(draft, field, (event.target as HTMLSelectElement).selectedIndex);
    return html`<select id=${id} aria-describedby="${id}-notes" aria-invalid=${isInvalid} ?disabled=${field.isFixed} @change=${choose}>
      ${field.choices?.map(([each, label], index) => html`<option .selected=${live(isPicked(value, each, index))}>${label}</option>`)}
    </select>`;
  }

  const text = live(draft.typed(field.name) ?? [value ?? ""].flat().join("\n"));
  const type = (event: Event) => draft.set(field.name, parse(field, typedIn(event)), typedIn(event));
  return field.type === "lines" || field.type === "paragraph"
    ? html`<textarea id=${id} rows="2" dir="auto" aria-describedby="${id}-notes" aria-invalid=${isInvalid}
        placeholder=${field.placeholder ?? nothing} .value=${text} @input=${type}></textarea>`
    : html`<input id=${id} dir="auto" autocomplete="off" aria-describedby="${id}-notes" aria-invalid=${isInvalid} ?readonly=${field.isFixed}
        placeholder=${field.placeholder ?? nothing} .value=${text} @input=${type}>`;
}

/** What is no number is sent as it is, for the API to say so. */
function parse(field: Field, text: string): unknown {
  if (field.type === "lines") {
    return text
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean);
  }
  return field.type !== "number" ? text : /^\s*-?\d+\s*$/.test(text) ? Number(text) : text.trim();
}

const isPicked = (value: unknown, choice: unknown, index: number): boolean =>
  isEmpty(value) ? index === 0 : value === choice;

function pick(draft: Draft, field: Field, index: number): void {
  draft.set(field.name, index === 0 && isEmpty(draft.stored(field.name)) ? undefined : field.choices?.[index]?.[0]);
}

function choices(id: string, draft: Draft, field: Field) {
  const value = draft.value(field.name);
  if (field.type === "radios") {
    return field.choices?.map(
      ([each, label], index) => html`<label class="choice">
        <input type="radio" name=${id} .checked=${live(isPicked(value, each, index))} @change=${() => pick(draft, field, index)}>${label}
      </label>`,
    );
  }

  // A stored value that is no longer on offer still gets its box, or it could not be removed.
  const ticked = (value ?? []) as string[];
  const offered = new Map<unknown, string>(field.choices);
  const all = new Set([...offered.keys(), ...((draft.stored(field.name) ?? []) as string[]), ...ticked] as string[]);
  return [...all].map((each) => {
    const toggle = (event: Event) =>
      draft.set(field.name, isChecked(event) ? [...ticked, each] : ticked.filter((other) => other !== each));
    return html`<label class="choice">
      <input type="checkbox" .checked=${live(ticked.includes(each))} @change=${toggle}>${offered.get(each) ?? each}
    </label>`;
  });
}

const pairsOf = (value: unknown): Pair[] => Object.entries((value ?? {}) as Record<string, string>);

function pairs(id: string, draft: Draft, field: Field) {
  const rows = (draft.typed(field.name) as Pair[] | undefined) ?? pairsOf(draft.value(field.name));
  const set = (next: Pair[]) =>
    draft.set(field.name, Object.fromEntries(next.filter((pair) => pair.join("") !== "")), next);
  const change = (next: Pair[], focus: string) => {
    set(next);
    focusSoon(`#${id} ${focus}`);
  };
  return html`${rows.map(
    ([name, value], index) => html`<div class="pair">
      <input aria-label="Name ${index + 1}" placeholder="Name" .value=${live(name)}
        @input=${(event: Event) => set(rows.with(index, [typedIn(event), value]))}>
      <textarea aria-label="Value ${index + 1}" placeholder="Value" rows="1" .value=${live(value)}
        @input=${(event: Event) => set(rows.with(index, [name, typedIn(event)]))}></textarea>
      <button type="button" aria-label="Remove ${name || index + 1}" @click=${() => change(rows.toSpliced(index, 1), "> button")}>${icon("delete")}</button>
    </div>`,
  )}
  <button type="button" @click=${() => change([...rows, ["", ""]], `[aria-label="Name ${rows.length + 1}"]`)}>${icon("add")}Add an attribute</button>`;
}
