import type { WireKind } from "../connections";
import { BOLD, box, CENTRED, disc, INK, line, type Point, text } from "./svg";

export const COLOURS: Record<WireKind, string> = {
  ground: INK,
  power: "#d32f2f",
  contrast: "#8e24aa",
  negative: "#00838f",
  capacitor: "#555",
  control: "#ef6c00",
  data: "#1565c0",
  open: "#777",
};

/** Data wires lie side by side, so every second one is lighter. */
const OTHER_DATA = "#2eaa5c";

const LANE = 8;

export function colourOf(kind: WireKind, index = 0): string {
  return kind === "data" && index % 2 === 1 ? OTHER_DATA : COLOURS[kind];
}

/** It joins only its two ends. Its white edge shows it passing over others, and 5 V is striped, for print in grey. */
export function wire(points: readonly Point[], kind: WireKind, colour = COLOURS[kind]): string[] {
  const stripes = { stroke: "#fff", "stroke-width": 1.4, "stroke-dasharray": "4 4" };
  return [
    line(points, { stroke: "#fff", "stroke-width": 6 }),
    line(points, { stroke: colour, "stroke-width": 3.4, class: "wire" }),
    ...(kind === "power" ? [line(points, stripes)] : []),
    ...[points[0], points[points.length - 1]].map((end) => disc(end, 4, colour)),
  ];
}

/** A label on a wire, so that nobody has to follow it by its colour. */
export function tag([x, y]: Point, words: string): string[] {
  return [
    box([x - 7.5, y - 7], [15, 14], "#fff", { rx: 3, "stroke-width": 0.8 }),
    text([x, y + 3.2], words, words.length > 1 ? 8.5 : 10, { ...BOLD, ...CENTRED }),
  ];
}

/**
 * Leads each wire on from the end of its way: down to a lane below `top`, and across to its x in `columns`. Wires whose
 * ends are in the same order do not cross.
 */
export function routed(
  ways: Point[][],
  columns: number[],
  top: number,
): { paths: Point[][]; bottom: number } {
  const wires = ways.map((way, i) => ({ way, from: way[way.length - 1][0], to: columns[i], y: top }));
  type Wire = (typeof wires)[number];
  const turnsFirst = ({ from, to }: Wire) => (to > from ? -from : from);
  const span = ({ from, to }: Wire) => [Math.min(from, to), Math.max(from, to)];
  for (const next of wires.toSorted((a, b) => turnsFirst(a) - turnsFirst(b))) {
    const [left, right] = span(next);
    const inTheWay = wires.filter((other) => span(other)[0] <= right && span(other)[1] >= left);
    next.y = LANE + Math.max(...inTheWay.map(({ y }) => y));
  }
  const paths = wires.map(({ way, from, to, y }): Point[] => [...way, [from, y], [to, y]]);
  return { paths, bottom: Math.max(top, ...wires.map(({ y }) => y)) + LANE };
}
