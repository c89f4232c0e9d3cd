import { type Api, longTimeoutMs } from "./api/client.ts";
import { hasStatus, messageOf } from "./api/errors.ts";
import type { Item, Kind, Site, Status } from "./api/types.ts";
import { Draft, type DraftSource } from "./forms/draft.ts";
import { collectionOf, isForeign, isHolder, type Spot, uncategorized } from "./tree/items.ts";
import { TreeModel } from "./tree/model.ts";
import { fragmentOf } from "./ui/address.ts";
import { redraw } from "./ui/draw.ts";
import { announce, attempt } from "./ui/notices.ts";

/** An item to select, and the tree to select it in. */
export interface Target {
  tree: TreeModel;
  key: string;
  parentKey?: string;
}

/** A write of one's own. */
export interface Change {
  /** Fits "Undo …". */
  name: string;
  /** The version that it made. Absent if it changed nothing. */
  version: number | undefined;
  /** What to select once it is undone. */
  before?: Target;
}

const standardMenus = ["top", "side", "footer"];

/** One site, as far as its views share it. */
export class Workspace {
  readonly api: Api;
  readonly tree: TreeModel;
  /** The items of the hand-picked menu that is open. */
  menuTree: TreeModel | undefined;
  readonly drafts = new Map<string, Draft>();
  settings: Site = {};
  status: Status | undefined;
  /** Rises whenever what the views have fetched may be out of date. */
  revision = 0;
  /** Why the last look for changes failed. */
  trouble = "";
  /** The tag of the language in which items are shown; none for the main one. */
  lang: string | undefined;
  /** Whether the tree lists only what lacks a title in that language. */
  showsOnlyUntranslated = false;
  /** What Undo takes back, the latest last. */
  readonly #changes: Change[] = [];
  #queue: Promise<unknown> = Promise.resolve();

  constructor(
    service: Api,
    readonly name: string,
  ) {
    this.api = service.ofSite(name);
    this.tree = new TreeModel(this.api, "root", () => ({
      lang: this.lang,
      untranslated: this.isFiltered || undefined,
    }));
  }

  get lastChange(): Change | undefined {
    return this.#changes.at(-1);
  }

  get catalogKey(): string {
    return this.settings.catalog?.parentKey ?? "root";
  }

  /** The tag of the language that is being translated into, if the site has it. */
  get translation(): string | undefined {
    return this.settings.languages?.find((language) => language.tag === this.lang)?.tag ?? undefined;
  }

  get isFiltered(): boolean {
    return this.showsOnlyUntranslated && this.translation !== undefined;
  }

  /** The standard menus first. */
  get menuNames(): string[] {
    const names = Object.keys(this.settings.menus ?? {});
    return [...new Set([...standardMenus.filter((name) => names.includes(name)), ...names])];
  }

  href(view: string, subject?: string): string {
    return fragmentOf({ site: this.name, view, subject, lang: this.lang });
  }

  /** Drafts outlive their views, so that looking at something else loses nothing. */
  draft(source: DraftSource, id = source.path): Draft {
    const draft = this.drafts.get(id) ?? new Draft(this.api, source);
    this.drafts.set(id, draft);
    return draft;
  }

  /** The name of the hand-picked menu whose items this one holds. */
  menuHeldBy(item: Item): string | undefined {
    return this.menuNames.find((name) => isHolder(item) && this.settings.menus?.[name]?.startKey === item.key);
  }

  /** The user's table that items of this kind come from. */
  sourceOf(kind: Kind): string | undefined {
    return this.status?.sources?.find((source) => source.collection === collectionOf(kind))?.relation;
  }

  linkOf(item: Item): string | undefined {
    const isNeverLinked = item.key === "root" || item.key === uncategorized || isForeign(item);
    return isNeverLinked ? undefined : this.sourceOf(item.kind);
  }

  whyReadOnly(item: Item): string | undefined {
    if (isForeign(item)) {
      return `This item belongs to the site ${item.mountedFrom}. Change it there.`;
    }
    if (item.key === uncategorized) {
      return "This item holds the products that have no category. Its title and URL are in the site's settings.";
    }
    const relation = this.linkOf(item);
    return relation && `This item comes from the table ${relation}. Change it there.`;
  }

  /** Why one of the items cannot be moved or deleted. */
  whyFixed(spots: Spot[]): string | undefined {
    if (spots.length === 0 || spots.some((spot) => spot.ancestors.length === 0)) {
      return "The top item stays where it is. Select an item below it.";
    }

    const menu = spots.map((spot) => this.menuHeldBy(spot.item)).find(Boolean);
    if (menu) {
      return `This is the ${menu} menu. Change or delete it under Menus.`;
    }
    return spots.map((spot) => this.whyReadOnly(spot.item)).find(Boolean);
  }

  /** Actions take turns, so that each of several quick key presses starts from the result of the last. */
  run(action: () => unknown): Promise<void> {
    return this.#inTurn(() => attempt(action));
  }

  /**
   * Shows changes made elsewhere.
   * @param mayDiffer Even at the same version, as after a publish time or a change in a mounted site.
   */
  async catchUp(mayDiffer: boolean): Promise<void> {
    try {
      const status = await this.api.readJson<Status>("/status");
      const isNewVersion = status.version !== this.status?.version;
      if (isNewVersion || mayDiffer) {
        await this.#inTurn(() => this.refresh());
      }
      this.status = status;
      this.trouble = "";
    } catch (error) {
      this.trouble = hasStatus(error, 404) ? `There is no site named ${this.name}.` : messageOf(error);
    }
    redraw();
  }

  /** Fetches again what the views share, and selects the target. */
  async refresh(target?: Target): Promise<void> {
    const show = (tree?: TreeModel) =>
      target && tree === target.tree ? tree.reveal(target.key, target.parentKey) : tree?.refresh();
    const [settings] = await Promise.all([this.api.get<Site>(""), show(this.tree), show(this.menuTree)]);
    this.settings = settings;
    this.revision++;
    redraw();
  }

  /** Shows the result of one's own write, and keeps it for Undo. */
  async changed(change: Change, target?: Target): Promise<void> {
    if (change.version !== undefined) {
      this.#changes.push(change);
    }
    await this.refresh(target);
  }

  async undo(): Promise<void> {
    const change = this.lastChange;
    if (!change) {
      announce("There is nothing to undo.");
      return;
    }

    announce(`Undoing ${change.name}…`);
    try {
      await this.api.send("POST", `/history/${change.version}/revert`, { signal: AbortSignal.timeout(longTimeoutMs) });
    } catch (error) {
      if (hasStatus(error, 409) || hasStatus(error, 410)) {
        // It cannot be undone, and would stand in the way of all earlier ones.
        this.#changes.pop();
      }
      throw new Error(`Could not undo ${change.name}. ${messageOf(error)}`);
    }
    this.#changes.pop();
    await this.refresh(change.before);
    announce(`Undid ${change.name}.`);
  }

  #inTurn(action: () => Promise<void>): Promise<void> {
    const done = this.#queue.then(action);
    this.#queue = Promise.allSettled([done]);
    return done;
  }
}
