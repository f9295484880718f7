import { checkFinite, checkRange, numeric } from "../../checks";
import { type Given, type Kind, unitOf, VALUE_KEYS, type ValueItem } from "./kind";

/** A row whose value is a number. */
export interface NumberItem extends ValueItem<number> {
  /** The lowest value that the user can choose. Default: no limit. */
  min?: number;
  /** The highest value that the user can choose. Default: no limit. */
  max?: number;
  /** How much one press of up or down changes the value. Default 1. */
  step?: number;
  /** A text to show after the value, such as `"%"` or `" cm"`. Default: none. */
  unit?: string;
}

interface Range {
  min: number;
  max: number;
  step: number;
}

/** Finer steps than this are lost in a number's own rounding. */
const FINEST_STEP = 1e-9;

/** The most decimals that a value keeps when its step has fewer. */
const SPARE_DECIMALS = 3;

export const number: Kind = {
  name: "a number",
  keys: [...VALUE_KEYS, "min", "max", "step", "unit"],
  matches: (item) => typeof item.value === "number",
  traits(item) {
    const range = rangeOf(item);
    const { min, max, step } = range;
    return {
      unit: unitOf(item),
      setting: {
        check: (value) => checkRange("value", checkFinite("value", value), min, max),
        parse: numeric,
        nearest: (saved) =>
          Number.isFinite(saved) ? Math.min(max, Math.max(min, saved as number)) : undefined,
        text: (value) => withDecimals(Number(value), step),
        step: ({ value }, by, wraps) => ({ value: stepped(range, Number(value) || 0, by, wraps), field: 0 }),
        steps: () => (max - min) / step,
      },
    };
  },
};

function rangeOf(item: Given): Range {
  const min = item.min === undefined ? -Infinity : checkFinite("min", item.min);
  const max = item.max === undefined ? Infinity : checkFinite("max", item.max);
  if (min > max) throw new RangeError(`min is ${min}, which is above its max of ${max}.`);
  const step = checkFinite("step", item.step ?? 1);
  if (step <= 0) throw new RangeError(`step must be above 0, not ${step}.`);
  if (step < FINEST_STEP) throw new RangeError(`step must be at least ${FINEST_STEP}, not ${step}.`);
  return { min, max, step };
}

function stepped({ min, max, step }: Range, value: number, by: 1 | -1, wraps: boolean): number {
  const [end, otherEnd] = by > 0 ? [max, min] : [min, max];
  if (wraps && value === end && Number.isFinite(otherEnd)) return otherEnd;
  return Math.min(max, Math.max(min, Number(withDecimals(value + by * step, step))));
}

/** As many decimals as the step has, so that 0.9, 1.0 and 1.1 stand in one place, and no rounding error. */
function withDecimals(value: number, step: number): string {
  const places = Math.max(decimalsOf(step, 9), decimalsOf(value, SPARE_DECIMALS));
  return value.toFixed(places).replace(/^-(?=[0.]+$)/, "");
}

function decimalsOf(value: number, most: number): number {
  return value.toFixed(most).replace(/0+$/, "").split(".").at(1)?.length ?? 0;
}
