import { html } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import type { Query } from "../../api/client.ts";
import { Loader } from "../../ui/loader.ts";
import { emptyNote } from "../../ui/notices.ts";
import type { Workspace } from "../../workspace.ts";
import { component, type Tag } from "./components.ts";
import type { Visit } from "./visit.ts";

/** The component that a menu is most likely shown in. */
export function usualTag(name: string): Tag {
  if (name.startsWith("footer")) {
    return "sitemap-footer";
  }
  return name === "side" ? "sitemap-tree" : "sitemap-menu";
}

/** One stored menu in a component. */
export class MenuSample {
  readonly #markup = new Loader<string>();

  constructor(
    readonly site: Workspace,
    readonly name: string,
  ) {}

  /** @param options They override the stored ones. */
  render({ page, roles }: Visit, tag = usualTag(this.name), options: Query = {}) {
    const { site, name } = this;
    const query = { name, label: `Preview of ${name}`, ...page, ...options };
    const source = (changes: Query) => site.api.readHtml("/menu", { ...query, ...changes }, roles);
    const inputs = JSON.stringify([site.revision, query, roles]);
    this.#markup.want(inputs, () => source({}));

    const draw = (markup: string) => {
      const element = component(tag, `preview-${site.name}-${name}`, markup, source);
      return element ?? emptyNote("This menu is empty here.");
    };

    // A tree may have loaded branches that the markup lacks, so it starts again with every change.
    const sample = (markup: string) => guard([markup, tag, tag === "sitemap-tree" && inputs], () => draw(markup));
    return this.#markup.render(
      (markup) => html`<div class="sample" tabindex="0" role="group" aria-label="${name} menu">${sample(markup)}</div>`,
    );
  }
}
