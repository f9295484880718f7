/** The live page shares this file, so it imports nothing. */

/**
 * One thing that is done to a part. A keypad's or a dial's `key` is counted from 0, and `turn` is in clockwise clicks. `strides`
 * and `flip` go on from wherever a knob or a switch is, which the sender may not have heard yet.
 */
export type Move =
  | { key?: number; down: boolean }
  | { key?: number; value: number }
  | { key?: number; strides: number }
  | { turn: number }
  | { flip: true };

/** A number that can be set on a part: a knob's reading, or one thing that a sensor measures. */
export interface Dial {
  /** Its key in `setSensor()`. */
  name: string;
  unit: string;
  min: number;
  max: number;
  /** Where its slider ends, if everyday values are far below `max`. */
  end?: number;
  /** The least that its slider moves. */
  step: number;
  /** What one stroke of a key moves it by. */
  stride: number;
}

/** With as many decimals as its step has. */
export function digitsOf({ step }: Dial, value: number): string {
  const decimals = Math.max(0, Math.ceil(-Math.log10(step)));
  // By way of a number, so that a little below zero is not "-0.0".
  return Number(value.toFixed(decimals)).toFixed(decimals);
}

/** Such as "21.5 °C". */
export function wordsOf(dial: Dial, value: number): string {
  return `${digitsOf(dial, value)} ${dial.unit}`.trim();
}
