import { unsafeHTML } from "lit-html/directives/unsafe-html.js";

/**
 * Navigation as the service wrote it, in which it escaped all text. Images are left out: they are on the site's host, which
 * the policy forbids. Links take no Tab, as a menu may have thousands.
 */
export const markup = (text: string) =>
  unsafeHTML(text.replace(/<img [^>]*>/g, "").replaceAll("<a ", '<a tabindex="-1" '));
