import { inspect } from "node:util";
import { closest, distance } from "fastest-levenshtein";

/** What a terminal obeys and does not show: control characters, and those that turn the direction of writing. */
const UNSAFE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029\u206a-\u206f]/gu;

/** The most things that a message lists. */
const MOST_LISTED = 20;

/** Text that is safe to print, with each control and direction character written as in a JavaScript string. */
export function escaped(text: string): string {
  return text.replace(UNSAFE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A value as the user would have typed it, safe to print, and cut short for a message. */
export function quote(value: unknown): string {
  if (typeof value === "string") return escaped(JSON.stringify(cut(value, 60)));
  return escaped(
    cut(inspect(value, { depth: 1, breakLength: Infinity, maxArrayLength: 12, maxStringLength: 60 }), 100),
  );
}

/** A path or an address in quotes. It is longer than `quote` allows, and Windows' backslashes stay single. */
export function quotePath(path: string): string {
  return `"${escaped(cut(path, 300))}"`;
}

function cut(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** The first things of a list that may be huge, and how many more there are. */
export function listed<T>(things: readonly T[], name: (thing: T) => string, between = ", "): string {
  const more = things.length - MOST_LISTED;
  const first = things.slice(0, MOST_LISTED).map((thing) => name(thing));
  return [...first, ...(more > 0 ? [`${more} more`] : [])].join(between);
}

export function hex(byte: number): string {
  return `0x${byte.toString(16).toUpperCase().padStart(2, "0")}`;
}

/** An error's message, safe to print. It may quote anything, such as a file's name. Its lines stay lines. */
export function messageOf(error: unknown): string {
  const message = typeof error === "object" && error !== null && "message" in error ? error.message : error;
  // Anything can be thrown, and String() fails on an object with no prototype.
  if (typeof message === "object" && message !== null) return quote(message);
  return String(message).split(/\r?\n/).map(escaped).join("\n");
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
export function checkFinite(name: string, given: unknown, hint = ""): number {
  const value = numeric(given);
  if (typeof value === "number" && Number.isFinite(value)) return value;
  throw new TypeError(`${name} must be a finite number, not ${quote(value)}. ${hint}`.trim());
}

/** The same for a number to draw with, where `null` has most likely come from a sensor. */
export function checkNumber(name: string, given: unknown, hint = ""): number {
  const tooEarly = "A sensor's value is null until its first reading, so draw in its handler.";
  return checkFinite(name, given, given === null ? tooEarly : hint);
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
  throw new RangeError(`${name} must be one of ${listed(choices, quote)}, not ${quote(value)}.`);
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

/** Unlike `console.log`, a print takes one value, and then options. */
export function checkOneValue(owner: string, options: unknown, known: readonly string[]): void {
  if (typeof options === "object") return checkOptions(owner, options, known);
  throw new TypeError(
    `${owner} prints one value, but ${quote(options)} follows it. Join them, as in "Temp: " + 21.`,
  );
}
