/** The picture of one character: a number for each row from the top, with bit 4 as the leftmost dot. */
export type Dots = readonly number[];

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
