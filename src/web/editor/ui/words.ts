const longestQuote = 60;

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

export function quoted({ title }: { title: string }): string {
  return title.length > longestQuote ? `“${title.slice(0, longestQuote)}…”` : `“${title}”`;
}

/** One item by its title, and several by their number. */
export function named(items: { title: string }[]): string {
  const [first] = items;
  return first && items.length === 1 ? quoted(first) : counted(items.length, "item");
}

export const trailOf = (items: { title: string }[]): string => items.map((item) => item.title).join(" › ");

export function linesOf(text: string): string[] {
  const lines = text.split("\n").map((line) => line.trim());
  return lines.filter(Boolean);
}
