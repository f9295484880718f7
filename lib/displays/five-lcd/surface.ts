import type { CharShape } from "../../surface/text/shape";
import type { CharState } from "../char/state";
import { CellSurface, type CharContext } from "../char/surface";
import { asPage } from "../page";
import { CONTEXT, onPicture, type PrintOptions } from "../surface";
import type { FiveLcdCharacters } from "./characters";
import type { FiveLcdSetup } from "./options";
import { FiveLcdPort } from "./port";

interface LCDState extends CharState {
  setup: FiveLcdSetup;
  characters: FiveLcdCharacters;
}

/** The drawing methods of `five.LCD`, which `LCD` and its pages have. */
export class LCDSurface extends CellSurface<CharContext & { state: LCDState; raw: FiveLcdPort }> {
  readonly #port = this[CONTEXT].raw;
  readonly #characters = this[CONTEXT].state.characters;

  constructor(state: LCDState, picture = state.stack.own) {
    super({ state, picture, raw: new FiveLcdPort(state, picture, state.setup) });
  }

  /**
   * Prints at the cursor. As with `five.LCD`, long text does not go on in the next row. It goes into memory that does
   * not show.
   * @group Text
   * @example lcd.print("Hello")
   */
  override print(value: unknown, options?: PrintOptions): this {
    return onPicture(this, () => {
      for (const char of this.#characters.read(value, !options?.dontProcessSpecials)) this.#port.write(char);
    });
  }

  override useChar(name: string | number): this {
    this.#characters.use(name);
    return this;
  }

  /**
   * Loads a character of your own into one of the eight glyph slots, and returns the slot's code.
   * @group Text
   * @example lcd.createChar("box", [31, 17, 17, 17, 17, 17, 31, 0])
   */
  override createChar(name: string | number, shape: CharShape): number {
    return this.#characters.create(name, shape);
  }

  /**
   * Moves the cursor, and `cursor(0, 0)` is the top left. With no row and column, it shows the cursor as an underline.
   * @group Cursor
   * @example lcd.cursor(1, 0).print("Second row")
   */
  cursor(row?: number, col?: number): this {
    return row === undefined || col === undefined
      ? onPicture(this, ({ grid }) => (grid.marks.cursor = true))
      : this.setCursor(col, row);
  }

  /**
   * Moves the cursor, with the column first. A place that has no address, such as a fifth row, takes it home. On a
   * Grove LCD, every row but the first means the second.
   * @group Cursor
   * @example lcd.setCursor(0, 1).print("Second row")
   */
  override setCursor(col: number, row: number): this {
    return onPicture(this, () => this.#port.moveToPlace(row, col));
  }

  /**
   * Each character that you print moves the picture, so that the cursor stays where it is on the screen.
   * @group Moving
   * @example lcd.cursor(0, 7).autoscroll().print("Hello")
   */
  autoscroll(): this {
    this.#port.shifts = true;
    return this;
  }

  /**
   * Ends `autoscroll()`.
   * @group Moving
   * @example lcd.noAutoscroll()
   */
  noAutoscroll(): this {
    this.#port.shifts = false;
    return this;
  }

  /**
   * Writes one character code.
   * @group Controller
   * @example lcd.write(0xdf)
   */
  write(code: number): this {
    return onPicture(this, () => this.#port.write(code & 0xff));
  }
}

/** A page of an `LCD`, from its `createPage()` or `alert()`. */
export class LCDPage extends asPage(LCDSurface) {}
