/** The lists of controllers. A new one needs its file, its name here, a model in the simulator and its modules' rows. */
import { quote } from "../checks";
import { REASONS } from "../catalog/graphic-modules";
import { BACKPACKS, type I2cInterface } from "../catalog/i2c-interfaces";
import type { CharModule } from "../catalog/part-number";
import { tidy } from "../catalog/spelling";
import type { GraphicDescription } from "./graphic-controller";
import { type CharDescription, HD44780 } from "./hd44780";
import { JHD1313M1 } from "./jhd1313m1";
import { KS0108 } from "./ks0108";
import { SH1106, SSD1306, SSD1309, SSD1315 } from "./oleds";
import { RW1063 } from "./rw1063";
import { SBN1661G } from "./sbn1661g";
import { ST7032 } from "./st7032";
import { ST7920 } from "./st7920";
import { WS0010, WS0010_TEXT } from "./ws0010";

const CHAR_CONTROLLERS = [HD44780, WS0010_TEXT, RW1063, JHD1313M1, ST7032];

export const GRAPHIC_CONTROLLERS = { SBN1661G, KS0108, ST7920, WS0010, SSD1306, SSD1309, SSD1315, SH1106 };

/**
 * The chip that drives a graphic display's screen.
 * @useDeclaredType
 */
export type GraphicController = keyof typeof GRAPHIC_CONTROLLERS;

export const CONTROLLER_NAMES = Object.keys(GRAPHIC_CONTROLLERS) as GraphicController[];

/** Other names of the same chips. */
const ALIASES: Partial<Record<string, string>> = { NT7108: "KS0108", SED1520: "SBN1661G", ST7032I: "ST7032" };

const REFUSED: [name: RegExp, reason: string][] = [
  [/^(T|RA)6963/, REASONS.T6963C],
  [/^ST7565/, REASONS.ST7565],
  [/SPI|SERIAL/, `${REASONS.SPI} Wire the module's parallel bus, or use its I2C kind.`],
];

/** What `CharLCD`'s option `controller` can name. */
export const I2C_INTERFACES = new Map([
  ...Object.entries(BACKPACKS),
  ...CHAR_CONTROLLERS.flatMap(({ facts: { name, i2c } }) => (i2c ? [[name, i2c] as const] : [])),
]);

/** What that option names, or nothing for a module wired pin by pin. */
export function i2cInterfaceNamed(given: unknown = "PARALLEL"): I2cInterface | undefined {
  const name = tidy(given);
  const i2c = I2C_INTERFACES.get(ALIASES[name] ?? name);
  if (i2c || name === "PARALLEL" || name === "DEFAULT") return i2c;
  throw new RangeError(
    `CharLCD does not drive the controller ${quote(given)}. Leave the option out for a module wired pin by ` +
      `pin, or name one of ${[...I2C_INTERFACES.keys()].join(", ")}.`,
  );
}

/** The controller whose own I2C interface this is, or else the one that the part number tells. */
export function charControllerOf(module: CharModule, i2c?: I2cInterface): CharDescription {
  return (
    CHAR_CONTROLLERS.find(({ facts }) =>
      i2c && !i2c.expander ? facts.i2c === i2c : facts.name === module.controller,
    ) ?? HD44780
  );
}

function findGraphic(given: unknown): GraphicDescription | undefined {
  const name = tidy(given);
  return Object.values(GRAPHIC_CONTROLLERS).find(({ facts }) => facts.name === (ALIASES[name] ?? name));
}

const refusalOf = (given: unknown) => REFUSED.find(([name]) => name.test(tidy(given)))?.[1];

/** Whether it names a graphic controller or a bus, be that driven or refused. */
export const isControllerName = (given: unknown) => Boolean(findGraphic(given) ?? refusalOf(given));

/** The controller that an option or a flag names, in any case. */
export function graphicControllerNamed(given: unknown): GraphicDescription {
  const [known, reason] = [findGraphic(given), refusalOf(given)];
  if (known) return known;
  throw new RangeError(
    `GraphicLCD does not drive the controller ${quote(given)}${reason ? `: ${reason}` : "."} It drives ${CONTROLLER_NAMES.join(", ")}.`,
  );
}
