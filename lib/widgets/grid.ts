import { checkNumber, checkPlace } from "../checks";
import type { Bitmap } from "../drawing/bitmap";
import type { Box } from "../drawing/shapes";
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
  put(row: number, col: number, cells: readonly Cell[]): void;
  /** Asks for these cells to reach the glass before any others, in this order. It replaces the last such wish. */
  hurry(windows: readonly Window[]): void;
  /** Changes whenever anything is written to the cell. */
  stampAt(row: number, col: number): number | string;
}

/** A stretch of one row. */
export interface Window {
  row: number;
  col: number;
  width: number;
}

/** The dots from one cell to the next, on a grid that has dots. */
export const PITCH = CELL_WIDTH + 1;

export function dotsUnder({ row, col, width }: Window, rows = 1): Box {
  return { x: col * PITCH, y: row * CELL_HEIGHT, width: width * PITCH, height: rows * CELL_HEIGHT };
}

export function checkRow({ rows }: Grid, row: unknown, hint?: string): number {
  return checkPlace("row", row, 0, rows - 1, hint ?? `This display has ${rows} rows, counted from 0.`);
}

/** With no width, the window is the rest of the row. */
export function checkWindow(grid: Grid, givenRow: unknown, givenCol: unknown, width?: unknown): Window {
  const row = checkRow(grid, givenRow);
  const col = checkPlace("col", givenCol, 0, grid.rowLength - 1);
  const room = grid.rowLength - col;
  const usual = col < grid.cols ? grid.cols - col : room;
  const hint = `There are ${room} cells from column ${col} on.`;
  return { row, col, width: checkPlace("width", width ?? usual, 1, room, hint) };
}

/** For the widgets whose first three arguments are their window. */
export function checkSizedWindow(grid: Grid, row: unknown, col: unknown, width: unknown): Window {
  checkNumber("width", width, "This widget takes row, col and width, and then what to show.");
  return checkWindow(grid, row, col, width);
}
