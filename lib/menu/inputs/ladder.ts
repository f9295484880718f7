/** The keys of a keypad shield share one analog input, and each gives it a reading of its own. */
import { checkInteger, checkOptions } from "../../checks";

/** From the lowest reading to the highest. */
export const KEYPAD_KEYS = ["right", "up", "down", "left", "select"] as const;

/**
 * The name of a key on a keypad shield.
 * @useDeclaredType
 */
export type KeypadKey = (typeof KEYPAD_KEYS)[number];

/** What the analog input reads while each key is down, from 0 to 1023. */
export type KeypadReadings = Readonly<Record<KeypadKey, number>>;

export const NO_KEY = 1023;

/** With no key down, the reading is above this. */
export const LEAST_IDLE = 970;

/** Readings further apart than this are of two voltages, or of one that is still on its way. */
export const STEADY = 30;

/** The reading that each key stays under, on three common makes. */
const BOUNDS: KeypadReadings = { right: 50, up: 195, down: 380, left: 555, select: 790 };

/** The key that a reading stands for: the nearest of `readings`, or else the one of the usual brands. */
export function keyAt(reading: number, readings?: KeypadReadings): KeypadKey | undefined {
  if (!readings) return KEYPAD_KEYS.find((key) => reading < BOUNDS[key]);
  const gap = (key?: KeypadKey) => Math.abs(reading - (key ? readings[key] : NO_KEY));
  return KEYPAD_KEYS.reduce<KeypadKey | undefined>(
    (best, key) => (gap(key) < gap(best) ? key : best),
    undefined,
  );
}

/** Gives a copy that the sketch cannot change. */
export function checkReadings(given: KeypadReadings): KeypadReadings {
  checkOptions("readings", given, KEYPAD_KEYS);
  const hint = "With no key it is about 1023. npx winstar-lcd doctor WH1602 --shield measures all five.";
  for (const key of KEYPAD_KEYS) checkInteger(`readings.${key}`, given[key], 0, LEAST_IDLE, hint);
  const twins = twinsIn(given);
  if (!twins) return Object.freeze({ ...given });
  throw new RangeError(
    `readings.${twins[0]} is ${given[twins[0]]} and readings.${twins[1]} is ${given[twins[1]]}. Keys must be more ` +
      `than ${STEADY} apart, or noise turns one into the other.`,
  );
}

/** Two keys that cannot be told apart, if there are any. */
export function twinsIn(readings: KeypadReadings): [KeypadKey, KeypadKey] | undefined {
  const pairs = KEYPAD_KEYS.flatMap((one, i) =>
    KEYPAD_KEYS.slice(i + 1).map((other): [KeypadKey, KeypadKey] => [one, other]),
  );
  return pairs.find(([one, other]) => Math.abs(readings[one] - readings[other]) <= STEADY);
}
