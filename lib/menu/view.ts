import { Typeface } from "../surface/fonts/typeface";
import { type Box, filled, rectangle } from "../surface/shapes/shapes";
import { BLANK, type Cell } from "../surface/text/cells";
import { CELL_HEIGHT } from "../surface/text/dots";
import { blanks } from "../surface/text/layout";
import { cropped } from "../surface/text/numbers";
import { type Grid, PITCH } from "../surface/widgets/grid";
import type { Pieces } from "./items/kind";
import { cellMetrics, fontMetrics, type Segment, type TextMetrics } from "./text-metrics";

export interface Row {
  label: string;
  /** In pieces while it is edited. */
  value: string | Pieces;
  isHeading?: boolean;
}

/** The rows that show of a list, from its `top` on. `chosen` counts from there. */
export interface ListFrame {
  /** Takes the top row, above `rows`. */
  title?: string;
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
  readonly #face: Typeface | undefined;
  #tallFace: Typeface | undefined;

  /** With no `face`, the menu is written in the grid's own cells. */
  constructor(grid: Grid, face?: Typeface) {
    this.#grid = grid;
    this.#face = face;
  }

  metrics(tall: boolean): TextMetrics {
    const face = tall ? (this.#tallFace ??= new Typeface("cjk", false)) : this.#face;
    const { dots } = this.#grid;
    return face && dots ? fontMetrics(this.#grid, dots, face) : cellMetrics(this.#grid);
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
    const { title, rows } = list;
    const first = title === undefined ? 0 : 1;
    const chosen = list.chosen === undefined ? undefined : first + list.chosen;
    for (let at = 0; at < metrics.rows; at++) {
      const row: Row =
        at < first
          ? { label: title ?? "", value: "", isHeading: true }
          : (rows.at(at - first) ?? { label: at === first ? "(empty)" : "", value: "" });
      if (row.isHeading) metrics.put(at, [0, cut(metrics, metrics.cells(row.label), metrics.width)]);
      else if (at === chosen) metrics.put(at, [0, [MARKER]], ...layOut(metrics, row, ticks));
      else metrics.put(at, ...layOut(metrics, row));
    }
    if (inverts && chosen !== undefined) this.#invert(metrics, chosen, 0, metrics.width);
    this.#scrollBar(metrics.rows - first, list);
    this.#prioritize(metrics, chosen ?? 0);
  }

  #question(metrics: TextMetrics, { question, yes }: QuestionFrame, { ticks, inverts }: Frame): void {
    const { rows, width } = metrics;
    const widthOf = (text: string) => metrics.widthOf(metrics.cells(text));
    // On a display that stands on its short side, Yes may have to go below No.
    const below = widthOf(">No >Yes") > width && rows > 2 ? 1 : 0;
    const room = rows - 1 - below;
    const lines = metrics.lines(question, room) ?? [scrolled(metrics, metrics.cells(question), width, ticks)];
    const top = Math.min(room, lines.length + 1);
    const answers = [
      { text: "No", row: top, x: 0 },
      { text: "Yes", row: top + below, x: below ? 0 : widthOf(">No ") },
    ];
    const chosen = answers[Number(yes)];
    for (let at = 0; at < rows; at++) {
      const words = answers
        .filter(({ row }) => row === at)
        .map(({ text, x }): Segment => [x + widthOf(">"), metrics.cells(text)]);
      metrics.put(at, at === chosen.row ? [chosen.x, [MARKER]] : [0, lines[at] ?? []], ...words);
    }
    if (inverts) this.#invert(metrics, chosen.row, chosen.x, widthOf(`>${chosen.text}`));
    this.#prioritize(metrics, chosen.row);
  }

  #invert({ dots }: TextMetrics, row: number, x: number, width: number): void {
    this.#fill({ x: x * dots.unit, y: row * dots.row, width: width * dots.unit, height: dots.row }, "invert");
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
  #prioritize(metrics: TextMetrics, chosen: number): void {
    const grid = this.#grid;
    // Among characters, an address for each marker would cost more than the markers do.
    if (!grid.dots) return grid.prioritize([{ row: chosen, col: 0, width: grid.cols }]);
    const all = [...Array(grid.rows).keys()];
    const [top, bottom] = [chosen, chosen + 1].map((row) => (row * metrics.dots.row) / CELL_HEIGHT);
    const first = all.filter((row) => row + 1 > top && row < bottom);
    const width = Math.ceil((metrics.widthOf([MARKER]) * metrics.dots.unit) / PITCH);
    grid.prioritize([
      ...[...new Set([...first, ...all])].map((row) => ({ row, col: 0, width })),
      ...first.map((row) => ({ row, col: width, width: URGENT_LETTERS })),
    ]);
  }
}

