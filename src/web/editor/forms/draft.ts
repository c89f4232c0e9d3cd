import type { Api, Reply } from "../api/client.ts";
import { ApiError, hasStatus, messageOf, unlessMissing } from "../api/errors.ts";
import type { Fault } from "../api/types.ts";
import { redraw } from "../ui/draw.ts";
import { Loader } from "../ui/loader.ts";
import type { Values } from "./fields.ts";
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

export interface Saved {
  document: Json;
  /** The version of the site that it made. Absent if nothing changed. */
  version?: number;
}

/** What someone has typed, over the latest stored document. Only a field that both sides changed is a conflict. */
export class Draft implements Values {
  readonly loader = new Loader<true>();
  error = "";
  faults: Fault[] = [];
  isSaving = false;
  /** It was deleted elsewhere, so saving creates it again. */
  isGone = false;
  #stored: Reply<Json>;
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
    const { was } = this.#edits.get(name) ?? { was: this.stored(name) };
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
    this.#clearErrors();
  }

  /** Call it on every draw: it fetches the document again when the site has changed. */
  follow(revision: number): void {
    if (!this.isNew) {
      this.loader.want(revision, () => this.#reload().then(() => true));
    }
  }

  /** Gives nothing if it was not saved; `error` then says why. */
  async save(): Promise<Saved | undefined> {
    if (this.isSaving) {
      return undefined;
    }

    this.isSaving = true;
    this.#clearErrors();
    try {
      return await this.#writeOverLatest();
    } catch (error) {
      this.faults = this.#faultsOf(error);
      this.error = messageOf(error);
      return undefined;
    } finally {
      this.isSaving = false;
      redraw();
    }
  }

  #clearErrors(): void {
    this.error = "";
    this.faults = [];
    redraw();
  }

  #faultsOf(error: unknown): Fault[] {
    if (!(error instanceof ApiError)) {
      return [];
    }

    const scope = this.#pathOf("").join(".");
    return error.faults.map(({ field, message }) => ({
      field: field.replace(scope, ""),
      message: message.replace(scope, ""),
    }));
  }

  /** If someone else saved first, their document is fetched and the write is tried once more. */
  async #writeOverLatest(): Promise<Saved> {
    try {
      return await this.#write();
    } catch (error) {
      if (!hasStatus(error, 412)) {
        throw error;
      }
    }

    await this.#reload();
    if (this.isGone) {
      throw new Error("It has been deleted meanwhile.");
    }
    return this.#write();
  }

  async #write(): Promise<Saved> {
    if (this.conflicts.length > 0) {
      throw new Error("Someone else changed the same fields. Choose a version of each, then save.");
    }

    const sent = new Map(this.#edits);
    const saved = await this.#send(this.#edited());
    this.#saves++;
    if (this.isNew) {
      this.#edits.clear();
    } else {
      this.#stored = saved;
      this.isGone = false;
      this.#dropEdits(sent);
    }
    return { document: saved.data, version: saved.made };
  }

  #edited(): Json {
    let document = this.#stored.data;
    for (const name of this.changed) {
      document = withValue(document, this.#pathOf(name), this.value(name));
    }
    return this.source.tidy?.(document) ?? document;
  }

  #send(document: Json): Promise<Reply<Json>> {
    const { path } = this.source;
    if (this.isNew) {
      return this.api.send("POST", path, { body: document });
    }
    if (this.isGone) {
      const collection = path.slice(0, path.lastIndexOf("/"));
      return this.api.send("POST", collection, { body: document });
    }

    const { data, etag } = this.#stored;
    return this.api.send("PATCH", path, { body: mergePatch(data, document), ifMatch: etag });
  }

  /** What was typed while the save was on its way stays. */
  #dropEdits(sent: Map<string, Edit>): void {
    for (const [name, edit] of this.#edits) {
      if (edit === sent.get(name)) {
        this.#edits.delete(name);
      } else {
        edit.was = this.stored(name);
      }
    }
  }

  async #reload(): Promise<void> {
    const saves = this.#saves;
    const latest = await unlessMissing(this.api.send<Json>("GET", this.source.path));
    const hasExisted = this.#stored.etag !== "";
    if (!latest && !hasExisted) {
      throw new Error("It does not exist, or not any more.");
    }

    // A reply that raced with a save may be older than what the save gave, or be taken for someone else's change.
    if (saves !== this.#saves) {
      return;
    }

    this.#stored = latest ?? this.#stored;
    this.isGone = latest === undefined;
    for (const [name, edit] of this.#edits) {
      const wasTypedBack = isSame(edit.value, edit.was);
      if (wasTypedBack && !isSame(edit.was, this.stored(name))) {
        this.#edits.delete(name);
      }
    }
  }

  #pathOf(name: string): string[] {
    return [...(this.source.scope ?? []), ...name.split(".")];
  }
}
