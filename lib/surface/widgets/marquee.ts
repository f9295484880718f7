import { checkLevel, checkOptions, LONGEST_DELAY } from "../../checks";
import { type Cell, tokens } from "../text/cells";
import { TEXT_LIMIT } from "../text/graphemes";
import { blanks, fit, oneLine } from "../text/layout";
import type { Effect, Effects } from "./effects";
import { checkSpan, type Grid, type Span } from "./grid";

/** The options of `marquee()`. */
export interface MarqueeOptions {
  /** The column at which it starts. Default 0. */
  col?: number;
  /** How many cells it takes. Default: the rest of the row. */
  width?: number;
  /** How many cells it moves in a second. Default 4. */
  speed?: number;
  /** How long the start of the text stands still each time round, in milliseconds. Default 1000. */
  pause?: number;
}

interface Run extends Span {
  cells: Cell[];
  stepMs: number;
  pauseMs: number;
}

/** The blank cells between the end of the text and its start. */
const GAP = 3;

/** The last marquee that began at each place of a grid. */
const lastAt = new WeakMap<Grid, Map<string, Marquee>>();

export function marquee(
  grid: Grid,
  effects: Effects,
  row: unknown,
  value: unknown,
  options: MarqueeOptions,
): void {
  checkOptions("marquee()", options, ["col", "width", "speed", "pause"]);
  const { col = 0, speed = 4, pause = 1000 } = options;
  const run = {
    ...checkSpan(grid, row, col, options.width),
    stepMs: 1000 / checkLevel("speed", speed, 0.01, 1000),
    pauseMs: checkLevel("pause", pause, 0, LONGEST_DELAY),
    cells: oneLine(tokens(value, grid.icons), TEXT_LIMIT),
  };
  const marquees = lastAt.get(grid) ?? new Map<string, Marquee>();
  const place = [run.row, run.col].join();
  const last = marquees.get(place);
  // A sketch that draws its whole picture in a loop must not hold the text at its start.
  if (last?.goesOnAs(run)) return last.resume();
  last?.stop();
  marquees.delete(place);
  if (run.cells.length <= run.width) return grid.put(run.row, run.col, fit(run.cells, run.width));
  lastAt.set(grid, marquees.set(place, new Marquee(grid, effects, run)));
}

export function stopMarquees(grid: Grid, row?: number): void {
  for (const [place, each] of lastAt.get(grid) ?? []) {
    if (row !== undefined && each.run.row !== row) continue;
    each.stop();
    lastAt.get(grid)?.delete(place);
  }
}

/** Text that goes round in a span, until something else is written there. */
class Marquee implements Effect {
  readonly run: Run;
  readonly #grid: Grid;
  readonly #effects: Effects;
  readonly #loop: Cell[];
  #offset = 0;
  #written = "";
  #timer: NodeJS.Timeout | undefined;
  /** When the next step is due. */
  #dueAt: number;
  #stoppedAt: number | undefined;

  constructor(grid: Grid, effects: Effects, run: Run) {
    this.run = run;
    this.#grid = grid;
    this.#effects = effects;
    this.#loop = [...run.cells, ...blanks(GAP)];
    this.#dueAt = performance.now() + this.#restMs;
    this.resume();
  }

  /** Whether this is the same marquee, and has not been away for longer than a step. */
  goesOnAs(run: Run): boolean {
    const awayMs = performance.now() - (this.#stoppedAt ?? Infinity);
    return awayMs <= run.stepMs && JSON.stringify(this.run) === JSON.stringify(run);
  }

  /** Draws the text where it is by now, and keeps it moving. */
  resume(): void {
    const now = performance.now();
    if (this.#dueAt <= now) {
      this.#offset = (this.#offset + 1) % this.#loop.length;
      this.#dueAt = now + this.#restMs;
    }
    const { row, col, width } = this.run;
    const cells = Array.from({ length: width }, (_, i) => this.#loop[(this.#offset + i) % this.#loop.length]);
    this.#grid.put(row, col, cells);
    this.#written = this.#stamps();
    this.#stoppedAt = undefined;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#step(), this.#dueAt - now);
    this.#effects.add(this);
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#stoppedAt ??= performance.now();
    this.#effects.delete(this);
  }

  get #restMs(): number {
    const { stepMs, pauseMs } = this.run;
    return this.#offset === 0 ? Math.max(stepMs, pauseMs) : stepMs;
  }

  #step(): void {
    if (this.#written !== this.#stamps()) return this.stop();
    // A timer can fire a little early.
    this.#dueAt = 0;
    this.resume();
    this.#effects.changed();
  }

  #stamps(): string {
    const { row, col, width } = this.run;
    return Array.from({ length: width }, (_, i) => this.#grid.stampAt(row, col + i)).join();
  }
}
