import { checkInteger, hex, quote } from "../checks";
import { BARE_PORT, type Expander, ONE_PORT, TWO_PORTS } from "./expanders";
import type { Lights, LightWire, Wires } from "./headers";

/** A header wired by hand, a backpack soldered to it, a module with a four-wire cable, or a shield with no wires. */
export type Form = "header" | "backpack" | "cable" | "shield";

/**
 * What a module answers through on the I2C bus: an expander on its header, whose outputs are the pins here, or its
 * own controller, which has none. Code asks these fields what a chip can do, and never compares its name.
 */
export interface I2cInterface extends Lights {
  /** The chip's name, for messages only. */
  chip: string;
  form: Form;
  address: number;
  /** The sketch gave no address, so `address` is only the likeliest until the display is found. */
  isSought?: boolean;
  /** The addresses that it can be given, the ones that it is looked for at if there are several, and how to change it. */
  addresses: { from: number; to: number; usual?: readonly number[]; advice: string };
  /** Whether its chip acknowledges a read, which is the only way to look for it. No source tells of `"perhaps"`. */
  answersReads?: "yes" | "perhaps";
  wires: Wires;
  /** What switches the backlight: the expander's outputs, the board's pins, or a chip of its own on the bus. */
  lightBy: "expander" | "pins" | "driver" | "none";
  /** How a driver works it, if it is an expander on a parallel module's header and not the module's own controller. */
  expander?: Expander;
  /** An expander's outputs, as its datasheet names them. */
  outputs?: readonly string[];
  /** It has no registers, and its high outputs are only pull-ups. */
  weakHighs?: boolean;
  /** The backlight's supply goes through a jumper. */
  jumper?: boolean;
  /** `five.LCD` starts it with the underline showing. */
  oldCursor?: boolean;
  /** The control byte that a driver puts before an instruction, as the module's own examples have it. Default 0. */
  instructionByte?: number;
  /** What it is taken to be in, when no `module` is given. */
  usualModule?: string;
  /** Which light chip a simulated Grove has. Default 4. A display finds this out for itself. */
  groveVersion?: 4 | 5;
}

const output = (pin: number, activeLow = false): LightWire => ({ pin, activeLow, shield: false });
const port = (prefix: string) => Array.from({ length: 8 }, (_, pin) => prefix + pin);

/** Where the chips of all these are sold. */
export const DISPLAY_ADDRESSES = [0x20, 0x38].flatMap((first) =>
  Array.from({ length: 8 }, (_, i) => first + i),
);

const BY_BRIDGES = "Bridges on its A0, A1 and A2";

const PCF8574: I2cInterface = {
  chip: "PCF8574",
  form: "backpack",
  address: 0x27,
  // Chips like it are at many other addresses.
  addresses: {
    from: 0x08,
    to: 0x77,
    usual: [0x27, 0x3f],
    advice: `Most backpacks are at 0x27 or 0x3F. ${BY_BRIDGES} lower the address by 1, 2 and 4.`,
  },
  answersReads: "yes",
  wires: { RS: 0, "R/W": 1, E: 2, DB4: 4, DB5: 5, DB6: 6, DB7: 7 },
  lightBy: "expander",
  light: output(3),
  expander: BARE_PORT,
  outputs: port("P"),
  weakHighs: true,
  jumper: true,
  oldCursor: true,
};

const MCP23008: I2cInterface = {
  chip: "MCP23008",
  form: "backpack",
  address: 0x20,
  addresses: { from: 0x20, to: 0x27, advice: `An MCP23008 is at 0x20. ${BY_BRIDGES} add 1, 2 and 4.` },
  answersReads: "yes",
  wires: { RS: 1, E: 2, DB4: 3, DB5: 4, DB6: 5, DB7: 6 },
  lightBy: "expander",
  light: output(7),
  expander: ONE_PORT,
  outputs: port("GP"),
};

export const RGB_SHIELD: I2cInterface = {
  chip: "MCP23017",
  form: "shield",
  address: 0x20,
  addresses: {
    from: 0x20,
    to: 0x27,
    advice: "The shield is at 0x20, unless its address lines were changed.",
  },
  answersReads: "yes",
  wires: { RS: 15, "R/W": 14, E: 13, DB4: 12, DB5: 11, DB6: 10, DB7: 9 },
  lightBy: "expander",
  rgb: [6, 7, 8].map((pin) => output(pin, true)),
  expander: TWO_PORTS,
  outputs: [...port("GPA"), ...port("GPB")],
};

/** By Johnny-Five's controller names where it has them, with its default addresses. */
export const BACKPACKS: Record<string, I2cInterface> = {
  PCF8574,
  PCF8574T: PCF8574,
  PCF8574A: { ...PCF8574, address: 0x3f },
  PCF8574AT: { ...PCF8574, address: 0x3f },
  LCD1602: PCF8574,
  LCD2004: PCF8574,
  LCM1602: PCF8574,
  LCM1602IIC: PCF8574,
  MJKDZ: {
    ...PCF8574,
    wires: { DB4: 0, DB5: 1, DB6: 2, DB7: 3, E: 4, "R/W": 5, RS: 6 },
    light: output(7, true),
  },
  MCP23008,
  MCP23017: RGB_SHIELD,
};

/** The MCP23017 shield's keys, each with the expander's pin that it grounds. */
export const SHIELD_KEYS = { select: 0, right: 1, down: 2, up: 3, left: 4 } as const;

/** The interface at the address that a sketch gave, if it gave one. */
export function atAddress(i2c: I2cInterface, given: unknown): I2cInterface {
  return { ...i2c, address: checkAddress(given ?? i2c.address, i2c), isSought: given === undefined };
}

export function checkAddress(given: unknown, { addresses }: I2cInterface = PCF8574): number {
  const { from, to, advice } = addresses;
  const digits = /^(?:0x)?([\da-f]{2})$/i.exec(String(given))?.[1] ?? "";
  const meant = parseInt(digits, 16);
  // No display's chip is at 20 to 27, which are the digits of the most common addresses.
  const outside = typeof given !== "number" || given < from || given > to || /^2[0-7]$/.test(digits);
  if (outside && meant >= from && meant <= to) {
    const cause = typeof given === "number" ? `, which is ${hex(given)}` : "";
    throw new RangeError(
      `address is ${quote(given)}${cause}. Did you mean ${hex(meant)}? An I2C address is a number written in ` +
        "hexadecimal, with 0x in front and no quotes.",
    );
  }
  return checkInteger("address", given, from, to, advice);
}
