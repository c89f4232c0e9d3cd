import type { Fault, Page, Problem } from "./types.ts";

/** Found from the script's own address, so that it holds below any path base or proxy. */
export const serviceUrl = new URL("../../", import.meta.url);

const readTimeoutMs = 20_000;
const writeTimeoutMs = 120_000;
const catchUpMs = 5_000;

export type Query = Record<string, string | number | boolean | undefined>;

export interface Call {
  query?: Query;
  body?: unknown;
  ifMatch?: string;
  /** The viewer's roles; none for an anonymous viewer. */
  roles?: string[];
  timeoutMs?: number;
}

export interface Tagged<Data> {
  data: Data;
  etag: string;
}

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

const unreachable = () => new ApiError(0, "The service cannot be reached.");

/** The key lives here, in memory, and nowhere else. */
export class Credentials {
  secret = "";
  onRefused = () => {};
}

/** The API below one path. */
export class Api {
  #written = { version: "", at: -Infinity };

  constructor(
    readonly credentials: Credentials,
    readonly base = "api/v1",
  ) {}

  url(path: string, query: Query = {}): URL {
    const url = new URL(this.base + path, serviceUrl);
    for (const [name, value] of Object.entries(query)) {
      if (value !== undefined) {
        url.searchParams.set(name, String(value));
      }
    }
    return url;
  }

  async get<Data>(path: string, query?: Query): Promise<Data> {
    return (await this.send<Data>("GET", path, { query })).data;
  }

  async all<Row>(path: string): Promise<Row[]> {
    const rows: Row[] = [];
    let after: string | undefined;
    do {
      const page = await this.get<Page<Row>>(path, { limit: 1_000, after });
      rows.push(...page.items);
      after = page.next;
    } while (after !== undefined);
    return rows;
  }

  /** A read of the tree. Just after a write it waits for that version, as another instance may answer. */
  read(path: string, query: Query = {}, roles?: string[]): Promise<Response> {
    const minVersion = performance.now() - this.#written.at < catchUpMs ? this.#written.version : undefined;
    return this.fetch("GET", path, { query: { ...query, minVersion }, roles });
  }

  async readJson<Data>(path: string, query?: Query, roles?: string[]): Promise<Data> {
    return (await this.read(path, query, roles)).json();
  }

  async send<Data>(method: string, path: string, call: Call = {}): Promise<Tagged<Data>> {
    const response = await this.fetch(method, path, call);
    return {
      data: response.status === 204 ? undefined : await response.json(),
      etag: response.headers.get("ETag") ?? "",
    };
  }

  async fetch(method: string, path: string, call: Call = {}): Promise<Response> {
    const response = await fetch(this.url(path, call.query), {
      method,
      cache: "no-store",
      signal: AbortSignal.timeout(call.timeoutMs ?? (method === "GET" ? readTimeoutMs : writeTimeoutMs)),
      headers: {
        "X-Api-Key": this.credentials.secret,
        ...(call.body !== undefined && { "Content-Type": "application/json" }),
        ...(call.ifMatch && { "If-Match": call.ifMatch }),
        ...(call.roles?.length && {
          "X-Viewer-Roles": call.roles.map((role) => (role === "@" ? role : encodeURIComponent(role))).join(),
        }),
      },
      body: JSON.stringify(call.body),
    }).catch(() => Promise.reject(unreachable()));
    if (!response.ok) {
      throw this.#refusal(response.status, await response.json().catch(() => null));
    }

    const version = response.headers.get("SiteMap-Version");
    if (method !== "GET" && version) {
      this.#written = { version, at: performance.now() };
    }
    return response;
  }

  /** Not by fetch, which does not report the progress of an upload. */
  upload<Data>(path: string, query: Query, file: Blob, onProgress: (share: number) => void): Promise<Data> {
    return new Promise((resolve, reject) => {
      const request = new XMLHttpRequest();
      request.open("POST", this.url(path, query));
      request.responseType = "json";
      request.setRequestHeader("X-Api-Key", this.credentials.secret);
      request.upload.onprogress = (event) => onProgress(event.loaded / event.total);
      request.upload.onload = () => onProgress(1);
      request.onerror = () =>
        reject(new ApiError(0, "The service cannot be reached, or the file has changed since it was chosen."));
      request.onload = () =>
        request.status < 300 ? resolve(request.response) : reject(this.#refusal(request.status, request.response));
      request.send(file);
    });
  }

  #refusal(status: number, problem: Partial<Problem> | null): ApiError {
    if (status === 401) {
      this.credentials.onRefused();
    }

    // Which operation of a batch failed means nothing to someone who dragged a row.
    const detail = problem?.detail?.replace(/^operations\[\d+\] .*? was refused, so nothing was changed\. /s, "");
    return new ApiError(
      status,
      detail ?? `The service, or a proxy before it, answered with status ${status}.`,
      problem?.errors,
    );
  }
}
