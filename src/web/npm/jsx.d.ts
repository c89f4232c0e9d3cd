// The elements' attributes and events, for JSX and the DOM. They need no framework's types to be installed.
import type { BreadcrumbElement } from "../components/breadcrumb.ts";
import type { FooterElement } from "../components/footer.ts";
import type { HeadElement } from "../components/head.ts";
import type { LanguagesElement } from "../components/languages.ts";
import type { NavigateDetail } from "../components/link-clicks.ts";
import type { MenuElement } from "../components/menu.ts";
import type { TreeElement } from "../components/tree.ts";

interface Events {
  "sitemap-navigate": CustomEvent<NavigateDetail>;
  "sitemap-render": CustomEvent<undefined>;
  "sitemap-error": CustomEvent<Error>;
  "sitemap-check": CustomEvent<{ key: string; checked: boolean; keys: string[] }>;
}

type Count = number | `${number}`;
type Handlers = { [Name in keyof Events as `on${Name}`]: (event: Events[Name]) => void };
type Optional<Attributes> = { [Name in keyof Attributes]?: Attributes[Name] | undefined };

interface PageAttributes extends Handlers {
  site: string;
  service: string;
  url: string;
  "page-key": string;
  lang: string;
  preserve: string;
  fallback: "ancestor";
  via: string;
  links: "relative" | "absolute";
  limit: Count;

  id: string;
  class: string;
  className: string;
  hidden: boolean;
  slot: string;
  style: object | string;
  key: string | number;
  ref: unknown;
  children: unknown;
}

interface NavigationAttributes extends PageAttributes {
  label: string;
  reserve: boolean;
  "skip-link": string | boolean;
  "no-tooltips": boolean;
}

interface ListAttributes extends NavigationAttributes {
  name: string;
  options: string;
}

interface BreadcrumbAttributes extends NavigationAttributes {
  parents: Count;
  reverse: boolean;
  separator: string;
  popout: boolean;
  "current-link": boolean;
  "max-items": Count;
  "more-label": string;
  "button-label": string;
}

interface MenuAttributes extends ListAttributes {
  orientation: "horizontal" | "vertical";
  "static-levels": Count;
  "flyout-levels": Count;
  "close-delay": Count;
  "no-collapse": boolean;
  "button-label": string;
}

interface TreeAttributes extends ListAttributes {
  lines: boolean;
  checkboxes: boolean | "all" | "leaves" | "branches";
  "expand-depth": Count;
  "more-label": string;
  "error-label": string;
}

interface Elements {
  "sitemap-breadcrumb": Optional<BreadcrumbAttributes>;
  "sitemap-menu": Optional<MenuAttributes>;
  "sitemap-tree": Optional<TreeAttributes>;
  "sitemap-footer": Optional<ListAttributes & { separator: string; columns: boolean }>;
  "sitemap-languages": Optional<NavigationAttributes>;
  "sitemap-head": Optional<PageAttributes & { "html-lang": boolean }>;
}

declare module "react" {
  namespace JSX {
    interface IntrinsicElements extends Elements {}
  }
}

declare global {
  namespace JSX {
    interface IntrinsicElements extends Elements {}
  }

  interface GlobalEventHandlersEventMap extends Events {}

  interface HTMLElementTagNameMap {
    "sitemap-breadcrumb": BreadcrumbElement;
    "sitemap-menu": MenuElement;
    "sitemap-tree": TreeElement;
    "sitemap-footer": FooterElement;
    "sitemap-languages": LanguagesElement;
    "sitemap-head": HeadElement;
  }
}
