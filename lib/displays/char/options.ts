import type { RomName } from "../../catalog/part-number";
import type { Pacing } from "../../bus/parallel-bus";
import type { Pin } from "../../board/pin-names";
import type { BacklightOptions, DisplayOptions } from "../options";

/**
 * The Arduino's pins for a character display. The short form is a list: `[rs, en, d4, d5, d6, d7]`.
 *
 * The long form names each wire. `data` lists the pins for DB4 to DB7, or for DB0 to DB7. Give `rw` only if R/W is on a
 * pin. On a 40x4, `en` is the E for rows 0 and 1, and `en2` is the E for rows 2 and 3.
 */
export type CharPins =
  | readonly Pin[]
  | { rs: Pin; rw?: Pin; en: Pin; en2?: Pin; data: readonly Pin[] }
  | { rs: Pin; rw?: Pin; en: Pin; en2?: Pin; d4: Pin; d5: Pin; d6: Pin; d7: Pin };

/** The pins that switch the transistors of an RGB backlight. */
export interface RgbBacklightOptions extends Pick<BacklightOptions, "polarity"> {
  /** The pin for the red light. */
  red: Pin;
  /** The pin for the green light. */
  green: Pin;
  /** The pin for the blue light. */
  blue: Pin;
}

/** The options of `CharLCD`. Most sketches need only `module` and `pins`. */
export interface CharLCDOptions extends Omit<DisplayOptions, "backlight"> {
  /** The Arduino's pins that the display is wired to. A display on I2C needs none. */
  pins?: CharPins;
  /** The pin that switches the backlight, or one for each of its colours. Default: none. */
  backlight?: Pin | BacklightOptions | RgbBacklightOptions;
  /** The number of rows. Default: as `module` says, or else 2. */
  rows?: number;
  /** The number of columns. Default: as `module` says, or else 16. */
  cols?: number;
  /**
   * The set of characters that is built into the display. `winstar-lcd doctor` finds out which you have. On an OLED, it
   * chooses one of four sets. Default: as `module` says, or else a guess.
   */
  rom?: RomName;
  /**
   * The contrast of an ST7032, from 0 to 255. Give 128 or more only if it has 3.3 V, where it needs about 180. Without
   * that, `contrast()` stops at 127. Default 100, which suits 5 V.
   */
  contrast?: number;
  /**
   * Whether long text goes on in the next row. With `false` it goes on beyond the screen, for `scrollDisplayLeft()`.
   * Default `true`.
   */
  wrap?: boolean;
  /**
   * The chip, for a display on I2C. A backpack has `"PCF8574"`, `"PCF8574A"`, `"MJKDZ"` or `"MCP23008"`. The RGB keypad
   * shield has `"MCP23017"`, and the Grove LCD has `"JHD1313M1"`. Other displays have `"RW1063"` or `"ST7032"`.
   * Default: as `module` says, or else none.
   */
  controller?: string;
  /** The I2C address. Default: the display is looked for at the usual ones, such as 0x27 and 0x3F for a PCF8574. */
  address?: number;
  /** Which I2C bus to use, on a computer that has several, such as a Raspberry Pi. Default: its usual one. */
  bus?: number | string;
  /** The number of data wires, as Johnny-Five's `LCD` takes it. It must agree with `pins`, so you can leave it out. */
  bitMode?: 4 | 8;
  /**
   * Give 1 if the right half of a 16x1 stays blank. The controller of most 16x1 displays sees two lines of eight. A 4
   * here means `rows: 4`. Default 2.
   */
  lines?: 1 | 2 | 4;
  /**
   * The size of a character. `"5x10"` needs a display with one row, and leaves four glyph slots: 0, 2, 4 and 6. Default
   * `"5x8"`.
   */
  dots?: "5x8" | "5x10";
  /**
   * How the package keeps a fast board from writing before the display is ready. Give `"round-trip"` if letters go
   * missing. Default `"auto"`: the quickest way that is safe on your board.
   */
  pacing?: Pacing;
}

export const CHAR_OPTIONS =
  "rows cols rom contrast wrap controller address bus bitMode lines dots pacing".split(" ");
