import { checkNumber, checkPlace } from "../../checks";
import type { Warn } from "../../warnings";
import type { Bitmap } from "../shapes/bitmap";
import type { Missing } from "../fonts/font";
import type { Box } from "../shapes/shapes";
import type { Cell, IconSource } from "../text/cells";
import { CELL_HEIGHT, CELL_WIDTH } from "../text/dots";

/** Rows of cells: all that a widget knows of a display. */
export interface Grid {
  readonly rows: number;
  readonly cols: number;
  /** The cells of a row, any beyond the glass included. */
  readonly rowLength: number;
  readonly icons: IconSource;
  /** The dots under the cells, on a display that can set each of them. */
  readonly dots?: Bitmap;
  /** On a grid that has dots, warns of a character that a font lacks. */
  readonly missing?: Missing;
  readonly warnOnce: Warn;
  put(row: number, col: number, cells: readonly Cell[]): void;
  /** Asks for these cells to reach the glass before any others, in this order. It replaces the last such request. */
  prioritize(spans: readonly Span[]): void;
  /** Changes whenever anything is written to the cell. */
  stampAt(row: number, col: number): number | string;
}

/** A stretch of one row. */
export interface Span {
  row: number;
  col: number;
  width: number;
}

/** The dots from one cell to the next, on a grid that has dots. */
export const PITCH = CELL_WIDTH + 1;

export function dotsUnder({ row, col, width }: Span, rows = 1): Box {
  return { x: col * PITCH, y: row * CELL_HEIGHT, width: width * PITCH, height: rows * CELL_HEIGHT };
}

export function checkRow({ rows }: Grid, row: unknown, hint?: string): number {
  return checkPlace("row", row, 0, rows - 1, hint ?? `This display has ${rows} rows, counted from 0.`);
}

/** With no width, the span is the rest of the row. */
export function checkSpan(grid: Grid, givenRow: unknown, givenCol: unknown, width?: unknown): Span {
  const row = checkRow(grid, givenRow);
  const col = checkPlace("col", givenCol, 0, grid.rowLength - 1);
  const room = grid.rowLength - col;
  const usual = col < grid.cols ? grid.cols - col : room;
  const hint = `There are ${room} cells from column ${col} on.`;
  return { row, col, width: checkPlace("width", width ?? usual, 1, room, hint) };
}

/** For the widgets whose first three arguments are their span. */
export function checkSizedSpan(grid: Grid, row: unknown, col: unknown, width: unknown): Span {
  checkNumber("width", width, "This method takes row, col and width, and then what to show.");
  return checkSpan(grid, row, col, width);
}
