import { html } from "lit-html";
import type { Item, Kind } from "../../api/types.ts";
import { kinds } from "../../tree/items.ts";
import { address, fragmentOf } from "../../ui/address.ts";
import { onlyIf } from "../../ui/draw.ts";
import { icon } from "../../ui/icons.ts";
import { languageName } from "../../ui/languages.ts";
import type { Workspace } from "../../workspace.ts";

// What the side panel shows around a form, or in its place.

export const heading = (kind: Kind, title: string, link?: unknown) => html`<div class="subject-title">
  <h2>${icon(kind)}<span dir="auto">${title}</span><small>${kinds[kind].label}</small></h2>
  ${onlyIf(link, link)}
</div>`;

export const historyLink = (site: Workspace, item: Item) =>
  html`<a href=${site.href("history", item.key)} aria-label="History of this item">History</a>`;

export function translationNote(site: Workspace) {
  const main = languageName(site.settings.language);
  return html`<p class="hint summary">
    From ${main} into ${languageName(site.translation)}. All other fields are shared:
    <a href=${fragmentOf({ ...address(), lang: undefined })}>edit them in ${main}</a>.
  </p>`;
}

export function storedElsewhere(site: Workspace, item: Item) {
  const menu = site.menuHeldBy(item);
  if (menu) {
    return html`<h2>${icon("menu")}<span dir="auto">${item.title}</span></h2>
      <p class="note">Below it are the items that were picked for the ${menu} menu.</p>
      <a class="button" href=${site.href("menus", menu)}>Open the menu</a>`;
  }

  return html`${heading(item.kind, item.title)}<p class="note">${site.whyReadOnly(item)}</p>${wayThere(site, item)}`;
}

function wayThere(site: Workspace, { key, mountedFrom }: Item) {
  if (!mountedFrom) {
    return html`<a class="button" href=${site.href("settings")}>Open the settings</a>`;
  }

  // The keys of the mounts on the way are no part of the key in its own site.
  const subject = key.replace(/^(?:[^:/]+\/)+/, "");
  return html`<a class="button" href=${fragmentOf({ site: mountedFrom, view: "tree", subject })}>
    Open it in ${mountedFrom}
  </a>`;
}
