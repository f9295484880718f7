import { five } from "../../board/five";
import type { Pin } from "../../board/pin-names";
import { checkInteger } from "../../checks";
import { type Color, colourOf, setColour } from "../backlight";
import { Display } from "../display";
import { addCalls, drawing } from "../../surface/pictures/calls";
import type { CellGrid } from "../../surface/pictures/cell-grid";
import type { Picture } from "../../surface/pictures/picture";
import { CharCalls } from "./char-calls";
import { CharPage } from "./char-page";
import { CursorCalls } from "./cursor-calls";
import type { CharLCDOptions } from "./options";
import { type CharEasel, charState, type CharState, describe, easelOn } from "./state";
import * as reads from "./reads";

export interface CharLCD extends CharCalls, CursorCalls {}

/**
 * A display that shows rows of characters. It can be one of Winstar's, or any other with an HD44780 or ST7066U
 * controller.
 *
 * Give it an object of options. If you need only `pins`, you can give that list alone.
 * @example
 * const lcd = new CharLCD({ module: "WH1602B", pins: [7, 8, 9, 10, 11, 12] });
 * lcd.print("Hello").printField(1, 0, 4, 21.5);
 */
export class CharLCD extends Display<CharPage> {
  static {
    addCalls(this, CharCalls, CursorCalls);
  }

  /** Johnny-Five's name for the backlight's `polarity: "positive"`. */
  static readonly POSITIVE = 0;
  /** Johnny-Five's name for the backlight's `polarity: "negative"`. */
  static readonly NEGATIVE = 1;

  /** Johnny-Five's icons, as `five.LCD.Characters` has them. */
  static get Characters(): { DEFAULT: Record<string, number[]> } {
    return five().LCD.Characters;
  }

  readonly #state: CharState;

  constructor(given: CharLCDOptions | readonly Pin[] = {}) {
    const state = charState("CharLCD", (Array.isArray(given) ? { pins: given } : given) as CharLCDOptions);
    const pageOn = (picture: Picture<CellGrid>) =>
      new CharPage(easelOn(picture, state), () => describe(picture, state));
    super(state, easelOn(state.stack.own, state), pageOn);
    this.#state = state;
  }

  /**
   * The same as `on()`, by Arduino's name.
   * @group Screen
   * @example lcd.display()
   */
  display(): this {
    return this.on();
  }

  /**
   * The same as `off()`, by Arduino's name.
   * @group Screen
   * @example lcd.noDisplay()
   */
  noDisplay(): this {
    return this.off();
  }

  /**
   * Sets the colour of an RGB backlight. Give red, green and blue, each from 0 to 255, or a colour such as `"orange"`.
   * @group Light
   * @example lcd.bgColor("orange")
   */
  bgColor(red: number, green: number, blue: number): this;
  /** The colour can also be written as `"#ff8000"`. */
  bgColor(color: Color): this;
  bgColor(...colour: unknown[]): this {
    setColour(this.#state.device, colourOf(colour));
    this.#state.device.changed();
    return this;
  }

  /**
   * Carries out one of the instructions in the controller's datasheet, such as 0x01 for Clear. It acts on the display's
   * own picture, and not on a page.
   *
   * What it does is still there after `refresh()`. It refuses a Function Set that differs from the display's own.
   * @group Controller
   * @example lcd.command(0x18)
   */
  command(byte: number): this;
  /** Johnny-Five's form has a `mode` first. If that is 0x40 or 1, the byte is data and not an instruction. */
  command(mode: number, byte: number): this;
  command(first: number, second?: number): this {
    const byte = checkInteger("The command", second ?? first, 0, 255);
    return this.#raw((raw) => raw.byte(byte, second === undefined ? 0 : first));
  }

  /**
   * Puts `bits` on the data wires, and pulses E once, as Johnny-Five's `send` does. With four data wires, that is half
   * a byte.
   * @group Controller
   * @example lcd.send(0x1).send(0x8)
   */
  send(bits: number): this {
    return this.#raw((raw) => raw.strobe(checkInteger("The value", bits, 0, 255)));
  }

  /**
   * Calls your function with RS high, as Johnny-Five's `hilo` does. Inside it, `command()` and `send()` write data.
   * @group Controller
   * @example lcd.hilo(() => lcd.command(0x41))
   */
  hilo(callback: (this: this) => void): void {
    this.#raw((raw) => raw.asData(() => callback.call(this)));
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

  #raw(send: (raw: CharEasel["raw"]) => void): this {
    return drawing(this, ({ raw }: CharEasel) => send(raw));
  }
}
