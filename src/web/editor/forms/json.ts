export type Json = Record<string, unknown>;

const isObject = (value: unknown): value is Json =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** What the API leaves out of its replies. */
export const isEmpty = (value: unknown): boolean =>
  value === undefined ||
  value === null ||
  value === "" ||
  value === false ||
  (typeof value === "object" && Object.keys(value).length === 0);

export function isSame(left: unknown, right: unknown): boolean {
  const sorted = (_: string, value: unknown) =>
    isObject(value) ? Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)) : value;
  return (isEmpty(left) && isEmpty(right)) || JSON.stringify(left, sorted) === JSON.stringify(right, sorted);
}

export function valueAt(json: unknown, path: string[]): unknown {
  return path.reduce((inner, name) => (isObject(inner) && Object.hasOwn(inner, name) ? inner[name] : undefined), json);
}

export function withValue(json: unknown, [name, ...rest]: string[], value: unknown): Json {
  return name === undefined
    ? (value as Json)
    : { ...(json as Json), [name]: withValue(valueAt(json, [name]), rest, value) };
}

/** The merge patch (RFC 7396) that makes one document of the other. */
export function mergePatch(from: Json, to: Json): Json {
  const names = new Set([...Object.keys(from), ...Object.keys(to)]);
  return Object.fromEntries(
    [...names].flatMap((name) => {
      const [old, value] = [valueAt(from, [name]), valueAt(to, [name])];
      if (JSON.stringify(old) === JSON.stringify(value)) {
        return [];
      }
      return [[name, isObject(old) && isObject(value) ? mergePatch(old, value) : (value ?? null)]];
    }),
  );
}
