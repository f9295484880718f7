import { inspect } from "node:util";
import type { Board } from "johnny-five";
import { five, type FiveBoard } from "../board/five";
import { Mount } from "../board/mount";
import { checkInteger, checkOptions, checkRange, quote } from "../checks";
import type { Assembly } from "../modules/assembly";
import { type Cell, type Token, tokens } from "../text/cells";
import type { CharShape } from "../text/dots";
import { Icons } from "../text/icons";
import { type Align, checkAlign, fit, oneLine } from "../text/layout";
import type { Program } from "../wire/bus";
import { Diagnosis, type SelfTestResult } from "./diagnosis";
import type { DisplayOptions } from "./options";
import { handled, type Hardware, Painter } from "./painter";

export interface PrintOptions {
  /** Prints `:name:` as it stands, even for a declared icon. Default `false`. */
  dontProcessSpecials?: boolean;
}

export interface AlignOptions {
  /** Default `"left"`. */
  align?: Align;
}

/** @internal */
export interface Setup {
  board: FiveBoard;
  options: DisplayOptions;
  assembly: Assembly;
  rows: number;
  cols: number;
  /** The cells of a row, any beyond the glass included. */
  rowLength: number;
  /** The dot rows of one character. */
  cellHeight: number;
}

/** What both displays have. A call changes the wanted picture and returns; the glass follows by itself. */
export abstract class Display {
  // Board.Component sets these three.
  declare readonly board: Board;
  declare readonly id: string | number;
  declare readonly custom: Record<string, unknown>;
  /** The number of text rows. */
  readonly rows: number;
  /** The number of characters in a row. */
  readonly cols: number;
  /** The part number, in full. */
  readonly module: string;

  readonly #mount: Mount;
  readonly #icons: Icons;
  readonly #diagnosis: Diagnosis;
  readonly #rowLength: number;
  readonly #refreshEvery: number | undefined;
  #hardware!: Hardware;
  #painter!: Painter;
  #refreshTimer: NodeJS.Timeout | undefined;
  #closing: Promise<void> | undefined;

  /** @internal */
  protected constructor({ board, options, assembly, rows, cols, rowLength, cellHeight }: Setup) {
    this.rows = rows;
    this.cols = cols;
    this.module = assembly.module.name;
    this.#icons = new Icons(five().LCD.Characters.DEFAULT, cellHeight);
    this.#diagnosis = new Diagnosis(board.io, assembly);
    this.#rowLength = rowLength;
    this.#refreshEvery = options.refreshEvery;
    this.#mount = new Mount(board, this, assembly, options);
  }

  /** The declared icons, each with the code that prints it. */
  get characters(): Record<string, number> {
    return this.#icons.codes;
  }

  /**
   * Prints at the cursor, wrapping in reading order. `\n` starts the next row, and what passes the last cell is
   * dropped. `:name:` is an icon once `useChar` or `createChar` has declared it.
   */
  print(value: unknown, options: PrintOptions = {}): this {
    checkOptions("print()", options, ["dontProcessSpecials"]);
    this.printTokens(tokens(value, this.#icons, { readNames: !options.dontProcessSpecials }));
    return this.changed();
  }

  /** Replaces one whole row. The cursor stays where it is. */
  printLine(row: number, value: unknown, options: AlignOptions = {}): this {
    checkOptions("printLine()", options, ["align"]);
    const cells = oneLine(tokens(value, this.#icons), this.#rowLength);
    const aligned = fit(cells, Math.max(this.cols, cells.length), checkAlign(options.align));
    this.putCells(this.checkRow(row), 0, fit(aligned, this.#rowLength));
    return this.changed();
  }

  /** Declares one of Johnny-Five's icons, such as `"heart"`, so that `:heart:` prints it. */
  useChar(name: string | number): this {
    this.#icons.use(name);
    return this;
  }

  /**
   * Declares a picture of your own, so that `:name:` prints it. As in Johnny-Five, this returns the character's
   * code and does not chain.
   */
  createChar(name: string, shape: CharShape): number {
    const code = this.#icons.define(name, shape);
    this.changed();
    return code;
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
    if (!this.#closing) this.#painter.setLight(Math.ceil(value));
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
    if (!this.#closing) this.#painter.refresh();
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
  protected abstract printTokens(source: Iterable<Token>): void;

  /** @internal */
  protected abstract putCells(row: number, col: number, cells: readonly Cell[]): void;

  /** @internal */
  protected abstract setVisible(visible: boolean): void;

  /** @internal */
  protected abstract findProblems(): Program<string[]>;

  /** @internal */
  protected get icons(): Icons {
    return this.#icons;
  }

  /** @internal */
  protected get diagnosis(): Diagnosis {
    return this.#diagnosis;
  }

  /** @internal */
  protected get rowLength(): number {
    return this.#rowLength;
  }

  /** @internal */
  protected get closed(): boolean {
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
    if (this.#closing) {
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

  /** @internal */
  protected checkRow(row: unknown, hint?: string): number {
    return checkInteger(
      "row",
      row,
      0,
      this.rows - 1,
      hint ?? `This display has ${this.rows} rows, counted from 0.`,
    );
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
