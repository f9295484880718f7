import { five } from "../board/five";
import { checkChoice, checkInteger, checkNumber, checkOptions, checkRange, LONGEST_DELAY } from "../checks";
import type { AlignOptions } from "../display/display";
import type { RangeOptions } from "../drawing/range";
import { type Cell, tokens } from "../text/cells";
import { TEXT_LIMIT } from "../text/graphemes";
import { type Align, checkAlign, fit, oneLine, wrapWords } from "../text/layout";
import { bigDigitRows } from "./big-digits";
import { CharDisplay } from "./char-display";
import { fieldCells, isNumber, overflow } from "./field";
import { barCells, sparklineCells } from "./gauges";
import { Marquee } from "./marquee";

export interface FieldOptions {
  /** Default: `"right"` for a number, `"left"` for anything else. */
  align?: Align;
}

export interface WrapOptions extends AlignOptions {
  /** The first row. Default 0. */
  row?: number;
  /** How many rows to replace. Default: all from `row` down. */
  rows?: number;
}

export interface BigDigitsOptions extends AlignOptions {
  /** Their height. Default 2. */
  rows?: 2 | 4;
  /** The cells to replace. Default: as many as these figures take, or the last ones there took. */
  width?: number;
}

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

const PLACE_FIRST = "This widget takes row, col and width, and then what to show.";

/**
 * A Winstar character module, or any other with one HD44780 or ST7066U. Its widgets leave the cursor where it
 * is, and share the glyph slots with text and icons.
 *
 * @example
 * const lcd = new CharLCD({ module: "WH1602B", pins: [7, 8, 9, 10, 11, 12] });
 * lcd.print("Hello").printField(1, 0, 4, 21.5);
 */
export class CharLCD extends CharDisplay {
  /** Johnny-Five's names for the backlight's polarity. */
  static readonly POSITIVE = 0;
  static readonly NEGATIVE = 1;

  /** Johnny-Five's icons, as `five.LCD.Characters` has them. */
  static get Characters(): { DEFAULT: Record<string, number[]> } {
    return five().LCD.Characters;
  }

  #marquees: Marquee[] = [];
  /** The last big figures at each place, so that shorter ones can wipe what is left of them. */
  readonly #bigDigits = new Map<string, Cell[][]>();

  /** Replaces `width` cells, so that 100 and then 99 never reads 990. A number that cannot fit shows as ###. */
  printField(row: number, col: number, width: number, value: unknown, options: FieldOptions = {}): this {
    checkOptions("printField()", options, ["align"]);
    this.#checkWindow(row, col, checkNumber("width", width, PLACE_FIRST));
    const align = checkAlign(options.align ?? (isNumber(value) ? "right" : "left"));
    return this.#put(row, col, [fieldCells(value, width, align, this.icons)]);
  }

  /** Replaces whole rows with text that is broken between words. */
  printWrapped(value: unknown, options: WrapOptions = {}): this {
    checkOptions("printWrapped()", options, ["row", "rows", "align"]);
    const row = this.checkRow(options.row ?? 0);
    const rows = checkInteger("rows", options.rows ?? this.rows - row, 1, this.rows - row);
    const align = checkAlign(options.align);
    const lines = wrapWords(tokens(value, this.icons), this.cols, rows);
    const block = Array.from({ length: rows }, (_, i) => fit(lines[i] ?? [], this.cols, align));
    return this.#put(row, 0, block);
  }

  /** A bar with five steps to a cell. The range is 0 to 100 unless `min` and `max` say otherwise. */
  bar(row: number, col: number, width: number, value: number, options: RangeOptions = {}): this {
    checkOptions("bar()", options, ["min", "max"]);
    this.#checkWindow(row, col, checkNumber("width", width, PLACE_FIRST));
    return this.#put(row, col, [barCells(width, value, options)]);
  }

  /** The last `width` values as columns, the newest on the right. The range follows them unless it is given. */
  sparkline(
    row: number,
    col: number,
    width: number,
    values: ArrayLike<number>,
    options: RangeOptions = {},
  ): this {
    checkOptions("sparkline()", options, ["min", "max"]);
    this.#checkWindow(row, col, checkNumber("width", width, PLACE_FIRST));
    return this.#put(row, col, [sparklineCells(width, values, options)]);
  }

