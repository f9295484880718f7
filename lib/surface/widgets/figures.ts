/** The shapes of big figures: in block characters for a grid of cells, and in strokes for one that has dots. */
import type { Bitmap } from "../shapes/bitmap";
import { type Box, filled, rectangle } from "../shapes/shapes";
import type { Cell } from "../text/cells";

export type Height = 2 | 4;

export const FIGURES = "0123456789 -.,:°";

/** Three slots make the two-row figures, and two the four-row ones, beside the solid block. */
const SHEETS = {
  2: [
    "█▔█|▔█ |⣉⣉█|⣉⣉█|█▂█|█⣉⣉|█⣉⣉|▔▔█|█⣉█|█⣉█|   |▂▂| | |·|°",
    "█▂█|▂█▂|█▂▂|▂▂█|  █|▂▂█|█▂█|  █|█▂█|▂▂█|   |  |▂|,|·| ",
  ],
  4: [
    "█▀█|▄█ |▀▀█|▀▀█|█ █|█▀▀|█▀▀|▀▀█|█▀█|█▀█|   |  | | | |°",
    "█ █| █ |▄▄█|▄▄█|█▄█|█▄▄|█▄▄|  █|█▄█|█▄█|   |▄▄| | |·| ",
    "█ █| █ |█  |  █|  █|  █|█ █|  █|█ █|  █|   |  | | |·| ",
    "▀▀▀|▀▀▀|▀▀▀|▀▀▀|  ▀|▀▀▀|▀▀▀|  ▀|▀▀▀|▀▀▀|   |  |.|,| | ",
  ],
};

/** A figure's rows of cells. */
export function blocksOf(figure: string, height: Height): Cell[][] {
  return SHEETS[height].map((line) =>
    [...line.split("|")[FIGURES.indexOf(figure)]].map((text) =>
      text === "·" ? { text, near: ["."] } : { text },
    ),
  );
}

/** Each digit's segments, by their usual letters: a to f clockwise from the top, and g across the middle. */
const SEGMENTS = "abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg".split(" ");

/** Draws a figure in the dots of the cells that its blocks would take. */
export function drawFigure(dots: Bitmap, figure: string, cells: Box): void {
  const pen = cells.height > 16 ? 4 : 3;
  // A digit that filled its three cells on two rows would be wider than it is high.
  const margin = /\d/.test(figure) && cells.height < cells.width ? 2 : 0;
  // The last row and column stay blank, as they do beside a letter.
  const [right, bottom] = [cells.width - 1 - pen - 2 * margin, cells.height - 1 - pen];
  const middle = Math.floor(bottom / 2);
  const stroke = (x: number, y: number, toX = x, toY = y) => {
    const box = { x: cells.x + margin + x, y: cells.y + y, width: toX - x + pen, height: toY - y + pen };
    dots.draw(filled(rectangle(box, Number(x !== toX || y !== toY))));
  };
  const segments: Record<string, () => void> = {
    a: () => stroke(0, 0, right),
    b: () => stroke(right, 0, right, middle),
    c: () => stroke(right, middle, right, bottom),
    d: () => stroke(0, bottom, right),
    e: () => stroke(0, middle, 0, bottom),
    f: () => stroke(0, 0, 0, middle),
    g: () => stroke(0, middle, right),
  };
  const centre = Math.ceil(right / 2);
  if (figure === "1") {
    stroke(centre - pen - 1, 0, centre);
    stroke(centre, 0, centre, bottom);
    stroke(1, bottom, right - 1);
  } else if (/\d/.test(figure)) for (const name of SEGMENTS[Number(figure)]) segments[name]();
  else if (figure === "-") segments.g();
  else if (figure === ":") for (const y of [middle - pen, middle + pen]) stroke(centre, y);
  else if (figure === ".") stroke(centre, bottom);
  else if (figure === ",") {
    stroke(centre, bottom - 1);
    dots.span(cells.y + cells.height - 2, cells.x + centre + 1, cells.x + centre + pen - 1);
    dots.span(cells.y + cells.height - 1, cells.x + centre, cells.x + centre + pen - 2);
  }
}
