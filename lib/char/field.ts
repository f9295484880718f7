import { type Cell, type IconSource, tokens } from "../text/cells";
import { type Align, fit, oneLine } from "../text/layout";

/** What stands for a number that does not fit, since one cut short would read as another. */
export function overflow(width: number): Cell[] {
  return Array<Cell>(width).fill({ text: "#" });
}

/** Exactly `width` cells. Text is cut to fit, and a number is rounded. */
export function fieldCells(value: unknown, width: number, align: Align, icons: IconSource): Cell[] {
  const text = typeof value === "number" ? roundedToFit(value, ({ length }) => length <= width) : value;
  if (isNumber(value) && String(text).length > width) return overflow(width);
  return fit(oneLine(tokens(text, icons), width), width, align);
}

export function isNumber(value: unknown): value is number | bigint {
  return typeof value === "number" || typeof value === "bigint";
}

/** A number with as many decimals as fit, or with none if even that is too long. */
export function roundedToFit(value: number, fits: (text: string) => boolean): string {
  let text = String(value);
  for (let places = 20; places >= 0 && !fits(text); places--)
    text = value.toFixed(places).replace(/^-(?=[0.]+$)/, "");
  return text;
}
