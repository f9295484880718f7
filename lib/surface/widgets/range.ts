import { checkNumber, quote } from "../../checks";
import type { Warn } from "../../warnings";

/** The range of a bar or a chart. A value outside the range shows as the nearest end. */
export interface RangeOptions {
  /** The value at the low end. A plot or a sparkline takes its lowest reading by default. A bar takes 0. */
  min?: number;
  /** The value at the high end. A plot or a sparkline takes its highest reading by default. A bar takes 100. */
  max?: number;
}

/** What a sensor gives. `null`, `undefined`, `NaN` and `Infinity` mean that the reading is missing. */
export type Reading = number | null | undefined;

/** A missing reading as text, which is also what `toFixed()` and templates make of one. */
export const MISSING = /null|undefined|NaN|-?Infinity/;

/** A sensor that fails is no mistake of the programmer's, so this warns where another check would throw. */
export function isMissing(value: unknown, warnOnce: Warn): boolean {
  const plain = value === null || value === undefined || ["number", "string"].includes(typeof value);
  if (!plain || MISSING.exec(String(value))?.[0] !== String(value)) return false;
  warnOnce(
    `A reading is ${quote(value)}, so it shows as missing. A sensor has no value until its first reading. If this ` +
      "goes on, check the sensor's wiring.",
    "missing reading",
  );
  return true;
}

/** A finite number, or nothing for a reading that is missing. */
export function checkReading(name: string, value: unknown, warnOnce: Warn): number | undefined {
  return isMissing(value, warnOnce) ? undefined : checkNumber(name, value);
}

/** How full a bar is, from 0 to 1. A missing reading gives nothing, since an empty bar would read as `min`. */
export function fullness(
  value: unknown,
  { min = 0, max = 100 }: RangeOptions,
  warnOnce: Warn,
): number | undefined {
  shareOf(0, min, max);
  const reading = checkReading("value", value, warnOnce);
  return reading === undefined ? undefined : shareOf(reading, min, max);
}

/** How far a value is from `min` to `max`, from 0 to 1. */
export function shareOf(value: number, givenMin: number, givenMax: number): number {
  const [min, max] = [checkNumber("min", givenMin), checkNumber("max", givenMax)];
  if (min >= max) throw new RangeError(`min must be less than max, unlike ${min} and ${max}.`);
  // Halved, so that the widest range does not overflow.
  return Math.min(1, Math.max(0, (value / 2 - min / 2) / (max / 2 - min / 2)));
}

/** The range that was given, with an end that was left out taken from the readings. */
export function rangeAround(
  values: readonly (number | undefined)[],
  given: RangeOptions,
): Required<RangeOptions> {
  const readings = values.filter((value) => value !== undefined);
  const [low, high] = (["min", "max"] as const).map((end) =>
    given[end] === undefined ? undefined : checkNumber(end, given[end]),
  );
  const ends = [low, high].filter((end) => end !== undefined);
  const all = readings.length + ends.length > 0 ? [...readings, ...ends] : [0];
  const [min, max] = [low ?? Math.min(...all), high ?? Math.max(...all)];
  // Readings that are all alike span nothing.
  const room = min === max ? Math.max(1, Math.abs(min)) : 0;
  const range = { min: low ?? min - room, max: high ?? max + room };
  shareOf(0, range.min, range.max);
  return range;
}
