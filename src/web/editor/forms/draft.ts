import { type Api, ApiError, hasStatus, messageOf, type Tagged } from "../api/client.ts";
import type { BatchOperation, Fault } from "../api/types.ts";
import { redraw } from "../ui/draw.ts";
import { Loader } from "../ui/loader.ts";
import { isEmpty, isSame, type Json, mergePatch, valueAt, withValue } from "./json.ts";

interface Edit {
  value: unknown;
  /** As it stands in the control, with its blank lines and spaces. */
  typed: unknown;
  /** What was stored when the typing began. */
  was: unknown;
}

export interface DraftSource {
  /** The document's path, or for a new one its collection's. */
  path: string;
  /** What a new document starts from. */
  initial?: Json;
  /** The part of the document that is edited. */
  scope?: string[];
  /** Drops what the other fields have made meaningless. */
  tidy?: (document: Json) => Json;
}

/** What someone has typed, over the latest stored document. Only a field that both sides changed is a conflict. */
export class Draft {
  readonly loader = new Loader<true>();
  error = "";
  faults: Fault[] = [];
  isSaving = false;
  /** It was deleted elsewhere, so saving creates it again. */
  isGone = false;
  #stored: Tagged<Json>;
  #saves = 0;
  readonly #edits = new Map<string, Edit>();

  constructor(
    readonly api: Api,
    readonly source: DraftSource,
  ) {
    this.#stored = { data: source.initial ?? {}, etag: "" };
  }

  get isNew(): boolean {
    return this.source.initial !== undefined;
  }

  get changed(): string[] {
    return [...this.#edits].filter(([name, edit]) => !isSame(edit.value, this.stored(name))).map(([name]) => name);
  }

  get isDirty(): boolean {
    return this.changed.length > 0;
  }

  get conflicts(): string[] {
    return this.changed.filter((name) => !isSame(this.#edits.get(name)?.was, this.stored(name)));
  }

  stored(name: string): unknown {
    return valueAt(this.#stored.data, this.#pathOf(name));
  }

  value(name: string): unknown {
    return this.#edits.has(name) ? this.#edits.get(name)?.value : this.stored(name);
  }

  typed(name: string): unknown {
    return this.#edits.get(name)?.typed;
  }

  set(name: string, value: unknown, typed?: unknown): void {
    const was = this.#edits.has(name) ? this.#edits.get(name)?.was : this.stored(name);
    this.#edits.set(name, { value: isEmpty(value) ? undefined : value, typed, was });
    this.faults = this.faults.filter((fault) => fault.field !== name);
    redraw();
  }

  resolve(name: string, winner: "mine" | "theirs"): void {
    const edit = this.#edits.get(name);
    if (edit && winner === "mine") {
      edit.was = this.stored(name);
    } else {
      this.#edits.delete(name);
    }
    this.error = "";
    redraw();
  }

  discard(): void {
    this.#edits.clear();
    [this.error, this.faults] = ["", []];
    redraw();
  }

  /** Call it on every draw: it fetches the document again when the site has changed. */
  follow(revision: number): void {
    this.loader.want(revision, () => (this.isNew ? Promise.resolve(true) : this.#reload().then(() => true)));
  }

  /** Gives the saved document and the write that takes it back, or nothing if `error` now says why not. */
  async save(): Promise<{ document: Json; undo?: BatchOperation } | undefined> {
    if (this.isSaving) {
      return undefined;
    }

    [this.isSaving, this.error, this.faults] = [true, "", []];
    redraw();
    try {
      return await this.#write().catch(async (error) => {
        if (!hasStatus(error, 412)) {
          throw error;
        }
        const wasGone = this.isGone;
        await this.#reload();
        return this.isGone && !wasGone ? Promise.reject(new Error("It has been deleted meanwhile.")) : this.#write();
      });
    } catch (error) {
      const prefix = this.source.scope ? `${this.source.scope.join(".")}.` : "";
      this.faults = (error instanceof ApiError ? error.faults : []).map((fault) => ({
        ...fault,
        field: fault.field?.replace(prefix, ""),
      }));
      this.error = messageOf(error);
      return undefined;
    } finally {
      this.isSaving = false;
      redraw();
    }
  }

  async #write(): Promise<{ document: Json; undo?: BatchOperation }> {
    if (this.conflicts.length > 0) {
      throw new Error("Someone else changed the same fields. Choose a version of each, then save.");
    }

    const { path, tidy } = this.source;
    const [before, sent] = [this.#stored, new Map(this.#edits)];
    const edited = this.changed.reduce(
      (json, name) => withValue(json, this.#pathOf(name), this.value(name)),
      before.data,
    );
    const document = tidy?.(edited) ?? edited;
    const isCreation = this.isNew || this.isGone;
    const saved = isCreation
      ? await this.api.send<Json>("POST", this.isNew ? path : path.replace(/\/[^/]*$/, ""), { body: document })
      : await this.api.send<Json>("PATCH", path, { body: mergePatch(before.data, document), ifMatch: before.etag });
    this.#saves++;
    [this.#stored, this.isGone] = [this.isNew ? before : saved, false];
    for (const [name, edit] of this.#edits) {
      if (edit === sent.get(name) || this.isNew) {
        this.#edits.delete(name);
      } else {
        edit.was = this.stored(name);
      }
    }

    const savedPath = this.isNew ? `${path}/${encodeURIComponent(String(saved.data.key ?? saved.data.id))}` : path;
    const undo = isCreation ? { method: "DELETE" } : { method: "PATCH", body: mergePatch(saved.data, before.data) };
    return {
      document: saved.data,
      undo: saved.etag === before.etag ? undefined : { ...undo, path: savedPath, ifMatch: saved.etag },
    };
  }

  async #reload(): Promise<void> {
    const saves = this.#saves;
    const latest = await this.api.send<Json>("GET", this.source.path).catch((error) => {
      return hasStatus(error, 404) && this.#stored.etag ? undefined : Promise.reject(error);
    });

    // A reply that raced with a save may be older than what the save gave, or be taken for someone else's change.
    if (saves !== this.#saves) {
      return;
    }

    [this.#stored, this.isGone] = [latest ?? this.#stored, latest === undefined];
    for (const [name, edit] of this.#edits) {
      if (isSame(edit.value, edit.was) && !isSame(edit.was, this.stored(name))) {
        this.#edits.delete(name);
      }
    }
  }

  #pathOf(name: string): string[] {
    return [...(this.source.scope ?? []), ...name.split(".")];
  }
}
