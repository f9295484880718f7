import { Paragraph } from "../text/typeset";
import { tokens } from "../text/cells";
import { glyphOf } from "../fonts/5x7";
import { fit, indent, wrapWords } from "../text/layout";
import type { Grid } from "./grid";

/** Wrapped text in the middle of a blank grid. On dots, letters that no cell can hold come from the larger fonts. */
export function notice(grid: Grid, text: string): void {
  const { dots, icons, rows, cols } = grid;
  const lines = wrapWords(tokens(text, icons), cols, rows);
  if (dots && lines.flat().some((cell) => !cell.dots && !glyphOf(cell.text))) {
    const { width, height } = dots;
    const paragraph = new Paragraph(text, { width, height, align: "center" }, icons, grid.missing);
    return dots.draw(paragraph.at([0, indent(height - paragraph.size.height, "center")]));
  }
  const top = indent(rows - lines.length, "center");
  lines.forEach((line, i) => grid.put(top + i, 0, fit(line, cols, "center")));
}
