import { html, nothing } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import type { BatchOperation } from "../api/types.ts";
import { focusSoon, redraw, submitting } from "../ui/draw.ts";
import { announce, errorNote } from "../ui/notices.ts";
import { concerns, control, describe, type Field } from "./controls.ts";
import type { Draft } from "./draft.ts";
import type { Json } from "./json.ts";

export interface Section<Name extends string = string> {
  title?: string;
  isFolded?: boolean;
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
  onSaved(document: Json, undo?: BatchOperation): unknown;
  onCancel?(): void;
}

/** A document's fields, with the API's errors beside them and conflicts above them. */
export function form(options: Form) {
  options.draft.follow(options.revision ?? 0);
  return keyed(options.draft, options.draft.isNew ? body(options) : options.draft.loader.render(() => body(options)));
}

function body(options: Form) {
  const { id, draft, sections, onCancel } = options;
  const fields = sections.flatMap((section) => section.fields);
  const allPlaced =
    draft.faults.length > 0 && draft.faults.every((fault) => fields.some((field) => concerns(fault.field, field)));
  const discard = () => {
    announce(draft.isDirty ? "Discarded what you typed." : "");
    draft.discard();
    onCancel?.();
  };
  return html`<form id=${id} class="form" @submit=${submitting(() => save(options))}>
    ${draft.isGone ? errorNote("Someone else has deleted this. Save to create it again with what you see here.") : nothing}
    ${conflicts(id, draft, fields)}
    <fieldset class="sections" ?disabled=${options.isReadOnly}>${sections.map((each) => section(id, draft, each))}</fieldset>
    <div class="form-end" ?hidden=${options.isReadOnly}>
      ${errorNote(draft.error && `Not saved. ${allPlaced ? "See the marked fields." : draft.error} What you typed is kept.`)}
      <div class="buttons">
        <button class="primary" aria-disabled=${draft.isSaving}>${draft.isSaving ? "Saving…" : (options.verb ?? "Save")}</button>
        <button type="button" aria-disabled=${!onCancel && !draft.isDirty} @click=${discard}>${onCancel ? "Cancel" : "Discard"}</button>
        ${options.otherButtons}
        <span class="hint">${draft.isDirty && !draft.isNew ? "Not saved yet" : ""}</span>
      </div>
    </div>
  </form>`;
}

async function save({ id, draft, onSaved }: Form): Promise<void> {
  if (!draft.isNew && !draft.isGone && !draft.isDirty) {
    announce("There are no changes to save.");
    return;
  }

  const saved = await draft.save();
  if (saved) {
    await onSaved(saved.document, saved.undo);
    return;
  }

  announce("Not saved.", true);
  redraw(() => {
    const faulty = document.querySelector<HTMLElement>(
      `#${id} :is(.conflict, [aria-invalid=true], [data-invalid] input)`,
    );
    faulty?.closest("details")?.setAttribute("open", "");
    faulty?.focus();
  });
}

function section(id: string, draft: Draft, { title, isFolded, fields }: Section) {
  const controls = fields.map((field) => keyed(field.name, control(id, draft, field)));
  return title
    ? keyed(title, html`<details ?open=${!isFolded}><summary>${title}</summary>${controls}</details>`)
    : controls;
}

function conflicts(id: string, draft: Draft, fields: Field[]) {
  if (draft.conflicts.length === 0) {
    return nothing;
  }

  const choose = (field: Field, winner: "mine" | "theirs") => {
    draft.resolve(field.name, winner);
    announce(
      `${field.label}: ${winner === "mine" ? "your version is kept. Save to store it." : "their version is taken."}`,
    );
    focusSoon(`#${id} :is(.conflict button, .primary)`);
  };
  return html`<div class="note conflict" role="alert" tabindex="-1">
    <p><strong>Someone else changed this while you were typing.</strong> Nothing has been overwritten.</p>
    ${draft.conflicts.map((name) => {
      const field = fields.find((each) => each.name === name) ?? { name, label: name };
      return html`<fieldset class="versions">
        <legend>${field.label}</legend>
        <div><p dir="auto">${describe(field, draft.value(name))}</p><button type="button" @click=${() => choose(field, "mine")}>Keep mine</button></div>
        <div><p dir="auto">${describe(field, draft.stored(name))}</p><button type="button" @click=${() => choose(field, "theirs")}>Take theirs</button></div>
      </fieldset>`;
    })}
  </div>`;
}
