import { logicalKey, treeKeys } from "../../shared/tree-keys.ts";
import { attempt } from "../ui/notices.ts";
import type { Workspace } from "../workspace.ts";
import { deleteChosen } from "./deletion.ts";
import { ancestorsOf, levelOf, type Row } from "./layout.ts";
import type { TreeModel } from "./model.ts";
import { type Direction, step } from "./moves.ts";

const directions: Record<string, Direction> = { ArrowUp: "up", ArrowDown: "down", Back: "out", Forward: "in" };
const rangeKeys = /^(Arrow(Up|Down)|Page(Up|Down)|Home|End)$/;
const steeringKeys = /^(Arrow\w+|Page(Up|Down)|Home|End|\S)$/u;
const reach = 100;

/** The keys of the tree. Each waits for those before it, as it may need rows that they fetch or move. */
export function keyHandler(site: Workspace, tree: TreeModel, edit: () => void): (event: KeyboardEvent) => void {
  let selecting: Promise<void> | undefined;

  // A row is a line number here.
  const handle = treeKeys<number>({
    rows: () => linesInReach(tree),
    level: (position) => levelOf(rowAt(tree, position)),
    title: (position) => rowAt(tree, position).item?.title ?? "",
    isOpen: (position) => tree.isOpen(rowAt(tree, position).item),
    setOpen(position, open) {
      // Later, because opening one row renumbers the others that `*` opens.
      const row = rowAt(tree, position);
      queueMicrotask(() => tree.setOpen(row, open));
    },
    focus(position) {
      selecting = tree.stepTo(position);
    },
  });

  async function steer(event: KeyboardEvent): Promise<void> {
    const from = tree.selectedPosition;
    selecting = undefined;
    handle(event, from);
    await selecting;
    if (event.shiftKey && rangeKeys.test(event.key)) {
      await tree.tickRange(from, tree.selectedPosition);
    }
  }

  function actionOf(event: KeyboardEvent): (() => unknown) | undefined {
    if (event.altKey) {
      return undefined;
    }
    if (event.ctrlKey || event.metaKey) {
      const direction = directions[logicalKey(event)];
      return direction && (() => step(site, tree, direction));
    }

    switch (event.key) {
      case "Enter":
      case "F2":
        return edit;
      case " ":
        return () => tree.ticks.toggle(tree.selected);
      case "Escape":
        return () => tree.ticks.clear();
      case "Delete":
        // Not awaited, as its question would hold up the queue.
        return () => void attempt(() => deleteChosen(site, tree));
      default:
        if (steeringKeys.test(event.key)) {
          return () => steer(event);
        }
        return undefined;
    }
  }

  return (event) => {
    const action = actionOf(event);
    if (action) {
      event.preventDefault();
      site.run(action);
    }
  };
}

const rowAt = (tree: TreeModel, position: number): Row => tree.layout?.rowAt(position) ?? { position, index: 0 };

/** The lines that a key can lead to: the ends, the ancestors and the neighbourhood. */
function linesInReach(tree: TreeModel): number[] {
  const { layout, selectedPosition } = tree;
  if (!layout) {
    return [];
  }

  const ancestors = ancestorsOf(layout.rowAt(selectedPosition));
  const lines = new Set(
    ancestors.map((item, level) => layout.positionOf({ item, ancestors: ancestors.slice(0, level) })),
  );
  const last = layout.length - 1;
  for (let line = Math.max(0, selectedPosition - reach); line <= Math.min(last, selectedPosition + reach); line++) {
    lines.add(line);
  }
  lines.add(last);
  return [...lines].sort((left, right) => left - right);
}
