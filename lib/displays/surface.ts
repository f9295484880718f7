import { inspect } from "node:util";
import { checkNumber, checkOneValue, numeric } from "../checks";
import type { RangeOptions, Reading } from "../surface/widgets/range";
import { tokens } from "../surface/text/cells";
import type { CharShape } from "../surface/text/shape";
import { bigDigits, type BigDigitsOptions } from "../surface/widgets/big-digits";
import { field, type FieldOptions } from "../surface/widgets/field";
import { bar, sparkline } from "../surface/widgets/gauges";
import { checkRow, checkSizedSpan } from "../surface/widgets/grid";
import { type AlignOptions, line, wrapped, type WrapOptions } from "../surface/widgets/lines";
import { marquee, type MarqueeOptions, stopMarquees } from "../surface/widgets/marquee";
import type { Picture, TextGrid } from "../surface/pictures/picture";
import { printHelp } from "./help/print";
import type { DisplayState } from "./state";

/** What the methods of a display or a page work on. */
export interface DrawContext {
  state: DisplayState;
  picture: Picture;
}

/** Subclasses need the context, and Tab in the REPL must not offer it. So its key is a symbol. */
export const CONTEXT = Symbol("context");

/** A class that `asDisplay()` or `asPage()` can extend. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- TypeScript takes no other type for a mixin's arguments.
export type Class<Instance> = new (...args: any[]) => Instance;

/** The options of `print()`. */
export interface PrintOptions {
  /** Prints `:name:` as it stands, even for a declared icon. Default `false`. */
  dontProcessSpecials?: boolean;
}

/** The methods for text, bars and big digits. Every display and every page extends this class. */
export class TextSurface<Context extends DrawContext = DrawContext> {
  /** The number of text rows. */
  declare readonly rows: number;
  /** The number of characters in a row. */
  declare readonly cols: number;
  readonly [CONTEXT]: Context;

  constructor(context: Context) {
    this[CONTEXT] = context;
    // They follow rotate(), and board.snapshot() reads only an object's own properties.
    Object.defineProperties(this, {
      rows: { enumerable: true, get: () => context.picture.grid.rows },
      cols: { enumerable: true, get: () => context.picture.grid.cols },
    });
  }

  /**
   * Prints at the cursor, and goes on in the next row when one is full.
   *
   * `\n` starts the next row. Text that passes the last cell is dropped, and what remains of a number that is cut
   * there shows as `#`. `:name:` is an icon once `useChar` or
   * `createChar` has declared it.
   *
   * If the cursor is outside the screen, the text is dropped and you get one warning. One place past the end of a row
   * is fine: the text then starts the next row.
   * @group Text
   * @example lcd.print("Hello")
   */
  print(value: unknown, options: PrintOptions = {}): this {
    checkOneValue("print()", options, ["dontProcessSpecials"]);
    const readNames = !options.dontProcessSpecials;
    return onPicture(this, ({ grid }) => grid.print(tokens(value, grid.icons, { readNames })));
  }

  /**
   * Replaces one whole row. The cursor stays where it is.
   *
   * A text that is too long is cut. What remains of a number that is cut shows as `#`.
   * @group Text
   * @example lcd.printLine(0, "Hi", { align: "center" })
   */
  printLine(row: number, value: unknown, options: AlignOptions = {}): this {
    return onPicture(this, ({ grid }) => {
      const hint =
        typeof numeric(row) === "number" ? undefined : 'The row comes first, as in printLine(0, "Hello").';
      const checked = checkRow(grid, row, hint);
      checkOneValue("printLine()", options, ["align"]);
      line(grid, checked, value, options);
    });
  }

  /**
   * Blanks the picture, and takes the cursor to the top left.
   *
   * It also stops marquees and animations. What you draw again straight away does not flicker.
   * @group Text
   * @example lcd.clear()
   */
  clear(): this {
    return onPicture(this, (picture) => picture.clear());
  }

  /**
   * Declares a built-in icon, so that `:name:` prints it. `lcd.help("icons")` pictures them all.
   *
   * A display and all its pages share their icons.
   * @group Text
   * @example lcd.useChar("heart").print("I :heart: you")
   */
  useChar(name: string | number): this {
    this[CONTEXT].picture.grid.icons.use(name);
    return this;
  }

  /**
   * Declares a character of your own, so that `:name:` prints it. It has seven or eight rows of five dots.
   *
   * You can also paste the C array that a character generator gives, as one string. You can declare any number of
   * names. On a character display, a number from 0 to 7 in place of the name takes that glyph slot. As in Johnny-Five,
   * this returns the character's code, so you cannot put another call straight after it.
   * @group Text
   * @example lcd.createChar("box", "##### #...# #...# #...# #...# #...# #####")
   */
  createChar(name: string | number, shape: CharShape): number {
    const { picture, state } = this[CONTEXT];
    const code = picture.grid.icons.define(name as string, shape);
    // Any picture may show the icon, whichever is on top.
    state.device.changed();
    return code;
  }

  /**
   * Takes the cursor to the top left, and leaves the text. It also undoes `scrollDisplayLeft()` and
   * `scrollDisplayRight()`.
   * @group Cursor
   * @example lcd.home()
   */
  home(): this {
    return onPicture(this, ({ grid }) => grid.home());
  }

