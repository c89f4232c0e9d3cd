import { html, nothing } from "lit-html";
import type { BatchOperation, Item, Kind } from "../api/types.ts";
import type { Draft } from "../forms/draft.ts";
import { form } from "../forms/form.ts";
import type { Json } from "../forms/json.ts";
import { collectionOf, isForeign, kinds, pathOf, quoted, uncategorized } from "../tree/items.ts";
import { focusSoon, redraw } from "../ui/draw.ts";
import { icon } from "../ui/icons.ts";
import { announce } from "../ui/notices.ts";
import type { Subject, Workspace } from "../workspace.ts";
import { itemSections, tidyItem } from "./item-fields.ts";

/** The side panel, with every field of the selected item or of a new one. */
export class DetailsView {
  readonly #seen = new Map<Draft, Kind>();
  #last: (Subject & { selections: number }) | undefined;
  #wantsFocus = false;

  constructor(readonly site: Workspace) {}

  /** The form may still be loading. */
  focus(): void {
    this.#wantsFocus = true;
    redraw();
  }

  render() {
    const { site } = this;
    const item = site.tree.selected?.item;
    const subject = this.#subject(item);
    this.#last = subject && { ...subject, selections: site.tree.selections };
    if (!subject) {
      this.#wantsFocus = false;
      return html`${this.#otherDrafts()}${item ? storedElsewhere(site, item) : nothing}`;
    }

    const { kind, draft } = subject;
    const reason = item && draft.source.path === pathOf(item) ? site.whyReadOnly(item) : undefined;
    this.#seen.set(draft, kind);
    if (this.#wantsFocus && (draft.isNew || draft.loader.data)) {
      this.#wantsFocus = false;
      focusSoon(reason ? "#read-only" : "#item .sections input");
    }

    const cancel = () => {
      site.pin(undefined);
      focusSoon("#tree");
    };
    return html`${this.#otherDrafts(draft)} ${heading(kind, draft.isNew ? undefined : (titleOf(draft) ?? item?.title))}
      <div @keydown=${(event: KeyboardEvent) => event.key === "Escape" && focusSoon("#tree")}>
        ${reason ? html`<p id="read-only" class="note" role="note" tabindex="0">${reason}</p>` : nothing}
        ${form({
          id: "item",
          draft,
          revision: site.revision,
          sections: itemSections(kind, draft, site.menuNames),
          isReadOnly: reason !== undefined,
          verb: draft.isNew ? `Add ${kind}` : undefined,
          onCancel: draft.isNew ? cancel : undefined,
          onSaved: (document, undo) => site.run(() => this.#saved(subject, document, undo)),
        })}
      </div>`;
  }

  #subject(item: Item | undefined): Subject | undefined {
    const { site } = this;
    const { selections } = site.tree;
    if (site.pinned?.selections === selections) {
      return site.pinned;
    }

    // What someone is typing in stays, even if a change from elsewhere takes the item out of the tree.
    const last = this.#last;
    if (
      last?.selections === selections &&
      last.draft.isDirty &&
      site.drafts.get(last.draft.source.path) === last.draft
    ) {
      return last;
    }
    return item && !isForeign(item) && item.key !== uncategorized
      ? { kind: item.kind, draft: site.draft({ path: pathOf(item), tidy: tidyItem }) }
      : undefined;
  }

  async #saved({ kind, draft }: Subject, document: Json, undo: BatchOperation | undefined): Promise<void> {
    const { site } = this;
    const key = String(collectionOf(kind) === "nodes" ? document.key : `${kind}:${document.id}`);
    const name = quoted({ title: String(document.title ?? document.name ?? key) });
    const parentKey = draft.isNew ? undefined : site.tree.selected?.ancestors.at(-1)?.key;
    site.lastChange = undo
      ? { name: `the ${draft.isNew ? "adding" : "edit"} of ${name}`, operations: [undo], key, parentKey }
      : site.lastChange;
    if (draft.isNew) {
      focusSoon("#tree");
    }

    // Someone who has gone on to another item meanwhile is not pulled back.
    await site.showChange(this.#last?.draft === draft ? key : undefined, parentKey);
    announce(`${draft.isNew ? "Added" : "Saved"} ${name}.`);
  }

  #otherDrafts(shown?: Draft) {
    const kept = new Set(this.site.drafts.values());
    const others = [...this.#seen].filter(([draft]) => draft !== shown && draft.isDirty && kept.has(draft));
    const resume = (draft: Draft, kind: Kind) => {
      this.site.pin({ kind, draft });
      this.focus();
    };
    return others.length === 0
      ? nothing
      : html`<p class="note warning buttons">Not saved yet:
          ${others.map(([draft, kind]) => html`<button type="button" @click=${() => resume(draft, kind)}>${quoted({ title: titleOf(draft) ?? `New ${kind}` })}</button>`)}
        </p>`;
  }
}

const titleOf = (draft: Draft) =>
  (draft.stored("title") ?? draft.stored("name") ?? (draft.stored("mount.site") as unknown)) as string | undefined;

const heading = (kind: Kind, title: string | undefined) =>
  html`<h2>${icon(kind)}<span dir="auto">${title ?? `New ${kind}`}</span><small ?hidden=${title === undefined}>${kinds[kind].label}</small></h2>`;

function storedElsewhere(site: Workspace, item: Item) {
  const [href, text] = item.mountedFrom
    ? [`#/${item.mountedFrom}/tree`, `Open ${item.mountedFrom}`]
    : [`#/${site.name}/settings`, "Open the settings"];
  return html`${heading(item.kind, item.title)}<p class="note">${site.whyReadOnly(item)}</p><a class="button" href=${href}>${text}</a>`;
}
