import { inspect } from "node:util";
import { closest, distance } from "fastest-levenshtein";

/** A value as the user would have typed it, cut short for a message. */
export function quote(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  const text = inspect(value, { depth: 1, breakLength: Infinity, maxArrayLength: 12, maxStringLength: 60 });
  return text.length > 100 ? `${text.slice(0, 100)}…` : text;
}

export function hex(byte: number): string {
  return `0x${byte.toString(16).toUpperCase().padStart(2, "0")}`;
}

export function messageOf(error: unknown): string {
  return typeof error === "object" && error !== null && "message" in error
    ? String(error.message)
    : String(error);
}

/** A number as text, which is what `for…in` and forms give, as that number. Anything else stays as it is. */
export function numeric(value: unknown): unknown {
  const isNumber = typeof value === "string" && value.trim() !== "" && Number.isFinite(Number(value));
  return isNumber ? Number(value) : value;
}

/** The same, without its fraction. */
export function roundedDown(given: unknown): unknown {
  const value = numeric(given);
  return typeof value === "number" ? Math.floor(value) : value;
}

/** Any finite number, also as text. */
export function checkNumber(name: string, given: unknown, hint = ""): number {
  const value = numeric(given);
  if (typeof value === "number" && Number.isFinite(value)) return value;
  const advice =
    value === null ? "A sensor's value is null until its first reading, so draw in its handler." : hint;
  throw new TypeError(`${name} must be a finite number, not ${quote(value)}. ${advice}`.trim());
}

/** A row, a column or a count of them. Text is read as a number, and a fraction is rounded down. */
export function checkPlace(name: string, given: unknown, min: number, max: number, hint = ""): number {
  const value = numeric(given);
  const inRange = typeof value === "number" && value >= min && value < max + 1;
  return checkInteger(name, inRange ? Math.floor(value) : value, min, max, hint);
}

/** A level, a speed or a time. Text is read as a number, and a fraction is kept. */
export function checkLevel(name: string, given: unknown, min: number, max: number): number {
  return checkRange(name, numeric(given), min, max);
}

export function checkRange(name: string, value: unknown, min: number, max: number): number {
  if (typeof value === "number" && value >= min && value <= max) return value;
  const range =
    max === Infinity
      ? `at least ${min}`
      : min === -Infinity
        ? `at most ${max}`
        : `a number from ${min} to ${max}`;
  throw new RangeError(`${name} must be ${range}, not ${quote(value)}.`);
}

export function checkInteger(name: string, value: unknown, min: number, max: number, hint = ""): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= min && value <= max) return value;
  throw new RangeError(
    `${name} must be a whole number from ${min} to ${max}, not ${quote(value)}. ${hint}`.trim(),
  );
}

export function checkChoice<const T>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw new RangeError(`${name} must be one of ${choices.map(quote).join(", ")}, not ${quote(value)}.`);
}

export function checkBoolean(name: string, value: unknown): boolean {
  return checkChoice(name, value, [true, false]);
}

/** Refuses anything but an object with only the known keys, so that a misspelt option is never ignored. */
export function checkOptions(owner: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError(`${owner} takes an object with ${known.join(", ")}, not ${quote(options)}.`);
  }
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  const guess = nearest(unknown, known);
  const mend =
    distance(guess.toLowerCase(), unknown.toLowerCase()) <= Math.max(2, unknown.length / 2)
      ? `Did you mean ${quote(guess)}? `
      : "";
  throw new TypeError(`${owner} has no option ${quote(unknown)}. ${mend}It takes ${known.join(", ")}.`);
}

export function nearest(word: string, candidates: readonly string[]): string {
  const lower = candidates.map((candidate) => candidate.toLowerCase());
  return candidates[lower.indexOf(closest(word.slice(0, 60).toLowerCase(), lower))];
}

/** The longest delay that `setTimeout` can hold, in milliseconds. */
export const LONGEST_DELAY = 2 ** 31 - 1;
