import { checkNumber } from "../checks";

/** The values at the two ends of a gauge. What lies beyond them shows as the end. */
export interface RangeOptions {
  min?: number;
  max?: number;
}

/** How far a value is from `min` to `max`, from 0 to 1. */
export function shareOf(value: number, givenMin: number, givenMax: number): number {
  const [min, max] = [checkNumber("min", givenMin), checkNumber("max", givenMax)];
  if (min >= max) throw new RangeError(`min must be less than max, unlike ${min} and ${max}.`);
  // Halved, so that the widest range does not overflow.
  return Math.min(1, Math.max(0, (value / 2 - min / 2) / (max / 2 - min / 2)));
}

/** The range that was given, with an end that was left out taken from the readings. */
export function rangeAround(readings: readonly number[], given: RangeOptions): Required<RangeOptions> {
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
