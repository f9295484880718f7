import { checkInteger, checkPlace } from "../../checks";
import { drawing, easelOf } from "../../surface/pictures/calls";
import { defineIcon, type TextCalls } from "../../surface/pictures/text-calls";
import type { CharShape } from "../../surface/text/shape";
import { onCells } from "./cursor-calls";
import type { CharEasel } from "./state";

/** The methods that a `CharLCD` and its pages have, beside those of every display. */
export abstract class CharCalls {
  /** @hidden `TextCalls` describes it. */
  createChar(name: string | number, shape: CharShape): number {
    const { picture, raw } = easelOf<CharEasel>(this);
    if (typeof name !== "number") return defineIcon(picture, name, shape);
    raw.define(name, shape);
    return name;
  }

  /**
   * Moves the cursor, and `cursor(0, 0)` is the top left. With no row and column, it shows the cursor as an underline.
   * @group Cursor
   * @example lcd.cursor(1, 0).print("Second row")
   */
  cursor(row: number, col: number): this;
  /** `cursor()` leaves the cursor where it is, and `noCursor()` hides the underline again. */
  cursor(): this;
  cursor(this: this & TextCalls, ...place: [row?: number, col?: number]): this {
    return place.length === 0
      ? onCells(this, ({ marks }) => (marks.cursor = true))
      : this.setCursor(place[1] as number, place[0] as number);
  }

  /**
   * Moves the cursor one cell to the left.
   * @group Cursor
   * @example lcd.cursorLeft()
   */
  cursorLeft(): this {
    return onCells(this, (grid) => grid.moveBy(-1));
  }

  /**
   * Moves the cursor one cell to the right.
   * @group Cursor
   * @example lcd.cursorRight()
   */
  cursorRight(): this {
    return onCells(this, (grid) => grid.moveBy(1));
  }

  /**
   * Prints in the usual direction again.
   * @group Cursor
   * @example lcd.leftToRight()
   */
  leftToRight(): this {
    return onCells(this, (grid) => (grid.direction = 1));
  }

  /**
   * Puts each character to the left of the last, until `leftToRight()` or `clear()`.
   * @group Cursor
   * @example lcd.cursor(0, 7).rightToLeft().print("olleH")
   */
  rightToLeft(): this {
    return onCells(this, (grid) => (grid.direction = -1));
  }

  /**
   * Moves the whole picture to the left, by one cell or by `cells`. `home()` undoes it.
   *
   * With the option `wrap: false`, each row holds up to 40 characters, and this brings the hidden ones into view. On a
   * display with four rows, row 2 scrolls into row 0, and row 3 into row 1.
   * @group Moving
   * @example lcd.scrollDisplayLeft()
   */
  scrollDisplayLeft(cells = 1): this {
    return onCells(this, (grid) => grid.scroll(checkPlace("cells", cells, 0, 1e9)));
  }

  /**
   * Moves the whole picture to the right. `home()` undoes it.
   * @group Moving
   * @example lcd.scrollDisplayRight(2)
   */
  scrollDisplayRight(cells = 1): this {
    return onCells(this, (grid) => grid.scroll(-checkPlace("cells", cells, 0, 1e9)));
  }

  /**
   * Each character that you print moves the picture, so that the cursor stays where it is on the screen.
   * @group Moving
   * @example lcd.cursor(0, 7).autoscroll().print("Hello")
   */
  autoscroll(): this {
    return onCells(this, (grid) => (grid.autoscroll = true));
  }

  /**
   * Ends `autoscroll()`.
   * @group Moving
   * @example lcd.noAutoscroll()
   */
  noAutoscroll(): this {
    return onCells(this, (grid) => (grid.autoscroll = false));
  }

  /**
   * Writes one character by its code. That is a code of the display's ROM, or one that `createChar` returned.
   * @group Controller
   * @example lcd.write(0xdf)
   */
  write(code: number): this {
    checkInteger("The character code", code, 0, 0xffff, "For text, use print().");
    return drawing(this, ({ raw }: CharEasel) => raw.write(code));
  }
}
