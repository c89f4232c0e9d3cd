import type { Item } from "../api/types.ts";
import { quoted, uncategorized } from "./items.ts";
import type { TreeModel } from "./model.ts";

const gap = 10;
const mostShifted = 500;

/**
 * The position that puts a category or product beside another. They go by position and then by name, and most share
 * the position 0, so where there is no gap the shorter side is shifted as a whole, which keeps its order.
 */
export async function makeRoom(
  tree: TreeModel,
  item: Item,
  parent: Item,
  beside: { item: Item; side: "before" | "after" },
): Promise<{ position: number; shifted: [Item, number][] }> {
  const offset = Math.max(0, beside.item.index - mostShifted - 2);
  const { children } = await tree.outline({ key: parent.key, offset, limit: 2 * mostShifted + 5 });
  const peers = children.filter(
    (child) => child.kind === item.kind && child.key !== item.key && child.key !== uncategorized,
  );
  const found = peers.findIndex((peer) => peer.key === beside.item.key);
  if (found < 0) {
    throw new Error(`Someone else has just moved ${quoted(beside.item)}. Try again.`);
  }

  const at = found + (beside.side === "after" ? 1 : 0);
  const [before, after] = [peers.slice(0, at), peers.slice(at)];
  const low = before.at(-1)?.position ?? (after[0]?.position ?? 0) - 2 * gap;
  const high = after[0]?.position ?? low + 2 * gap;
  if (high - low > 1) {
    return { position: Math.floor((low + high) / 2), shifted: [] };
  }
  if (Math.min(before.length, after.length) > mostShifted) {
    throw new Error(
      `These items are in order of name, and this move would renumber more than ${mostShifted} of them. ` +
        `To bring ${quoted(item)} forward, give it a lower position in its details.`,
    );
  }

  return before.length <= after.length
    ? { position: high - gap, shifted: before.map((peer) => [peer, peer.position - 2 * gap]) }
    : { position: low + gap, shifted: after.map((peer) => [peer, peer.position + 2 * gap]) };
}
