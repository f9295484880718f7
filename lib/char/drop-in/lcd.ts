import { displayWiredAs } from "../../board/claims";
import { five, readyBoard } from "../../board/five";
import type { Pin } from "../../board/pin-names";
import { type Color, colourOf, setColour } from "../../display/backlight";
import { Display, type PrintOptions } from "../../display/display";
import type { CharShape } from "../../text/dots";
import type { Modes } from "../instructions";
import { charParts, type CharParts } from "../parts";
import { OldCharacters } from "./characters";
import { Counter } from "./counter";
import { type LCDOptions, type OldSetup, readOldOptions } from "./options";
import { REGISTER } from "./register";

/**
 * `five.LCD`'s drop-in: an old sketch shows the same glass, only sooner. Text does not wrap, characters up to
 * U+00FF are ROM codes, and spare options are ignored. New sketches use `CharLCD`.
 *
 * @example
 * const { LCD } = require("johnny-five-winstar")(five);
 * new LCD({ pins: [7, 8, 9, 10, 11, 12] }).cursor(1, 0).print("21" + String.fromCharCode(223));
 */
export class LCD extends Display {
  /** Johnny-Five's names for the backlight's polarity. */
  static readonly POSITIVE = 0;
  static readonly NEGATIVE = 1;

  /** Johnny-Five's icons, as `five.LCD.Characters` has them. */
  static get Characters(): { DEFAULT: Record<string, number[]> } {
    return five().LCD.Characters;
  }

  readonly #parts: CharParts;
  readonly #kind: OldSetup["kind"];
  readonly #rowStarts: number[];
  readonly #counter: Counter;
  readonly #characters: OldCharacters;
  /** RS, as `hilo()` holds it. */
  #sendsData = false;
  #upperHalf: number | undefined;

  constructor(given: LCDOptions | readonly Pin[] = {}) {
    const { options, kind, knowsWidth, color } = readOldOptions(given);
    const colour = color === undefined ? undefined : colourOf([color], true);
    const parts = charParts("LCD", options);
    // Some sketches make a new one for each message.
    const earlier = displayWiredAs(readyBoard("LCD", options.board).io, parts.device.assembly);
    if (earlier instanceof LCD) void earlier.close();
    // On a PCF8574, five.LCD starts with the underline showing.
    parts.grid.modes.cursor = parts.device.assembly.backpack?.chip === "PCF8574";
    super(parts);
    this.#parts = parts;
    if (colour) setColour(parts.device, colour);
    this.#kind = kind;
    this.#counter = new Counter(parts);
    this.#characters = new OldCharacters(parts);
    // A sketch that does not say its size most likely has a 20x4, for which five.LCD's rows are right.
    const third = knowsWidth && this.rows === 4 && this.cols === 16 ? 16 : 20;
    this.#rowStarts = kind === "grove" ? [0, 0x40, 0x40, 0x40] : [0, 0x40, third, 0x40 + third];
  }

  /** The instructions and flags for `command()`, by Johnny-Five's names. */
  get REGISTER(): typeof REGISTER {
    return REGISTER;
  }

  /** Johnny-Five's icons. */
  get CHARS(): Record<string, number[]> {
    return LCD.Characters.DEFAULT;
  }

