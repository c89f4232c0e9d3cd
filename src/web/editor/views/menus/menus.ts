import { html } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { navigate, record } from "../../ui/address.ts";
import { ask } from "../../ui/dialog.ts";
import { icon } from "../../ui/icons.ts";
import { attempt, emptyNote, tabLink } from "../../ui/notices.ts";
import type { Workspace } from "../../workspace.ts";
import { handPicking } from "./hand-picked.ts";
import { MenuView } from "./menu.ts";

/** The site's menus, one at a time. */
export class MenusView {
  readonly #menus = new Map<string, MenuView>();
  #wanted: string | undefined;

  constructor(readonly site: Workspace) {}

  open(name: string | undefined): void {
    this.#wanted = name ?? this.#wanted;
  }

  render() {
    const { site } = this;
    const names = site.menuNames;
    const shown = names.find((name) => name === this.#wanted) ?? names[0];
    record({ subject: shown }, "step");
    const tab = (name: string) => tabLink(site.href("menus", name), name, name === shown);
    return html`<div class="menus">
      <nav class="tabs" aria-label="Menus">
        ${names.map(tab)}
        <button id="new-menu" type="button" class="quiet" @click=${() => attempt(() => this.#add())}>
          ${icon("add")}New menu
        </button>
      </nav>
      ${shown ? keyed(shown, this.#menu(shown).render()) : emptyNote("This site has no menus.")}
    </div>`;
  }

  #menu(name: string): MenuView {
    const menu = this.#menus.get(name) ?? new MenuView(this.site, name);
    this.#menus.set(name, menu);
    return menu;
  }

  async #add(): Promise<void> {
    const { site } = this;
    const wish = await askForNewMenu(site.menuNames);
    if (!wish) {
      return;
    }

    const { name, isHandPicked } = wish;
    const automatic = [{ method: "PATCH", path: "/", body: { menus: { [name]: {} } } }];
    await site.run(async () => {
      const { made } = await site.api.batch(isHandPicked ? handPicking(site, name, []) : automatic);
      await site.changed({ name: `the adding of the ${name} menu`, version: made });
      navigate(site.href("menus", name), `Added the ${name} menu.`);
    });
  }
}

async function askForNewMenu(taken: string[]): Promise<{ name: string; isHandPicked: boolean } | undefined> {
  const wish = { name: "", isHandPicked: true };
  const type = ({ target }: Event) => {
    const input = target as HTMLInputElement;
    wish.name = input.value.trim().replace(/\s+/g, "-");
    input.setCustomValidity(objection(wish.name, taken));
  };
  const way = (label: string, isHandPicked: boolean) => html`<label class="choice">
    <input type="radio" name="way" ?checked=${isHandPicked}
      @change=${() => Object.assign(wish, { isHandPicked })}>${label}
  </label>`;
  const content = html`<div class="field">
      <label for="menu-name">Name</label>
      <input id="menu-name" required autocomplete="off" aria-describedby="menu-name-hint" @input=${type}>
      <p id="menu-name-hint" class="hint">Your pages ask for the menu by this name. Visitors do not see it.</p>
    </div>
    <fieldset class="field">
      <legend>Its items</legend>
      ${way("I pick them by hand", true)}${way("They follow the tree", false)}
    </fieldset>`;
  const answer = await ask("New menu", content, html`<button class="primary" value="yes">Make menu</button>`);
  return answer === "yes" ? wish : undefined;
}

/** Empty for a name that will do. */
function objection(name: string, taken: string[]): string {
  if (taken.includes(name)) {
    return `There is a menu ${name} already.`;
  }
  if (!/^[\w.-]+$/.test(name)) {
    return "Use the letters a to z, digits, spaces, dots and hyphens.";
  }
  return "";
}
