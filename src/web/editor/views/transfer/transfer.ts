import { html } from "lit-html";
import type { Workspace } from "../../workspace.ts";
import { exportView } from "./export.ts";
import { ImportView } from "./import.ts";
import { LaunchCheckView } from "./launch-check.ts";

export class TransferView {
  readonly #import: ImportView;
  readonly #check: LaunchCheckView;

  constructor(readonly site: Workspace) {
    this.#import = new ImportView(site);
    this.#check = new LaunchCheckView(site);
  }

  render() {
    return html`<div class="page">
      <section class="card">${this.#import.render()}</section>
      <section class="card">${this.#check.render()}</section>
      <section class="card">${exportView(this.site)}</section>
    </div>`;
  }
}
