/**
 * The dot font: 5x7 in a 5x8 cell, model-drawn to match the shapes in the controllers' ROM charts.
 *
 * A sheet is blocks of nine lines: the characters, each as itself or by its codes, as U+XXXX, then their eight rows.
 */
import { CELL_HEIGHT, type Dots, dotsKey, rowFromText } from "../../text/dots";
import { twinsOf } from "../../text/twins";
import { ACCENTS } from "./accents";
import { CYRILLIC } from "./cyrillic";
import { GREEK } from "./greek";
import { KANA } from "./kana";
import { LATIN } from "./latin";
import { SYMBOLS } from "./symbols";

/** The dot that a horn takes, at the right of its row. */
const HORN = 1;

export const DOTLESS: Record<string, string | undefined> = { i: "ı", j: "ȷ" };

/** Where a character is in its sheet. Its dots are read when they are first needed. */
interface Entry {
  block: string;
  column: number;
  dots?: Dots;
}

let index: Map<string, Entry> | undefined;
let byPicture: Map<string, string> | undefined;

const words = (line: string) => line.trim().split(/ +/);

function entries(): Map<string, Entry> {
  if (index) return index;
  index = new Map([[" ", { block: "", column: 0, dots: Array<number>(CELL_HEIGHT).fill(0) }]]);
  for (const block of [LATIN, CYRILLIC, GREEK, KANA, SYMBOLS, ACCENTS].flatMap((sheet) =>
    sheet.trim().split("\n\n"),
  )) {
    let column = 0;
    for (const name of words(block.slice(0, block.indexOf("\n")))) {
      const codes = name.startsWith("U+") ? name.split("+").slice(1) : undefined;
      const char = codes ? String.fromCodePoint(...codes.map((code) => parseInt(code, 16))) : name;
      index.set(char, { block, column: column++ });
    }
  }
  return index;
}

function drawn(char: string): Dots | undefined {
  const entry = entries().get(char);
  if (!entry) return undefined;
  return (entry.dots ??= entry.block
    .split("\n")
    .slice(1)
    .map((row) => rowFromText(words(row)[entry.column])));
}

/** The picture of one grapheme, if the font draws it or can compose it from a letter and accents. */
export function glyphOf(grapheme: string): Dots | undefined {
  const char = twinsOf(grapheme)[0];
  return drawn(char) ?? compose(char);
}

function compose(grapheme: string): Dots | undefined {
  const parts = /^(.\u031b?)([\u0300-\u036f]{1,2})$/u.exec(grapheme.normalize("NFD"));
  if (!parts) return undefined;
  const [letter, marks] = [parts[1].normalize(), parts[2]];
  // Two marks that share the room above a letter are drawn as one.
  const accents = drawn(marks) ? [drawn(marks)] : [...marks].map((mark) => drawn(mark));
  if (!accents.every((accent) => accent !== undefined)) return undefined;

  const above = accents.some((accent) => accent[0] !== 0);
  const base = twinsOf(letter)[0];
  let dots = drawn((above && DOTLESS[base]) || base);
  // A horn may stand beside a mark, but nothing else may share its rows.
  const horn = parts[1].endsWith("\u031b") ? HORN : 0;
  if (dots && above && (dots[0] || dots[1] & ~horn)) dots = lowered(dots);
  if (dots && !dots[7] && accents.some((accent) => accent[2] !== 0)) dots = [0, ...dots.slice(0, 7)];
  for (const accent of accents) {
    if (!dots || dots.some((row, y) => (row & ~horn) !== 0 && accent[y] !== 0)) return undefined;
    dots = dots.map((row, y) => row | accent[y]);
  }
  return dots;
}

/** Makes room for an accent over a tall letter. It keeps six rows, so that Ö stays taller than ö. */
function lowered(dots: Dots): Dots | undefined {
  if (dots[7] !== 0) return undefined;
  const repeated = dots.findIndex((row, y) => y > 0 && y < 7 && row === dots[y - 1]);
  return [0, 0, ...dots.slice(0, 7).toSpliced(repeated < 0 ? 2 : repeated, 1)];
}

/** Every character that the font is meant to show, without twins. */
export function repertoire(): string[] {
  const range = (first: number, last: number) =>
    Array.from({ length: last - first + 1 }, (_, i) => String.fromCharCode(first + i));
  const candidates = [
    ...range(0x20, 0x17f),
    ...range(0x386, 0x3ce),
    ...range(0x400, 0x45f),
    ...range(0x1ea0, 0x1ef9),
    ...entries().keys(),
  ];
  const chars = new Set(candidates.map((char) => twinsOf(char)[0]));
  return [...chars].filter((char) => !/\p{Mn}/u.test(char) && glyphOf(char));
}

/** The character that a picture is, if it is one of the font's. */
export function charOf(dots: Dots): string | undefined {
  byPicture ??= new Map(repertoire().map((char) => [dotsKey(glyphOf(char) ?? []), char]));
  return byPicture.get(dotsKey(dots));
}
