import { errorOf, parse, SiteMapError } from "./errors.ts";
import { freshForMs, ReplyCache } from "./reply-cache.ts";

type Token = string | null | undefined;

/** Whom a read is for. Default: an anonymous visitor. */
export interface Viewer {
  /** The viewer's bearer token, or a function that gives it for each read. */
  token?: Token | (() => Token | Promise<Token>);
  /** The roles of a viewer who is signed in; empty for none. The client needs an `apiKey` to vouch for them. */
  roles?: readonly string[] | undefined;
}

export interface ClientOptions extends Viewer {
  /** The service's URL, with its path base if it has one. In a browser it may be a path. */
  address: string | URL;
  /** The site's name. */
  site: string;
  /** A server's key. Never put one into a page. */
  apiKey?: string | undefined;
  /** How long a read may take. Default 5,000. */
  timeoutMs?: number;
  /** About how much memory the kept replies may take outside a browser. Default 8 MB; 0 keeps none. */
  cacheBytes?: number;
  /** In place of the global `fetch`. */
  fetch?: typeof fetch;
}

export interface CallOptions extends Viewer {
  /** Ends the read, which then fails with the signal's reason. */
  signal?: AbortSignal | undefined;
}

const standardTimeoutMs = 5000;
const standardCacheBytes = 8 * 1024 * 1024;

/** Sends the reads of one site, and turns every kind of failure into a `SiteMapError`. */
export class Connection {
  readonly #options: ClientOptions;
  readonly #siteUrl: string;
  readonly #cache: ReplyCache;

  constructor(options: ClientOptions) {
    if (!/^[a-z0-9-]+$/.test(options.site ?? "")) {
      throw new TypeError(`site is '${options.site}'. Give a site's name, of a-z, 0-9 and -.`);
    }

    this.#options = options;
    this.#siteUrl = `${addressOf(options.address)}/api/v1/sites/${options.site}/`;
    // A browser revalidates by itself, and an If-None-Match of ours would cost a preflight.
    const isBrowser = "document" in globalThis || "importScripts" in globalThis;
    this.#cache = new ReplyCache(isBrowser ? 0 : (options.cacheBytes ?? standardCacheBytes));
  }

  async read<T>(route: string, query: object, call: CallOptions = {}): Promise<T> {
    const url = this.#siteUrl + route + queryOf(query);
    const headers = await this.#headersFor(call);
    const key = JSON.stringify([url, headers]);
    const kept = this.#cache.get(key);
    const now = Date.now();
    if (kept && now < kept.freshUntil) {
      return JSON.parse(kept.body);
    }

    if (kept) {
      headers["If-None-Match"] = kept.etag;
    }

    const { response, text } = await this.#send(url, headers, call.signal);
    const isUnchanged = kept && response.status === 304;
    if (!isUnchanged && !response.ok) {
      this.#cache.delete(key);
      throw errorOf(response, text);
    }

    const body = isUnchanged ? kept.body : text;
    const value = parse<T>(response, body);
    const etag = response.headers.get("ETag");
    if (etag) {
      this.#cache.set(key, { body, etag, freshUntil: now + freshForMs(response.headers) });
    }
    return value;
  }

  async #headersFor(call: CallOptions): Promise<Record<string, string>> {
    const { apiKey } = this.#options;
    // A call that names its viewer, even as nobody, must not get the client's.
    const viewer = "token" in call || "roles" in call ? call : this.#options;
    const token = typeof viewer.token === "function" ? await viewer.token() : viewer.token;
    if (viewer.roles && !apiKey) {
      throw new TypeError("roles need an apiKey, by which a server vouches for them. In a browser, give a token.");
    }

    const headers: Record<string, string> = {};
    if (apiKey) {
      headers["X-Api-Key"] = apiKey.trim();
    }
    if (token) {
      headers.Authorization = `Bearer ${token}`;
    }
    if (viewer.roles) {
      // Sorted, so that viewers with the same roles share replies.
      const roles = viewer.roles.filter((role) => role.trim()).map(encodeURIComponent);
      headers["X-Viewer-Roles"] = roles.sort().join(",") || "@";
    }
    return headers;
  }

  async #send(url: string, headers: Record<string, string>, signal: AbortSignal | undefined) {
    signal?.throwIfAborted();
    const timeoutMs = this.#options.timeoutMs ?? standardTimeoutMs;
    const patience = new AbortController();
    const giveUp = () => patience.abort();
    const timer = setTimeout(giveUp, timeoutMs);
    signal?.addEventListener("abort", giveUp);
    try {
      const send = this.#options.fetch ?? fetch;
      // A redirect would take the key to another host.
      const response = await send(url, { headers, redirect: "manual", signal: patience.signal });
      return { response, text: await response.text() };
    } catch (error) {
      signal?.throwIfAborted();
      if (patience.signal.aborted) {
        throw new SiteMapError(`SiteMapService did not answer within ${timeoutMs} ms.`, "timeout", undefined, error);
      }
      const message = `SiteMapService at ${this.#options.address} did not answer.`;
      throw new SiteMapError(message, "unavailable", undefined, error);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", giveUp);
    }
  }
}

/** Without a closing slash. */
function addressOf(address: string | URL): string {
  const text = String(address);
  const isPathOnPage = text.startsWith("/") && "location" in globalThis;
  if (!isPathOnPage && !/^https?:\/\/[^?#]+$/i.test(text)) {
    throw new TypeError(`address is '${text}'. Give the service's URL, such as http://127.0.0.1:5080.`);
  }
  return text.replace(/\/+$/, "");
}

/** Lists are joined by commas. What is unset or an empty list is left out. */
function queryOf(options: object): string {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(options)) {
    const isEmptyList = Array.isArray(value) && value.length === 0;
    if (value !== undefined && value !== null && !isEmptyList) {
      query.set(name, value instanceof Date ? value.toISOString() : String(value));
    }
  }
  return `?${query}`;
}
