const minuteMs = 60_000;

const readable = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export const timeZone = readable.resolvedOptions().timeZone;

/** A moment in the user's own time zone and habits. */
export const timeInWords = (time: string): string => readable.format(new Date(time));

/** A moment as a `datetime-local` box wants it. */
export function toLocalTime(time: string): string {
  const moment = new Date(time);
  const shifted = new Date(moment.getTime() - moment.getTimezoneOffset() * minuteMs);
  return shifted.toISOString().slice(0, "yyyy-mm-ddThh:mm".length);
}

/** Empty for what is no time. */
export function fromLocalTime(text: string): string {
  const moment = new Date(text);
  return Number.isNaN(moment.getTime()) ? "" : moment.toISOString();
}