  /** Figures three cells wide and two or four rows high: 0 to 9, space and `- . , : °`. */
  bigDigits(row: number, col: number, value: number | string, options: BigDigitsOptions = {}): this {
    checkOptions("bigDigits()", options, ["rows", "width", "align"]);
    const height = checkChoice("rows", options.rows ?? 2, [2, 4]);
    if (this.checkRow(row) + height > this.rows) {
      throw new RangeError(
        `Digits ${height} rows high do not fit from row ${row} of a display of ${this.rows}.`,
      );
    }
    const room = this.#checkWindow(row, col, options.width);
    const align = checkAlign(options.align);
    const figures = bigDigitRows(value, height, room);
    const needed = figures[0].length;
    const place = [row, col, height].join();
    const width = options.width ?? Math.min(room, Math.max(needed, this.#widthLeft(row, col, place)));
    const block = figures.map((cells) => (needed > width ? overflow(width) : fit(cells, width, align)));
    this.#bigDigits.set(place, block);
    return this.#put(row, col, block);
  }

  /** Scrolls text that is too long for its window, until anything else is written there. */
  marquee(row: number, value: unknown, options: MarqueeOptions = {}): this {
    checkOptions("marquee()", options, ["col", "width", "speed", "pause"]);
    const { col = 0, speed = 4, pause = 1000 } = options;
    const width = this.#checkWindow(row, col, options.width);
    const stepMs = 1000 / checkRange("speed", speed, 0.01, 1000);
    const pauseMs = checkRange("pause", pause, 0, LONGEST_DELAY);
    const run = { row, col, width, stepMs, pauseMs, cells: oneLine(tokens(value, this.icons), TEXT_LIMIT) };
    // A sketch that draws its whole screen in a loop must not hold the text at its start.
    const same = (other: Marquee) => other.running && JSON.stringify(other.run) === JSON.stringify(run);
    if (this.closing || this.#marquees.some(same)) return this.changed();
    this.#marquees.push(new Marquee(this.screen, run, () => this.changed()));
    this.#stopMarquees((marquee) => !marquee.running);
    return this.changed();
  }

  /** Stops a row's marquee, or all of them. The text stays where it is. */
  stopMarquee(row?: number): this {
    if (row !== undefined) this.checkRow(row);
    this.#stopMarquees((marquee) => row === undefined || marquee.run.row === row);
    return this;
  }

  override close(): Promise<void> {
    this.stopMarquee();
    return super.close();
  }

  #stopMarquees(which: (marquee: Marquee) => boolean): void {
    const stopped = this.#marquees.filter(which);
    for (const marquee of stopped) marquee.stop();
    this.#marquees = this.#marquees.filter((marquee) => !stopped.includes(marquee));
  }

  /** How far the last big figures at a place still reach. */
  #widthLeft(row: number, col: number, place: string): number {
    const { cells, geometry } = this.screen;
    const stillThere = (cell: Cell, y: number, x: number) =>
      cell.text !== " " && cells[geometry.indexOf(row + y, col + x)] === cell;
    const block = this.#bigDigits.get(place) ?? [];
    return Math.max(
      0,
      ...block.map((line, y) => line.findLastIndex((cell, x) => stillThere(cell, y, x)) + 1),
    );
  }

  /** Returns the width, which is the rest of the row if none is given. */
  #checkWindow(row: number, col: number, width?: number): number {
    this.checkRow(row);
    const room = this.rowLength - checkInteger("col", col, 0, this.rowLength - 1);
    const usual = col < this.cols ? this.cols - col : room;
    return checkInteger("width", width ?? usual, 1, room, `There are ${room} cells from column ${col} on.`);
  }

  #put(row: number, col: number, block: readonly Cell[][]): this {
    block.forEach((cells, i) => this.putCells(row + i, col, cells));
    return this.changed();
  }
}
