import { quote } from "../../checks";
import { displayWiredAs } from "../../board/claims";
import { five, readyBoard } from "../../board/five";
import type { Pin } from "../../board/pin-names";
import { type Color, colourOf, setColour } from "../backlight";
import { Display } from "../display";
import { addCalls, drawing, easelOf } from "../../surface/pictures/calls";
import type { CellGrid } from "../../surface/pictures/cell-grid";
import type { Picture } from "../../surface/pictures/picture";
import { CursorCalls } from "../char/cursor-calls";
import { charState, type CharState, describe, easelOn } from "../char/state";
import { OldCharacters } from "./characters";
import { type Addressing, Counter } from "./counter";
import { LCDPage } from "./lcd-page";
import { OldCalls, type OldEasel } from "./old-calls";
import { type LCDOptions, type OldSetup, readOldOptions } from "./options";
import { REGISTER } from "./register";

export interface LCD extends OldCalls, CursorCalls {}

/**
 * The replacement for `five.LCD`. An old sketch shows the same with it, only sooner. For a new sketch, use `CharLCD`.
 *
 * As with `five.LCD`, long text does not go on in the next row, a character up to U+00FF counts as a code of the ROM,
 * and unknown options are ignored.
 * @example
 * const { LCD } = require("johnny-five-winstar");
 * new LCD({ pins: [7, 8, 9, 10, 11, 12] }).cursor(1, 0).print("21" + String.fromCharCode(223));
 */
export class LCD extends Display<LCDPage> {
  static {
    addCalls(this, OldCalls, CursorCalls);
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
  readonly #kind: OldSetup["kind"];
  /** RS, as `hilo()` holds it. */
  #sendsData = false;
  #upperHalf: number | undefined;

  constructor(given: LCDOptions | readonly Pin[] = {}) {
    const { options, kind, knowsWidth, color } = readOldOptions(given);
    const colour = color === undefined ? undefined : colourOf([color], true);
    const state = charState("LCD", options);
    // Some sketches make a new one for each message.
    const earlier = displayWiredAs(readyBoard("LCD", options.board).io, state.device.config);
    if (earlier instanceof LCD) void earlier.close();
    // On a PCF8574, five.LCD starts with the underline showing.
    state.stack.own.grid.marks.cursor = state.device.config.i2c?.oldCursor ?? false;
    const { stack, cells } = state;
    const { rows, cols } = cells.geometry;
    // A sketch that does not say its size most likely has a 20x4, for which five.LCD's rows are right.
    const third = knowsWidth && rows === 4 && cols === 16 ? 16 : 20;
    const rowStarts = [0, 0x40, third, 0x40 + third];
    const addressing: Addressing =
      kind === "grove" ? (row, col) => (row === 0 ? col : col | 0x40) : (row, col) => rowStarts[row] + col;
    const characters = new OldCharacters(easelOn(stack.own, state), cells.geometry);
    const oldEaselOn = (picture: Picture<CellGrid>): OldEasel => {
      const easel = easelOn(picture, state);
      return { ...easel, characters, counter: new Counter(easel, cells.geometry, addressing) };
    };
    const pageOn = (picture: Picture<CellGrid>) =>
      new LCDPage(oldEaselOn(picture), () => describe(picture, state));
    super(state, oldEaselOn(stack.own), pageOn);
    this.#state = state;
    this.#kind = kind;
    if (colour) setColour(state.device, colour);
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
    return Object.fromEntries(easelOf<OldEasel>(this).characters.codes);
  }

  /**
   * Shows the picture again after `off()`. As with `five.LCD`, a listener is never called.
   * @group Screen
   * @example lcd.on()
   */
  override on(event?: string, listener?: () => void): this {
    if (typeof listener === "function") {
      this.#state.device.warnOnce(
        `An LCD has no ${quote(event)} event, so that function never runs. Move its lines to straight after new LCD().`,
      );
    }
    return super.on();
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
   * Sets the backlight. Unless the display is on a backpack, the text goes off and on with the light.
   * @group Light
   * @example lcd.backlight(128)
   */
  override backlight(level: number | boolean = true): this {
    const value = Math.min(255, Math.max(0, level === true ? 255 : Number(level) || 0));
    if (this.#kind !== "backpack") this.#state.look.visible = value > 0;
    const light = this.#kind === "grove" ? undefined : this.#state.device.hardware.light;
    // To five.LCD 1 is on, as HIGH is.
    return light ? super.backlight(value > 0 && (value <= 1 || !light.dims) ? 255 : value) : this.#changed();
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
    setColour(this.#state.device, colourOf(colour, true));
    return this.#changed();
  }

  /**
   * Turns the light on, in its last colour.
   * @group Light
   * @example lcd.bgOn()
   */
  bgOn(): this {
    return super.backlight(true);
  }

  /**
   * Turns the light off. The text stays.
   * @group Light
   * @example lcd.bgOff()
   */
  bgOff(): this {
    return super.backlight(false);
  }

  /**
   * Carries out one of the datasheet's instructions, such as 0x01 for Clear, on the display's own picture.
   * @group Controller
   * @example lcd.command(0x18)
   */
  command(byte: number): this;
  /** With a `mode` of `REGISTER.DATA` first, the byte is data. As with `five.LCD`, that works only on I2C. */
  command(mode: number, byte: number): this;
  command(first: number, second?: number): this {
    const byte = (second ?? first) & 0xff;
    const asData = second !== undefined && (first & 0x7f) !== 0 && this.#kind !== "parallel";
    const isData = this.#sendsData || asData;
    return drawing(this, ({ counter }: OldEasel) => (isData ? counter.write(byte) : counter.command(byte)));
  }

  /**
   * Does what `five.LCD`'s `send` does. On the board's own pins, it sends half a byte. On a backpack, it takes a mode
   * and a byte. On a Grove LCD, it sends a character.
   * @group Controller
   * @example lcd.send(0x1).send(0x8)
   */
  send(first: number, second?: number): this {
    if (second !== undefined) return this.command(first, second);
    if (this.#kind === "grove") return this.write(first);
    const upper = this.#upperHalf;
    this.#upperHalf = upper === undefined ? first : undefined;
    return upper === undefined ? this : this.command((upper << 4) | (first & 0xf));
  }

  /**
   * Calls your function with RS high. Inside it, `command()` and `send()` write data.
   * @group Controller
   * @example lcd.hilo(() => lcd.command(0x41))
   */
  hilo(callback: (this: this) => void): void {
    this.#sendsData = this.#kind === "parallel";
    try {
      callback.call(this);
    } finally {
      this.#sendsData = false;
    }
  }

  #changed(): this {
    this.#state.device.changed();
    return this;
  }
}
