/**
 * The dot font: 5x7 in a 5x8 cell, model-drawn to match the shapes in the controllers' ROM charts.
 *
 * A sheet is blocks of nine lines: the characters, each as itself or as U+XXXX, then their eight rows.
 */
import { CELL_HEIGHT, type Dots, dotsKey, rowFromText } from "../dots";
import { twinsOf } from "../twins";
import { ACCENTS } from "./accents";
import { CYRILLIC } from "./cyrillic";
import { GREEK } from "./greek";
import { KANA } from "./kana";
import { LATIN } from "./latin";
import { SYMBOLS } from "./symbols";

const DOTLESS: Record<string, string | undefined> = { i: "ı", j: "ȷ" };

let sheets: Map<string, Dots> | undefined;
let byPicture: Map<string, string> | undefined;

function drawn(): Map<string, Dots> {
  return (sheets ??= new Map([
    [" ", Array<number>(CELL_HEIGHT).fill(0)],
    ...[LATIN, CYRILLIC, GREEK, KANA, SYMBOLS, ACCENTS].flatMap(parseSheet),
  ]));
}

function parseSheet(sheet: string): [string, Dots][] {
  return sheet
    .trim()
    .split("\n\n")
    .flatMap((block) => {
      const [names, ...rows] = block.split("\n").map((line) => line.trim().split(/ +/));
      return names.map((name, column): [string, Dots] => [
        name.startsWith("U+") ? String.fromCodePoint(parseInt(name.slice(2), 16)) : name,
        rows.map((row) => rowFromText(row[column])),
      ]);
    });
}

/** The picture of one grapheme, if the font draws it or can compose it from a letter and accents. */
export function glyphOf(grapheme: string): Dots | undefined {
  const char = twinsOf(grapheme)[0];
  return drawn().get(char) ?? compose(char);
}

function compose(grapheme: string): Dots | undefined {
  const [letter, ...marks] = grapheme.normalize("NFD");
  if (marks.length === 0 || marks.length > 2 || !marks.every((mark) => /[\u0300-\u036f]/.test(mark)))
    return undefined;
  const accents = marks.map((mark) => drawn().get(mark));
  if (!accents.every((accent) => accent !== undefined)) return undefined;

  const above = accents.filter((accent) => accent[0] !== 0).length;
  const base = twinsOf(letter)[0];
  let dots = drawn().get((above > 0 && DOTLESS[base]) || base);
  if (!dots) return undefined;
  if (above > 0 && (dots[0] || dots[1])) dots = lowered(dots);
  for (const accent of accents) {
    if (!dots || dots.some((row, y) => row !== 0 && accent[y] !== 0)) return undefined;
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
    ...drawn().keys(),
  ];
  const chars = new Set(candidates.map((char) => twinsOf(char)[0]));
  return [...chars].filter((char) => !/\p{Mn}/u.test(char) && glyphOf(char));
}

/** The character that a picture is, if it is one of the font's. */
export function charOf(dots: Dots): string | undefined {
  byPicture ??= new Map(repertoire().map((char) => [dotsKey(glyphOf(char) ?? []), char]));
  return byPicture.get(dotsKey(dots));
}
