import { html, nothing } from "lit-html";
import { deleteItem } from "../tree/deletion.ts";
import { pathOf } from "../tree/items.ts";
import { counted, focusSoon } from "../ui/draw.ts";
import { attempt } from "../ui/notices.ts";
import type { Workspace } from "../workspace.ts";

/** What is stored but left out of the tree. */
export function problems(site: Workspace, showDetails: () => void) {
  const { problems = [], sources = [] } = site.status ?? {};
  const ofMounts = problems.filter(({ code }) => code.startsWith("mount-"));
  const ofSources = problems.filter((problem) => !ofMounts.includes(problem));
  const count = Math.max(
    ofSources.length,
    sources.reduce((sum, source) => sum + source.problemCount, 0),
  );
  return problems.length === 0
    ? nothing
    : html`<div class="note warning scrolls" role="group" aria-label="Problems" tabindex="0">
        ${ofMounts.map(({ key, message }) => html`<p>${message}</p>${key ? mountButtons(site, key, showDetails) : nothing}`)}
        <details ?hidden=${count === 0}>
          <summary>${counted(count, "problem")} in linked tables</summary>
          <ul>${ofSources.map(({ message }) => html`<li>${message}</li>`)}</ul>
        </details>
      </div>`;
}

/** A mount that leads nowhere has no row, so these are the only way to it. */
function mountButtons(site: Workspace, key: string, showDetails: () => void) {
  const mount = { key, kind: "mount", title: key } as const;
  const edit = () => {
    site.pin({ kind: "mount", draft: site.draft({ path: pathOf(mount) }) });
    showDetails();
  };
  const remove = () => attempt(() => deleteItem(site, mount).then(() => focusSoon("#tree")));
  return html`<div class="buttons">
    <button type="button" @click=${edit}>Edit the mount</button><button type="button" @click=${remove}>Delete the mount</button>
  </div>`;
}
