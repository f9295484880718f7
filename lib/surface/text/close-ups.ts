import { stripVTControlCharacters } from "node:util";
import { CELL_WIDTH, type Dots, dotsKey } from "./dots";
import { charOf } from "../fonts/5x7";
import { halfBlocks, narrow, thumbnail } from "./terminal";

/** A picture, with the mark that stands for it before it and a gap after it. */
const WIDTH = CELL_WIDTH + 3;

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
  if (width + pictures.length * WIDTH >= columns) return [...lines, ...strip].join("\n");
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
