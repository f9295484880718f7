import { filled, rectangle } from "../drawing/shapes";
import { dotsUnder, type Grid } from "./grid";

/** The scroll bar's width, and the least height of its thumb, in dots. */
const THUMB = 3;

/** On a grid that has dots: inverts the chosen row of a list, and draws a scroll bar to the right of the cells. */
export function markList(grid: Grid, list: { length: number; top: number; index: number }): void {
  const { dots, rows, cols } = grid;
  const { length, top, index } = list;
  if (!dots || length === 0) return;
  dots.draw(filled(rectangle(dotsUnder({ row: index - top, col: 0, width: cols }))), "invert");
  const height = Math.max(THUMB, Math.round(dots.height * Math.min(1, rows / length)));
  const y = Math.round(((dots.height - height) * top) / Math.max(1, length - rows));
  dots.draw(filled(rectangle({ x: dots.width - 2, y: 0, width: 1, height: dots.height })));
  dots.draw(filled(rectangle({ x: dots.width - THUMB, y, width: THUMB, height })));
}
