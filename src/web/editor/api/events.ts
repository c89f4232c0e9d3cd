import type { Api } from "./client.ts";

/** The first event comes at once, unless a proxy holds the stream back. */
const firstEventMs = 5_000;

/** The service sends a comment every 15 s. */
const silenceMs = 40_000;

/**
 * Reads the site's server-sent events, by fetch because EventSource cannot send the key. It yields for all that has
 * arrived since the last time: true if the site has changed, and false for a mere sign of life.
 */
export async function* siteEvents(api: Api, signal: AbortSignal): AsyncGenerator<boolean> {
  const connection = new AbortController();
  signal.throwIfAborted();
  signal.addEventListener("abort", () => connection.abort(), { signal: connection.signal });
  let watchdog = setTimeout(() => connection.abort(), firstEventMs);
  try {
    const response = await api.fetch("GET", "/events", { signal: connection.signal });
    const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
    let unfinished = "";
    while (reader) {
      const { value, done } = await reader.read();
      if (done) {
        return;
      }

      const messages = (unfinished + value).split(/\r?\n\r?\n/);
      unfinished = messages.pop() ?? "";
      clearTimeout(watchdog);
      watchdog = setTimeout(() => connection.abort(), silenceMs);
      if (messages.length > 0) {
        yield messages.some((message) => /^event: ?changed\r?$/m.test(message));
      }
    }
  } finally {
    clearTimeout(watchdog);
    connection.abort();
  }
}
