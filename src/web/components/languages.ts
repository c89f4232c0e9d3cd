import { commonAttributes, NavigationElement } from "./element.ts";
import { parse } from "./markup.ts";
import { partsOfPage } from "./page-call.ts";

/** Links to the current page in each of the site's languages. */
export class LanguagesElement extends NavigationElement {
  static observedAttributes = commonAttributes;

  protected override async fetchMarkup(): Promise<HTMLElement | null> {
    const parts = await partsOfPage(this.pageCallUrl());
    return parse(parts.languages ?? "");
  }

  protected enhance(): void {
    // The stylesheet does it all.
  }
}
