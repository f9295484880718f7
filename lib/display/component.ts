import { inspect } from "node:util";
import type { Board } from "johnny-five";
import type { FiveBoard } from "../board/five";
import { Mount } from "../board/mount";
import { checkRange, quote } from "../checks";
import type { Assembly } from "../modules/assembly";
import type { Program } from "../wire/bus";
import { Diagnosis, type SelfTestResult } from "./diagnosis";
import type { DisplayOptions } from "./options";
import { handled, type Hardware, Painter } from "./painter";

/** @internal */
export interface Setup {
  board: FiveBoard;
  options: DisplayOptions;
  assembly: Assembly;
}

/** A display as a Johnny-Five component: its life on the board, whatever it shows. */
export abstract class Component {
  // Board.Component sets these three.
  declare readonly board: Board;
  declare readonly id: string | number;
  declare readonly custom: Record<string, unknown>;
  /** The part number, in full. */
  readonly module: string;

  readonly #mount: Mount;
  readonly #diagnosis: Diagnosis;
  readonly #refreshEvery: number | undefined;
  #hardware!: Hardware;
  #painter!: Painter;
  #refreshTimer: NodeJS.Timeout | undefined;
  #closing: Promise<void> | undefined;
  #closed = false;

  /** @internal */
  protected constructor({ board, options, assembly }: Setup) {
    this.module = assembly.module.name;
    this.#diagnosis = new Diagnosis(board.io, assembly);
    this.#refreshEvery = options.refreshEvery;
    this.#mount = new Mount(board, this, assembly, options);
  }

  /** Turns the display on. A display is not an event emitter. */
  on(): this;
  on(...args: unknown[]): this {
    if (typeof args[0] === "string" && typeof args[1] === "function") {
      throw new TypeError(
        `A display has no ${quote(args[0])} event: on() turns it on. It takes calls straight after new, and ` +
          "await lcd.flush() waits for the glass.",
      );
    }
    this.setVisible(true);
    return this.changed();
  }

  /** Blanks the glass and keeps the picture, for `on()` to show again. */
  off(): this {
    this.setVisible(false);
    return this.changed();
  }

  /** Sets the backlight: `true`, `false`, or a level from 0 to 255, which dims on a PWM pin. */
  backlight(level: number | boolean = true): this {
    const value =
      typeof level === "boolean" ? Number(level) * 255 : checkRange("The backlight's level", level, 0, 255);
    const { light } = this.#hardware;
    if (!light && value < 255) {
      this.warnOnce(
        "The backlight is not on a pin, so it cannot be switched. Wire one and give the backlight option.",
      );
    } else if (!light?.dims && value > 1 && value < 255) {
      this.warnOnce("This backlight can only be on or off. To dim it, switch it from a PWM pin (marked ~).");
    }
    if (!this.#closed) this.#painter.setLight(Math.ceil(value));
    return this.changed();
  }

  /** Turns the backlight off. The text stays. */
  noBacklight(): this {
    return this.backlight(false);
  }

  /**
   * Resolves once the board has carried out everything asked before the call, even while drawing goes on.
   * Rejects if the board is lost.
   */
  flush(): Promise<void> {
    return this.#painter.flush();
  }

  /** Resynchronises the controller and repaints everything, without blanking a healthy screen. */
  refresh(): this {
    if (!this.#closed) this.#painter.refresh();
    return this.changed();
  }

  /** Writes patterns, reads them back and restores the screen. Needs R/W on a pin, or a backpack. */
  selfTest(): Promise<SelfTestResult> {
    const run = async () => {
      const obstacle = this.#readObstacle();
      if (obstacle) return { ok: false, problems: [obstacle] };
      const problems = await this.runReads(() => this.findProblems(), true);
      return { ok: problems.length === 0, problems };
    };
    return handled(run());
  }

  /** Sends what is left, stops the display's timers and frees its pins. The picture stays on the glass. */
  close(): Promise<void> {
    clearTimeout(this.#refreshTimer);
    return (this.#closing ??= this.flush()
      // A lost board has been warned of, and is no reason to keep the pins.
      .catch(() => undefined)
      .then(() => {
        this.#closed = true;
        this.#painter.stop(new Error("The display is closed. Make a new one to use the module again."));
        this.#mount.release();
      }));
  }

  /** The wanted picture, in a few lines of text. */
  abstract toString(): string;

  /** @internal */
  [inspect.custom](): string {
    return this.toString();
  }

  /** @internal */
  protected abstract setVisible(visible: boolean): void;

  /** @internal */
  protected abstract findProblems(): Program<string[]>;

  /** @internal */
  protected get diagnosis(): Diagnosis {
    return this.#diagnosis;
  }

  /** @internal */
  protected get closing(): boolean {
    return this.#closing !== undefined;
  }

  /**
   * The last step of a constructor.
   * @internal
   */
  protected start(hardware: Hardware): void {
    this.#hardware = hardware;
    this.#painter = new Painter(hardware, (message) => this.#mount.warn(message));
    this.#scheduleRefresh();
  }

  /**
   * The last step of a drawing call.
   * @internal
   */
  protected changed(): this {
    if (this.#closed) {
      this.warnOnce(
        "The display is closed, so drawing on it shows nothing. Make a new one to use the module again.",
      );
    } else {
      this.#mount.checkNeighbours();
      this.#painter.touch();
    }
    return this;
  }

  /** @internal */
  protected warnOnce(message: string, topic?: string): void {
    this.#mount.warnOnce(message, topic);
  }

  /**
   * Runs a program that reads, once the glass is up to date. One that `scribbles` is followed by a refresh.
   * @internal
   */
  protected runReads<Result>(program: () => Program<Result>, scribbles = false): Promise<Result> {
    const obstacle = this.#readObstacle();
    if (obstacle) return handled(Promise.reject(new Error(obstacle)));
    const { planner } = this.#hardware;
    let result: Result;
    const task = function* (): Program {
      result = yield* program();
      if (!scribbles) return;
      planner.forget("refresh");
      yield* planner.lap();
    };
    return handled(this.#painter.flush(task).then(() => result));
  }

  #readObstacle(): string | undefined {
    const { cannotRead } = this.#hardware.bus;
    if (!cannotRead) return undefined;
    if (cannotRead === "not Firmata")
      return "A module can be read only on a Firmata board's own pins or a backpack.";
    return (
      `The module cannot be read while ${this.#diagnosis.name("R/W")} is grounded. Wire it to a free pin instead, ` +
      "and give that pin as pins.rw."
    );
  }

  #scheduleRefresh(): void {
    if (this.#refreshEvery === undefined || this.#closing) return;
    const again = () => this.#scheduleRefresh();
    this.#refreshTimer = setTimeout(
      () => void this.refresh().flush().then(again, again),
      this.#refreshEvery,
    ).unref();
  }
}