  override get characters(): Record<string, number> {
    return Object.fromEntries(this.#characters.codes);
  }

  /** Prints at the cursor and on into hidden memory. `:name:` is an icon once it is declared. */
  override print(value: unknown, options?: PrintOptions): this {
    for (const char of this.#characters.read(value, !options?.dontProcessSpecials)) this.#counter.write(char);
    return this.#changed();
  }

  /** Writes one character code. */
  write(code: number): this {
    this.#counter.write(code & 0xff);
    return this.#changed();
  }

  override clear(): this {
    this.#counter.moveTo(0, 0);
    return super.clear();
  }

  override home(): this {
    this.#counter.moveTo(0, 0);
    return super.home();
  }

  /** With a row and a column, moves the cursor. Without, shows it as an underline. */
  cursor(row?: number, col?: number): this {
    return row === undefined || col === undefined
      ? this.#setModes({ cursor: true })
      : this.setCursor(col, row);
  }

  /** What makes no address, such as a fifth row, takes the cursor home. */
  override setCursor(col: number, row: number): this {
    const whole = Math.floor(row);
    const lowerHalf = this.#parts.grid.geometry.controllers.length > 1 && (whole === 2 || whole === 3);
    this.#counter.moveTo(this.#rowStarts[lowerHalf ? whole - 2 : whole] + Number(col), Number(lowerHalf));
    return this.#changed();
  }

  noCursor(): this {
    return this.#setModes({ cursor: false });
  }

  blink(): this {
    return this.#setModes({ blink: true });
  }

  noBlink(): this {
    return this.#setModes({ blink: false });
  }

  /** Each character printed moves the picture, so that the cursor stays where it is on the glass. */
  autoscroll(): this {
    this.#counter.shifts = true;
    return this;
  }

  noAutoscroll(): this {
    this.#counter.shifts = false;
    return this;
  }

  /** Turns the display on. As with `five.LCD`, a listener is never called. */
  override on(event?: string, listener?: () => void): this {
    if (typeof listener === "function") {
      this.#parts.device.warnOnce(
        `An LCD has no "${event}" event, so that function never runs. Move its lines to straight after new LCD().`,
      );
    }
    return super.on();
  }

  /** Arduino's name for `on()`. */
  display(): this {
    return this.on();
  }

  /** Arduino's name for `off()`. */
  noDisplay(): this {
    return this.off();
  }

  /** Unless the module is on a backpack, the text goes off and on with the light. */
  override backlight(level: number | boolean = true): this {
    const value = Math.min(255, Math.max(0, level === true ? 255 : Number(level) || 0));
    if (this.#kind !== "backpack") this.#setModes({ display: value > 0 });
    const light = this.#kind === "grove" ? undefined : this.#parts.device.hardware.light;
    // To five.LCD 1 is on, as HIGH is.
    return light ? super.backlight(value > 0 && (value <= 1 || !light.dims) ? 255 : value) : this;
  }

  /** Sets an RGB backlight's colour: red, green and blue from 0 to 255. */
  bgColor(red: number, green: number, blue: number): this;
  /** Sets an RGB backlight's colour, such as `"orange"` or `"#ff8000"`. */
  bgColor(color: Color): this;
  bgColor(...colour: unknown[]): this {
    setColour(this.#parts.device, colourOf(colour, true));
    return this.#changed();
  }

  /** Turns the light on, in its last colour. */
  bgOn(): this {
    return super.backlight(true);
  }

  /** Turns the light off. The text stays. */
  bgOff(): this {
    return super.backlight(false);
  }

  override useChar(name: string | number): this {
    this.#characters.use(name);
    return this.#changed();
  }

  /** Loads a picture into a slot, and returns the slot's code. */
  override createChar(name: string | number, shape: CharShape): number {
    const code = this.#characters.create(name, shape);
    this.#changed();
    return code;
  }

  /** Carries out one of the datasheet's instructions, such as 0x01 for Clear. */
  command(byte: number): this;
  /** The long form, in which a `mode` of `REGISTER.DATA` means data, unless the module is on the board's own pins. */
  command(mode: number, byte: number): this;
  command(first: number, second?: number): this {
    const byte = (second ?? first) & 0xff;
    const asData = second !== undefined && (first & 0x7f) !== 0 && this.#kind !== "parallel";
    if (this.#sendsData || asData) this.#counter.write(byte);
    else this.#counter.command(byte);
    return this.#changed();
  }

  /** Half a byte on the module's own pins, a mode and a byte on a backpack, and a character on a Grove. */
  send(first: number, second?: number): this {
    if (second !== undefined) return this.command(first, second);
    if (this.#kind === "grove") return this.write(first);
    const upper = this.#upperHalf;
    this.#upperHalf = upper === undefined ? first : undefined;
    return upper === undefined ? this : this.command((upper << 4) | (first & 0xf));
  }

  /** Inside the callback, `command()` and `send()` write data. */
  hilo(callback: (this: this) => void): void {
    this.#sendsData = this.#kind === "parallel";
    try {
      callback.call(this);
    } finally {
      this.#sendsData = false;
    }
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
