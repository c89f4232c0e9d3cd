import { html, nothing } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { Api, Credentials } from "../api/client.ts";
import type { Key } from "../api/types.ts";
import { focusSoon, redraw } from "../ui/draw.ts";
import { announce, errorNote, loadingNote, statusBar } from "../ui/notices.ts";
import { Workspace } from "../workspace.ts";
import { KeysView } from "./keys.ts";
import { NavigationView } from "./navigation.ts";
import { RedirectsView } from "./redirects.ts";
import { SettingsView } from "./settings.ts";
import { SignInView } from "./sign-in.ts";
import { SitesView } from "./sites.ts";
import { TransferView } from "./transfer.ts";

const pollMs = 1_500;

const pageTitles = { tree: "Navigation", import: "Import and export", redirects: "Redirects", settings: "Settings" };

type PageName = keyof typeof pageTitles;

interface OpenSite {
  site: Workspace;
  pages: Record<PageName, { render(): unknown }>;
}

/** The frame around the views. The fragment names the view: `#/`, `#keys` or `#/{site}/{page}`. */
export class App {
  readonly #api = new Api(new Credentials());
  readonly #signIn = new SignInView(this.#api, (key) => this.#enter(key));
  readonly #sites = new SitesView(this.#api);
  readonly #keys = new KeysView(this.#api);
  readonly #open = new Map<string, OpenSite>();
  #key: Key | undefined;
  #visits = 0;
  #timer = 0;

  constructor() {
    // Drafts stay, so that nothing typed is lost when a key is revoked.
    this.#api.credentials.onRefused = () => {
      if (this.#key) {
        this.#key = undefined;
        this.#signIn.ask("Your key is no longer accepted. Sign in with another; what you typed is kept.");
      }
    };
    addEventListener("hashchange", () => this.#visit());
    addEventListener("beforeunload", (event) => {
      if ([...this.#open.values()].some(({ site }) => [...site.drafts.values()].some((draft) => draft.isDirty))) {
        event.preventDefault();
      }
    });
    document.addEventListener("visibilitychange", () => this.#poll());

    // A file that is dropped beside its target would replace the page, and end the sign-in.
    for (const type of ["dragover", "drop"] as const) {
      addEventListener(type, (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
    }
    this.#signIn.ask("");
  }

  render() {
    const key = this.#key;
    if (!key) {
      return html`<main class="sign-in">${this.#signIn.render()}</main>`;
    }

    const [open, page] = this.#route();
    const showsKeys = location.hash === "#keys" && key.role === "admin";
    const title = open ? `${pageTitles[page]} of ${open.site.name}` : showsKeys ? "Keys" : "Sites";
    const view = open?.pages[page] ?? (showsKeys ? this.#keys : this.#sites);
    const link = (href: string, text: string, isCurrent: boolean) =>
      html`<a href=${href} aria-current=${isCurrent ? "page" : nothing}>${text}</a>`;
    document.title = `${title} · SiteMapService`;
    return html`<header class="top">
        <nav aria-label="Editor">
          <img src="assets/editor/icon.svg" alt="" width="24" height="24">
          ${link("#/", "Sites", view === this.#sites)}
          ${open ? html`<strong title=${open.site.name}>${open.site.name}</strong>` : nothing}
          ${Object.entries(open ? pageTitles : {}).map(([name, text]) => link(`#/${open?.site.name}/${name}`, text, name === page))}
          <span class="spacer"></span>
          ${key.role === "admin" ? link("#keys", "Keys", showsKeys) : nothing}
          <button type="button" class="quiet" @click=${() => location.reload()}>Sign out</button>
        </nav>
        ${open ? warning(open.site) : nothing}
      </header>
      <main>
        <h1 class="unseen" tabindex="-1">${title}</h1>
        ${keyed(view, open ? sitePage(open, page) : showsKeys ? this.#keys.render(this.#visits) : this.#sites.render(key, this.#visits))}
      </main>
      ${statusBar()}`;
  }

  #route(): [OpenSite | undefined, PageName] {
    const [, name, page = ""] = /^#\/([a-z0-9-]+)(?:\/(\w+))?/.exec(location.hash) ?? [];
    if (name && !this.#open.has(name)) {
      const site = new Workspace(this.#api.credentials, name);
      const pages = {
        tree: new NavigationView(site),
        import: new TransferView(site),
        redirects: new RedirectsView(site),
        settings: new SettingsView(
          site,
          () => this.#key?.role === "admin",
          () => this.#open.delete(name),
        ),
      };
      this.#open.set(name, { site, pages });
    }
    return [this.#open.get(name ?? ""), Object.hasOwn(pageTitles, page) ? (page as PageName) : "tree"];
  }

  #enter(key: Key): void {
    this.#key = key;
    if (!location.hash && key.sites?.length === 1) {
      history.replaceState(null, "", `#/${key.sites[0]}/tree`);
    }
    this.#visit();
    announce(`Signed in as ${key.role}${key.name ? ` with “${key.name}”` : ""}.`);
  }

  #visit(): void {
    this.#visits++;
    announce("");
    focusSoon("h1");
    this.#poll();
  }

  async #poll(): Promise<void> {
    clearTimeout(this.#timer);
    if (this.#key && !document.hidden) {
      await this.#route()[0]?.site.poll();
      clearTimeout(this.#timer);
      this.#timer = window.setTimeout(() => this.#poll(), pollMs);
      redraw();
    }
  }
}

function sitePage({ site, pages }: OpenSite, page: PageName) {
  if (site.status) {
    return pages[page].render();
  }
  return site.trouble
    ? html`<div class="page"><section class="card">
        <h2>This site cannot be opened</h2>
        ${errorNote(site.trouble)}
        <a class="button" href="#/">Choose a site</a>
      </section></div>`
    : loadingNote();
}

function warning({ status, trouble }: Workspace) {
  if (status && trouble) {
    return errorNote(`${trouble} Trying again; what you typed is kept.`);
  }
  return errorNote(
    status?.stale &&
      "The service cannot reach its database. What you see may be behind, and nothing can be saved for now.",
  );
}
