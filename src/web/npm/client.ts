// The entry point "sitemap-service".
import { type CallOptions, type ClientOptions, Connection } from "./connection.ts";
import { SiteMapError } from "./errors.ts";
import type { components, operations } from "./schema.generated.ts";

export type { CallOptions, ClientOptions, Viewer } from "./connection.ts";
export { type ErrorCode, SiteMapError } from "./errors.ts";

type Schemas = components["schemas"];
export type TreeItem = Schemas["TreeItem"];
export type PageReply = Schemas["PageReply"];
export type BreadcrumbReply = Schemas["BreadcrumbReply"];
export type CurrentReply = Schemas["CurrentReply"];
export type MenuReply = Schemas["MenuReply"];
export type SearchReply = Schemas["SearchReply"];

/** The options that the service takes as text with commas. */
type ListOption = "menus" | "preserve" | "exclude" | "include" | `trimNon${string}`;
type MarkupOption = "format" | "label" | "currentLink" | "data";
type Value<Name, Sent> = Name extends ListOption ? Sent | readonly string[] : Name extends "at" ? Sent | Date : Sent;
type Options<Sent> = { [Name in keyof Sent]?: Value<Name, Sent[Name]> | undefined };
type Query<Id extends keyof operations> = Options<
  Omit<NonNullable<operations[Id]["parameters"]["query"]>, MarkupOption>
>;

export type PageQuery = Query<"getPage">;
export type BreadcrumbQuery = Query<"getBreadcrumb">;
export type CurrentQuery = Query<"getCurrent">;
export type MenuQuery = Query<"getMenu">;
export type RootQuery = Query<"getRoot">;
export type SubtreeQuery = Query<"getSubtree">;
export type SearchQuery = Query<"search"> & { q: string };

/** The reads of one site. One that fails throws a `SiteMapError`. */
export interface Client {
  /** All the navigation of a page. Its `status` says what the page itself deserves. */
  page(query: PageQuery, call?: CallOptions): Promise<PageReply>;
  /** The trail from the root to a page; null if nothing matches. */
  breadcrumb(query: BreadcrumbQuery, call?: CallOptions): Promise<BreadcrumbReply | null>;
  /** The item of a page, with its parent and neighbours; null if nothing matches. */
  current(query: CurrentQuery, call?: CallOptions): Promise<CurrentReply | null>;
  /** A menu as it stands on a page. */
  menu(query?: MenuQuery, call?: CallOptions): Promise<MenuReply>;
  /** The root; null if the viewer may not see it. */
  root(query?: RootQuery, call?: CallOptions): Promise<TreeItem | null>;
  /** An item with some levels of its children; null if nothing matches. */
  subtree(query?: SubtreeQuery, call?: CallOptions): Promise<TreeItem | null>;
  /** The items whose title contains `q`, best first. */
  search(query: SearchQuery, call?: CallOptions): Promise<SearchReply>;
}

export function createClient(options: ClientOptions): Client {
  const connection = new Connection(options);
  return {
    page: (query, call) => connection.read("page", query, call),
    breadcrumb: (query, call) => orNull(connection.read("breadcrumb", query, call)),
    current: (query, call) => orNull(connection.read("current", query, call)),
    menu: (query, call) => connection.read("menu", query ?? {}, call),
    root: (query, call) => orNull(connection.read("root", query ?? {}, call)),
    subtree: (query, call) => orNull(connection.read("subtree", query ?? {}, call)),
    search: (query, call) => connection.read("search", query, call),
  };
}

async function orNull<T>(read: Promise<T>): Promise<T | null> {
  try {
    return await read;
  } catch (error) {
    if (error instanceof SiteMapError && error.code === "no-match") {
      return null;
    }
    throw error;
  }
}
