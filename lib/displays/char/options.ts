import type { Pin } from "../../board/pin-names";
import { checkBoolean, checkChoice, checkPlace, numeric } from "../../checks";
import { type Contrast, contrastOf } from "../contrast";
import type { BacklightOptions, DisplayOptions } from "../options";
import type { CharConfig } from "../../catalog/display-config";
import { type I2cInterface, i2cInterfaceNamed, isExpander } from "../../catalog/i2c-interfaces";
import { BOOSTED_FROM, CONTRAST_AT_3V3, CONTRAST_AT_5V, needs3V3 } from "../../catalog/booster";
import { incompatibilityOf } from "../../catalog/incompatibility";
import { type CharModule, checkRom, parseCharModule, type RomName } from "../../catalog/part-number";
import type { Io } from "../../link/io";
import { type Pacing, PACINGS } from "../../bus/parallel-bus";
import type { Shape } from "../../driver/char/geometry";
import { type Format, HD44780 } from "../../controllers/hd44780";
import { wiringOf } from "./wiring";
import { fontTableOf, WS0010 } from "../../controllers/ws0010-text";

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
   * The contrast of an ST7032, from 0 to 255. On 3.3 V it needs about 180. On 5 V, never give 128 or more. Default 100,
   * which suits 5 V.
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
  /** The I2C address. Default: the controller's usual one, such as 0x27 for a PCF8574. */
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

export interface CharSetup {
  config: CharConfig;
  shape: Shape;
  format: Format;
  wrap: boolean;
  pacing: Pacing;
  i2cBus?: number | string;
  contrast?: Contrast;
}

/** Checks every option, and touches nothing. */
export function configure(io: Io, options: CharLCDOptions): CharSetup {
  const given = i2cInterfaceNamed(options.controller);
  const named = parseCharModule(options.module ?? given?.usualModule ?? "WH1602A");
  const i2c = given ?? (options.pins === undefined ? i2cInterfaceNamed(named.controller) : undefined);
  const module = moduleOf(named, i2c, options);
  const shape = shapeOf(module, options);
  const wiring = wiringOf(io, module, i2c, options);
  const busWidth = "DB0" in wiring.wires || (i2c && !isExpander(i2c)) ? 8 : 4;
  if (options.bitMode !== undefined && checkChoice("bitMode", options.bitMode, [4, 8]) !== busWidth) {
    throw new RangeError(
      `bitMode is ${options.bitMode}, but ${busWidth} data lines are wired. Leave bitMode out.`,
    );
  }
  const chip = module.oled
    ? { dialect: WS0010, font: fontTableOf(module.rom) }
    : { dialect: HD44780, font: 0 };
  const config: CharConfig = { kind: "char", module, split: shape.split, ...wiring };
  const contrast = contrastOf(config, options.contrast, CONTRAST_AT_5V);
  if (contrast && (shape.rows > 2 || shape.tallDots))
    throw new RangeError("An ST7032 drives one or two rows of 5x8 dots. Check module, rows and dots.");
  return {
    config: contrast ? { ...config, boosted: contrast.level >= BOOSTED_FROM } : config,
    contrast,
    shape,
    format: {
      ...chip,
      busWidth,
      twoLines: shape.twoLines,
      tallDots: shape.tallDots,
      secondSet: Boolean(contrast),
    },
    wrap: checkBoolean("wrap", options.wrap ?? true),
    pacing: checkChoice("pacing", options.pacing ?? "auto", PACINGS),
    i2cBus: options.bus,
  };
}

function moduleOf(named: CharModule, i2c: I2cInterface | undefined, options: CharLCDOptions): CharModule {
  const lines = checkChoice("lines", numeric(options.lines ?? 2), [1, 2, 4]);
  const usualRows = lines === 2 || options.module !== undefined ? named.rows : lines;
  const rows = checkChoice("rows", numeric(options.rows ?? usualRows), [1, 2, 4]);
  const cols = checkPlace("cols", options.cols ?? named.cols, 1, 40);
  const rom = checkRom(options.rom ?? named.rom);
  const resized = rows !== named.rows || cols !== named.cols;
  const mismatch = incompatibilityOf(named, i2c);
  return {
    ...named,
    ...(resized && { led: undefined, headerKnown: false }),
    ...(mismatch && { mismatch }),
    ...(options.rom !== undefined && { unknownRom: undefined, romGuessed: false }),
    rows,
    cols,
    rom,
    name: resized || (rom !== named.rom && !named.oled) ? `${cols}x${rows} ${rom}` : named.name,
  };
}

/** What the sketch should hear if its module probably has 3.3 V, at which the default contrast shows nothing. */
export function contrastCaveat({ contrast, config }: CharSetup, options: CharLCDOptions): string | undefined {
  if (!contrast || options.contrast !== undefined || !needs3V3(config)) return undefined;
  return (
    `The ST7032 starts with contrast: ${CONTRAST_AT_5V}, which is meant for a supply of 5 V. On 3.3 V the screen may stay blank: ` +
    `add contrast: ${CONTRAST_AT_3V3}, or let winstar-lcd doctor find a level. Any contrast option ends this warning.`
  );
}

function shapeOf({ rows, cols }: CharModule, options: CharLCDOptions): Shape {
  const tallDots = checkChoice("dots", options.dots ?? "5x8", ["5x8", "5x10"]) === "5x10";
  const oneLine = tallDots || numeric(options.lines) === 1;
  if (oneLine && (rows > 1 || (options.lines ?? 1) > 1)) {
    const cause = tallDots ? 'dots: "5x10"' : "lines: 1";
    throw new RangeError(`${cause} works on one line only. Give rows: 1 and lines: 1, or leave it out.`);
  }
  const split = !oneLine && rows === 1 && cols === 16;
  return { rows, cols, tallDots, split, twoLines: rows > 1 || split };
}
