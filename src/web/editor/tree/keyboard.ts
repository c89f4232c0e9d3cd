import { logicalKey, treeKeys } from "../../shared/tree-keys.ts";
import { attempt } from "../ui/notices.ts";
import type { Workspace } from "../workspace.ts";
import { deleteSelected } from "./deletion.ts";
import { ancestorsOf, levelOf } from "./layout.ts";
import { type Direction, step } from "./moves.ts";

const directions: Record<string, Direction> = { ArrowUp: "up", ArrowDown: "down", Back: "out", Forward: "in" };
const steeringKeys = /^(Arrow\w+|Page(Up|Down)|Home|End|\S)$/u;
const reach = 100;

/** The keys of the tree. Each waits for those before it, as it may need rows that they fetch or move. */
export function keyHandler(site: Workspace, edit: () => void): (event: KeyboardEvent) => void {
  const { tree } = site;
  const rowAt = (position: number) => tree.layout?.rowAt(position) ?? { position, index: 0 };
  let selecting: Promise<void> | undefined;

  // Rows are line numbers here, and only those that a key can lead to: the ends, the ancestors and the neighbourhood.
  const steer = treeKeys<number>({
    rows() {
      const [at, length] = [tree.selectedPosition, tree.layout?.length ?? 1];
      const above = ancestorsOf(rowAt(at)).map(
        (item, level, all) => tree.layout?.positionOf(all[level - 1], item) ?? 0,
      );
      const near = Array.from({ length: 2 * reach + 1 }, (_, index) => at - reach + index).filter(
        (each) => each >= 0 && each < length,
      );
      return [...new Set([...above, ...near, length - 1])].sort((left, right) => left - right);
    },
    level: (position) => levelOf(rowAt(position)),
    title: (position) => rowAt(position).item?.title ?? "",
    isOpen: (position) => tree.isOpen(rowAt(position).item),
    setOpen(position, open) {
      // Later, because opening one row renumbers the others that `*` opens.
      const row = rowAt(position);
      queueMicrotask(() => tree.setOpen(row, open));
    },
    focus(position) {
      selecting = tree.selectAt(position);
    },
  });

  function actionOf(event: KeyboardEvent): (() => unknown) | undefined {
    if (event.altKey) {
      return undefined;
    }
    if (event.ctrlKey || event.metaKey) {
      const direction = directions[logicalKey(event)];
      return direction ? () => step(site, direction) : event.key === "z" ? () => site.undo() : undefined;
    }
    if (event.key === "Enter" || event.key === "F2") {
      return edit;
    }
    if (event.key === "Delete") {
      return () => void attempt(() => deleteSelected(site));
    }
    return steeringKeys.test(event.key)
      ? () => steer(event, tree.selectedPosition) && selecting?.finally(() => (selecting = undefined))
      : undefined;
  }

  return (event) => {
    const action = actionOf(event);
    if (action) {
      event.preventDefault();
      site.run(action);
    }
  };
}
