import { html } from "lit-html";
import { live } from "lit-html/directives/live.js";
import type { Hit, Item } from "../../api/types.ts";
import { withMember } from "../../forms/choices.ts";
import { control } from "../../forms/controls.ts";
import { Entries } from "../../forms/entries.ts";
import { isSame, type Json } from "../../forms/json.ts";
import { deleteChosen } from "../../tree/deletion.ts";
import { pathOf } from "../../tree/items.ts";
import type { TreeModel } from "../../tree/model.ts";
import { move } from "../../tree/moves.ts";
import { itemsOf } from "../../tree/ticks.ts";
import { focusSoon, isChecked, onlyIf, redraw, submitting } from "../../ui/draw.ts";
import { itemSearch } from "../../ui/item-search.ts";
import { announce, attempt } from "../../ui/notices.ts";
import { counted, named, quoted } from "../../ui/words.ts";
import type { Workspace } from "../../workspace.ts";
import { draftFlag, hidingChoices, roles } from "./common-fields.ts";
import { parents } from "./haystacks.ts";

const mostNamed = 8;

/** The side panel while rows are ticked. Only what is touched here changes, and in one transaction. */
export class SeveralView {
  /** By menu: whether the items are to be hidden in it. */
  readonly #hiding = new Map<string, boolean>();
  #isDraft: boolean | undefined;
  #roles = new Entries<{ roles: string[] }>();

  constructor(
    readonly site: Workspace,
    readonly tree: TreeModel,
  ) {}

  get #items(): Item[] {
    return itemsOf(this.tree.ticks.spots);
  }

  reset(): void {
    this.#hiding.clear();
    this.#isDraft = undefined;
    this.#roles = new Entries();
  }

  render() {
    const { site, tree } = this;
    const items = this.#items;
    const keys = items.map((item) => item.key);
    const onPick = (hit: Hit) => site.run(() => this.#moveInto(hit));
    const untick = () => {
      tree.ticks.clear();
      focusSoon("#tree");
    };
    const remove = async () => {
      await deleteChosen(site, tree);
      focusSoon("#tree");
    };
    return html`<h2>${counted(items.length, "item")} ticked</h2>
      <p class="hint summary" dir="auto">
        ${items.slice(0, mostNamed).map(quoted).join(", ")}${onlyIf(items.length > mostNamed, " and more")}
      </p>
      <div class="field">
        <label for="several-move">Move into</label>
        ${itemSearch({ ...parents(site, keys), id: "several-move", onPick })}
      </div>
      <form class="form" @submit=${submitting(() => site.run(() => this.#apply()))}>
        <fieldset class="field checks">
          <legend>Hide in</legend>
          ${hidingChoices(site).map(([menu, label]) => this.#hidingBox(items, String(menu), label))}
        </fieldset>
        ${this.#rolesBox(items)}
        <div class="field">${this.#draftBox(items)}</div>
        <div class="form-end buttons">
          <button class="primary">Apply to all</button>
          <button type="button" @click=${() => attempt(remove)}>Delete all</button>
          <button type="button" @click=${untick}>Untick</button>
        </div>
      </form>`;
  }

  #hidingBox(items: Item[], menu: string, label: string) {
    const states = items.map((item) => this.#hiding.get(menu) ?? item.hiddenIn?.includes(menu) ?? false);
    return sharedBox(label, states, (isTicked) => this.#hiding.set(menu, isTicked));
  }

  #draftBox(items: Item[]) {
    const states = items.map((item) => this.#isDraft ?? item.draft ?? false);
    return sharedBox(draftFlag.label, states, (isTicked) => {
      this.#isDraft = isTicked;
    });
  }

  #rolesBox(items: Item[]) {
    const first = items[0]?.roles;
    const isShared = items.every((item) => isSame(item.roles, first));
    if (!this.#areRolesTyped) {
      this.#roles.all.roles = isShared ? first : undefined;
    }

    const placeholder = isShared || this.#areRolesTyped ? roles.placeholder : "They differ. Type to replace them.";
    return control("several", this.#roles, { ...roles, placeholder });
  }

  get #areRolesTyped(): boolean {
    return this.#roles.typed("roles") !== undefined;
  }

  #patchOf(item: Item): Json {
    let hiddenIn = item.hiddenIn ?? [];
    for (const [menu, isHidden] of this.#hiding) {
      hiddenIn = withMember(hiddenIn, menu, isHidden);
    }

    const patch: Json = {};
    if (!isSame(hiddenIn, item.hiddenIn)) {
      patch.hiddenIn = hiddenIn;
    }
    if (this.#areRolesTyped && !isSame(this.#roles.all.roles, item.roles)) {
      patch.roles = this.#roles.all.roles ?? [];
    }
    if (this.#isDraft !== undefined && !isSame(this.#isDraft, item.draft)) {
      patch.draft = this.#isDraft;
    }
    return patch;
  }

  async #apply(): Promise<void> {
    const { site } = this;
    const items = this.#items.filter((item) => Object.keys(this.#patchOf(item)).length > 0);
    const obstacle = items.map((item) => site.whyReadOnly(item)).find(Boolean);
    if (obstacle) {
      throw new Error(`Nothing was changed. ${obstacle}`);
    }
    if (items.length === 0) {
      announce("There are no changes to apply.");
      return;
    }

    const { made } = await site.api.batch(
      items.map((item) => ({ method: "PATCH", path: pathOf(item), body: this.#patchOf(item) })),
    );

    // A ticked row that is out of view is not fetched again.
    for (const item of items) {
      Object.assign(item, this.#patchOf(item));
    }
    this.reset();
    await site.changed({ name: `the edit of ${named(items)}`, version: made });
    announce(`Changed ${named(items)}.`);
  }

  async #moveInto({ node }: Hit): Promise<void> {
    const { site, tree } = this;
    const found = await site.tree.find({ key: node.key, limit: 0 });
    if (!found) {
      throw new Error(`${quoted(node)} is no longer there.`);
    }
    await move(site, tree, tree.chosen, { parent: found.item });
  }
}

/** One box for several items. It shows a dash while they differ. */
function sharedBox(label: string, states: boolean[], onChange: (isTicked: boolean) => void) {
  const areAllTicked = states.every(Boolean);
  const change = (event: Event) => {
    onChange(isChecked(event));
    redraw();
  };
  return html`<label class="choice">
    <input type="checkbox" .checked=${live(areAllTicked)} .indeterminate=${live(!areAllTicked && states.some(Boolean))}
      @change=${change}>${label}
  </label>`;
}
