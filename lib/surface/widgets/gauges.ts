import { checkOptions, quote } from "../../checks";
import { checkReading, fullness, rangeAround, type RangeOptions, type Reading, shareOf } from "./range";
import { filled, rectangle } from "../shapes/shapes";
import { BLANK, type Cell } from "../text/cells";
import { CELL_WIDTH } from "../text/dots";
import { blanks, fit } from "../text/layout";
import { dotsUnder, type Grid, type Span } from "./grid";

/** From no column of dots to all five. */
const COLUMNS = [..." ▎▍▋▊█"];

/** From one row of dots to all eight. */
const HEIGHTS = [..."▁▂▃▄▅▆▇█"];

/** The ROM's own signs for low, middle and high, for a sparkline that gets no slot near the height it needs. */
const ROUGH_HEIGHTS = [..."___---^^"];

/** One of a series of blocks, which makes do with a neighbour up to `reach` steps away when it gets no slot. */
function step(series: readonly string[], level: number, reach: number, lastResort: string): Cell {
  const distance = (other: number) => Math.abs(other - level);
  const neighbours = [...series.keys()].filter((other) => distance(other) <= reach);
  const near = neighbours.sort((a, b) => distance(a) - distance(b)).map((other) => series[other]);
  return { text: series[level], near: [...near, lastResort] };
}

/** A bar that fills from the left, a column of dots at a time. */
export function bar(grid: Grid, span: Span, value: Reading, options: RangeOptions): void {
  checkOptions("bar()", options, ["min", "max"]);
  const share = fullness(value, options, grid.warnOnce);
  const { row, col, width } = span;
  if (share === undefined) return grid.put(row, col, Array<Cell>(width).fill({ text: "-" }));
  grid.put(row, col, grid.dots ? blanks(width) : barCells(width, share));
  // As high as a capital, so that two bars do not run together.
  const box = dotsUnder(span);
  grid.dots?.draw(
    filled(rectangle({ ...box, width: Math.round(share * box.width), height: box.height - 1 })),
  );
}

function barCells(width: number, share: number): Cell[] {
  const dots = Math.round(share * width * CELL_WIDTH);
  return Array.from({ length: width }, (_, col) => {
    const columns = dots - col * CELL_WIDTH;
    return columns <= 0 ? BLANK : columns >= CELL_WIDTH ? { text: "█" } : step(COLUMNS, columns, 2, " ");
  });
}

/** A column for each of the last readings, the newest on the right. */
export function sparkline(
  grid: Grid,
  { row, col, width }: Span,
  values: ArrayLike<Reading>,
  range: RangeOptions,
): void {
  checkOptions("sparkline()", range, ["min", "max"]);
  if (typeof values !== "object" || typeof values?.length !== "number") {
    throw new TypeError(`values must be a list of numbers, not ${quote(values)}.`);
  }
  const first = Math.max(0, values.length - width);
  const shown = Array.from({ length: values.length - first }, (_, i) =>
    checkReading(`values[${first + i}]`, values[first + i], grid.warnOnce),
  );
  const { min, max } = rangeAround(shown, range);
  const cells = shown.map((value) => {
    if (value === undefined) return BLANK;
    const level = Math.round(shareOf(value, min, max) * (HEIGHTS.length - 1));
    return step(HEIGHTS, level, 2, ROUGH_HEIGHTS[level]);
  });
  grid.put(row, col, fit(cells, width, "right"));
}
