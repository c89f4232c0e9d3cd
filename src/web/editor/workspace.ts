import { Api, type Credentials, hasStatus, messageOf } from "./api/client.ts";
import type { BatchOperation, Item, Kind, Site, Status } from "./api/types.ts";
import { Draft, type DraftSource } from "./forms/draft.ts";
import { collectionOf, isForeign, type Spot, uncategorized } from "./tree/items.ts";
import { TreeModel } from "./tree/model.ts";
import { redraw } from "./ui/draw.ts";
import { announce, attempt } from "./ui/notices.ts";

/** A write that can be taken back. */
export interface Change {
  name: string;
  operations: BatchOperation[];
  /** The item to show afterwards. */
  key?: string;
  parentKey?: string;
}

/** An item in the side panel. */
export interface Subject {
  kind: Kind;
  draft: Draft;
}

/** One site, as far as its views share it. */
export class Workspace {
  readonly api: Api;
  readonly tree: TreeModel;
  readonly drafts = new Map<string, Draft>();
  settings: Site = {};
  status: Status | undefined;
  /** Rises whenever what the views have fetched may be out of date. */
  revision = 0;
  /** Why the last look for changes failed. */
  trouble = "";
  lastChange: Change | undefined;
  /** What the side panel shows in place of the selection, until something else is selected. */
  pinned: (Subject & { selections: number }) | undefined;
  #queue = Promise.resolve();

  constructor(
    credentials: Credentials,
    readonly name: string,
  ) {
    this.api = new Api(credentials, `api/v1/sites/${encodeURIComponent(name)}`);
    this.tree = new TreeModel(this.api);
  }

  get catalogKey(): string {
    return this.settings.catalog?.parentKey ?? "root";
  }

  get menuNames(): string[] {
    const rank = (name: string) => ["footer", "side", "top"].indexOf(name);
    return Object.keys(this.settings.menus ?? {}).sort((left, right) => rank(right) - rank(left));
  }

  /** Drafts outlive their views, so that looking at something else loses nothing. */
  draft(source: DraftSource, id = source.path): Draft {
    const draft = this.drafts.get(id) ?? new Draft(this.api, source);
    this.drafts.set(id, draft);
    return draft;
  }

  pin(subject: Subject | undefined): void {
    this.pinned = subject && { ...subject, selections: this.tree.selections };
    redraw();
  }

  /** The user's table that items of this kind come from. */
  sourceOf(kind: Kind): string | undefined {
    return this.status?.sources?.find((source) => source.collection === collectionOf(kind))?.relation;
  }

  linkOf(item: Item): string | undefined {
    return item.key === "root" || item.key === uncategorized || isForeign(item) ? undefined : this.sourceOf(item.kind);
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

  /** Why the item cannot be moved or deleted. */
  whyFixed(item: Item): string | undefined {
    return item.key === "root" ? "The top item stays where it is. Select an item below it." : this.whyReadOnly(item);
  }

  /** Actions on the tree take turns, so that each of several quick key presses starts from the result of the last. */
  run(action: () => unknown): Promise<void> {
    this.#queue = this.#queue.then(() => attempt(action));
    return this.#queue;
  }

  /** Looks for changes made elsewhere. */
  async poll(): Promise<void> {
    try {
      const status = await this.api.readJson<Status>("/status");
      const hasChanged = status.version !== this.status?.version || this.trouble !== "";

      // A mounted site changes without a new version of this one.
      const branches = [...(this.tree.layout?.branches.values() ?? [])];
      if (
        hasChanged ||
        branches.some((branch) => branch.pages.get(0)?.some((item) => item.mountedFrom) || branch.item.mountedFrom)
      ) {
        const refreshed = this.#queue.then(() => this.showChange());
        this.#queue = refreshed.then(
          () => {},
          () => {},
        );
        await refreshed;
      }
      [this.status, this.trouble] = [status, ""];
    } catch (error) {
      this.trouble = hasStatus(error, 404) ? `There is no site named ${this.name}.` : messageOf(error);
    }
    redraw();
  }

  /** Shows the result of one's own write without waiting for the next poll. */
  async showChange(key?: string, parentKey?: string): Promise<Spot | undefined> {
    const [spot, settings] = await Promise.all([
      key ? this.tree.reveal(key, parentKey) : this.tree.refresh(),
      this.api.get<Site>(""),
    ]);
    this.settings = settings;
    this.revision++;
    redraw();
    return spot ?? undefined;
  }

  async undo(): Promise<void> {
    const change = this.lastChange;
    if (!change) {
      announce("There is nothing to undo.");
      return;
    }

    await this.api.send("POST", "/batch", { body: { operations: change.operations } }).catch((error) => {
      throw hasStatus(error, 412)
        ? new Error(`Someone else has changed it since, so ${change.name} was not undone.`)
        : error;
    });
    this.lastChange = undefined;
    const deletes = change.key !== undefined && change.operations[0]?.method === "DELETE";
    if (deletes) {
      this.tree.leave(change.key ?? "");
    }
    await this.showChange(deletes ? undefined : change.key, change.parentKey);
    announce(`Undid ${change.name}.`);
  }
}
