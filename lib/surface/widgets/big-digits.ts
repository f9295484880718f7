import { checkChoice, checkOptions, roundedDown, quote } from "../../checks";
import { isMissing, MISSING } from "./range";
import type { Cell } from "../text/cells";
import { plainText } from "../text/graphemes";
import { blanks, checkAlign, indent } from "../text/layout";
import { overflow, roundedToFit } from "./field";
import { blocksOf, drawFigure, FIGURES, type Height } from "./figures";
import { checkRow, checkSpan, dotsUnder, type Grid, type Span } from "./grid";
import type { AlignOptions } from "./lines";

/** The options of `bigDigits()`. */
export interface BigDigitsOptions extends AlignOptions {
  /** How many rows high the digits are. Default 2. */
  rows?: 2 | 4;
  /** How many cells across to replace. Default: enough for these digits, and for the ones that were there before. */
  width?: number;
}

interface Figure {
  char: string;
  /** Its first column, from the first figure's. */
  start: number;
  width: number;
}

/** A cell that big figures have inked, with the stamp that this gave it. */
type Mark = [row: number, col: number, stamp: unknown];

/** The last figures at each place of a grid, so that shorter ones can wipe what is left of them. */
const drawn = new WeakMap<Grid, Map<string, Mark[]>>();

/** Marks that sit in the gap between two figures. */
const IN_THE_GAP = ".,:";

export function bigDigits(
  grid: Grid,
  givenRow: unknown,
  givenCol: unknown,
  value: unknown,
  options: BigDigitsOptions,
): void {
  checkOptions("bigDigits()", options, ["rows", "width", "align"]);
  const height = checkChoice("rows", roundedDown(options.rows ?? 2), [2, 4]);
  const row = checkRow(grid, givenRow);
  if (row + height > grid.rows)
    throw new RangeError(
      `Digits ${height} rows high do not fit from row ${row} of a display of ${grid.rows}.`,
    );
  const { col, width: room } = checkSpan(grid, row, givenCol, options.width);
  const align = checkAlign(options.align);
  const fits = (text: string) => widthOf(spell(text)) <= room;
  const figures = spell(
    Number.isFinite(value) ? roundedToFit(value as number, fits) : dashed(grid, value, fits),
  );

  const places = drawn.get(grid) ?? new Map<string, Mark[]>();
  const place = [row, col, height].join();
  const left = (places.get(place) ?? []).filter(([y, x, stamp]) => grid.stampAt(y, x) === stamp);
  const needed = widthOf(figures);
  const reach = Math.max(needed, ...left.map(([, x]) => x + 1 - col));
  const width = options.width === undefined ? Math.min(room, reach) : room;

  const ground = needed > width ? overflow(width) : blanks(width);
  const marks = putBlock(grid, row, col, Array<Cell[]>(height).fill(ground));
  const first = col + indent(width - needed, align);
  for (const { char, start, width: own } of needed > width ? [] : figures)
    marks.push(...putFigure(grid, { row, col: first + start, width: own }, height, char));
  drawn.set(grid, places.set(place, marks));
}

/** The text with dashes for a missing reading, which may have a ° after it. */
function dashed(grid: Grid, value: unknown, fits: (text: string) => boolean): unknown {
  const text = String(value);
  const [word] = MISSING.exec(text) ?? [];
  if (word === undefined || !isMissing(word === text ? value : word, grid.warnOnce)) return value;
  const withDashes = (dashes: string) => text.replace(new RegExp(MISSING, "g"), dashes);
  return withDashes(fits(withDashes("--")) ? "--" : "-");
}

function spell(value: unknown): Figure[] {
  // A faulty sensor can give 3.4e+38. It stands here for more figures than any row holds.
  const chars = [
    ...plainText(value)
      .slice(0, 80)
      .replace(/(?<=\d)e[+-](?=\d)/g, "0".repeat(21)),
  ];
  const unknown = chars.find((char) => !FIGURES.includes(char));
  if (unknown !== undefined) {
    throw new RangeError(
      `Big digits have no ${quote(unknown)}, which is in ${quote(value)}. They are 0 to 9, space and - . , : °.`,
    );
  }
  const figures: Figure[] = [];
  chars.forEach((char, i) => {
    const gap = i > 0 && !IN_THE_GAP.includes(char) && !IN_THE_GAP.includes(chars[i - 1]);
    figures.push({ char, start: widthOf(figures) + Number(gap), width: blocksOf(char, 2)[0].length });
  });
  return figures;
}

function widthOf(figures: readonly Figure[]): number {
  const last = figures.at(-1);
  return last ? last.start + last.width : 0;
}

function putFigure(grid: Grid, span: Span, height: Height, char: string): Mark[] {
  const block = blocksOf(char, height);
  // The degree sign is the font's own on both.
  if (!grid.dots || char === "°") return putBlock(grid, span.row, span.col, block);
  drawFigure(grid.dots, char, dotsUnder(span, height));
  return marksOf(grid, span.row, span.col, block);
}

function putBlock(grid: Grid, row: number, col: number, block: readonly Cell[][]): Mark[] {
  block.forEach((cells, y) => grid.put(row + y, col, cells));
  return marksOf(grid, row, col, block);
}

function marksOf(grid: Grid, row: number, col: number, block: readonly Cell[][]): Mark[] {
  return block.flatMap((cells, y) =>
    cells.flatMap(({ text }, x): Mark[] =>
      text === " " ? [] : [[row + y, col + x, grid.stampAt(row + y, col + x)]],
    ),
  );
}
