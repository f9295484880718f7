import { checkChoice } from "../../checks";
import { BLANK, type Cell, NO_BREAK, tabWidth, type Token } from "./cells";

/** Where a text stands in the room that it has. */
export type Align = "left" | "center" | "right";

export function checkAlign(align: unknown = "left"): Align {
  return checkChoice("align", align, ["left", "center", "right"]);
}

/** How much of the spare room goes on the left. */
export function indent(spare: number, align: Align): number {
  return align === "left" ? 0 : align === "right" ? spare : Math.floor(spare / 2);
}

export function blanks(count: number): Cell[] {
  return Array<Cell>(count).fill(BLANK);
}

/** Exactly `width` cells: padded as aligned, or cut at the end. */
export function fit(cells: readonly Cell[], width: number, align: Align = "left"): Cell[] {
  const spare = Math.max(0, width - cells.length);
  const left = indent(spare, align);
  return [...blanks(left), ...cells.slice(0, width), ...blanks(spare - left)];
}

/** At most `limit` cells on one line. A line break between words becomes a blank. */
export function oneLine(source: Iterable<Token>, limit: number): Cell[] {
  const cells: Cell[] = [];
  let broken = false;
  for (const token of source) {
    if (cells.length >= limit) break;
    if (token === "\n" || token === "\r") {
      broken = cells.length > 0;
      continue;
    }
    if (broken) cells.push(BLANK);
    broken = false;
    cells.push(...(token === "\t" ? blanks(tabWidth(cells.length)) : [token]));
  }
  return cells.slice(0, limit);
}

/** At most `rows` lines, broken between words. A word longer than a line is cut where the line ends. */
export function wrapWords(source: Iterable<Token>, width: number, rows: number): Cell[][] {
  const lines: Cell[][] = [];
  const isBlank = (cell?: Cell) => cell?.text === " " && cell !== NO_BREAK;
  const end = (cells: Cell[]) =>
    lines.push(cells.slice(0, cells.findLastIndex((cell) => !isBlank(cell)) + 1));
  let line: Cell[] = [];
  for (const token of source) {
    if (lines.length >= rows) break;
    if (token === "\n" || token === "\r") {
      end(line);
      line = [];
    } else if (token === "\t" || isBlank(token)) {
      if (line.length > 0 && !isBlank(line.at(-1))) line.push(BLANK);
    } else {
      if (line.length >= width) end(line.splice(0, line.findLastIndex(isBlank) + 1 || width));
      line.push(token);
    }
  }
  end(line);
  return lines.slice(0, rows);
}
