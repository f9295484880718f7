/** The ways in which a menu is written: in the grid's own cells, or in a font. */
import { glyphOf } from "../surface/fonts/5x7";
import { isBuiltIn, type Typeface } from "../surface/fonts/typeface";
import type { Bitmap } from "../surface/shapes/bitmap";
import { stamp } from "../surface/shapes/shapes";
import { visualOrder } from "../surface/text/bidi";
import { type Cell, tokens } from "../surface/text/cells";
import { CELL_HEIGHT } from "../surface/text/dots";
import { TEXT_LIMIT } from "../surface/text/graphemes";
import { blanks, oneLine, wrapWords } from "../surface/text/layout";
import { type Grid, PITCH } from "../surface/widgets/grid";

/** A stretch of a row, and how far from the left it starts. */
export type Segment = readonly [x: number, cells: readonly Cell[]];

/** Widths are in the metrics' own unit, which is a cell or a dot. */
export interface TextMetrics {
  readonly rows: number;
  readonly width: number;
  /** The dots of one unit and of one row, on a grid that has dots. */
  readonly dots: { unit: number; row: number };
  cells(text: string): Cell[];
  widthOf(cells: readonly Cell[]): number;
  /** At most `rows` lines, or nothing if the text needs more. */
  lines(text: string, rows: number): Cell[][] | undefined;
  put(row: number, ...segments: Segment[]): void;
}

/** The dots at the right that are left to the scroll bar. */
const MARGIN = 4;

/** The height of the rows for letters that 5x7 dots cannot show. */
const TALL = 16;

export function cellMetrics(grid: Grid): TextMetrics {
  const { rows, dots, icons } = grid;
  const width = dots ? Math.floor((dots.width - MARGIN) / PITCH) : grid.cols;
  return {
    rows,
    width,
    dots: { unit: PITCH, row: CELL_HEIGHT },
    cells: (text) => oneLine(tokens(text, icons), TEXT_LIMIT),
    widthOf: (cells) => cells.length,
    lines(text, most) {
      const lines = wrapWords(tokens(text, icons), width, most + 1);
      return lines.length > most ? undefined : lines;
    },
    put(row, ...segments) {
      const line = blanks(width);
      for (const [x, cells] of segments) line.splice(x, cells.length, ...cells);
      grid.put(row, 0, line.slice(0, width));
    },
  };
}

/** The dots must be blank before a row is put. */
export function fontMetrics({ icons, missing }: Grid, dots: Bitmap, face: Typeface): TextMetrics {
  const { height } = face.font;
  const widthOf = (cells: readonly Cell[]) =>
    Math.ceil(face.glyphsFor(cells).reduce((sum, { advance }) => sum + advance, 0));
  // In a font of one width, all letters then stand in columns.
  const digit = Math.max(1, widthOf([{ text: "0" }]));
  const width = Math.max(1, Math.floor((dots.width - MARGIN) / digit)) * digit;
  return {
    rows: Math.max(1, Math.floor(dots.height / height)),
    width,
    dots: { unit: 1, row: height },
    cells: (text) => oneLine(face.read(text, icons), TEXT_LIMIT),
    widthOf,
    lines(text, most) {
      const source = [...face.read(text, icons)];
      for (let cols = Math.min(source.length, (2 * width) / digit); cols > 0; cols--) {
        const lines = wrapWords(source, cols, most + 1);
        if (lines.length > most) break;
        if (lines.every((line) => widthOf(line) <= width)) return lines;
      }
      return undefined;
    },
    put(row, ...segments) {
      for (const [left, cells] of segments) {
        let pen = left;
        for (const { bitmap, x, y, advance } of visualOrder(face.glyphsFor(cells, missing))) {
          dots.draw(stamp(bitmap, [pen + x, row * height + y], 1));
          pen += advance;
        }
      }
    },
  };
}

/** Whether a text has a letter that only the larger fonts can show, and that the menu's own font has no room for. */
export function needsTallRows(text: string, face?: Typeface): boolean {
  if (/^[ -~]*$/.test(text) || (face && face.font.height >= TALL)) return false;
  const lacks = (cell: Cell) =>
    face
      ? !face.font.find(cell.text) && face.glyphFor(cell).bitmap.height > face.font.height
      : !glyphOf(cell.text);
  return [...tokens(text)].some(
    (cell) => typeof cell !== "string" && /\p{L}/u.test(cell.text) && lacks(cell) && isBuiltIn(cell.text),
  );
}
