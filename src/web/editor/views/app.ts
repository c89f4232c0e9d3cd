import { html } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { Api } from "../api/client.ts";
import { Credentials } from "../api/credentials.ts";
import type { Key } from "../api/types.ts";
import { type Address, address, navigate, onAddressChange } from "../ui/address.ts";
import { focusSoon, onlyIf } from "../ui/draw.ts";
import { announce, statusBar, tabLink } from "../ui/notices.ts";
import { Watcher } from "../watcher.ts";
import { KeysView } from "./keys.ts";
import { OpenSite } from "./open-site.ts";
import { SignInView } from "./sign-in.ts";
import { SitesView } from "./sites.ts";

/** The frame around the views. The address says which one is shown. */
export class App {
  readonly #api = new Api(new Credentials());
  readonly #signIn = new SignInView(this.#api, (key) => this.#enter(key));
  readonly #sites = new SitesView(this.#api);
  readonly #keys = new KeysView(this.#api);
  readonly #open = new Map<string, OpenSite>();
  readonly #watcher = new Watcher();
  #key: Key | undefined;
  #visits = 0;

  constructor() {
    // Drafts stay, so that nothing typed is lost when a key is revoked.
    this.#api.credentials.onRefused = () => {
      if (this.#key) {
        this.#key = undefined;
        this.#signIn.ask("Your key is no longer accepted. Sign in with another; what you typed is kept.");
      }
    };
    onAddressChange((previous) => this.#visit(previous));
    addEventListener("keydown", (event) => this.#undoOnKey(event));
    addEventListener("beforeunload", (event) => {
      if ([...this.#open.values()].some((open) => open.hasUnsavedWork)) {
        event.preventDefault();
      }
    });

    // A file that is dropped beside its target would replace the page.
    for (const type of ["dragover", "drop"] as const) {
      addEventListener(type, (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
    }
    void this.#signIn.resume();
  }

  get #isAdmin(): boolean {
    return this.#key?.role === "admin";
  }

  /** The site that the address names. */
  get #site(): OpenSite | undefined {
    const { site: name } = address();
    if (!name || !this.#key) {
      return undefined;
    }

    const rights = { isAdmin: () => this.#isAdmin, onDeleted: () => this.#open.delete(name) };
    const open = this.#open.get(name) ?? new OpenSite(this.#api, name, rights);
    this.#open.set(name, open);
    return open;
  }

  render() {
    const key = this.#key;
    const open = this.#site;
    this.#watcher.watch(open?.site);
    if (!key) {
      return html`<main class="sign-in">${this.#signIn.render()}</main>`;
    }

    const [title, content] = this.#page(key, open);
    const link = (href: string, text: string) => tabLink(href, text, text === title);
    document.title = `${title} · SiteMapService`;
    return html`<header class="top">
        <nav aria-label="Editor">
          <img src="assets/editor/icon.svg" alt="" width="24" height="24">
          ${link("#/", "Sites")}
          ${open?.links()}
          <span class="spacer"></span>
          ${open?.languageSwitch()}
          ${onlyIf(this.#isAdmin, link("#keys", "Keys"))}
          <button type="button" class="quiet" @click=${() => this.#signOut()}>Sign out</button>
        </nav>
        ${open?.warning()}
      </header>
      <main><h1 class="unseen" tabindex="-1">${title}</h1>${keyed(title, content)}</main>
      ${statusBar(open?.undoButton())}`;
  }

  #page(key: Key, open: OpenSite | undefined): [title: string, content: unknown] {
    if (open) {
      return [open.title, open.render()];
    }
    if (address().view === "keys" && this.#isAdmin) {
      return ["Keys", this.#keys.render(this.#visits)];
    }
    return ["Sites", this.#sites.render(key, this.#visits)];
  }

  #enter(key: Key): void {
    this.#key = key;
    if (!location.hash && key.sites?.length === 1) {
      navigate(`#/${key.sites[0]}/tree`);
    } else {
      this.#visit();
    }
    announce(`Signed in as ${key.role} with “${key.name ?? key.id}”.`);
  }

  #signOut(): void {
    this.#api.credentials.forget();
    location.reload();
  }

  #visit(previous?: Address): void {
    const { site, view } = address();
    this.#visits++;
    announce("");
    this.#site?.visit();
    if (site !== previous?.site || view !== previous?.view) {
      focusSoon("h1");
    }
  }

  /** In a text box, Ctrl+Z undoes the typing. */
  #undoOnKey(event: KeyboardEvent): void {
    const site = this.#site?.site;
    const isUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key.toLowerCase() === "z";
    const typingPlaces = "dialog, textarea, input:not([type=checkbox], [type=radio], [type=file])";
    if (site && isUndo && !(event.target as Element).closest(typingPlaces)) {
      event.preventDefault();
      site.run(() => site.undo());
    }
  }
}
