import type { Cell } from "../text/cells";
import { blanks, fit } from "../text/layout";
import type { Screen } from "./screen";

/** The blank cells between the end of the text and its start. */
const GAP = 3;

export interface MarqueeRun {
  row: number;
  col: number;
  width: number;
  cells: Cell[];
  stepMs: number;
  pauseMs: number;
}

/** Text that goes round in a window, until something else is written there. */
export class Marquee {
  readonly run: MarqueeRun;
  readonly #screen: Screen;
  readonly #changed: () => void;
  readonly #loop: Cell[];
  #offset = 0;
  #written = "";
  #timer: NodeJS.Timeout | undefined;

  constructor(screen: Screen, run: MarqueeRun, changed: () => void) {
    this.run = run;
    this.#screen = screen;
    this.#changed = changed;
    this.#loop = [...run.cells, ...blanks(GAP)];
    if (run.cells.length > run.width) this.#show();
    else screen.put(run.row, run.col, fit(run.cells, run.width));
  }

  get running(): boolean {
    return this.#timer !== undefined && this.#written === this.#stamps();
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #show(): void {
    const { row, col, width, stepMs, pauseMs } = this.run;
    const cells = Array.from({ length: width }, (_, i) => this.#loop[(this.#offset + i) % this.#loop.length]);
    this.#screen.put(row, col, cells);
    this.#written = this.#stamps();
    this.#timer = setTimeout(() => this.#step(), this.#offset === 0 ? Math.max(stepMs, pauseMs) : stepMs);
  }

  #step(): void {
    if (!this.running) return this.stop();
    this.#offset = (this.#offset + 1) % this.#loop.length;
    this.#show();
    this.#changed();
  }

  #stamps(): string {
    const { row, col, width } = this.run;
    const { stamps, geometry } = this.#screen;
    return Array.from({ length: width }, (_, i) => stamps[geometry.indexOf(row, col + i)]).join();
  }
}
