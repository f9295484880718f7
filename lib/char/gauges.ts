import { checkNumber, quote } from "../checks";
import { rangeAround, type RangeOptions, shareOf } from "../drawing/range";
import { BLANK, type Cell } from "../text/cells";
import { CELL_WIDTH } from "../text/dots";
import { fit } from "../text/layout";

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
export function barCells(width: number, value: number, { min = 0, max = 100 }: RangeOptions): Cell[] {
  const dots = Math.round(shareOf(checkNumber("value", value), min, max) * width * CELL_WIDTH);
  return Array.from({ length: width }, (_, col) => {
    const columns = dots - col * CELL_WIDTH;
    return columns <= 0 ? BLANK : columns >= CELL_WIDTH ? { text: "█" } : step(COLUMNS, columns, 2, " ");
  });
}

/** A column for each of the last readings, the newest on the right. */
export function sparklineCells(width: number, values: ArrayLike<number>, range: RangeOptions): Cell[] {
  if (typeof values !== "object" || typeof values?.length !== "number") {
    throw new TypeError(`values must be a list of numbers, not ${quote(values)}.`);
  }
  const first = Math.max(0, values.length - width);
  const shown = Array.from({ length: values.length - first }, (_, i) =>
    checkNumber(`values[${first + i}]`, values[first + i]),
  );
  const { min, max } = rangeAround(shown, range);
  const cells = shown.map((value) => {
    const level = Math.round(shareOf(value, min, max) * (HEIGHTS.length - 1));
    return step(HEIGHTS, level, 2, ROUGH_HEIGHTS[level]);
  });
  return fit(cells, width, "right");
}
