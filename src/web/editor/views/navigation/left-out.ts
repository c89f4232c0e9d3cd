import { html, nothing } from "lit-html";
import { deleteItems } from "../../tree/deletion.ts";
import { focusSoon } from "../../ui/draw.ts";
import { attempt } from "../../ui/notices.ts";
import { counted } from "../../ui/words.ts";
import type { Workspace } from "../../workspace.ts";

/** What is stored but left out of the tree. */
export function leftOut(site: Workspace, editMount: (key: string) => void) {
  const { problems = [], sources = [] } = site.status ?? {};
  if (problems.length === 0) {
    return nothing;
  }

  const ofMounts = problems.filter(({ code }) => code.startsWith("mount-"));
  const ofSources = problems.filter((problem) => !ofMounts.includes(problem));
  const reported = sources.reduce((sum, source) => sum + source.problemCount, 0);
  const count = Math.max(ofSources.length, reported);
  return html`<div class="note warning scrolls" role="group" aria-label="Left out of the tree" tabindex="0">
    ${ofMounts.map(({ key, message }) => html`<p>${message}</p>${key && mountButtons(site, key, editMount)}`)}
    <details ?hidden=${count === 0}>
      <summary>${counted(count, "problem")} in linked tables</summary>
      <ul>${ofSources.map(({ message }) => html`<li>${message}</li>`)}</ul>
    </details>
  </div>`;
}

/** A mount that leads nowhere has no row, so these are the only way to it. */
function mountButtons(site: Workspace, key: string, edit: (key: string) => void) {
  const remove = async () => {
    await deleteItems(site, site.tree, [{ key, kind: "mount", title: key }]);
    focusSoon("#tree");
  };
  return html`<div class="buttons">
    <button type="button" @click=${() => edit(key)}>Edit the mount</button>
    <button type="button" @click=${() => attempt(remove)}>Delete the mount</button>
  </div>`;
}
