import { BLANK, type Cell, tokens } from "../text/cells";
import { TEXT_LIMIT } from "../text/graphemes";
import { blanks, fit, oneLine } from "../text/layout";
import type { Grid } from "../widgets/grid";
import { markList } from "../widgets/list-marks";
import type { Page } from "./place";

export interface Row {
  label: string;
  value: string;
  editing?: boolean;
}

const [MARKER, OPEN, CLOSE] = [">", "[", "]"].map((text): Cell => ({ text }));

/** Text that scrolls stands at its start for this many ticks, and has this many blanks after its end. */
const PAUSE_TICKS = 4;
const GAP = 3;

/** As many as can be drawn dot by dot between two repeats of a held key. */
const URGENT_LETTERS = 8;

/** Draws the rows of a menu on a grid. */
export class View {
  readonly #grid: Grid;
  #stamps = "";

  constructor(grid: Grid) {
    this.#grid = grid;
  }

  /** Whether something else has drawn since `remember()`. */
  get overdrawn(): boolean {
    return this.#stamps !== this.#readStamps();
  }

  /** Replaces every cell. `rows` are those from the page's top on, and `ticks` have passed since the last key. */
  draw(page: Page, rows: readonly Row[], ticks: number): void {
    const grid = this.#grid;
    const chosen = rows.length > 0 ? page.index - page.top : undefined;
    grid.dots?.fill(false);
    for (let at = 0; at < grid.rows; at++) {
      const row = rows.at(at) ?? { label: at === 0 ? "(empty)" : "", value: "" };
      const cells = at === chosen ? [MARKER, ...this.#lay(row, ticks)] : [BLANK, ...this.#lay(row)];
      grid.put(at, 0, cells);
    }
    markList(grid, { ...page, length: page.entries.length });
    this.#hurry(chosen ?? 0);
  }

  /** Notes what is on the grid, for `overdrawn`. */
  remember(): void {
    this.#stamps = this.#readStamps();
  }

  /** A whole screen takes long to send, so what answers a key goes first: the markers, then the chosen row. */
  #hurry(row: number): void {
    const grid = this.#grid;
    const others = [...Array(grid.rows).keys()].filter((other) => other !== row);
    const markers = [row, ...others].map((each) => ({ row: each, col: 0, width: 1 }));
    // Among characters, an address for each marker would cost more than the markers do.
    grid.hurry(
      grid.dots ? [...markers, { row, col: 1, width: URGENT_LETTERS }] : [{ row, col: 0, width: grid.cols }],
    );
  }

  /** The cells after the marker's. Only the chosen row has `ticks`, and scrolls. */
  #lay({ label, value, editing }: Row, ticks?: number): Cell[] {
    const { cols, icons } = this.#grid;
    const room = cols - 1;
    const [left, text] = [label, value].map((each) => oneLine(tokens(each, icons), TEXT_LIMIT));
    const shown = scrolled(text, Math.min(text.length, editing ? room - 2 : room), ticks);
    const right = editing ? [OPEN, ...shown, CLOSE] : shown;
    if (right.length === 0) return scrolled(left, room, ticks);
    const labelRoom = room - right.length - 1;
    if (labelRoom > 0) return [...scrolled(left, labelRoom, ticks), BLANK, ...right];
    return ticks === undefined ? fit(left, room) : fit(right, room, "right");
  }

  #readStamps(): string {
    const grid = this.#grid;
    const { rows, cols } = grid;
    return Array.from({ length: rows * cols }, (_, i) => grid.stampAt(Math.floor(i / cols), i % cols)).join();
  }
}

/** Exactly `width` cells, of text that goes round if it is longer. */
function scrolled(cells: Cell[], width: number, ticks = 0): Cell[] {
  if (cells.length <= width) return fit(cells, width);
  const loop = [...cells, ...blanks(GAP)];
  const waits = PAUSE_TICKS - 1;
  const offset = Math.max(0, (ticks % (loop.length + waits)) - waits);
  return Array.from({ length: width }, (_, i) => loop[(offset + i) % loop.length]);
}
