import { checkOptions, checkPlace } from "../../checks";
import { tokens } from "../text/cells";
import { type Align, checkAlign, fit, oneLine, wrapWords } from "../text/layout";
import { checkRow, type Grid } from "./grid";

/** The options of `printLine()`. */
export interface AlignOptions {
  /** Puts the text at the left, in the middle or at the right. Default `"left"`. */
  align?: Align;
}

/** The options of `printWrapped()`. */
export interface WrapOptions extends AlignOptions {
  /** The row at which the text starts. Default 0. */
  row?: number;
  /** How many rows to replace. Default: all from `row` down. */
  rows?: number;
}

export function line(grid: Grid, row: number, value: unknown, { align }: AlignOptions): void {
  const cells = oneLine(tokens(value, grid.icons), grid.rowLength);
  const aligned = fit(cells, Math.max(grid.cols, cells.length), checkAlign(align));
  grid.put(row, 0, fit(aligned, grid.rowLength));
}

export function wrapped(grid: Grid, value: unknown, options: WrapOptions): void {
  checkOptions("printWrapped()", options, ["row", "rows", "align"]);
  const row = checkRow(grid, options.row ?? 0);
  const rows = checkPlace("rows", options.rows ?? grid.rows - row, 1, grid.rows - row);
  const align = checkAlign(options.align);
  const lines = wrapWords(tokens(value, grid.icons), grid.cols, rows);
  for (let i = 0; i < rows; i++) grid.put(row + i, 0, fit(lines[i] ?? [], grid.cols, align));
}
