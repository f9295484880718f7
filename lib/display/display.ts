import { inspect } from "node:util";
import type { Board } from "johnny-five";
import { checkOptions, numeric, quote } from "../checks";
import type { RangeOptions } from "../drawing/range";
import { tokens } from "../text/cells";
import type { CharShape } from "../text/dots";
import { bigDigits, type BigDigitsOptions } from "../widgets/big-digits";
import { field, type FieldOptions } from "../widgets/field";
import { bar, sparkline } from "../widgets/gauges";
import { checkRow, checkSizedWindow } from "../widgets/grid";
import { type AlignOptions, line, wrapped, type WrapOptions } from "../widgets/lines";
import { marquee, type MarqueeOptions, stopMarquees } from "../widgets/marquee";
import { setBacklight } from "./backlight";
import { moveCursor } from "./cursor";
import type { Device } from "./device";
import type { SelfTestResult } from "./diagnosis";
import { type Parts, partsOf, type TextGrid } from "./parts";

export interface PrintOptions {
  /** Prints `:name:` as it stands, even for a declared icon. Default `false`. */
  dontProcessSpecials?: boolean;
}

/**
 * What every display has. A call changes the wanted picture and returns; the glass follows by itself. Widgets
 * leave the cursor where it is.
 */
export abstract class Display {
  // Board.Component sets these three.
  declare readonly board: Board;
  declare readonly id: string | number;
  declare readonly custom: Record<string, unknown>;
  /** The part number, in full. */
  readonly module: string;
  /** The number of text rows. */
  readonly rows: number;
  /** The number of characters in a row. */
  readonly cols: number;

  readonly #device: Device;
  readonly #grid: TextGrid;

  /** @internal */
  constructor(parts: Parts) {
    this.#device = parts.device;
    this.#grid = parts.grid;
    this.module = parts.device.module;
    this.rows = parts.grid.rows;
    this.cols = parts.grid.cols;
    partsOf.set(this, parts);
    parts.device.start(this);
    parts.grid.icons.onUndeclared = (name) => {
      const hint = `:${name}: shows as text. To show the icon, call lcd.useChar("${name}") first.`;
      // Later, since a listener may draw, and this text is not finished.
      queueMicrotask(() => parts.device.warnOnce(hint, "useChar"));
    };
  }

  /** The declared icons, each with the code that prints it. */
  get characters(): Record<string, number> {
    return this.#grid.icons.codes;
  }

  /**
   * Prints at the cursor, wrapping in reading order. `\n` starts the next row, and what passes the last cell is
   * dropped. `:name:` is an icon once `useChar` or `createChar` has declared it.
   */
  print(value: unknown, options: PrintOptions = {}): this {
    checkOneValue("print()", options, ["dontProcessSpecials"]);
    this.#grid.print(tokens(value, this.#grid.icons, { readNames: !options.dontProcessSpecials }));
    return this.#changed();
  }

