import { commonAttributes, NavigationElement } from "./element.ts";

/** One row of links, or columns under headings. */
export class FooterElement extends NavigationElement {
  static observedAttributes = [...commonAttributes, "name", "options", "separator"];

  protected override get menuName(): string {
    return this.getAttribute("name") ?? "footer";
  }

  protected enhance(): void {
    // The stylesheet does it all.
  }
}
