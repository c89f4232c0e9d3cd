import type { components } from "./schema.generated.ts";

type Problem = components["schemas"]["Problem"];

/** The service's own code, `timeout`, or `unavailable` if no answer came from the service itself. */
export type ErrorCode = Problem["code"] | "timeout" | "unavailable";

/** The service refused a read, or gave no usable answer. */
export class SiteMapError extends Error {
  override readonly name = "SiteMapError";
  readonly code: ErrorCode;
  /** The HTTP status, if there was a reply. */
  readonly status: number | undefined;

  constructor(message: string, code: ErrorCode, status?: number, cause?: unknown) {
    super(message, { cause });
    this.code = code;
    this.status = status;
  }
}

export function errorOf(response: Response, body: string): SiteMapError {
  const isProblem = response.headers.get("Content-Type")?.startsWith("application/problem+json");
  if (!isProblem) {
    return notFromService(response);
  }

  const problem = parse<Problem>(response, body);
  return new SiteMapError(problem.detail, problem.code, response.status);
}

export function parse<T>(response: Response, body: string): T {
  try {
    return JSON.parse(body);
  } catch (error) {
    throw notFromService(response, error);
  }
}

function notFromService({ status }: Response, cause?: unknown): SiteMapError {
  const message = `The reply has the status ${status} and is not from SiteMapService. Check the address and any proxy.`;
  return new SiteMapError(message, "unavailable", status, cause);
}
