import { drawing, easelOf } from "../../surface/pictures/calls";
import type { PrintOptions } from "../../surface/pictures/text-calls";
import type { CharShape } from "../../surface/text/shape";
import { onCells } from "../char/cursor-calls";
import type { CharEasel } from "../char/state";
import type { OldCharacters } from "./characters";
import type { Counter } from "./counter";

/** @internal */
export interface OldEasel extends CharEasel {
  counter: Counter;
  characters: OldCharacters;
}

/** The drawing methods of `five.LCD`, which `LCD` and its pages have. */
export abstract class OldCalls {
  /**
   * Prints at the cursor. As with `five.LCD`, long text does not go on in the next row. It goes into memory that does
   * not show.
   * @group Text
   * @example lcd.print("Hello")
   */
  print(value: unknown, options?: PrintOptions): this {
    return drawing(this, ({ counter, characters }: OldEasel) => {
      for (const char of characters.read(value, !options?.dontProcessSpecials)) counter.write(char);
    });
  }

  /** @hidden `TextCalls` describes it. */
  useChar(name: string | number): this {
    easelOf<OldEasel>(this).characters.use(name);
    return this;
  }

  /**
   * Loads a character of your own into one of the eight glyph slots, and returns the slot's code.
   * @group Text
   * @example lcd.createChar("box", [31, 17, 17, 17, 17, 17, 31, 0])
   */
  createChar(name: string | number, shape: CharShape): number {
    return easelOf<OldEasel>(this).characters.create(name, shape);
  }

  /**
   * Moves the cursor, and `cursor(0, 0)` is the top left. With no row and column, it shows the cursor as an underline.
   * @group Cursor
   * @example lcd.cursor(1, 0).print("Second row")
   */
  cursor(row?: number, col?: number): this {
    return row === undefined || col === undefined
      ? onCells(this, ({ marks }) => (marks.cursor = true))
      : this.setCursor(col, row);
  }

  /**
   * Moves the cursor, with the column first. A place that has no address, such as a fifth row, takes it home. On a
   * Grove LCD, every row but the first means the second.
   * @group Cursor
   * @example lcd.setCursor(0, 1).print("Second row")
   */
  setCursor(col: number, row: number): this {
    return drawing(this, ({ counter }: OldEasel) => counter.moveToPlace(row, col));
  }

  /**
   * Each character that you print moves the picture, so that the cursor stays where it is on the screen.
   * @group Moving
   * @example lcd.cursor(0, 7).autoscroll().print("Hello")
   */
  autoscroll(): this {
    easelOf<OldEasel>(this).counter.shifts = true;
    return this;
  }

  /**
   * Ends `autoscroll()`.
   * @group Moving
   * @example lcd.noAutoscroll()
   */
  noAutoscroll(): this {
    easelOf<OldEasel>(this).counter.shifts = false;
    return this;
  }

  /**
   * Writes one character code.
   * @group Controller
   * @example lcd.write(0xdf)
   */
  write(code: number): this {
    return drawing(this, ({ counter }: OldEasel) => counter.write(code & 0xff));
  }
}
