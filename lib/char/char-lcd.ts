import { five } from "../board/five";
import type { Pin } from "../board/pin-names";
import { checkInteger, checkPlace } from "../checks";
import { type Color, colourOf, setColour } from "../display/backlight";
import { Display } from "../display/display";
import type { CharShape } from "../text/dots";
import type { Modes } from "./instructions";
import type { CharLCDOptions } from "./options";
import { charParts, type CharParts } from "./parts";
import * as reads from "./reads";

/**
 * A Winstar character module, or any other with an HD44780 or ST7066U. It has a method for each of the
 * controller's instructions, beside those of every display.
 *
 * @example
 * const lcd = new CharLCD({ module: "WH1602B", pins: [7, 8, 9, 10, 11, 12] });
 * lcd.print("Hello").printField(1, 0, 4, 21.5);
 */
export class CharLCD extends Display {
  /** Johnny-Five's names for the backlight's polarity. */
  static readonly POSITIVE = 0;
  static readonly NEGATIVE = 1;

  /** Johnny-Five's icons, as `five.LCD.Characters` has them. */
  static get Characters(): { DEFAULT: Record<string, number[]> } {
    return five().LCD.Characters;
  }

  readonly #parts: CharParts;

  constructor(given: CharLCDOptions | readonly Pin[] = {}) {
    const parts = charParts("CharLCD", (Array.isArray(given) ? { pins: given } : given) as CharLCDOptions);
    super(parts);
    this.#parts = parts;
  }

  /** Arduino's name for `on()`, which Johnny-Five's examples use. */
  display(): this {
    return this.on();
  }

  /** Arduino's name for `off()`. */
  noDisplay(): this {
    return this.off();
  }

  /** Sets an RGB backlight's colour: red, green and blue from 0 to 255. */
  bgColor(red: number, green: number, blue: number): this;
  /** Sets an RGB backlight's colour, such as `"orange"` or `"#ff8000"`. */
  bgColor(color: Color): this;
  bgColor(...colour: unknown[]): this {
    setColour(this.#parts.device, colourOf(colour));
    return this.#changed();
  }

  /** Shows the cursor, as an underline. */
  cursor(): this;
  /** Moves the cursor. Both count from 0. */
  cursor(row: number, col: number): this;
  cursor(...place: [row?: number, col?: number]): this {
    return place.length === 0
      ? this.#setModes({ cursor: true })
      : this.setCursor(place[1] as number, place[0] as number);
  }

  noCursor(): this {
    return this.#setModes({ cursor: false });
  }

  /** Blinks the cursor's cell. */
  blink(): this {
    return this.#setModes({ blink: true });
  }

  noBlink(): this {
    return this.#setModes({ blink: false });
  }

  cursorLeft(): this {
    this.#parts.grid.moveBy(-1);
    return this.#changed();
  }

  cursorRight(): this {
    this.#parts.grid.moveBy(1);
    return this.#changed();
  }

  /** Moves the whole picture, not the cursor's place in it. See the option `wrap`. */
  scrollDisplayLeft(cells = 1): this {
    this.#parts.grid.scroll(checkPlace("cells", cells, 0, 1e9));
    return this.#changed();
  }

  scrollDisplayRight(cells = 1): this {
    this.#parts.grid.scroll(-checkPlace("cells", cells, 0, 1e9));
    return this.#changed();
  }

  leftToRight(): this {
    this.#parts.grid.direction = 1;
    return this.#changed();
  }

  /** Each character goes to the left of the last, until `leftToRight()` or `clear()`. */
  rightToLeft(): this {
    this.#parts.grid.direction = -1;
    return this.#changed();
  }

  /** Each character printed moves the picture, so that the cursor stays where it is on the glass. */
  autoscroll(): this {
    this.#parts.grid.autoscroll = true;
    return this.#changed();
  }

  noAutoscroll(): this {
    this.#parts.grid.autoscroll = false;
    return this.#changed();
  }

  /**
   * Declares a picture of your own, so that `:name:` prints it. Names are unlimited; a number from 0 to 7 takes
   * that slot for good. As in Johnny-Five, this returns the character's code and does not chain.
   */
  override createChar(name: string | number, shape: CharShape): number {
    if (typeof name !== "number") return super.createChar(name, shape);
    this.#parts.raw.define(name, shape);
    this.#changed();
    return name;
  }

  /** Writes one character code as it is: the ROM's, or one that `createChar` returned. */
  write(code: number): this {
    this.#parts.raw.write(checkInteger("The character code", code, 0, 0xffff, "For text, use print()."));
    return this.#changed();
  }

  /** Carries out one of the datasheet's instructions, such as 0x01 for Clear. */
  command(byte: number): this;
  /** Johnny-Five's long form, in which a `mode` of 0x40 or 1 means data. */
  command(mode: number, byte: number): this;
  command(first: number, second?: number): this {
    this.#parts.raw.byte(
      checkInteger("The command", second ?? first, 0, 255),
      second === undefined ? 0 : first,
    );
    return this.#changed();
  }

  /** Johnny-Five's single strobe: half a byte on a 4-bit bus. */
  send(bits: number): this {
    this.#parts.raw.strobe(checkInteger("The value", bits, 0, 255));
    return this.#changed();
  }

  /** Johnny-Five's way to raise RS: inside the callback, `command()` and `send()` write data. */
  hilo(callback: (this: this) => void): void {
    this.#parts.raw.asData(() => callback.call(this));
  }

  /** Reads the busy flag and the address counter. Needs R/W on a pin, or a backpack. */
  readStatus(): Promise<reads.CharStatus> {
    return reads.read(this.#parts, reads.readStatus);
  }

  /** Reads the character codes of each row from the module. */
  readDisplayMemory(): Promise<number[][]> {
    return reads.read(this.#parts, reads.readDisplayMemory);
  }

  /** Reads the rows of dots of each glyph slot from the module. A 40x4's upper half comes first. */
  readGlyphMemory(): Promise<number[][]> {
    return reads.read(this.#parts, reads.readGlyphMemory);
  }

  toString(): string {
    return this.#parts.encoder.toString();
  }

  #setModes(modes: Partial<Modes>): this {
    Object.assign(this.#parts.grid.modes, modes);
    return this.#changed();
  }

  #changed(): this {
    this.#parts.device.changed();
    return this;
  }
}
