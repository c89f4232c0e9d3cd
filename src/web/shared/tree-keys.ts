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

const distances: Record<string, number> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: rowsOnAPage,
  PageUp: -rowsOnAPage,
  End: Infinity,
  Home: -Infinity,
};

/**
 * Makes a keydown handler for the WAI-ARIA tree pattern: arrows, Home, End, Page Up and Down, `*` and type-ahead.
 * It returns whether it took the key. Enter, Space and keys with Ctrl, Alt or Meta are left to the caller.
 */
export function treeKeys<Row>(tree: KeyboardTree<Row>): (event: KeyboardEvent, row: Row) => boolean {
  let typed = "";
  let typedAt = 0;

  function focus(row: Row | undefined): void {
    if (row !== undefined) {
      tree.focus(row);
    }
  }

  function goForward(row: Row, next: Row | undefined): void {
    if (tree.isOpen(row) === false) {
      tree.setOpen(row, true);
    } else if (next !== undefined && tree.level(next) > tree.level(row)) {
      focus(next);
    }
  }

  function goBack(row: Row, above: readonly Row[]): void {
    if (tree.isOpen(row)) {
      tree.setOpen(row, false);
    } else {
      focus(above.findLast((each) => tree.level(each) < tree.level(row)));
    }
  }

  function findTyped(event: KeyboardEvent, rows: readonly Row[], index: number): Row | undefined {
    if (event.timeStamp - typedAt >= typingPauseMs) {
      typed = "";
    }
    typed += fold(event.key);
    typedAt = event.timeStamp;

    // One letter, even if repeated, steps on; a longer text may still fit the row in focus.
    const isOneLetter = [...typed].every((letter) => letter === typed[0]);
    const from = isOneLetter ? index + 1 : index;
    const start = isOneLetter ? typed.slice(0, 1) : typed;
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
    const key = logicalKey(event);
    const distance = distances[key];
    if (distance) {
      focus(rows[Math.max(0, Math.min(rows.length - 1, index + distance))]);
    } else if (key === "Forward") {
      goForward(row, rows[index + 1]);
    } else if (key === "Back") {
      goBack(row, rows.slice(0, index));
    } else if (key === "*") {
      openSiblings(rows, index, tree.level(row));
    } else if (/^\S$/u.test(key)) {
      focus(findTyped(event, rows, index));
    } else {
      return false;
    }

    event.preventDefault();
    return true;
  };
}

/** The key's name, with the left and right arrows as `Forward` and `Back` in the direction of the text. */
export function logicalKey(event: KeyboardEvent): string {
  if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") {
    return event.key;
  }

  const rightToLeft = event.target instanceof Element && getComputedStyle(event.target).direction === "rtl";
  const forwardKey = rightToLeft ? "ArrowLeft" : "ArrowRight";
  return event.key === forwardKey ? "Forward" : "Back";
}

function fold(text: string): string {
  return text.trim().normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}
