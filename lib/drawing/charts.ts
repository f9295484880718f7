import { checkNumber } from "../checks";
import type { Bitmap } from "./bitmap";
import { rangeAround, type RangeOptions, shareOf } from "./range";
import { type Box, filled, line, outlined, type Point, rectangle } from "./shapes";

/** Replaces a box with a frame that fills from the left. */
export function progressBar(
  target: Bitmap,
  frame: Box,
  value: number,
  { min = 0, max = 100 }: RangeOptions,
): void {
  const share = shareOf(checkNumber("value", value), min, max);
  // A gap inside the frame, where there is room for one.
  const margin = frame.height >= 5 && frame.width >= 5 ? 2 : frame.height >= 3 ? 1 : 0;
  const [width, height] = [frame.width, frame.height].map((size) => Math.max(0, size - 2 * margin));
  target.draw(filled(rectangle(frame)), false);
  if (margin > 0) target.draw(outlined(rectangle(frame)));
  const bar = { x: frame.x + margin, y: frame.y + margin, width: Math.round(width * share), height };
  target.draw(filled(rectangle(bar)));
}

/** A line chart in a box, which takes one reading at a time and scrolls to the left. */
export interface Plot {
  /** Draws a reading at the right edge. */
  add(reading: number): this;
  /** Forgets the readings and blanks the box. */
  clear(): this;
}

export class ScrollingPlot implements Plot {
  readonly #target: Bitmap;
  readonly #box: Box;
  readonly #range: RangeOptions;
  readonly #changed: () => void;
  #readings: number[] = [];

  constructor(target: Bitmap, box: Box, range: RangeOptions, changed: () => void) {
    rangeAround([], range);
    this.#target = target;
    this.#box = box;
    this.#range = { ...range };
    this.#changed = changed;
  }

  add(reading: number): this {
    return this.#show([...this.#readings, checkNumber("The reading", reading)].slice(-this.#box.width));
  }

  clear(): this {
    return this.#show([]);
  }

  #show(readings: number[]): this {
    const { x, y, width, height } = this.#box;
    const { min, max } = rangeAround(readings, this.#range);
    const points = readings.map((reading, i): Point => [
      x + width - readings.length + i,
      y + Math.round((1 - shareOf(reading, min, max)) * (height - 1)),
    ]);
    this.#readings = readings;
    this.#target.draw(filled(rectangle(this.#box)), false);
    points.forEach((point, i) => this.#target.draw(line(points[Math.max(0, i - 1)], point)));
    this.#changed();
    return this;
  }
}
