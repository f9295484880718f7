/** The two sizes in which a menu is written. Both lay text out in cells of one width. */
import type { Bitmap } from "../surface/shapes/bitmap";
import { Typeface } from "../surface/fonts/typeface";
import { stamp } from "../surface/shapes/shapes";
import { type Cell, tokens } from "../surface/text/cells";
import { CELL_HEIGHT } from "../surface/text/dots";
import { glyphOf } from "../surface/fonts/5x7";
import { TEXT_LIMIT } from "../surface/text/graphemes";
import { oneLine, wrapWords } from "../surface/text/layout";
import { type Grid, PITCH } from "../surface/widgets/grid";

export interface TextMetrics {
  readonly rows: number;
  readonly cols: number;
  /** The dots of one cell, on a grid that has dots. */
  readonly cell: { width: number; height: number };
  cells(text: string): Cell[];
  /** At most `rows` lines, or nothing if the text needs more. */
  lines(text: string, rows: number): Cell[][] | undefined;
  put(row: number, cells: readonly Cell[]): void;
}

/** The dots at the right that are left to the scroll bar. */
const MARGIN = 4;

const TALL_CELL = { width: 8, height: 16 };

/** Follows a letter that is two cells wide. */
const SECOND_HALF: Cell = { text: "" };

/** The grid's own cells. */
export function usualMetrics(grid: Grid): TextMetrics {
  const { rows, dots, icons } = grid;
  const cols = dots ? Math.floor((dots.width - MARGIN) / PITCH) : grid.cols;
  return {
    rows,
    cols,
    cell: { width: PITCH, height: CELL_HEIGHT },
    cells: (text) => oneLine(tokens(text, icons), TEXT_LIMIT),
    lines(text, most) {
      const lines = wrapWords(tokens(text, icons), cols, most + 1);
      return lines.length > most ? undefined : lines;
    },
    put: (row, cells) => grid.put(row, 0, cells),
  };
}

/** Rows of 16 dots, for letters that 5x7 dots cannot show. A Chinese one takes two cells, as in a terminal. */
export function tallMetrics({ icons, missing }: Grid, dots: Bitmap): TextMetrics {
  const face = new Typeface("cjk", false);
  const isWide = (cell: Cell) => face.glyphFor(cell, missing).advance > TALL_CELL.width;
  return {
    rows: Math.floor(dots.height / TALL_CELL.height),
    cols: Math.floor((dots.width - MARGIN) / TALL_CELL.width),
    cell: TALL_CELL,
    cells: (text) =>
      oneLine(face.read(text, icons), TEXT_LIMIT).flatMap((cell) =>
        isWide(cell) ? [cell, SECOND_HALF] : cell,
      ),
    // Breaking a line could cut a letter in two.
    lines: () => undefined,
    put(row, cells) {
      cells.forEach((cell, col) => {
        if (cell === SECOND_HALF || (isWide(cell) && cells[col + 1] !== SECOND_HALF)) return;
        const { bitmap, x, y } = face.glyphFor(cell);
        dots.draw(stamp(bitmap, [col * TALL_CELL.width + x, row * TALL_CELL.height + y], 1));
      });
    },
  };
}

/** Whether a larger font has a letter, for each one that has been asked for. */
const inLargerFont = new Map<string, boolean>();

/** Whether a text has a letter that only the larger fonts can show. */
export function needsTallRows(text: string): boolean {
  if (/^[ -~]*$/.test(text)) return false;
  return [...tokens(text)].some(
    (cell) => typeof cell !== "string" && /\p{L}/u.test(cell.text) && !glyphOf(cell.text) && hasLarger(cell),
  );
}

function hasLarger(cell: Cell): boolean {
  if (!inLargerFont.has(cell.text)) {
    inLargerFont.set(cell.text, true);
    new Typeface("cjk", false).glyphFor(cell, () => inLargerFont.set(cell.text, false));
  }
  return inLargerFont.get(cell.text) === true;
}
