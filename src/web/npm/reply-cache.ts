/** A reply's text, with what is needed to ask whether it still holds. */
export interface KeptReply {
  body: string;
  etag: string;
  /** On the clock of `Date.now`. */
  freshUntil: number;
}

/** Replies within a budget of memory. The one unused for longest goes first. */
export class ReplyCache {
  readonly #replies = new Map<string, KeptReply>();
  readonly #budget: number;
  #used = 0;

  constructor(bytes: number) {
    this.#budget = bytes;
  }

  get(key: string): KeptReply | undefined {
    const reply = this.#replies.get(key);
    if (reply) {
      // A map lists its keys in the order in which they were added.
      this.set(key, reply);
    }
    return reply;
  }

  set(key: string, reply: KeptReply): void {
    this.delete(key);
    if (sizeOf(key, reply) > this.#budget) {
      return;
    }

    this.#replies.set(key, reply);
    this.#used += sizeOf(key, reply);
    for (const oldest of this.#replies.keys()) {
      if (this.#used <= this.#budget) {
        return;
      }
      this.delete(oldest);
    }
  }

  delete(key: string): void {
    const reply = this.#replies.get(key);
    if (reply) {
      this.#used -= sizeOf(key, reply);
      this.#replies.delete(key);
    }
  }
}

/** The service ends a max-age at the next publish time, so the time that a reply has spent in a proxy counts too. */
export function freshForMs(headers: Headers): number {
  if (headers.get("SiteMap-Stale") === "true") {
    return 0;
  }

  const maxAge = Number(/max-age=(\d+)/.exec(headers.get("Cache-Control") ?? "")?.[1] ?? 0);
  return (maxAge - Number(headers.get("Age"))) * 1000;
}

function sizeOf(key: string, reply: KeptReply): number {
  return 2 * (key.length + reply.body.length);
}
