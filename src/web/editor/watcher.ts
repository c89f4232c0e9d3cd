import { siteEvents } from "./api/events.ts";
import type { Workspace } from "./workspace.ts";

const reconnectMs = 2_000;

/** A site that is written all the time is not fetched more often than this. */
const restMs = 300;

/** Keeps the site in view up to date. Where the event stream cannot be had, it asks again and again. */
export class Watcher {
  #site: Workspace | undefined;
  #running = new AbortController();

  constructor() {
    // A hidden tab lets go of its stream, as a browser allows few connections to one host.
    document.addEventListener("visibilitychange", () => this.#restart());
    addEventListener("online", () => this.#restart());
    addEventListener("offline", () => this.#restart());
  }

  watch(site: Workspace | undefined): void {
    if (site !== this.#site) {
      this.#site = site;
      this.#restart();
    }
  }

  #restart(): void {
    this.#running.abort();
    this.#running = new AbortController();
    if (this.#site && !document.hidden) {
      void follow(this.#site, this.#running.signal);
    }
  }
}

async function follow(site: Workspace, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    await site.catchUp(true);
    try {
      await listen(site, signal);
    } catch {
      // If the service is in trouble, the next round says so.
    }
    await pause(reconnectMs);
  }
}

async function listen(site: Workspace, signal: AbortSignal): Promise<void> {
  if (site.trouble) {
    return;
  }

  // The first event only tells the version.
  let isFirst = true;
  for await (const hasChanged of siteEvents(site.api, signal)) {
    await site.catchUp(hasChanged && !isFirst);
    isFirst = false;
    if (site.trouble) {
      return;
    }
    await pause(restMs);
  }
}

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