  /**
   * Moves the cursor, with the column first as on Arduino.
   * @group Cursor
   * @example lcd.setCursor(0, 1).print("Second row")
   */
  setCursor(col: number, row: number): this {
    return onPicture(this, ({ grid }) => moveCursor(grid, row, col));
  }

  /**
   * Replaces `width` cells with a value, so that a shorter reading leaves nothing behind.
   *
   * A text that is too long is cut, as by `printLine`. A number is rounded until it fits, and shows as `###` if it cannot. With
   * `decimals`, a missing reading shows as dashes.
   * @group Widgets
   * @example lcd.printField(0, 0, 6, 21.456, { decimals: 1 })
   */
  printField(row: number, col: number, width: number, value: unknown, options: FieldOptions = {}): this {
    return onPicture(this, ({ grid }) => field(grid, checkSizedSpan(grid, row, col, width), value, options));
  }

  /**
   * Replaces whole rows with text that is broken between words.
   * @group Widgets
   * @example lcd.printWrapped("No word is cut in two here")
   */
  printWrapped(value: unknown, options: WrapOptions = {}): this {
    return onPicture(this, ({ grid }) => wrapped(grid, value, options));
  }

  /**
   * Draws a bar that is `width` cells long when it is full. It goes from 0 to 100, unless you give `min` and `max`.
   *
   * A missing reading shows as dashes.
   * @group Widgets
   * @example lcd.bar(0, 0, 8, 512, { max: 1023 })
   */
  bar(row: number, col: number, width: number, value: Reading, options: RangeOptions = {}): this {
    return onPicture(this, ({ grid }) => bar(grid, checkSizedSpan(grid, row, col, width), value, options));
  }

  /**
   * Draws the last `width` readings as columns, with the newest on the right.
   *
   * The range follows the readings, unless you give `min` and `max`. A missing reading leaves a gap.
   * @group Widgets
   * @example lcd.sparkline(0, 0, 8, [1, 3, 2, 5, 8, 4])
   */
  sparkline(
    row: number,
    col: number,
    width: number,
    values: ArrayLike<Reading>,
    options: RangeOptions = {},
  ): this {
    return onPicture(this, ({ grid }) =>
      sparkline(grid, checkSizedSpan(grid, row, col, width), values, options),
    );
  }

  /**
   * Draws large digits, two or four rows high. Each takes four cells across, with the gap after it.
   *
   * It can draw 0 to 9, the space, and `- . , : °`. A number is rounded to fit, as in `printField`. A missing reading
   * shows as dashes.
   * @group Widgets
   * @example lcd.bigDigits(0, 0, 42)
   */
  bigDigits(row: number, col: number, value: Reading | string, options: BigDigitsOptions = {}): this {
    return onPicture(this, ({ grid }) => bigDigits(grid, row, col, value, options));
  }

  /**
   * Scrolls text that is too long for its row, until you write or draw anything else there.
   *
   * If you ask for the same marquee again, it goes on from where it is, also straight after `clear()`.
   * @group Widgets
   * @example lcd.marquee(0, "Text that is too long for its row goes round and round")
   */
  marquee(row: number, value: unknown, options: MarqueeOptions = {}): this {
    return onPicture(this, ({ grid, effects }) => marquee(grid, effects, row, value, options));
  }

  /**
   * Stops one row's marquee, or all of them. The text stays where it is.
   * @group Widgets
   * @example lcd.stopMarquee()
   */
  stopMarquee(row?: number): this {
    const { grid } = this[CONTEXT].picture;
    stopMarquees(grid, row === undefined ? undefined : checkRow(grid, row));
    return this;
  }

  /**
   * Lists the methods in the REPL, or explains one. `help("icons")` pictures the icons, and `help("menu")` explains
   * menus.
   * @group Upkeep
   * @example lcd.help("print")
   */
  help(name?: string): void {
    printHelp(this, this[CONTEXT].picture.grid.icons, name);
  }

  /**
   * Gives what the screen should show, as text. A page gives its own picture. The REPL prints this after each call.
   * @group Upkeep
   * @example lcd.toString()
   */
  toString(): string {
    const { picture, state } = this[CONTEXT];
    return state.describe(picture.layer === "own" ? undefined : picture);
  }

  /** @internal */
  [inspect.custom](): string {
    return this.toString();
  }
}

/** Draws on a surface's picture, and gives the surface back for the next call of a chain. */
export function onPicture<Surface extends TextSurface>(
  surface: Surface,
  draw: (picture: Surface[typeof CONTEXT]["picture"]) => unknown,
): Surface {
  const { picture } = surface[CONTEXT];
  draw(picture);
  picture.changed();
  return surface;
}

/** A place off the glass is worth a warning, but is no reason to end a running robot. */
function moveCursor(grid: TextGrid, givenRow: unknown, givenCol: unknown): void {
  const hint = "Give both a row and a column.";
  const row = Math.floor(checkNumber("row", givenRow, hint));
  const col = Math.floor(checkNumber("col", givenCol, hint));
  if (row >= 0 && row < grid.rows && col >= 0 && col <= grid.columnsIn(row)) return grid.moveTo(row, col);
  // Further than the row at which a log scrolls.
  grid.moveTo(grid.rows + 1, 0);
  grid.warnOnce(
    `Row ${row}, column ${col} is off this ${grid.cols}x${grid.rows} display, so what is printed there is dropped. ` +
      `cursor() takes the row first, and setCursor() the column. Both count from 0. ${grid.cursorAdvice}`,
    "cursor",
  );
}
