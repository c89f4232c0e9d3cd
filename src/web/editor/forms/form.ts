import { html } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { focusSoon, onlyIf, redraw, submitting } from "../ui/draw.ts";
import { announce, errorNote } from "../ui/notices.ts";
import { control } from "./controls.ts";
import type { Draft, Saved } from "./draft.ts";
import { concerns, describe, type Field } from "./fields.ts";
import { isEmpty } from "./json.ts";

export interface Section<Name extends string = string> {
  title?: string;
  /** `ifEmpty` folds it unless one of its fields has a stored value. */
  folded?: "always" | "ifEmpty";
  fields: Field<Name>[];
}

export interface Form {
  id: string;
  draft: Draft;
  /** The site's, so that the form follows changes made elsewhere. */
  revision?: number;
  sections: Section[];
  verb?: string;
  isReadOnly?: boolean;
  otherButtons?: unknown;
  onSaved(saved: Saved): unknown;
  onCancel?(): void;
}

/** A document's fields, with the API's errors beside them and conflicts above them. */
export function form(options: Form) {
  const { draft, revision = 0 } = options;
  draft.follow(revision);
  return keyed(draft, draft.isNew ? body(options) : draft.loader.render(() => body(options)));
}

function body(options: Form) {
  const { id, draft, sections, isReadOnly } = options;
  const fields = sections.flatMap((each) => each.fields);
  return html`<form id=${id} class="form" @submit=${submitting(() => save(options))}>
    ${errorNote(draft.isGone && "Someone else has deleted this. Save to create it again with what you see here.")}
    ${onlyIf(draft.conflicts.length > 0, conflicts(id, draft, fields))}
    <fieldset class="sections" ?disabled=${isReadOnly}>${sections.map((each) => section(id, draft, each))}</fieldset>
    <div class="form-end" ?hidden=${isReadOnly}>
      ${errorNote(draft.error && `Not saved. ${reason(draft, fields)} What you typed is kept.`)}
      ${buttons(options)}
    </div>
  </form>`;
}

function reason({ faults, error }: Draft, fields: Field[]): string {
  const areAllMarked = faults.every((fault) => fields.some((field) => concerns(fault, field)));
  if (faults.length > 0 && areAllMarked) {
    return "See the marked fields.";
  }
  return error;
}

function buttons({ draft, verb = "Save", otherButtons, onCancel }: Form) {
  const discard = () => {
    if (draft.isDirty) {
      announce("Discarded what you typed.");
    }
    draft.discard();
    onCancel?.();
  };
  return html`<div class="buttons">
    <button class="primary" aria-disabled=${draft.isSaving}>${draft.isSaving ? "Saving…" : verb}</button>
    <button type="button" aria-disabled=${!onCancel && !draft.isDirty}
      @click=${discard}>${onCancel ? "Cancel" : "Discard"}</button>
    ${otherButtons}
    <span class="hint">${onlyIf(draft.isDirty && !draft.isNew, "Not saved yet")}</span>
  </div>`;
}

async function save({ id, draft, onSaved }: Form): Promise<void> {
  if (!draft.isNew && !draft.isGone && !draft.isDirty) {
    announce("There are no changes to save.");
    return;
  }

  const saved = await draft.save();
  if (saved) {
    await onSaved(saved);
    return;
  }

  announce("Not saved.", "error");
  redraw(() => {
    const selector = `#${id} :is(.conflict, [aria-invalid=true], [data-invalid] input)`;
    const faulty = document.querySelector<HTMLElement>(selector);
    faulty?.closest("details")?.setAttribute("open", "");
    faulty?.focus();
  });
}

function section(id: string, draft: Draft, { title, folded, fields }: Section) {
  const controls = fields.map((field) => keyed(field.name, control(id, draft, field)));
  if (!title) {
    return controls;
  }

  const isInUse = fields.some((field) => !isEmpty(draft.stored(field.name)));
  const isOpen = !folded || (folded === "ifEmpty" && isInUse);
  return keyed(title, html`<details ?open=${isOpen}><summary>${title}</summary>${controls}</details>`);
}

function conflicts(id: string, draft: Draft, fields: Field[]) {
  function keep(field: Field, winner: "mine" | "theirs"): void {
    const outcome = { mine: "your version is kept. Save to store it.", theirs: "their version is taken." };
    draft.resolve(field.name, winner);
    announce(`${field.label}: ${outcome[winner]}`);
    focusSoon(`#${id} :is(.conflict button, .primary)`);
  }

  function versions(name: string) {
    const field = fields.find((each) => each.name === name) ?? { name, label: name };
    return html`<fieldset class="versions">
      <legend>${field.label}</legend>
      <div>
        <p dir="auto">${describe(field, draft.value(name))}</p>
        <button type="button" @click=${() => keep(field, "mine")}>Keep mine</button>
      </div>
      <div>
        <p dir="auto">${describe(field, draft.stored(name))}</p>
        <button type="button" @click=${() => keep(field, "theirs")}>Take theirs</button>
      </div>
    </fieldset>`;
  }

  return html`<div class="note conflict" role="alert" tabindex="-1">
    <p><strong>Someone else changed this while you were typing.</strong> Nothing has been overwritten.</p>
    ${draft.conflicts.map(versions)}
  </div>`;
}
