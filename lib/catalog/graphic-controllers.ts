import { quote } from "../checks";
import { type I2cInterface, oledOnI2c } from "./i2c-interfaces";
import type { Signal } from "./headers";
import { tidy } from "./spelling";

/** The chip that drives a graphic display's screen. */
export type GraphicController =
  "SBN1661G" | "KS0108" | "ST7920" | "WS0010" | "SSD1306" | "SSD1309" | "SH1106";

/** What can be seen of a controller from outside. Its instructions are in the driver, and in its model. */
export interface ControllerFacts {
  /** The sizes of glass that it is driven with. The first is the usual one. */
  sizes: readonly (readonly [width: number, height: number])[];
  /** How many data lines it can be wired with. None means I2C. */
  dataLines: readonly number[];
  /** The line that tells data from instructions. */
  dataOrInstruction?: Signal;
  /** Its dots shine, so there is no backlight and no contrast potentiometer. */
  oled: boolean;
  /** What its modules usually have besides power, the bus and the backlight. */
  otherPins?: readonly Signal[];
  /** Its modules put a negative voltage out on VOUT, from which the contrast is taken. */
  negativeContrast?: boolean;
  /** It needs a clock on CL. */
  needsCl?: boolean;
  /** Its RST may be on a pin of the board. */
  resetPin?: boolean;
  /** Its modules differ in which chip shows which strip, which the option `layout` says. */
  layouts?: boolean;
  /** The level that selects a chip on most modules, where the option `selects` can say otherwise. */
  selects?: "high" | "low";
  /** The dots of one chip, where a larger glass has two. CS1 selects the first. */
  chipSize?: readonly [width: number, height: number];
  /** How it answers on the I2C bus. */
  i2c?: I2cInterface;
  /** What a module that is taken to have it often has instead, the likeliest first. */
  oftenInstead?: readonly GraphicController[];
}

const ON_I2C = { sizes: [[128, 64]], dataLines: [], oled: true } as const;

// prettier-ignore
export const GRAPHIC_CONTROLLERS: Record<GraphicController, ControllerFacts> = {
  SBN1661G: { sizes: [[160, 32]], dataLines: [8], dataOrInstruction: "A0", oled: false, otherPins: ["VO", "CL", "RST"], needsCl: true, resetPin: true, layouts: true },
  KS0108: { sizes: [[128, 64]], dataLines: [8], dataOrInstruction: "RS", oled: false, otherPins: ["VO", "VOUT", "RST"], negativeContrast: true, resetPin: true, selects: "high", chipSize: [64, 64], oftenInstead: ["ST7920"] },
  ST7920: { sizes: [[128, 64], [160, 32], [144, 32]], dataLines: [4, 8], dataOrInstruction: "RS", oled: false, otherPins: ["VO", "PSB", "RST"] },
  WS0010: { sizes: [[100, 16], [100, 32]], dataLines: [4, 8], dataOrInstruction: "RS", oled: true, chipSize: [100, 16] },
  SSD1306: { ...ON_I2C, sizes: [[128, 64], [128, 32]], i2c: oledOnI2c("SSD1306"), oftenInstead: ["SH1106"] },
  SSD1309: { ...ON_I2C, i2c: oledOnI2c("SSD1309"), oftenInstead: ["SSD1306", "SH1106"] },
  SH1106: { ...ON_I2C, i2c: oledOnI2c("SH1106"), oftenInstead: ["SSD1306"] },
};

export const CONTROLLER_NAMES = Object.keys(GRAPHIC_CONTROLLERS) as GraphicController[];

export const factsOf = (module: { controller: GraphicController }): ControllerFacts =>
  GRAPHIC_CONTROLLERS[module.controller];

export const onI2c = (module: { controller: GraphicController }): boolean =>
  factsOf(module).dataLines.length === 0;

/** Why each thing that is left out is left out. Each follows its name and a colon. */
export const REASONS = {
  T6963C: "a picture would take five seconds through Firmata. Its strobe also works the other way round.",
  ST7565: "it is a 3.3 V chip on SPI, and StandardFirmata has no SPI. An Uno's 5 V could damage it.",
  SPI: "StandardFirmata has no SPI, and making its clock pin by pin would take many seconds for each picture.",
};

const OTHER_NAMES: Record<string, GraphicController | undefined> = { NT7108: "KS0108", SED1520: "SBN1661G" };

const REFUSED: [name: RegExp, reason: string][] = [
  [/^(T|RA)6963/, REASONS.T6963C],
  [/^ST7565/, REASONS.ST7565],
  [/SPI|SERIAL/, `${REASONS.SPI} Wire the module's parallel bus, or use its I2C kind.`],
];

/** Whether it names a controller or a bus, be that driven or refused. */
export function isControllerName(given: unknown): boolean {
  const text = tidy(given);
  return text in GRAPHIC_CONTROLLERS || text in OTHER_NAMES || REFUSED.some(([name]) => name.test(text));
}

/** The controller that an option or a flag names, in any case. */
export function controllerNamed(given: unknown): GraphicController {
  const text = tidy(given);
  const known = CONTROLLER_NAMES.find((name) => name === text) ?? OTHER_NAMES[text];
  if (known) return known;
  const [, reason] = REFUSED.find(([name]) => name.test(text)) ?? [];
  const why = reason ? `: ${reason}` : ".";
  throw new RangeError(
    `GraphicLCD does not drive the controller ${quote(given)}${why} It drives ${CONTROLLER_NAMES.join(", ")}.`,
  );
}
