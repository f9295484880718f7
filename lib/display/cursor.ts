import { checkNumber } from "../checks";
import type { Parts } from "./parts";

/** A place off the glass is worth a warning, but is no reason to end a running robot. */
export function moveCursor({ device, grid }: Parts, givenRow: unknown, givenCol: unknown): void {
  const hint = "Give both a row and a column.";
  const row = Math.floor(checkNumber("row", givenRow, hint));
  const col = Math.floor(checkNumber("col", givenCol, hint));
  if (row >= 0 && row < grid.rows && col >= 0 && col <= grid.columnsIn(row)) return grid.moveTo(row, col);
  // Further than the row at which a log scrolls.
  grid.moveTo(grid.rows + 1, 0);
  device.warnOnce(
    `Row ${row}, column ${col} is off this ${grid.cols}x${grid.rows} display, so what is printed there is dropped. ` +
      `cursor() takes the row first, and setCursor() the column. Both count from 0. ${grid.cursorAdvice}`,
    "cursor",
  );
}
