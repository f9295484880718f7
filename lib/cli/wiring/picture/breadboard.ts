import { BOLD, box, CENTRED, element, line, PITCH, type Point, text } from "./svg";
import { COLOURS } from "./wires";

export const COLUMNS = 43;

/** Each row's distance from the top edge. Holes a to e of a column are joined, and so are f to j. */
const ROWS = {
  "+": 16,
  "−": 30,
  a: 54,
  b: 67,
  c: 80,
  d: 93,
  e: 106,
  gap: 126,
  f: 146,
  g: 159,
  h: 172,
  i: 185,
  j: 198,
};

export type Row = keyof typeof ROWS;

const HEIGHT = 216;

export function columnX(column: number): number {
  return (column + 1.5) * PITCH;
}

/** A breadboard across the whole picture, with its rails at the top. */
export class Breadboard {
  readonly #top: number;

  constructor(top: number) {
    this.#top = top;
  }

  hole(column: number, row: Row): Point {
    return [columnX(column), this.#top + ROWS[row]];
  }

  draw(): string[] {
    const [left, right] = [columnX(0), columnX(COLUMNS - 1)];
    const across = (y: number, beyond: number): Point[] => [
      [left - beyond, this.#top + y],
      [right + beyond, this.#top + y],
    ];
    // Each dash is a hole.
    const holes = { stroke: "#aaa", "stroke-width": 4, "stroke-dasharray": `4 ${PITCH - 4}` };
    const rows = Object.entries(ROWS).filter(([name]) => name !== "gap");
    return [
      box([2, this.#top], [right + left - 4, HEIGHT], "#fafaf7", { rx: 5 }),
      line(across(ROWS.gap, 21), { stroke: "#e2e2dc", "stroke-width": 12 }),
      line(across(ROWS["+"] - 8, 4), { stroke: COLOURS.power }),
      line(across(ROWS["−"] + 8, 4), { stroke: COLOURS.data }),
      ...rows.map(([name, y]) =>
        element("g", { "data-row": name }, line(across(y, 2), holes) + this.#rowName(name, y)),
      ),
    ];
  }

  #rowName(name: string, y: number): string {
    const rail = name === "+" || name === "−";
    return text([11, this.#top + y + 3.5], name, rail ? 12 : 9, {
      ...CENTRED,
      ...(rail ? BOLD : { fill: "#555" }),
    });
  }
}
