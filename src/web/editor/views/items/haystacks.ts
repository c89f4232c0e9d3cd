import type { Hit } from "../../api/types.ts";
import type { Field } from "../../forms/fields.ts";
import { isForeign, uncategorized } from "../../tree/items.ts";
import { hasPlaceholder } from "../../ui/item-name.ts";
import type { Workspace } from "../../workspace.ts";

type Among = NonNullable<Field["among"]>;

// What each kind of picker offers.

export const anyItem = ({ api, lang }: Workspace): Among => ({ api, lang });

const isOwn = ({ node }: Hit): boolean => !isForeign(node) && node.key !== uncategorized;

const among = (site: Workspace, accepts: (hit: Hit) => boolean): Among => ({ ...anyItem(site), accepts });

export const ownNodes = (site: Workspace): Among =>
  among(site, (hit) => isOwn(hit) && hit.node.kind !== "product" && hit.node.kind !== "category");

/** What can hold the items of these keys: no product, and nothing at or below one of them. */
export function parents(site: Workspace, keys: unknown[]): Among {
  const isInside = (hit: Hit) => hit.breadcrumb.some((item) => keys.includes(item.key));
  return among(site, (hit) => isOwn(hit) && hit.node.kind !== "product" && !isInside(hit));
}

export function categories(site: Workspace, outside?: string): Among {
  const { accepts } = parents(site, [outside]);
  return { ...among(site, (hit) => hit.node.kind === "category" && accepts?.(hit) === true), prefix: "category:" };
}

export const canBeLinked = ({ kind, url }: { kind: string; url?: string }): boolean =>
  kind !== "link" && !hasPlaceholder(url ?? "");

export const linkTargets = (site: Workspace): Among => among(site, (hit) => canBeLinked(hit.node));
