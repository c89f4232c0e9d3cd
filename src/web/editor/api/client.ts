import { type Credentials, serviceUrl } from "./credentials.ts";
import { ApiError } from "./errors.ts";
import type { BatchOperation, Page, Problem } from "./types.ts";

const readTimeoutMs = 20_000;
const writeTimeoutMs = 120_000;
const catchUpMs = 5_000;
const versionHeader = "SiteMap-Version";

/** For calls that work through a whole site. */
export const longTimeoutMs = 30 * 60_000;

export type Query = Record<string, string | number | boolean | undefined>;

export interface Call {
  query?: Query;
  /** A file, or what is sent as JSON. */
  body?: unknown;
  ifMatch?: string;
  /** The viewer's roles; none for an anonymous viewer. */
  roles?: string[];
  /** Takes the place of the usual timeout. */
  signal?: AbortSignal;
}

export interface Reply<Data> {
  data: Data;
  etag: string;
  /** The version of the site that a write made. Absent if it changed nothing. */
  made?: number;
}

/** The API below one path. */
export class Api {
  /** The site's version in the latest reply. */
  #version = 0;
  #written = { version: 0, at: -Infinity };

  constructor(
    readonly credentials: Credentials,
    readonly base = "api/v1",
  ) {}

  ofSite(name: string): Api {
    return new Api(this.credentials, `api/v1/sites/${encodeURIComponent(name)}`);
  }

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
    const reply = await this.send<Data>("GET", path, { query });
    return reply.data;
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
    const hasJustWritten = performance.now() - this.#written.at < catchUpMs;
    const minVersion = hasJustWritten ? this.#written.version : undefined;
    return this.fetch("GET", path, { query: { ...query, minVersion }, roles });
  }

  async readJson<Data>(path: string, query?: Query, roles?: string[]): Promise<Data> {
    const response = await this.read(path, query, roles);
    return response.json();
  }

  async readHtml(path: string, query: Query, roles: string[]): Promise<string> {
    const response = await this.read(path, { ...query, format: "html" }, roles);
    return response.text();
  }

  batch(operations: BatchOperation[]): Promise<Reply<unknown>> {
    return this.send("POST", "/batch", { body: { operations } });
  }

  async send<Data>(method: string, path: string, call: Call = {}): Promise<Reply<Data>> {
    const known = this.#version;
    const response = await this.fetch(method, path, call);
    const text = await response.text();
    return {
      data: text ? JSON.parse(text) : undefined,
      etag: response.headers.get("ETag") ?? "",
      made: ifNewer(response.headers.get(versionHeader), known),
    };
  }

  async fetch(method: string, path: string, call: Call = {}): Promise<Response> {
    const isWrite = method !== "GET";
    const response = await fetch(this.url(path, call.query), {
      method,
      cache: "no-store",
      signal: call.signal ?? AbortSignal.timeout(isWrite ? writeTimeoutMs : readTimeoutMs),
      headers: this.#headers(call),
      body: call.body instanceof Blob ? call.body : JSON.stringify(call.body),
    }).catch(() => undefined);
    if (!response) {
      throw new ApiError(0, "The service cannot be reached.");
    }
    if (!response.ok) {
      throw this.#refusal(response.status, await response.json().catch(() => null));
    }

    this.#noteVersion(response.headers.get(versionHeader), isWrite);
    return response;
  }

  /** Not by fetch, which does not report the progress of an upload. */
  upload<Data>(path: string, query: Query, file: Blob, onProgress: (share: number) => void): Promise<Reply<Data>> {
    const known = this.#version;
    return new Promise((resolve, reject) => {
      const request = new XMLHttpRequest();
      request.open("POST", this.url(path, query));
      request.responseType = "json";
      request.setRequestHeader("X-Api-Key", this.credentials.secret);
      request.upload.onprogress = (event) => onProgress(event.loaded / event.total);
      request.upload.onload = () => onProgress(1);
      request.onerror = () => {
        reject(new ApiError(0, "The service cannot be reached, or the file has changed since it was chosen."));
      };
      request.onload = () => {
        if (request.status >= 300) {
          reject(this.#refusal(request.status, request.response));
          return;
        }

        const version = request.getResponseHeader(versionHeader);
        this.#noteVersion(version, true);
        resolve({ data: request.response, etag: "", made: ifNewer(version, known) });
      };
      request.send(file);
    });
  }

  #headers({ body, ifMatch, roles = [] }: Call): Headers {
    const headers = new Headers({ "X-Api-Key": this.credentials.secret });
    if (body !== undefined && !(body instanceof Blob)) {
      headers.set("Content-Type", "application/json");
    }
    if (ifMatch) {
      headers.set("If-Match", ifMatch);
    }
    if (roles.length > 0) {
      headers.set("X-Viewer-Roles", roles.map(encodeRole).join());
    }
    return headers;
  }

  #noteVersion(header: string | null, isWrite: boolean): void {
    if (header === null) {
      return;
    }

    this.#version = Number(header);
    if (isWrite) {
      this.#written = { version: this.#version, at: performance.now() };
    }
  }

  #refusal(status: number, problem: Partial<Problem> | null): ApiError {
    if (status === 401) {
      this.credentials.onRefused();
    }

    // Which operation of a batch failed means nothing to someone who pressed one button.
    const detail = problem?.detail?.replace(/^operations\[\d+\] .*? was refused, so nothing was changed\. /s, "");
    const message = detail ?? `The service, or a proxy before it, answered with status ${status}.`;
    return new ApiError(status, message, problem?.errors);
  }
}

const encodeRole = (role: string): string => (role === "@" ? role : encodeURIComponent(role));

/** A write that changes nothing answers with the version before it, which must not be undone in its name. */
const ifNewer = (header: string | null, known: number) => (Number(header) > known ? Number(header) : undefined);
