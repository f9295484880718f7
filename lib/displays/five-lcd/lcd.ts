import { quote } from "../../checks";
import { start } from "../display";
import { displayWiredAs } from "../../board/claims";
import { readyBoard } from "../../board/five";
import type { Pin } from "../../board/pin-names";
import { colourOf, setColour } from "../backlight";
import { asCharDisplay } from "../char/display";
import { charState } from "../char/state";
import { CONTEXT } from "../surface";
import { FiveLcdCharacters } from "./characters";
import { type LCDOptions, readFiveLcdOptions } from "./options";
import { LCDPage, LCDSurface } from "./surface";

/** The HD44780's instructions and their flags, under the names that old sketches build a `command()` from. */
const REGISTER = Object.freeze({
  COMMAND: 0x80,
  DATA: 0x40,

  CLEAR: 0x01,
  HOME: 0x02,
  SETCGRAMADDR: 0x40,
  SETDDRAMADDR: 0x80,

  ENTRY: 0x04,
  ENTRYLEFT: 0x02,
  ENTRYRIGHT: 0,
  ENTRYSHIFTINCREMENT: 0x01,
  ENTRYSHIFTDECREMENT: 0,

  DISPLAY: 0x08,
  DISPLAYON: 0x04,
  DISPLAYOFF: 0,
  CURSORON: 0x02,
  CURSOROFF: 0,
  BLINKON: 0x01,
  BLINKOFF: 0,

  CURSORSHIFT: 0x10,
  DISPLAYMOVE: 0x08,
  CURSORMOVE: 0,
  MOVERIGHT: 0x04,
  MOVELEFT: 0,

  DIMENSIONS: 0x20,
  BITMODE: Object.freeze({ 4: 0, 8: 0x10 }),
  LINE: Object.freeze({ 1: 0, 2: 0x08 }),
  DOTS: Object.freeze({ "5x8": 0, "5x10": 0x04 }),
});

/**
 * The replacement for `five.LCD`. An old sketch shows the same with it, only sooner. For a new sketch, use `CharLCD`.
 *
 * As with `five.LCD`, long text does not go on in the next row, a character up to U+00FF counts as a code of the ROM,
 * and unknown options are ignored.
 * @example
 * const { LCD } = require("johnny-five-winstar");
 * new LCD({ pins: [7, 8, 9, 10, 11, 12] }).cursor(1, 0).print("21" + String.fromCharCode(223));
 */
export class LCD extends asCharDisplay(LCDSurface, LCDPage) {
  readonly #state = this[CONTEXT].state;

  constructor(given: LCDOptions | readonly Pin[] = {}) {
    const setup = readFiveLcdOptions(given);
    const colour = setup.color === undefined ? undefined : colourOf([setup.color], true);
    const state = charState("LCD", setup.options);
    const { device, stack } = state;
    // Some sketches make a new one for each message.
    const earlier = displayWiredAs(readyBoard("LCD", setup.options.board).io, device.config);
    if (earlier instanceof LCD) void earlier.close();
    // On a PCF8574, five.LCD starts with the underline showing.
    stack.own.grid.marks.cursor = device.config.i2c?.oldCursor ?? false;
    super({ ...state, setup, lenient: true, characters: new FiveLcdCharacters(state) });
    start(this);
    if (colour) setColour(device, colour);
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
    return Object.fromEntries(this.#state.characters.codes);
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
   * Sets the backlight. Unless the display is on a backpack, the text goes off and on with the light.
   * @group Light
   * @example lcd.backlight(128)
   */
  override backlight(level: number | boolean = true): this {
    const value = Math.min(255, Math.max(0, level === true ? 255 : Number(level) || 0));
    const { device, wanted, setup } = this.#state;
    if (setup.kind !== "backpack") wanted.visible = value > 0;
    const light = setup.kind === "grove" ? undefined : device.hardware.light;
    // To five.LCD 1 is on, as HIGH is.
    if (light) return super.backlight(value > 0 && (value <= 1 || !light.dims) ? 255 : value);
    device.changed();
    return this;
  }

  /**
   * Turns the light on, in its last colour.
   * @group Johnny-Five
   * @example lcd.bgOn()
   */
  bgOn(): this {
    return super.backlight(true);
  }

  /**
   * Turns the light off. The text stays.
   * @group Johnny-Five
   * @example lcd.bgOff()
   */
  bgOff(): this {
    return super.backlight(false);
  }
}