  /** Replaces one whole row. The cursor stays where it is. */
  printLine(row: number, value: unknown, options: AlignOptions = {}): this {
    const hint =
      typeof numeric(row) === "number" ? undefined : 'The row comes first, as in printLine(0, "Hello").';
    const checked = checkRow(this.#grid, row, hint);
    checkOneValue("printLine()", options, ["align"]);
    line(this.#grid, checked, value, options);
    return this.#changed();
  }

  /** Blanks the screen and takes the cursor home. What is drawn again straight away does not flicker. */
  clear(): this {
    this.#device.animations.stopAll();
    this.#grid.clear();
    return this.#changed();
  }

  /** Takes the cursor to the top left, and undoes any display shift. */
  home(): this {
    this.#grid.home();
    return this.#changed();
  }

  /** Moves the cursor, with the column first as on Arduino. */
  setCursor(col: number, row: number): this {
    moveCursor({ device: this.#device, grid: this.#grid }, row, col);
    return this.#changed();
  }

  /** Declares one of Johnny-Five's icons, such as `"heart"`, so that `:heart:` prints it. */
  useChar(name: string | number): this {
    this.#grid.icons.use(name);
    return this;
  }

  /**
   * Declares a picture of your own, so that `:name:` prints it. As in Johnny-Five, this returns the character's
   * code and does not chain.
   */
  createChar(name: string, shape: CharShape): number {
    const code = this.#grid.icons.define(name, shape);
    this.#changed();
    return code;
  }

  /** Replaces `width` cells, so that 100 and then 99 never reads 990. A number that cannot fit shows as ###. */
  printField(row: number, col: number, width: number, value: unknown, options: FieldOptions = {}): this {
    field(this.#grid, checkSizedWindow(this.#grid, row, col, width), value, options);
    return this.#changed();
  }

  /** Replaces whole rows with text that is broken between words. */
  printWrapped(value: unknown, options: WrapOptions = {}): this {
    wrapped(this.#grid, value, options);
    return this.#changed();
  }

  /** A bar that grows a column of dots at a time. The range is 0 to 100 unless `min` and `max` say otherwise. */
  bar(row: number, col: number, width: number, value: number, options: RangeOptions = {}): this {
    bar(this.#grid, checkSizedWindow(this.#grid, row, col, width), value, options);
    return this.#changed();
  }

  /** The last `width` values as columns, the newest on the right. The range follows them unless it is given. */
  sparkline(
    row: number,
    col: number,
    width: number,
    values: ArrayLike<number>,
    options: RangeOptions = {},
  ): this {
    sparkline(this.#grid, checkSizedWindow(this.#grid, row, col, width), values, options);
    return this.#changed();
  }

  /** Figures three cells wide and two or four rows high: 0 to 9, space and `- . , : °`. */
  bigDigits(row: number, col: number, value: number | string, options: BigDigitsOptions = {}): this {
    bigDigits(this.#grid, row, col, value, options);
    return this.#changed();
  }

  /** Scrolls text that is too long for its window, until anything else is written there. */
  marquee(row: number, value: unknown, options: MarqueeOptions = {}): this {
    marquee(this.#grid, this.#device.animations, row, value, options);
    return this.#changed();
  }

  /** Stops a row's marquee, or all of them. The text stays where it is. */
  stopMarquee(row?: number): this {
    stopMarquees(this.#device.animations, row === undefined ? undefined : checkRow(this.#grid, row));
    return this;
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
    this.#grid.setVisible(true);
    return this.#changed();
  }

  /** Blanks the glass and keeps the picture, for `on()` to show again. */
  off(): this {
    this.#grid.setVisible(false);
    return this.#changed();
  }

  /** Sets the backlight: `true`, `false`, or a level from 0 to 255, which dims on a PWM pin. */
  backlight(level: number | boolean = true): this {
    setBacklight(this.#device, level);
    return this.#changed();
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
    return this.#device.flush();
  }

  /** Resynchronises the controller and repaints everything, without blanking a healthy screen. */
  refresh(): this {
    this.#device.refresh();
    return this;
  }

  /** Writes patterns, reads them back and restores the screen. Needs R/W on a pin, or a backpack. */
  selfTest(): Promise<SelfTestResult> {
    return this.#device.selfTest();
  }

  /** Sends what is left, stops the display's timers and frees its pins. The picture stays on the glass. */
  close(): Promise<void> {
    return this.#device.close();
  }

  /** For the REPL: lists every method, explains one with an example, or pictures the `"icons"`. */
  help(name?: string): void {
    const { helpText } = require("./help/help") as typeof import("./help/help");
    console.log(helpText(this, this.#grid.icons, name));
  }

  /** The wanted picture, in a few lines of text. */
  abstract toString(): string;

  /** @internal */
  [inspect.custom](): string {
    return this.toString();
  }

  #changed(): this {
    this.#device.changed();
    return this;
  }
}

/** Unlike `console.log`, a print takes one value, and then options. */
function checkOneValue(owner: string, options: unknown, known: readonly string[]): void {
  if (typeof options === "object") return checkOptions(owner, options, known);
  throw new TypeError(
    `${owner} prints one value, but ${quote(options)} follows it. Join them, as in "Temp: " + 21.`,
  );
}
