import { modulo } from "../surface/pictures/cell-grid";
import type { Picture } from "../surface/pictures/picture";
import type { Stack } from "../surface/pictures/stack";
import { notice } from "../surface/widgets/notice";
import type { CallbackRunner } from "./callback-runner";

/** An action or an `onChange` that has not ended. Nothing tells who draws, so any drawing meanwhile may be its own. */
export interface Run {
  /** Whether drawing takes the menu's place. A key ends that for good, so the user can always reach another item. */
  mayShow: boolean;
  shows: boolean;
}

/** An earlier action that has drawn this lately is taken to be still drawing. In milliseconds. */
const STILL_DRAWING_MS = 2000;

/** The display's own picture, as a menu uses it: home screens draw there, and so may an action while it runs. */
export class HomeScreen {
  /** The sketch has drawn in this very turn of the event loop, and after the menu. It expects to see that. */
  justDrawn = false;
  /** How many home screens there are. */
  readonly homes: number;
  readonly #homes: readonly (() => unknown)[];
  readonly #own: Picture;
  /** Covers the old readings of a home that fails. Clearing them would also end the sketch's frames and plots. */
  readonly #failure: Picture;
  readonly #callbacks: CallbackRunner;
  readonly #runs = new Set<Run>();
  /** The run whose function has not returned yet. What is drawn now is surely its own. */
  #starting: Run | undefined;
  #index = 0;
  #drawingHome = false;
  /** An action has drawn, and that has not been cleared. */
  #actionDrew = false;
  #actionDrewAt = -Infinity;
  #isVisible = false;

  constructor(homes: readonly (() => unknown)[], stack: Stack, callbacks: CallbackRunner) {
    this.homes = homes.length;
    this.#homes = homes;
    this.#own = stack.own;
    this.#failure = stack.create("home");
    this.#callbacks = callbacks;
  }

  /** A running action has drawn, so the menu's page stays aside. */
  get showsAction(): boolean {
    return [...this.#runs].some(({ shows }) => shows);
  }

  start(): void {
    if (this.homes > 0) this.#clear();
  }

  drawHome(): void {
    if (this.homes === 0 || !this.#callbacks.mayAsk) return;
    const name = this.homes > 1 ? `home[${this.#index}]()` : "home()";
    this.#own.grid.moveTo(0, 0);
    this.#drawingHome = this.#isVisible = true;
    this.#callbacks.tell(name, this.#homes[this.#index], (failed) => {
      if (!failed || !this.#isVisible) return this.#failure.hide();
      // Each time, since a turn of the display blanks it.
      notice(this.#failure.grid, "Error in home()");
      if (this.#failure.isShown) this.#failure.changed();
      else this.#failure.show();
    });
    this.#drawingHome = false;
  }

  /** The menu has opened or closed. */
  leave(): void {
    this.#isVisible = false;
    this.#failure.hide();
  }

  turn(by: number): void {
    this.#index = modulo(this.#index + by, this.homes);
    this.#clear();
  }

  /** Told of each drawing call on the picture. */
  drawn(): void {
    if (this.#drawingHome) return;
    if (!this.justDrawn) void Promise.resolve().then(() => (this.justDrawn = false));
    this.justDrawn = true;
    if (this.#runs.size === 0) return;
    this.#actionDrew = true;
    this.#actionDrewAt = performance.now();
    if (this.#starting) this.#starting.mayShow = true;
    for (const run of this.#runs) run.shows = run.mayShow;
  }

  /** An action starts to print at the top left, wherever a home screen has left the cursor. */
  runAction(start: (run: Run) => void): void {
    const othersDraw = this.#runs.size > 0 && performance.now() - this.#actionDrewAt < STILL_DRAWING_MS;
    const [outer, run] = [this.#starting, { mayShow: !othersDraw, shows: false }];
    if (this.homes > 0 && !this.showsAction) this.#own.grid.moveTo(0, 0);
    this.#runs.add(run);
    this.#starting = run;
    start(run);
    this.#starting = outer;
  }

  /** What an action drew goes with it. With no home, that is only so if it `stoodIn` for the menu. */
  actionEnded(run: Run, stoodIn: boolean): void {
    this.#runs.delete(run);
    if (this.showsAction) return;
    if (this.homes > 0 || stoodIn) this.clearAction();
    else if (this.#runs.size === 0 || run.shows) this.#actionDrew = false;
  }

  /** The user wants the menu. An action may never end, so its drawing goes now. */
  dismissActions(): void {
    const others = [...this.#runs].filter((run) => run !== this.#starting);
    const showed = others.some(({ shows }) => shows);
    for (const run of others) run.mayShow = false;
    for (const run of this.#runs) run.shows = false;
    if (showed) this.clearAction();
  }

  clearAction(): void {
    if (!this.#actionDrew || this.showsAction) return;
    this.#actionDrew = false;
    this.#clear();
  }

  /** A home screen draws only its own cells, so what was there before it would stay. */
  #clear(): void {
    this.#own.clear();
    this.#own.effects.changed();
  }
}
