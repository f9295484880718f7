import { type Box, filled, rectangle } from "../surface/shapes/shapes";
import { BLANK, type Cell } from "../surface/text/cells";
import { CELL_HEIGHT } from "../surface/text/dots";
import { blanks, fit } from "../surface/text/layout";
import { type Grid, PITCH } from "../surface/widgets/grid";
import type { Pieces } from "./items/kind";
import { type TextMetrics, tallMetrics, usualMetrics } from "./text-metrics";

export interface Row {
  label: string;
  /** In pieces while it is edited. */
  value: string | Pieces;
  isHeading?: boolean;
}

/** The rows that show of a list, from its `top` on. `chosen` counts from there. */
export interface ListFrame {
  rows: readonly Row[];
  chosen?: number;
  top: number;
  length: number;
}

export interface QuestionFrame {
  question: string;
  yes: boolean;
}

/** All that makes one picture of a menu. */
export interface Frame {
  content: ListFrame | QuestionFrame;
  tall: boolean;
  inverts: boolean;
  /** How many have passed since the last key. */
  ticks: number;
}

const [MARKER, OPEN, CLOSE] = [">", "[", "]"].map((text): Cell => ({ text }));

/** Text that scrolls stands at its start for this many ticks, and has this many blanks after its end. */
const PAUSE_TICKS = 4;
const GAP = 3;

/** As many as can be drawn dot by dot between two repeats of a held key. */
const URGENT_LETTERS = 8;

/** The scroll bar's width, and the least height of its thumb, in dots. */
const THUMB = 3;

/** Draws a menu on a grid. */
export class View {
  readonly #grid: Grid;
  readonly #usual: TextMetrics;
  #tall: TextMetrics | undefined;

  constructor(grid: Grid) {
    this.#grid = grid;
    this.#usual = usualMetrics(grid);
  }

  metrics(tall: boolean): TextMetrics {
    const { dots } = this.#grid;
    return tall && dots ? (this.#tall ??= tallMetrics(this.#grid, dots)) : this.#usual;
  }

  /** Replaces every cell. */
  draw(frame: Frame): void {
    const { content, tall } = frame;
    const metrics = this.metrics(tall);
    this.#grid.dots?.fill(false);
    if ("rows" in content) return this.#list(metrics, content, frame);
    if (metrics.rows > 1) return this.#question(metrics, content, frame);
    const row: Row = { label: content.question, value: ["", content.yes ? "Yes" : "No", ""] };
    this.#list(metrics, { rows: [row], chosen: 0, top: 0, length: 1 }, frame);
  }

  #list(metrics: TextMetrics, list: ListFrame, { ticks, inverts }: Frame): void {
    const { rows, chosen } = list;
    for (let at = 0; at < metrics.rows; at++) {
      const row = rows.at(at) ?? { label: at === 0 ? "(empty)" : "", value: "" };
      if (row.isHeading) metrics.put(at, fit(metrics.cells(row.label), metrics.cols));
      else
        metrics.put(
          at,
          at === chosen ? [MARKER, ...layOut(metrics, row, ticks)] : [BLANK, ...layOut(metrics, row)],
        );
    }
    if (inverts && chosen !== undefined) this.#invert(metrics, chosen, 0, metrics.cols);
    this.#scrollBar(metrics.rows, list);
    this.#prioritize(metrics, chosen ?? 0);
  }

  #question(metrics: TextMetrics, { question, yes }: QuestionFrame, { ticks, inverts }: Frame): void {
    const { rows, cols } = metrics;
    const lines = metrics.lines(question, rows - 1) ?? [scrolled(metrics.cells(question), cols, ticks)];
    const row = Math.min(rows - 1, lines.length + 1);
    const answers = metrics.cells(yes ? " No >Yes" : ">No  Yes");
    for (let at = 0; at < rows; at++) metrics.put(at, fit(at === row ? answers : (lines[at] ?? []), cols));
    if (inverts) this.#invert(metrics, row, yes ? 4 : 0, yes ? 4 : 3);
    this.#prioritize(metrics, row);
  }

  #invert({ cell }: TextMetrics, row: number, col: number, cols: number): void {
    this.#fill(
      { x: col * cell.width, y: row * cell.height, width: cols * cell.width, height: cell.height },
      "invert",
    );
  }

  #scrollBar(rows: number, { length, top }: ListFrame): void {
    const { dots } = this.#grid;
    if (!dots || length === 0) return;
    const height = Math.max(THUMB, Math.round(dots.height * Math.min(1, rows / length)));
    const y = Math.round(((dots.height - height) * top) / Math.max(1, length - rows));
    this.#fill({ x: dots.width - 2, y: 0, width: 1, height: dots.height }, true);
    this.#fill({ x: dots.width - THUMB, y, width: THUMB, height }, true);
  }

  #fill(box: Box, ink: true | "invert"): void {
    this.#grid.dots?.draw(filled(rectangle(box)), ink);
  }

  /** A whole picture takes long to send, so what answers a key goes first: the markers, then the chosen row. */
  #prioritize({ cell }: TextMetrics, chosen: number): void {
    const grid = this.#grid;
    // Among characters, an address for each marker would cost more than the markers do.
    if (!grid.dots) return grid.prioritize([{ row: chosen, col: 0, width: grid.cols }]);
    const all = [...Array(grid.rows).keys()];
    const first = all.filter((row) => Math.floor((row * CELL_HEIGHT) / cell.height) === chosen);
    const width = Math.ceil(cell.width / PITCH);
    grid.prioritize([
      ...[...new Set([...first, ...all])].map((row) => ({ row, col: 0, width })),
      ...first.map((row) => ({ row, col: width, width: URGENT_LETTERS })),
    ]);
  }
}

/** The cells after the marker's. Only the chosen row has `ticks`, and scrolls. */
function layOut(metrics: TextMetrics, { label, value }: Row, ticks?: number): Cell[] {
  const room = metrics.cols - 1;
  const left = metrics.cells(label);
  const right =
    typeof value === "string"
      ? atMost(metrics.cells(value), room, ticks)
      : bracketed(
          value.map((piece) => metrics.cells(piece)),
          room,
          ticks,
        );
  if (right.length === 0) return scrolled(left, room, ticks);
  const labelRoom = room - right.length - 1;
  if (labelRoom > 0) return [...scrolled(left, labelRoom, ticks), BLANK, ...right];
  return ticks === undefined ? fit(left, room) : fit(right, room, "right");
}

/** Of a value that is too long, the brackets stay in sight. */
function bracketed([before, field, after]: Cell[][], room: number, ticks?: number): Cell[] {
  const upToField = [...before, OPEN, ...atMost(field, room - 2, ticks), CLOSE].slice(-room);
  return [...upToField, ...after].slice(0, room);
}

function atMost(cells: Cell[], width: number, ticks?: number): Cell[] {
  return scrolled(cells, Math.min(cells.length, width), ticks);
}

/** Exactly `width` cells, of text that goes round if it is longer. */
function scrolled(cells: Cell[], width: number, ticks = 0): Cell[] {
  if (cells.length <= width) return fit(cells, width);
  const loop = [...cells, ...blanks(GAP)];
  const waits = PAUSE_TICKS - 1;
  const offset = Math.max(0, (ticks % (loop.length + waits)) - waits);
  return Array.from({ length: width }, (_, i) => loop[(offset + i) % loop.length]);
}
