import { start } from "../display";
import type { Pin } from "../../board/pin-names";
import { CONTEXT } from "../surface";
import { asCharDisplay } from "./display";
import type { CharLCDOptions } from "./options";
import * as reads from "./reads";
import { charState } from "./state";
import { CharPage, CharSurface } from "./surface";

/**
 * A display that shows rows of characters. It can be one of Winstar's, or any other with an HD44780 or ST7066U
 * controller.
 *
 * Give it an object of options. If you need only `pins`, you can give that list alone. You can draw straight after
 * `new`: a method changes a picture in the computer's memory, and the package sends the changes in the background.
 *
 * Rows and columns count from 0, and a fraction is rounded down. You can give a number as text, such as `"1"`. A method
 * throws an error if a place is no number, or if its row, field or bar does not fit on the screen. The methods that
 * take a row and draw there leave the cursor where it is.
 * @example
 * const lcd = new CharLCD({ module: "WH1602B", pins: [7, 8, 9, 10, 11, 12] });
 * lcd.print("Hello").printField(1, 0, 4, 21.5);
 */
export class CharLCD extends asCharDisplay(CharSurface, CharPage) {
  readonly #state = this[CONTEXT].state;

  constructor(given: CharLCDOptions | readonly Pin[] = {}) {
    super(charState("CharLCD", (Array.isArray(given) ? { pins: given } : given) as CharLCDOptions));
    start(this);
  }

  /**
   * Asks the controller whether it is busy, and where its cursor is. Reading needs R/W on a pin, or a backpack.
   * @group Controller
   * @example await lcd.readStatus()
   */
  readStatus(): Promise<reads.CharStatus> {
    return reads.read(this.#state, reads.readStatus);
  }

  /**
   * Reads the character codes of each row from the display.
   * @group Controller
   * @example await lcd.readDisplayMemory()
   */
  readDisplayMemory(): Promise<number[][]> {
    return reads.read(this.#state, reads.readDisplayMemory);
  }

  /**
   * Reads the rows of dots of each glyph slot from the display. A 40x4's upper half comes first.
   * @group Controller
   * @example await lcd.readGlyphMemory()
   */
  readGlyphMemory(): Promise<number[][]> {
    return reads.read(this.#state, reads.readGlyphMemory);
  }
}
