import { unsafeHTML } from "lit-html/directives/unsafe-html.js";

/** Navigation as the service wrote it, in which it escaped all text. Images are left out: they are on the site's host, which the policy forbids. */
export const markup = (text: string) => unsafeHTML(text.replace(/<img [^>]*>/g, ""));
