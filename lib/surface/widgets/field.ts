import { checkOptions, checkPlace, numeric } from "../../checks";
import { isMissing } from "./range";
import { type Cell, tokens } from "../text/cells";
import { type Align, checkAlign, fit, oneLine } from "../text/layout";
import type { Grid, Span } from "./grid";

/** The options of `printField()`. */
export interface FieldOptions {
  /** Where the value stands in the field. Default: `"right"` for a number, and `"left"` for anything else. */
  align?: Align;
  /**
   * Always shows this many decimals, so that the point of a changing reading stays in one place. Default: as many as
   * fit.
   */
  decimals?: number;
}

const MOST_DECIMALS = 20;

/** Text is cut to fit, and a number is rounded. */
export function field(grid: Grid, { row, col, width }: Span, given: unknown, options: FieldOptions): void {
  checkOptions("printField()", options, ["align", "decimals"]);
  const decimals =
    options.decimals === undefined ? undefined : checkPlace("decimals", options.decimals, 0, MOST_DECIMALS);
  const value = decimals === undefined ? given : numeric(given);
  const isNumber = typeof value === "number" || typeof value === "bigint";
  const missing = decimals !== undefined && isMissing(value, grid.warnOnce);
  const align = checkAlign(options.align ?? (isNumber || missing ? "right" : "left"));
  const text = missing ? dashes(width, decimals) : isNumber ? figures(value, width, decimals) : value;
  const tooLong = isNumber && String(text).length > width;
  grid.put(row, col, tooLong ? overflow(width) : fit(oneLine(tokens(text, grid.icons), width), width, align));
}

/** What stands for a number that does not fit, since one cut short would read as another. */
export function overflow(width: number): Cell[] {
  return Array<Cell>(width).fill({ text: "#" });
}

/** A number with as many decimals as fit, or with none if even that is too long. */
export function roundedToFit(value: number, fits: (text: string) => boolean): string {
  let text = String(value);
  for (let places = MOST_DECIMALS; places >= 0 && !fits(text); places--) text = fixed(value, places);
  return text;
}

/** Such as --.-, with the point where a number has it. */
function dashes(width: number, decimals: number): string {
  return `-${fixed(0, decimals).replaceAll("0", "-")}`.slice(-width);
}

function figures(value: number | bigint, width: number, decimals: number | undefined): string {
  if (typeof value === "bigint") return value + fixed(0, decimals ?? 0).slice(1);
  return decimals === undefined
    ? roundedToFit(value, ({ length }) => length <= width)
    : fixed(value, decimals);
}

/** What rounds to zero has no sign. */
function fixed(value: number, decimals: number): string {
  return value.toFixed(decimals).replace(/^-(?=[0.]+$)/, "");
}
