import { checkLevel, checkOptions, LONGEST_DELAY } from "../checks";
import { type Cell, tokens } from "../text/cells";
import { TEXT_LIMIT } from "../text/graphemes";
import { blanks, fit, oneLine } from "../text/layout";
import type { Animation, Animations } from "./animations";
import { checkWindow, type Grid, type Window } from "./grid";

export interface MarqueeOptions {
  /** The window's first column. Default 0. */
  col?: number;
  /** Default: the rest of the row. */
  width?: number;
  /** Cells a second. Default 4. */
  speed?: number;
  /** How long the start of the text stands still each time round, in milliseconds. Default 1000. */
  pause?: number;
}

interface Run extends Window {
  cells: Cell[];
  stepMs: number;
  pauseMs: number;
}

/** The blank cells between the end of the text and its start. */
const GAP = 3;

export function marquee(
  grid: Grid,
  animations: Animations,
  row: unknown,
  value: unknown,
  options: MarqueeOptions,
): void {
  checkOptions("marquee()", options, ["col", "width", "speed", "pause"]);
  const { col = 0, speed = 4, pause = 1000 } = options;
  const run = {
    ...checkWindow(grid, row, col, options.width),
    stepMs: 1000 / checkLevel("speed", speed, 0.01, 1000),
    pauseMs: checkLevel("pause", pause, 0, LONGEST_DELAY),
    cells: oneLine(tokens(value, grid.icons), TEXT_LIMIT),
  };
  for (const other of marqueesIn(animations)) if (other.overwritten) other.stop();
  // A sketch that draws its whole screen in a loop must not hold the text at its start.
  if (marqueesIn(animations).some((other) => JSON.stringify(other.run) === JSON.stringify(run))) return;
  if (run.cells.length > run.width) animations.add(new Marquee(grid, animations, run));
  else grid.put(run.row, run.col, fit(run.cells, run.width));
}

export function stopMarquees(animations: Animations, row?: number): void {
  for (const each of marqueesIn(animations)) if (row === undefined || each.run.row === row) each.stop();
}

function marqueesIn(animations: Animations): Marquee[] {
  return animations.all.filter((animation) => animation instanceof Marquee);
}

/** Text that goes round in a window, until something else is written there. */
class Marquee implements Animation {
  readonly run: Run;
  readonly #grid: Grid;
  readonly #animations: Animations;
  readonly #loop: Cell[];
  #offset = 0;
  #written = "";
  #timer: NodeJS.Timeout | undefined;

  constructor(grid: Grid, animations: Animations, run: Run) {
    this.run = run;
    this.#grid = grid;
    this.#animations = animations;
    this.#loop = [...run.cells, ...blanks(GAP)];
    this.#show();
  }

  get overwritten(): boolean {
    return this.#written !== this.#stamps();
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#animations.delete(this);
  }

  #show(): void {
    const { row, col, width, stepMs, pauseMs } = this.run;
    const cells = Array.from({ length: width }, (_, i) => this.#loop[(this.#offset + i) % this.#loop.length]);
    this.#grid.put(row, col, cells);
    this.#written = this.#stamps();
    this.#timer = setTimeout(() => this.#step(), this.#offset === 0 ? Math.max(stepMs, pauseMs) : stepMs);
  }

  #step(): void {
    if (this.overwritten) return this.stop();
    this.#offset = (this.#offset + 1) % this.#loop.length;
    this.#show();
    this.#animations.changed();
  }

  #stamps(): string {
    const { row, col, width } = this.run;
    return Array.from({ length: width }, (_, i) => this.#grid.stampAt(row, col + i)).join();
  }
}
