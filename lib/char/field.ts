import { type Cell, type IconSource, tokens } from "../text/cells";
import { type Align, fit, oneLine } from "../text/layout";

/** What stands for a number that does not fit, since one cut short would read as another. */
export function overflow(width: number): Cell[] {
  return Array<Cell>(width).fill({ text: "#" });
}

/** Exactly `width` cells. Text is cut to fit, and a number is rounded. */
export function fieldCells(value: unknown, width: number, align: Align, icons: IconSource): Cell[] {
  const text = isNumber(value) ? shortened(value, width) : value;
  return text === undefined && isNumber(value)
    ? overflow(width)
    : fit(oneLine(tokens(text, icons), width), width, align);
}

export function isNumber(value: unknown): value is number | bigint {
  return typeof value === "number" || typeof value === "bigint";
}

function shortened(value: number | bigint, width: number): string | undefined {
  let text = String(value);
  for (let places = width; text.length > width && places >= 0 && typeof value === "number"; places--) {
    text = value.toFixed(places).replace(/^-(?=[0.]+$)/, "");
  }
  return text.length > width ? undefined : text;
}
