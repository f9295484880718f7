import { checkInteger, checkPlace } from "../../checks";
import type { CellGrid } from "../../surface/pictures/cell-grid";
import type { Picture } from "../../surface/pictures/picture";
import type { CharShape } from "../../surface/text/shape";
import { asPage } from "../page";
import { CONTEXT, onPicture, TextSurface } from "../surface";
import { RawPort } from "./raw";
import type { CharState } from "./state";

export interface CharContext {
  state: CharState;
  picture: Picture<CellGrid>;
  raw: RawPort;
}

/** What `CharLCD`, `LCD` and their pages share: how the cursor shows. Each page has a cursor of its own. */
export class CellSurface<Context extends CharContext = CharContext> extends TextSurface<Context> {
  /**
   * Hides the underline that `cursor()` shows.
   * @group Cursor
   * @example lcd.noCursor()
   */
  noCursor(): this {
    return onPicture(this, ({ grid }) => (grid.marks.cursor = false));
  }

  /**
   * Makes the cursor's cell blink.
   * @group Cursor
   * @example lcd.blink()
   */
  blink(): this {
    return onPicture(this, ({ grid }) => (grid.marks.blink = true));
  }

  /**
   * Stops the blinking.
   * @group Cursor
   * @example lcd.noBlink()
   */
  noBlink(): this {
    return onPicture(this, ({ grid }) => (grid.marks.blink = false));
  }
}

/** The methods that a `CharLCD` and its pages draw with. */
export class CharSurface extends CellSurface {
  constructor(state: CharState, picture = state.stack.own) {
    super({ state, picture, raw: new RawPort(state, picture) });
  }

  override createChar(name: string | number, shape: CharShape): number {
    if (typeof name !== "number") return super.createChar(name, shape);
    this[CONTEXT].raw.define(name, shape);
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
  cursor(...place: [row?: number, col?: number]): this {
    return place.length === 0
      ? onPicture(this, ({ grid }) => (grid.marks.cursor = true))
      : this.setCursor(place[1] as number, place[0] as number);
  }

  /**
   * Moves the cursor one cell to the left.
   * @group Cursor
   * @example lcd.cursorLeft()
   */
  cursorLeft(): this {
    return onPicture(this, ({ grid }) => grid.moveBy(-1));
  }

  /**
   * Moves the cursor one cell to the right.
   * @group Cursor
   * @example lcd.cursorRight()
   */
  cursorRight(): this {
    return onPicture(this, ({ grid }) => grid.moveBy(1));
  }

  /**
   * Prints in the usual direction again.
   * @group Cursor
   * @example lcd.leftToRight()
   */
  leftToRight(): this {
    return onPicture(this, ({ grid }) => (grid.direction = 1));
  }

  /**
   * Puts each character to the left of the last, until `leftToRight()` or `clear()`.
   * @group Cursor
   * @example lcd.cursor(0, 7).rightToLeft().print("olleH")
   */
  rightToLeft(): this {
    return onPicture(this, ({ grid }) => (grid.direction = -1));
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
    return onPicture(this, ({ grid }) => grid.scroll(checkPlace("cells", cells, 0, 1e9)));
  }

  /**
   * Moves the whole picture to the right. `home()` undoes it.
   * @group Moving
   * @example lcd.scrollDisplayRight(2)
   */
  scrollDisplayRight(cells = 1): this {
    return onPicture(this, ({ grid }) => grid.scroll(-checkPlace("cells", cells, 0, 1e9)));
  }

  /**
   * Each character that you print moves the picture, so that the cursor stays where it is on the screen.
   * @group Moving
   * @example lcd.cursor(0, 7).autoscroll().print("Hello")
   */
  autoscroll(): this {
    return onPicture(this, ({ grid }) => (grid.autoscroll = true));
  }

  /**
   * Ends `autoscroll()`.
   * @group Moving
   * @example lcd.noAutoscroll()
   */
  noAutoscroll(): this {
    return onPicture(this, ({ grid }) => (grid.autoscroll = false));
  }

  /**
   * Writes one character by its code. That is a code of the display's ROM, or one that `createChar` returned.
   * @group Controller
   * @example lcd.write(0xdf)
   */
  write(code: number): this {
    checkInteger("The character code", code, 0, 0xffff, "For text, use print().");
    return onPicture(this, () => this[CONTEXT].raw.write(code));
  }
}

/** A page of a `CharLCD`, from its `createPage()` or `alert()`. */
export class CharPage extends asPage(CharSurface) {}
