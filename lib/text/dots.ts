import { types } from "node:util";
import { quote } from "../checks";

/** The picture of one character: a number for each row from the top, with bit 4 as the leftmost dot. */
export type Dots = readonly number[];

/** Rows of five `#` and `.`, as a list or one to a line, or a number from 0 to 31 for each row. */
export type CharShape = string | readonly string[] | ArrayLike<number>;

export const CELL_WIDTH = 5;
export const CELL_HEIGHT = 8;

export function rowFromText(row: string): number {
  return parseInt(row.replaceAll(".", "0").replaceAll("#", "1"), 2);
}

export function rowToText(row: number): string {
  return row.toString(2).padStart(CELL_WIDTH, "0").replaceAll("0", ".").replaceAll("1", "#");
}

/** Equal for equal pictures, however many blank rows end them. */
export function dotsKey(dots: Dots): string {
  let rows = dots.length;
  while (rows > 0 && dots[rows - 1] === 0) rows--;
  return String.fromCharCode(...dots.slice(0, rows));
}

/** Checks a user's picture and pads it to `height` rows. */
export function parseShape(name: string | number, shape: CharShape, height: number): Dots {
  const owner = `The character ${quote(name)}`;
  const rows: unknown = typeof shape === "string" ? shape.trim().split(/\s+/) : shape;
  if (!Array.isArray(rows) && !types.isUint8Array(rows)) {
    throw new TypeError(`${owner} needs a list of rows, such as [".#.#.", "#####", …], not ${quote(shape)}.`);
  }
  if (rows.length < 7 || rows.length > height) {
    throw new RangeError(`${owner} has ${rows.length} rows. It needs from 7 to ${height}.`);
  }
  return Array.from({ length: height }, (_, y) => {
    const row: unknown = y < rows.length ? rows[y] : 0;
    if (typeof row === "string" && /^[#.]{5}$/.test(row)) return rowFromText(row);
    if (typeof row === "number" && Number.isInteger(row) && row >= 0 && row < 32) return row;
    throw new RangeError(
      `${owner} has ${quote(row)} as row ${y + 1}. A row is five of "#" and ".", or a number from 0 to 31.`,
    );
  });
}
