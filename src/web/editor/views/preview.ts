import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { repeat } from "lit-html/directives/repeat.js";
import type { Query } from "../api/client.ts";
import type { Explanation } from "../api/types.ts";
import { redraw, submitting, typedIn } from "../ui/draw.ts";
import { Loader } from "../ui/loader.ts";
import { markup } from "../ui/markup.ts";
import { announce } from "../ui/notices.ts";
import type { Workspace } from "../workspace.ts";
import { MenuView, type Visit } from "./menu.ts";

/** The navigation of one page for one viewer, as the service answers it. It follows the selection until a URL is typed. */
export class PreviewView {
  readonly #match = new Loader<{ why: Explanation; trail?: string }>();
  readonly #menus = new Map<string, MenuView>();
  #typed: { url: string; selectedKey: string | undefined } | undefined;
  #isSignedIn = false;
  #roles = "";

  constructor(readonly site: Workspace) {}

  render() {
    const { site } = this;
    const visit = this.#visit();
    this.#match.want([site.revision, visit], async () => {
      const why = await site.api.readJson<Explanation>("/explain", visit.page, visit.roles);
      const reply =
        why.status === 200
          ? await site.api.read("/breadcrumb", { ...visit.page, format: "html" }, visit.roles)
          : undefined;
      return { why, trail: await reply?.text() };
    });
    const chooseViewer = (event: Event) => {
      this.#isSignedIn = typedIn(event) === "signed-in";
      redraw();
    };
    const typeRoles = (event: Event) => {
      this.#roles = typedIn(event);
      redraw();
    };
    return html`<h2>Preview</h2>
      <div class="visit">
        <div class="field">
          <label for="preview-url">Page URL</label>
          <input id="preview-url" autocomplete="off" placeholder="The selected item" .value=${live(String(visit.page.url ?? ""))}
            @input=${(event: Event) => this.#go(typedIn(event))}>
        </div>
        <div class="field">
          <label for="preview-viewer">Visitor</label>
          <select id="preview-viewer" @change=${chooseViewer}>
            <option value="anonymous">Anonymous</option><option value="signed-in" ?selected=${this.#isSignedIn}>Signed in</option>
          </select>
        </div>
        <div class="field" ?hidden=${!this.#isSignedIn}>
          <label for="preview-roles">Visitor's roles</label>
          <textarea id="preview-roles" rows="1" placeholder="One a line" .value=${live(this.#roles)} @input=${typeRoles}></textarea>
        </div>
      </div>
      <div @click=${(event: Event) => this.#follow(event)}>
        <div class="part" data-part="breadcrumb">
          <h3>Breadcrumb</h3>
          ${this.#match.render(({ why, trail }) => html`<div class="sample">${breadcrumb(trail)}</div>${explanation(why)}`)}
        </div>
        ${repeat(
          site.menuNames,
          (name) => name,
          (name) => this.#menu(name).render(visit),
        )}
      </div>
      <form class="part pair" @submit=${submitting(() => site.run(() => this.#addMenu()))}>
        <input id="new-menu" aria-label="Name of a new menu" placeholder="Name of a new menu" autocomplete="off" required>
        <button>Add menu</button>
      </form>`;
  }

  #visit(): Visit {
    const { selected } = this.site.tree;
    const { item } = selected ?? {};
    if (this.#typed?.selectedKey !== item?.key) {
      this.#typed = undefined;
    }

    const own = item?.kind === "link" ? undefined : item?.url;
    const url = this.#typed?.url ?? own;
    const page: Query = url ? { url } : { key: item?.key ?? "root" };

    // A product that is selected in a further category is shown there.
    const via = item?.kind === "product" && !this.#typed ? selected?.ancestors.at(-1)?.key : undefined;
    const roles = this.#roles
      .split("\n")
      .map((role) => role.trim())
      .filter(Boolean);
    return { page: { ...page, via }, roles: !this.#isSignedIn ? [] : roles.length > 0 ? roles : ["@"] };
  }

  #go(url: string): void {
    this.#typed = { url, selectedKey: this.site.tree.selected?.item.key };
    redraw();
  }

  /** A link in the preview leads to the preview of its page. */
  #follow(event: Event): void {
    const href = (event.target as Element).closest(".sample a")?.getAttribute("href");
    if (href) {
      event.preventDefault();
      this.#go(href);
      announce(`Previewing ${href}.`);
    }
  }

  #menu(name: string): MenuView {
    const menu = this.#menus.get(name) ?? new MenuView(this.site, name);
    this.#menus.set(name, menu);
    return menu;
  }

  async #addMenu(): Promise<void> {
    const input = document.querySelector("#new-menu") as HTMLInputElement;
    const name = input.value.trim();
    if (this.site.menuNames.includes(name)) {
      throw new Error(`There is a menu ${name} already.`);
    }

    await this.site.api.send("PATCH", "", { body: { menus: { [name]: {} } } });
    input.value = "";
    await this.site.showChange();
    announce(`Added the ${name} menu.`);
  }
}

const breadcrumb = (trail: string | undefined) =>
  trail
    ? html`<sitemap-breadcrumb>${markup(trail)}</sitemap-breadcrumb>`
    : html`<p class="empty">This visitor gets no breadcrumb here.</p>`;

function explanation({ summary, candidates = [] }: Explanation) {
  const others = candidates.filter((candidate) => !candidate.chosen);
  return html`<p class="hint" role="status">${summary}</p>
    ${others.length === 0 ? nothing : html`<ul class="hint">${others.map((other) => html`<li><strong>${other.title}</strong>: ${other.reason}</li>`)}</ul>`}`;
}
