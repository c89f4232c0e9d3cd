import type { Fault } from "../api/types.ts";
import type { Haystack } from "../ui/item-search.ts";
import { timeInWords } from "../ui/time.ts";
import { isEmpty, type Json } from "./json.ts";

export type Choice = readonly [value: string | number, label: string];

/** A document's members, and those of the objects in it, as `a.b`. */
export type FieldName<Document> = {
  [Name in keyof Document & string]-?: Name | `${Name}.${keyof NonNullable<Document[Name]> & string}`;
}[keyof Document & string];

export type FieldType =
  | "text"
  | "url"
  | "paragraph"
  | "number"
  /** A moment, shown in local time. */
  | "time"
  | "flag"
  | "select"
  | "radios"
  | "checks"
  /** A list of texts. */
  | "lines"
  /** Names with their values. */
  | "pairs"
  /** The key of an item. */
  | "item"
  | "items"
  /** A list of objects. */
  | "rows";

export interface Field<Name extends string = string> {
  name: Name;
  label: string;
  /** Default `text`. */
  type?: FieldType;
  /** Of a select or radios, the first is what an absent value means. */
  choices?: readonly Choice[];
  /** What a ticked flag stores. Default true. */
  ticked?: string;
  /** Where a picker searches. The `prefix` of the key is not stored. */
  among?: Haystack & { prefix?: string };
  rows?: { noun: string; titleOf(row: Json): string; fieldsOf(row: Json): Field[] };
  /** Offered while typing in a text box. */
  suggestions?: Choice[];
  /** The fields that are cleared when this one gets a value, as the API takes only one of them. */
  replaces?: string[];
  /** For a translation: the text in the main language, and the tag of its own. */
  original?: string;
  lang?: string;
  hint?: string;
  placeholder?: string;
  isFixed?: boolean;
}

/** What controls read and change. */
export interface Values {
  readonly faults: Fault[];
  value(name: string): unknown;
  stored(name: string): unknown;
  /** The value as it stands in its control, with its blank lines and spaces. */
  typed(name: string): unknown;
  set(name: string, value: unknown, typed?: unknown): void;
}

/** One field of one form. */
export interface Slot {
  id: string;
  field: Field;
  values: Values;
  isInvalid: boolean;
}

export function setValue({ field, values }: Slot, value: unknown, typed?: unknown): void {
  values.set(field.name, value, typed);
  if (isEmpty(value)) {
    return;
  }

  for (const rival of field.replaces ?? []) {
    values.set(rival, undefined);
  }
}

export type Pair = [name: string, value: string];

export const pairsOf = (value: unknown): Pair[] => Object.entries((value ?? {}) as Record<string, string>);

export const concerns = ({ field }: Fault, { name }: Field): boolean =>
  field === name || field.startsWith(`${name}.`) || field.startsWith(`${name}[`);

/** A value as words, for comparing two versions. */
export function describe(field: Field, value: unknown): string {
  if (field.type === "flag") {
    return value ? "Yes" : "No";
  }
  if (isEmpty(value)) {
    const standard = field.type === "checks" ? undefined : field.choices?.[0]?.[1];
    return standard ?? "(empty)";
  }
  if (field.type === "time") {
    return timeInWords(String(value));
  }
  if (Array.isArray(value)) {
    return value.map((each) => describe(field, each)).join("\n");
  }
  if (typeof value === "object") {
    const pairs = pairsOf(value).map(([name, each]) => `${name}: ${describe(field, each)}`);
    return pairs.join("\n");
  }
  return field.choices?.find(([choice]) => choice === value)?.[1] ?? String(value);
}
