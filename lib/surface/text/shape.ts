/** Reads the picture that a sketch gives `createChar`, as people type it or paste it from a generator. */
import { types } from "node:util";
import { quote } from "../../checks";
import { type Dots, rowFromText } from "./dots";

/**
 * The dots of a character: its rows from the top, as a list or as one string.
 *
 * Write a row as `".#.#."`, `"01010"`, `"B01010"`, `"0b01010"`, `"0x0A"`, or a number from 0 to 31. The string can also
 * be a whole C array, as a character generator gives it.
 */
export type CharShape = string | readonly string[] | ArrayLike<number>;

/** Checks a user's picture and pads it to `height` rows. */
export function parseShape(name: string | number, shape: CharShape, height: number): Dots {
  const owner = `The character ${quote(name)}`;
  const rows: unknown = typeof shape === "string" ? rowsIn(owner, shape) : shape;
  if (!Array.isArray(rows) && !types.isUint8Array(rows)) {
    throw new TypeError(`${owner} needs a list of rows, such as [".#.#.", "#####", …], not ${quote(shape)}.`);
  }
  if (rows.length < 7 || rows.length > height) {
    throw new RangeError(`${owner} has ${rows.length} rows. It needs from 7 to ${height}.`);
  }
  return Array.from({ length: height }, (_, y) => {
    const row = y < rows.length ? rowOf(rows[y]) : 0;
    if (row !== undefined) return row;
    throw new RangeError(
      `${owner} has ${quote(rows[y])} as row ${y + 1}. A row is five dots wide: write it as ".#.#.", "B01010" or ` +
        '"0x0A", or as a number from 0 to 31.',
    );
  });
}

/** The dots of one row, if it is one. */
export function rowOf(given: unknown): number | undefined {
  const row = typeof given === "string" ? numberIn(given.trim()) : given;
  return typeof row === "number" && Number.isInteger(row) && row >= 0 && row < 32 ? row : undefined;
}

function numberIn(word: string): number {
  if (/^[#.]{5}$/.test(word)) return rowFromText(word);
  // Some generators write the whole byte.
  const [, digits] = /^(?:0?b(?:000)?)?([01]{5})$/i.exec(word) ?? [];
  if (digits) return parseInt(digits, 2);
  return /^(0x[\da-f]{1,2}|[1-9]?\d)$/i.test(word) ? Number(word) : NaN;
}

/** The words of the one list in some source code, or else those of the whole text. */
function rowsIn(owner: string, text: string): string[] {
  const code = text.replace(/\/\*[^]*?(\*\/|$)|\/\/.*/g, " ");
  const lists = [...code.matchAll(/[{[]([^{}[\]();]*)[}\]]/g)].filter(([, list]) => list.includes(","));
  if (lists.length > 1)
    throw new RangeError(`${owner} has ${lists.length} arrays. Give createChar() one of them at a time.`);
  if (lists.length === 0 && /[{}]/.test(code))
    throw new RangeError(`${owner} has no whole array. Paste all of it, from its { to its }.`);
  return (lists.at(0)?.[1] ?? code).match(/[^\s,"']+/g) ?? [];
}
