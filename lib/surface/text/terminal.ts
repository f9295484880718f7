import { stripVTControlCharacters } from "node:util";
import { CELL_WIDTH, type Dots, dotsKey } from "./dots";
import { charOf } from "../fonts/5x7";

/** The bit of each dot in a braille character, by row and column. */
const BRAILLE_BITS = [
  [0x01, 0x08],
  [0x02, 0x10],
  [0x04, 0x20],
  [0x40, 0x80],
];

/** A picture as lines of braille, two dots by four to a character. */
export function braille(width: number, height: number, dot: (x: number, y: number) => boolean): string[] {
  const char = (left: number, top: number) => {
    let bits = 0;
    BRAILLE_BITS.forEach((row, y) => row.forEach((bit, x) => (bits |= dot(left + x, top + y) ? bit : 0)));
    return String.fromCharCode(0x2800 + bits);
  };
  return Array.from({ length: Math.ceil(height / 4) }, (_, row) =>
    Array.from({ length: Math.ceil(width / 2) }, (_, col) => char(col * 2, row * 4)).join(""),
  );
}

/** One terminal column for a cell's picture: the character that it is, or else a thumbnail. */
export function thumbnail(dots: Dots): string {
  const halves = [0b11100, 0b00111];
  const inked = (x: number, y: number) => ((dots[y * 2] | dots[y * 2 + 1]) & halves[x]) !== 0;
  return charOf(dots) ?? braille(2, 4, inked)[0];
}

/** Row `y` of a cell's picture and the row below it, as one line of a terminal. */
export function halfBlocks(dots: Dots, y: number): string {
  const dot = (x: number, row: number) => ((dots[row] ?? 0) >> (CELL_WIDTH - 1 - x)) & 1;
  return Array.from({ length: CELL_WIDTH }, (_, x) => " ▄▀█"[dot(x, y) * 2 + dot(x, y + 1)]).join("");
}

/** Characters that a terminal would draw two columns wide, with a narrow one for each. */
const NARROW: Record<string, string | undefined> = { "🔔": "⍾", 千: "ﾁ", 万: "ｦ", 円: "¥" };

export function narrow(char: string): string {
  return NARROW[char] ?? char;
}

/** Lines of `width` columns in a box. */
export function framed(lines: readonly string[], width: number, paint = (line: string) => line): string {
  const rule = "─".repeat(width);
  return [`┌${rule}┐`, ...lines.map((line) => `│${paint(line)}│`), `└${rule}┘`].join("\n");
}

/** Lines between two rules, for a picture that needs the terminal's whole width. */
export function ruled(lines: readonly string[], paint = (line: string) => line): string {
  const rule = "─".repeat(lines[0].length);
  return [rule, ...lines.map((line) => paint(line)), rule].join("\n");
}

/** A picture, with the mark that stands for it before it and a gap after it. */
const CLOSE_UP_WIDTH = CELL_WIDTH + 3;

/**
 * A cell is one column of a terminal, too small for a picture. This draws each picture among the cells dot for
 * dot: beside the screen if they all fit in `columns`, and otherwise below it.
 */
export function withCloseUps(screen: string, cells: readonly Dots[], columns = 0): string {
  const pictures = [...new Map(cells.filter(needsCloseUp).map((dots) => [dotsKey(dots), dots])).values()];
  if (pictures.length === 0) return screen;
  const height = Math.ceil(Math.max(...pictures.map(({ length }) => length)) / 2);
  const strip = Array.from({ length: height }, (_, row) =>
    pictures
      .map((dots) => `${row === 0 ? narrow(thumbnail(dots)) : " "} ${halfBlocks(dots, row * 2)}`)
      .join(" "),
  );
  const lines = screen.split("\n");
  const width = stripVTControlCharacters(lines[0]).length;
  if (width + pictures.length * CLOSE_UP_WIDTH >= columns) return [...lines, ...strip].join("\n");
  return Array.from({ length: Math.max(lines.length, height) }, (_, row) =>
    [lines[row] ?? " ".repeat(width), ...strip.slice(row, row + 1)].join("  "),
  ).join("\n");
}

/** Letters read as they are, and so do the plain blocks that bars and big digits are made of. */
function needsCloseUp(dots: Dots): boolean {
  const char = charOf(dots);
  if (char !== undefined) return /[^\p{ASCII}\p{L}\p{N}\p{P}\p{Sc}\p{Sm}\p{Sk}°\u2580-\u259f]/u.test(char);
  return new Set(dots.filter((row) => row !== 0)).size > 1;
}
