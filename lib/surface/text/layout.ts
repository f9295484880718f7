import { checkChoice } from "../../checks";
import { BLANK, type Cell, NO_BREAK, tabWidth, type Token } from "./cells";
import { cropped, LOOKAHEAD, numberAcross } from "./numbers";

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
  return [...blanks(left), ...cropped(cells, 0, width), ...blanks(spare - left)];
}

/** At most `limit` cells on one line. A line break between words becomes a blank. */
export function oneLine(source: Iterable<Token>, limit: number): Cell[] {
  const cells: Cell[] = [];
  let broken = false;
  for (const token of source) {
    if (cells.length >= limit + LOOKAHEAD) break;
    if (token === "\n" || token === "\r") {
      broken = cells.length > 0;
      continue;
    }
    if (broken) cells.push(BLANK);
    broken = false;
    cells.push(...(token === "\t" ? blanks(tabWidth(cells.length)) : [token]));
  }
  return cropped(cells, 0, limit);
}

/** At most `rows` lines, broken between words. A word longer than a line is broken where the line ends. */
export function wrapWords(source: Iterable<Token>, width: number, rows: number): Cell[][] {
  const cells = words(source, (width + 1) * rows + LOOKAHEAD);
  const lines: [start: number, end: number][] = [];
  for (let start = 0; start < cells.length && lines.length < rows;) {
    const window = cells.slice(start, start + width + 1);
    const gap = window.includes(LINE_BREAK) ? window.indexOf(LINE_BREAK) : window.lastIndexOf(BLANK);
    let end = start + gap;
    if (gap < 0) {
      // A number moves whole to the next line, if there is one.
      const [number] = numberAcross(cells, start + width);
      end = number > start && lines.length < rows - 1 ? number : start + width;
    }
    lines.push([start, end]);
    start = gap < 0 ? end : end + 1;
  }
  const shown = cropped(cells, 0, lines[lines.length - 1][1]);
  return lines.map(([start, end]) => shown.slice(start, end));
}

const LINE_BREAK: Cell = { text: "\n" };

/** About `limit` cells of a text, with one BLANK between its words and a LINE_BREAK at the end of each line. */
function words(source: Iterable<Token>, limit: number): Cell[] {
  const cells: Cell[] = [];
  let spaced = false;
  for (const token of source) {
    if (cells.length >= limit) break;
    if (token === "\n" || token === "\r") cells.push(LINE_BREAK);
    else if (token === "\t" || (token.text === " " && token !== NO_BREAK)) spaced = true;
    else {
      if (spaced && (cells.at(-1) ?? LINE_BREAK) !== LINE_BREAK) cells.push(BLANK);
      cells.push(token);
      spaced = false;
    }
  }
  return [...cells, LINE_BREAK];
}
