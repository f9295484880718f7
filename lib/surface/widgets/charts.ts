import { checkBoolean } from "../../checks";
import type { DotGrid } from "../pictures/dot-grid";
import { checkReading, fullness, rangeAround, type RangeOptions, type Reading, shareOf } from "./range";
import { type Box, filled, line, outlined, type Point, rectangle } from "../shapes/shapes";
import { Paragraph } from "../text/typeset";

/** Replaces a box with a frame that fills from the left. */
export function progressBar(
  { dots, warnOnce }: DotGrid,
  frame: Box,
  value: Reading,
  range: RangeOptions,
): void {
  const share = fullness(value, range, warnOnce);
  // A gap inside the frame, where there is room for one.
  const margin = frame.height >= 5 && frame.width >= 5 ? 2 : frame.height >= 3 ? 1 : 0;
  const [width, height] = [frame.width, frame.height].map((size) => Math.max(0, size - 2 * margin));
  dots.draw(filled(rectangle(frame)), false);
  if (margin > 0) dots.draw(outlined(rectangle(frame)));
  const [x, y] = [frame.x + margin, frame.y + margin];
  if (share !== undefined)
    return dots.draw(filled(rectangle({ x, y, width: Math.round(width * share), height })));
  // Dashes along the middle, each two dots long.
  for (let dot = Math.max(0, x); height > 0 && dot < Math.min(dots.width, x + width); dot++)
    dots.set(dot, y + Math.floor(height / 2), (dot - x) % 4 < 2);
}

/** The options of `createPlot()`. */
export interface PlotOptions extends RangeOptions {
  /**
   * Writes the top and the bottom of the range at the left of the chart, from the first reading on. The box must be at
   * least 32x12. The labels are left out if they would take over three quarters of its width. Default `false`.
   */
  labels?: boolean;
}

/**
 * A line chart, from `createPlot()`. It replaces all the dots in its box, and scrolls to the left as you add readings.
 */
export interface Plot {
  /** Draws a reading at the right edge. A missing one leaves a gap. */
  add(reading: Reading): this;
  /** Forgets the readings and blanks the box. */
  clear(): this;
}

/** The smallest box that has room for two labels and a chart. */
const LABELLED = { width: 32, height: 12 };

/** The blank columns between the labels and the chart. */
const LABEL_GAP = 1;

/** How much of the box's width the labels may take. */
const LABEL_SHARE = 3 / 4;

/** A label of up to so many characters needs no shorter form. */
const SHORT_LABEL = 7;

export function scrollingPlot(grid: DotGrid, box: Box, given: PlotOptions, changed: () => void): Plot {
  const options = { ...given };
  const { x, y, width, height } = box;
  rangeAround([], options);
  const cramped = width < LABELLED.width || height < LABELLED.height;
  if (checkBoolean("labels", options.labels ?? false) && cramped) {
    throw new RangeError(
      `A plot with labels needs ${LABELLED.width} by ${LABELLED.height} dots, not ${width} by ${height}. ` +
        "Make it larger, or leave labels out.",
    );
  }
  let shown: (number | undefined)[] = [];

  const show = (readings: (number | undefined)[]): Plot => {
    const { dots } = grid;
    const { min, max } = rangeAround(readings, options);
    const hasLabels = options.labels && readings.some((reading) => reading !== undefined);
    const labels = hasLabels ? labelsFor(min, max) : [];
    const margin = Math.max(0, ...labels.map(({ size }) => size.width + LABEL_GAP));
    // The range is that of the readings which show.
    if (readings.length > width - margin) return show(readings.slice(margin - width));
    const points = readings.map((reading, i): Point | undefined =>
      reading === undefined
        ? undefined
        : [x + width - readings.length + i, y + Math.round((1 - shareOf(reading, min, max)) * (height - 1))],
    );
    shown = readings;
    dots.draw(filled(rectangle(box)), false);
    labels.forEach((label, i) =>
      dots.draw(label.at([x + margin - LABEL_GAP, y + i * (height - label.size.height)])),
    );
    points.forEach((point, i) => point && dots.draw(line(points[i - 1] ?? point, point)));
    changed();
    return plot;
  };

  /** The top one and the bottom one. There are none where they would leave hardly any chart. */
  const labelsFor = (min: number, max: number): Paragraph[] => {
    const labels = [labelOf(max, max - min, options.max), labelOf(min, max - min, options.min)].map(
      (text) => new Paragraph(text, { font: "small", align: "right" }, grid.icons),
    );
    return labels.every(({ size }) => size.width + LABEL_GAP <= width * LABEL_SHARE) ? labels : [];
  };

  const plot: Plot = {
    add: (reading) => show([...shown, checkReading("The reading", reading, grid.warnOnce)].slice(-width)),
    clear: () => show([]),
  };
  return plot;
}

/** As the sketch gave it if that is short, or else with as many figures as tell the two ends of the range apart. */
function labelOf(end: number, extent: number, given: number | undefined): string {
  if (given !== undefined && String(end).length <= SHORT_LABEL) return String(end);
  const decimals = 1 - powerOf(extent);
  // Beyond twelve figures, what differs is the error of the sketch's own sums.
  const rounded = (places: number) =>
    Number(end.toPrecision(Math.min(12, Math.max(1, powerOf(end) + 1 + places))));
  if (Math.abs(end) < 10 ** -Math.max(0, decimals) / 2) return "0";
  const [plain, short] = [String(rounded(Math.max(0, decimals))), rounded(decimals).toExponential()];
  return plain.length > SHORT_LABEL && short.length < plain.length ? short : plain;
}

function powerOf(value: number): number {
  return Math.floor(Math.log10(Math.abs(value)));
}
