export type Json = Record<string, unknown>;

export const isObject = (value: unknown): value is Json =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** What the API leaves out of its replies. */
export const isEmpty = (value: unknown): boolean =>
  value === undefined ||
  value === null ||
  value === "" ||
  value === false ||
  (typeof value === "object" && Object.keys(value).length === 0);

export function isSame(left: unknown, right: unknown): boolean {
  if (isEmpty(left) && isEmpty(right)) {
    return true;
  }
  return JSON.stringify(left, withSortedMembers) === JSON.stringify(right, withSortedMembers);
}

function withSortedMembers(_name: string, value: unknown): unknown {
  if (!isObject(value)) {
    return value;
  }

  const names = Object.keys(value).sort();
  return names.map((name) => [name, value[name]]);
}

export function valueAt(json: unknown, path: string[]): unknown {
  let value = json;
  for (const name of path) {
    if (!isObject(value) || !Object.hasOwn(value, name)) {
      return undefined;
    }
    value = value[name];
  }
  return value;
}

export function withValue(json: unknown, [name, ...rest]: string[], value: unknown): Json {
  if (name === undefined) {
    return value as Json;
  }
  return { ...(json as Json), [name]: withValue(valueAt(json, [name]), rest, value) };
}

/** The merge patch (RFC 7396) that makes one document of the other. */
export function mergePatch(from: Json, to: Json): Json {
  const patch = new Map<string, unknown>();
  for (const name of new Set([...Object.keys(from), ...Object.keys(to)])) {
    const old = valueAt(from, [name]);
    const value = valueAt(to, [name]);
    if (JSON.stringify(old) !== JSON.stringify(value)) {
      patch.set(name, isObject(old) && isObject(value) ? mergePatch(old, value) : (value ?? null));
    }
  }
  return Object.fromEntries(patch);
}
