/** What the keyboard needs of a tree. A row is whatever stands for one line: an element, or an object of a model. */
export interface KeyboardTree<Row> {
  /** The rows that are not inside a closed row, top to bottom. */
  rows(): readonly Row[];
  level(row: Row): number;
  title(row: Row): string;
  /** Undefined for a row without children. */
  isOpen(row: Row): boolean | undefined;
  setOpen(row: Row, open: boolean): void;
  focus(row: Row): void;
}

const typingPauseMs = 700;
const rowsOnAPage = 10;

/**
 * Makes a keydown handler for the WAI-ARIA tree pattern: arrows, Home, End, Page Up and Down, `*` and type-ahead.
 * It returns whether it took the key. Enter, Space and keys with Ctrl, Alt or Meta are left to the caller.
 */
export function treeKeys<Row>(tree: KeyboardTree<Row>): (event: KeyboardEvent, row: Row) => boolean {
  let typed = "";
  let typedAt = 0;

  function findTyped(event: KeyboardEvent, rows: readonly Row[], index: number): Row | undefined {
    typed = (event.timeStamp - typedAt < typingPauseMs ? typed : "") + fold(event.key);
    typedAt = event.timeStamp;
    // One letter, even if repeated, steps on; a longer text may still fit the row in focus.
    const steps = [...typed].every((letter) => letter === typed[0]);
    const from = index + (steps ? 1 : 0);
    const start = steps ? typed.slice(0, 1) : typed;
    return [...rows.slice(from), ...rows.slice(0, from)].find((each) => fold(tree.title(each)).startsWith(start));
  }

  function openSiblings(rows: readonly Row[], index: number, level: number): void {
    const first = rows.findLastIndex((each, at) => at < index && tree.level(each) < level) + 1;
    const end = rows.findIndex((each, at) => at > index && tree.level(each) < level);
    for (const each of rows.slice(first, end < 0 ? undefined : end)) {
      if (tree.level(each) === level && tree.isOpen(each) === false) {
        tree.setOpen(each, true);
      }
    }
  }

  return (event, row) => {
    if (event.ctrlKey || event.altKey || event.metaKey) {
      return false;
    }

    const rows = tree.rows();
    const index = rows.indexOf(row);
    const level = tree.level(row);
    const open = tree.isOpen(row);
    const next = rows[index + 1];
    const moves: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: rowsOnAPage,
      PageUp: -rowsOnAPage,
      End: Infinity,
      Home: -Infinity,
    };
    const key = logicalKey(event);
    const move = moves[key];
    let target: Row | undefined;
    if (move) {
      target = rows[Math.max(0, Math.min(rows.length - 1, index + move))];
    } else if (key === "Forward" && open === false) {
      tree.setOpen(row, true);
    } else if (key === "Forward") {
      target = next !== undefined && tree.level(next) > level ? next : undefined;
    } else if (key === "Back" && open) {
      tree.setOpen(row, false);
    } else if (key === "Back") {
      target = rows.findLast((each, at) => at < index && tree.level(each) < level);
    } else if (key === "*") {
      openSiblings(rows, index, level);
    } else if (/^\S$/u.test(key)) {
      target = findTyped(event, rows, index);
    } else {
      return false;
    }

    event.preventDefault();
    if (target !== undefined) {
      tree.focus(target);
    }
    return true;
  };
}

/** The key's name, with the left and right arrows as `Forward` and `Back` in the direction of the text. */
export function logicalKey(event: KeyboardEvent): string {
  if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") {
    return event.key;
  }

  const rightToLeft = event.target instanceof Element && getComputedStyle(event.target).direction === "rtl";
  return (event.key === "ArrowLeft") === rightToLeft ? "Forward" : "Back";
}

function fold(text: string): string {
  return text.trim().normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}