/** What follows the marker. Only the chosen row has `ticks`, and scrolls. */
function layOut(metrics: TextMetrics, { label, value }: Row, ticks?: number): Segment[] {
  const indent = metrics.widthOf([MARKER]);
  const room = metrics.width - indent;
  const left = metrics.cells(label);
  const pieces = (typeof value === "string" ? [value] : value).map((piece) => metrics.cells(piece));
  const right =
    pieces.length === 1 ? scrolled(metrics, pieces[0], room, ticks) : bracketed(metrics, pieces, room, ticks);
  if (right.length === 0) return [[indent, scrolled(metrics, left, room, ticks)]];
  const x = metrics.width - metrics.widthOf(right);
  const labelRoom = x - indent - metrics.widthOf([BLANK]);
  if (labelRoom >= indent && fits(metrics, pieces.flat(), room)) {
    return [
      [indent, scrolled(metrics, left, labelRoom, ticks)],
      [x, right],
    ];
  }
  if (ticks === undefined) return [[indent, cut(metrics, left, room)]];
  return [[fits(metrics, pieces.flat(), room) ? x : indent, right]];
}

/** Of a value that is too long, the brackets stay in sight. */
function bracketed(
  metrics: TextMetrics,
  [before, field, after]: Cell[][],
  room: number,
  ticks?: number,
): Cell[] {
  const inside = scrolled(metrics, field, room - metrics.widthOf([OPEN, CLOSE]), ticks);
  const upToField = [...before, OPEN, ...inside, CLOSE];
  const { length } = upToField;
  const tail = longest(metrics, length, room, (count) => cropped(upToField, length - count, length));
  return cut(metrics, [...tail, ...after], room);
}

/** As much as fits of a text, which goes round if it is longer. */
function scrolled(metrics: TextMetrics, cells: Cell[], width: number, ticks = 0): Cell[] {
  const loop = [...cells, ...blanks(GAP)];
  const waits = PAUSE_TICKS - 1;
  const offset = Math.max(0, (ticks % (loop.length + waits)) - waits);
  if (offset === 0 || fits(metrics, cells, width)) return cut(metrics, cells, width);
  const turned = [...loop.slice(offset), ...loop.slice(0, offset)];
  return longest(metrics, cells.length, width, (count) => turned.slice(0, count));
}

/** The start of a text. What remains of a number shows as `#`. */
function cut(metrics: TextMetrics, cells: readonly Cell[], width: number): Cell[] {
  return longest(metrics, cells.length, width, (count) => cropped(cells, 0, count));
}

/** The longest part, of up to `most` cells, that fits. Letters may join, so each try is measured whole. */
function longest(metrics: TextMetrics, most: number, width: number, part: (count: number) => Cell[]): Cell[] {
  let [low, high] = [0, Math.max(0, Math.min(most, width))];
  for (let count = high; low < high; count = Math.ceil((low + high) / 2)) {
    if (fits(metrics, part(count), width)) low = count;
    else high = count - 1;
  }
  return part(low);
}

function fits(metrics: TextMetrics, cells: readonly Cell[], width: number): boolean {
  return cells.length <= width && metrics.widthOf(cells) <= width;
}
