import type { Fault } from "./types.ts";

export class ApiError extends Error {
  /** @param status 0 if no reply came. */
  constructor(
    readonly status: number,
    message: string,
    readonly faults: Fault[] = [],
  ) {
    super(message);
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const hasStatus = (error: unknown, status: number): boolean =>
  error instanceof ApiError && error.status === status;

/** The reply, or undefined if it is a 404. */
export async function unlessMissing<Data>(reply: Promise<Data>): Promise<Data | undefined> {
  try {
    return await reply;
  } catch (error) {
    if (hasStatus(error, 404)) {
      return undefined;
    }
    throw error;
  }
}
