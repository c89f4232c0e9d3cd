import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import type { Api } from "../api/client.ts";
import { address, fragmentOf, navigate } from "../ui/address.ts";
import { typedIn } from "../ui/draw.ts";
import { languageName } from "../ui/languages.ts";
import { errorNote, loadingNote, tabLink } from "../ui/notices.ts";
import { Workspace } from "../workspace.ts";
import { HistoryView } from "./history/history.ts";
import { MenusView } from "./menus/menus.ts";
import { NavigationView } from "./navigation/navigation.ts";
import { ProblemsView } from "./problems.ts";
import { RedirectsView } from "./redirects.ts";
import { SettingsView, type SiteRights } from "./settings/settings.ts";
import { TransferView } from "./transfer/transfer.ts";
import { WebhooksView } from "./webhooks.ts";

interface Page {
  /** Its name in the address. */
  name: string;
  title: string;
  needsAdmin?: boolean;
  hasLanguages?: boolean;
  view: {
    render(): unknown;
    /** Shows what the address names. */
    open?(subject: string | undefined): unknown;
  };
}

/** The views of one site. They last as long as the tab, so that each is found as it was left. */
export class OpenSite {
  readonly site: Workspace;
  readonly #pages: [Page, ...Page[]];

  constructor(
    service: Api,
    name: string,
    readonly rights: SiteRights,
  ) {
    const site = new Workspace(service, name);
    this.site = site;
    this.#pages = [
      { name: "tree", title: "Navigation", hasLanguages: true, view: new NavigationView(site) },
      { name: "menus", title: "Menus", hasLanguages: true, view: new MenusView(site) },
      { name: "redirects", title: "Redirects", view: new RedirectsView(site) },
      { name: "problems", title: "Problems", view: new ProblemsView(site) },
      { name: "history", title: "History", view: new HistoryView(site) },
      { name: "import", title: "Import and export", view: new TransferView(site) },
      { name: "webhooks", title: "Webhooks", needsAdmin: true, view: new WebhooksView(site) },
      { name: "settings", title: "Settings", view: new SettingsView(site, rights) },
    ];
  }

  get #allowed(): Page[] {
    return this.#pages.filter((page) => !page.needsAdmin || this.rights.isAdmin());
  }

  get #page(): Page {
    return this.#allowed.find((page) => page.name === address().view) ?? this.#pages[0];
  }

  get title(): string {
    return `${this.#page.title} of ${this.site.name}`;
  }

  get hasUnsavedWork(): boolean {
    return [...this.site.drafts.values()].some((draft) => draft.isDirty);
  }

  visit(): void {
    const { site } = this;
    if (site.lang !== address().lang) {
      site.lang = address().lang;
      site.run(() => site.refresh());
    }
    this.#page.view.open?.(address().subject);
  }

  links() {
    const { site } = this;
    const link = (page: Page) => tabLink(site.href(page.name), page.title, page === this.#page);
    return html`<strong title=${site.name}>${site.name}</strong><span class="views">${this.#allowed.map(link)}</span>`;
  }

  languageSwitch() {
    const { language, languages } = this.site.settings;
    if (!languages || !this.#page.hasLanguages) {
      return nothing;
    }

    const choose = (event: Event) => navigate(fragmentOf({ ...address(), lang: typedIn(event) }));
    const shown = this.site.translation ?? "";
    const option = (value: string, tag: string | null | undefined) =>
      html`<option value=${value} .selected=${live(value === shown)}>${languageName(tag)}</option>`;
    return html`<select aria-label="Language" @change=${choose}>
      ${option("", language)}${languages.map(({ tag }) => option(tag ?? "", tag))}
    </select>`;
  }

  render() {
    const { status, trouble } = this.site;
    if (status) {
      return this.#page.view.render();
    }
    if (!trouble) {
      return loadingNote();
    }

    return html`<div class="page"><section class="card">
      <h2>This site cannot be opened</h2>
      ${errorNote(trouble)}
      <a class="button" href="#/">Choose a site</a>
    </section></div>`;
  }

  warning() {
    const { status, trouble } = this.site;
    if (status && trouble) {
      return errorNote(`${trouble} Trying again; what you typed is kept.`);
    }

    const behind =
      "The service cannot reach its database. What you see may be behind, and nothing can be saved for now.";
    return errorNote(status?.stale && behind);
  }

  /** The Navigation view has one in its toolbar. */
  undoButton() {
    const { site } = this;
    if (!site.lastChange || this.#page.name === "tree") {
      return nothing;
    }

    return html`<button type="button" class="quiet" title="Ctrl+Z" @click=${() => site.run(() => site.undo())}>
      Undo ${site.lastChange.name}
    </button>`;
  }
}
