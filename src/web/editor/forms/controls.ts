import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import type { Fault } from "../api/types.ts";
import { focusSoon, onlyIf, typedIn } from "../ui/draw.ts";
import { fromLocalTime, toLocalTime } from "../ui/time.ts";
import { linesOf } from "../ui/words.ts";
import { checks, flag, radios, select } from "./choices.ts";
import { concerns, type Field, type FieldType, type Slot, setValue, type Values } from "./fields.ts";
import { pairs } from "./pairs.ts";
import { picker, pickers } from "./pickers.ts";
import { rows } from "./rows.ts";
import { withScheme } from "./urls.ts";

type Draw = (slot: Slot) => unknown;

/** How each type is framed and drawn. */
const types: Record<FieldType, [frame: (slot: Slot, content: unknown) => unknown, draw: Draw]> = {
  text: [labelled, input],
  url: [labelled, urlInput],
  number: [labelled, input],
  time: [labelled, timeInput],
  paragraph: [labelled, textarea],
  lines: [labelled, textarea],
  select: [labelled, select],
  item: [labelled, picker],
  items: [labelled, pickers],
  flag: [bare, flag],
  radios: [grouped, radios],
  checks: [grouped, checks],
  pairs: [grouped, pairs],
  rows: [grouped, (slot) => rows(slot, control)],
};

/** A field with its label, its hint and the API's objections to it. */
export function control(formId: string, values: Values, field: Field): unknown {
  const id = `${formId}-${field.name.replaceAll(".", "-")}`;
  const isInvalid = values.faults.some((fault) => concerns(fault, field));
  const slot = { id, field, values, isInvalid };
  const [frame, draw] = types[field.type ?? "text"];
  return frame(slot, draw(slot));
}

function labelled(slot: Slot, content: unknown) {
  const { id, field } = slot;
  const label = html`<label for=${id}>${field.label}</label>`;
  if (field.original === undefined) {
    return html`<div class="field">${label}${content}${notes(slot)}</div>`;
  }

  return html`<div class="field translated">
    ${label}
    <p id="${id}-original" class="original" dir="auto">${field.original || "—"}</p>
    <div lang=${field.lang ?? nothing}>${content}</div>
    ${notes(slot)}
  </div>`;
}

function bare(slot: Slot, content: unknown) {
  return html`<div class="field">${content}${notes(slot)}</div>`;
}

function grouped(slot: Slot, content: unknown) {
  const { id, field, isInvalid } = slot;
  return html`<fieldset class="field ${field.type}" id=${id} aria-describedby="${id}-notes" ?data-invalid=${isInvalid}>
    <legend>${field.label}</legend>${content}${notes(slot)}
  </fieldset>`;
}

function notes({ id, field, values }: Slot) {
  const faults = values.faults.filter((fault) => concerns(fault, field));
  return html`<div id="${id}-notes">
    ${faults.map((fault) => html`<p class="error">${inFormWords(fault, field)}</p>`)}
    ${onlyIf(field.hint, html`<p class="hint">${field.hint}</p>`)}
  </div>`;
}

/** The API begins a message with the member's name, which the form does not show. */
const inFormWords = ({ message }: Fault, { name, label }: Field): string =>
  message.startsWith(`${name} `) ? label + message.slice(name.length) : message;

function describedBy({ id, field }: Slot): string {
  if (field.original) {
    return `${id}-original ${id}-notes`;
  }
  return `${id}-notes`;
}

function input(slot: Slot) {
  const { id, field, isInvalid } = slot;
  const options = field.suggestions?.map(([value, label]) => html`<option value=${value}>${label}</option>`);
  return html`<input id=${id} dir="auto" autocomplete="off" aria-describedby=${describedBy(slot)}
      aria-invalid=${isInvalid} ?readonly=${field.isFixed} placeholder=${field.placeholder ?? nothing}
      list=${options ? `${id}-list` : nothing} .value=${live(textOf(slot))}
      @input=${(event: Event) => type(slot, typedIn(event))}>
    ${onlyIf(options, html`<datalist id="${id}-list">${options}</datalist>`)}`;
}

function textarea(slot: Slot) {
  const { id, field, isInvalid } = slot;
  return html`<textarea id=${id} rows="2" dir="auto" aria-describedby=${describedBy(slot)} aria-invalid=${isInvalid}
    placeholder=${field.placeholder ?? nothing} .value=${live(textOf(slot))}
    @input=${(event: Event) => type(slot, typedIn(event))}></textarea>`;
}

function timeInput(slot: Slot) {
  const { id, field, values, isInvalid } = slot;
  const time = values.value(field.name) as string | undefined;
  const text = (values.typed(field.name) as string | undefined) ?? (time ? toLocalTime(time) : "");
  return html`<input id=${id} type="datetime-local" max="9999-12-31T00:00" aria-describedby="${id}-notes"
    aria-invalid=${isInvalid} .value=${live(text)} @input=${(event: Event) => type(slot, typedIn(event))}>`;
}

/** Without a scheme, another site's address would be taken for a path on this one. */
function urlInput(slot: Slot) {
  const complete = withScheme(textOf(slot));
  const accept = () => {
    type(slot, complete ?? "");
    focusSoon(`#${slot.id}`);
  };
  const offer = html`<p class="note warning offer">
    As it stands, this is a path on your site. <button type="button" @click=${accept}>Use ${complete}</button>
  </p>`;
  return html`${input(slot)}<div role="status">${onlyIf(complete && !slot.field.isFixed, offer)}</div>`;
}

function textOf({ field, values }: Slot): string {
  const typed = values.typed(field.name) as string | undefined;
  return typed ?? [values.value(field.name) ?? ""].flat().join("\n");
}

function type(slot: Slot, text: string): void {
  setValue(slot, parse(slot.field, text), text);
}

function parse(field: Field, text: string): unknown {
  if (field.type === "lines") {
    return linesOf(text);
  }
  if (field.type === "time") {
    return fromLocalTime(text);
  }
  if (field.type !== "number") {
    return text;
  }

  // What is no number is sent as it is, for the API to say so.
  return /^\s*-?\d+\s*$/.test(text) ? Number(text) : text.trim();
}
