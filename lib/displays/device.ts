import { messageOf } from "../checks";
import { type BusOptions, hardwareFor } from "./hardware";
import type { Guarded } from "../board/endings";
import type { FiveBoard } from "../board/five";
import { guardOf } from "../board/guard";
import { BoardRegistration } from "../board/registration";
import type { DisplayConfig } from "../catalog/display-config";
import { caveatsOf } from "../catalog/part-number";
import type { Program } from "../bus/bus";
import { Diagnosis, type SelfTestResult } from "./diagnosis";
import type { DisplayOptions } from "./options";
import { startPeriodicRefresh } from "../driver/periodic-refresh";
import { handled, type Hardware, type Planner, RefreshScheduler } from "../driver/refresh-scheduler";

const REFRESH_EVERY = 30_000;

export interface Setup {
  board: FiveBoard;
  options: Omit<DisplayOptions, "backlight"> & BusOptions;
  config: DisplayConfig;
  /** What the sketch should be told as it starts, beside what its part number says. */
  caveat?: string;
  planner: Planner;
  findProblems: (diagnosis: Diagnosis) => Program<string[]>;
  /** Told of each change to the wanted picture, before the scheduler is. */
  onChange?: () => void;
}

/** A display's life on its board, whatever it shows: from registering, through sending and reading, to closing. */
export class Device {
  readonly config: DisplayConfig;
  readonly diagnosis: Diagnosis;
  /** Made once the pins are claimed. */
  hardware!: Hardware;
  readonly #setup: Setup;
  #registration!: BoardRegistration;
  #scheduler!: RefreshScheduler;
  #stopRefreshing: (() => void) | undefined;
  #closing: Promise<void> | undefined;
  #closed = false;
  #frozen = false;

  /** Touches nothing until `start()`. */
  constructor(setup: Setup) {
    this.#setup = setup;
    this.config = setup.config;
    this.diagnosis = new Diagnosis(setup.board.io, setup.config);
  }

  /** Tells of the end of the sketch. */
  get ending(): Guarded["events"] {
    return guardOf(this.#setup.board).events;
  }

  /** A closed display has none, and nor has one whose sketch has ended. */
  get scheduler(): RefreshScheduler | undefined {
    return this.#closed || this.#frozen ? undefined : this.#scheduler;
  }

  /** Registers `display` with the board, and begins to send its picture. */
  start(display: object): void {
    const { board, config, options, planner, caveat } = this.#setup;
    this.#registration = new BoardRegistration(board, display, config, options);
    this.hardware = hardwareFor(board.io, config, options, planner);
    this.#scheduler = new RefreshScheduler(this.hardware, (message) => this.#registration.warn(message));
    // A sketch that asks for refreshes accepts that one may be seen.
    const { refreshEvery = REFRESH_EVERY } = options;
    if (refreshEvery)
      this.#stopRefreshing = startPeriodicRefresh(
        this.#scheduler,
        refreshEvery,
        Boolean(options.refreshEvery),
      );
    for (const each of [...caveatsOf(config.module), caveat]) if (each) this.warnOnce(each);
  }

  /** The last step of every call that draws. */
  changed(): void {
    this.#setup.onChange?.();
    if (this.#closed) {
      this.warnOnce(
        "The display is closed, so drawing on it shows nothing. Make a new one to use the module again.",
      );
    } else {
      this.#registration.checkNeighbours();
      this.#scheduler.touch();
    }
  }

  /** The sketch has ended, so its timers may neither switch the light nor start a refresh. */
  freeze(): void {
    this.#frozen = true;
    this.#stopRefreshing?.();
  }

  warnOnce(message: string, topic?: string): void {
    this.#registration.warnOnce(message, topic);
  }

  flush(): Promise<void> {
    return this.#scheduler.flush();
  }

  refresh(): void {
    this.scheduler?.refresh();
    this.changed();
  }

  /** Runs a program that reads, once the glass is up to date. One that `overwrites` memory is followed by a refresh. */
  read<Result>(program: () => Program<Result>, overwrites = false): Promise<Result> {
    const obstacle = this.#readObstacle();
    if (obstacle) return handled(Promise.reject(new Error(obstacle)));
    const [scheduler, { planner }] = [this.#scheduler, this.hardware];
    let result: Result;
    const task = function* (): Program {
      result = yield* program();
      if (!overwrites) return;
      scheduler.forget("refresh");
      yield* planner.pass();
    };
    return handled(scheduler.flush(task).then(() => result));
  }

  selfTest(): Promise<SelfTestResult> {
    const run = async () => {
      const obstacle = this.#readObstacle();
      if (obstacle) return { ok: false, problems: [obstacle] };
      this.scheduler?.retry();
      const absent = (error: unknown) => {
        const absence = this.hardware.search?.absence;
        if (absence && absence.message === messageOf(error)) return [absence.message];
        throw error;
      };
      const problems = await this.read(() => this.#setup.findProblems(this.diagnosis), true).catch(absent);
      return { ok: problems.length === 0, problems };
    };
    return handled(run());
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  async #close(): Promise<void> {
    this.#stopRefreshing?.();
    const freePins = this.#registration.leave();
    this.#scheduler.retire();
    // A lost board has been warned of, and is no reason to keep the pins.
    await this.flush().catch(() => undefined);
    this.#closed = true;
    this.#scheduler.stop(new Error("The display is closed. Make a new one to use the module again."));
    freePins();
  }

  #readObstacle(): string | undefined {
    const { cannotRead } = this.hardware.bus;
    return cannotRead && this.diagnosis.unreadable(cannotRead);
  }
}
