import { announce } from "./notices.ts";

const keptMs = 60_000;

/** Saves a reply under the file name that the service gave it. */
export async function download(reply: Response): Promise<void> {
  const name = /filename="?([^";]+)/.exec(reply.headers.get("Content-Disposition") ?? "")?.[1] ?? "export";

  // With a known type, a browser would add its ending to a name such as _redirects.
  const content = new Blob([await reply.blob()], { type: "application/octet-stream" });
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), keptMs);
  announce(`Downloaded ${name}.`);
}
