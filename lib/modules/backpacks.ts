import { checkInteger, hex, quote } from "../checks";
import type { Lights, LightWire, Wires } from "./headers";

/**
 * What a module answers through on the I2C bus: an expander on its header, whose outputs are the pins here, or its
 * own controller, which has none.
 */
export interface Backpack extends Lights {
  chip: "PCF8574" | "MCP23008" | "MCP23017" | "RW1063" | "JHD1313M1";
  address: number;
  wires: Wires;
  /** Which light chip a simulated Grove has. Default 4. A display finds this out for itself. */
  groveVersion?: 4 | 5;
}

const output = (pin: number, activeLow = false): LightWire => ({ pin, activeLow, shield: false });

const USUAL: Backpack = {
  chip: "PCF8574",
  address: 0x27,
  wires: { RS: 0, "R/W": 1, E: 2, DB4: 4, DB5: 5, DB6: 6, DB7: 7 },
  light: output(3),
};

/** By Johnny-Five's controller names where it has them, with its default addresses. */
const BACKPACKS: Record<string, Backpack> = {
  PCF8574: USUAL,
  PCF8574T: USUAL,
  PCF8574A: { ...USUAL, address: 0x3f },
  PCF8574AT: { ...USUAL, address: 0x3f },
  LCD1602: USUAL,
  LCD2004: USUAL,
  LCM1602: USUAL,
  LCM1602IIC: USUAL,
  MJKDZ: {
    ...USUAL,
    wires: { DB4: 0, DB5: 1, DB6: 2, DB7: 3, E: 4, "R/W": 5, RS: 6 },
    light: output(7, true),
  },
  MCP23008: {
    chip: "MCP23008",
    address: 0x20,
    wires: { RS: 1, E: 2, DB4: 3, DB5: 4, DB6: 5, DB7: 6 },
    light: output(7),
  },
  MCP23017: {
    chip: "MCP23017",
    address: 0x20,
    wires: { RS: 15, "R/W": 14, E: 13, DB4: 12, DB5: 11, DB6: 10, DB7: 9 },
    rgb: [6, 7, 8].map((pin) => output(pin, true)),
  },
  RW1063: { chip: "RW1063", address: 0x3c, wires: {} },
  JHD1313M1: { chip: "JHD1313M1", address: 0x3e, wires: {} },
};

/** The MCP23017 shield's keys, each with the expander's pin that it grounds. */
export const SHIELD_KEYS = { select: 0, right: 1, down: 2, up: 3, left: 4 } as const;

const BY_BRIDGES = "Bridges on its A0, A1 and A2";

/** The addresses that each chip can be given, and how. A PCF8574 has kin at many others. */
const ADDRESSES: Record<Backpack["chip"], { from: number; to: number; advice: string }> = {
  PCF8574: {
    from: 0x08,
    to: 0x77,
    advice: `Most backpacks are at 0x27 or 0x3F. ${BY_BRIDGES} lower the address by 1, 2 and 4.`,
  },
  MCP23008: { from: 0x20, to: 0x27, advice: `An MCP23008 is at 0x20. ${BY_BRIDGES} add 1, 2 and 4.` },
  MCP23017: { from: 0x20, to: 0x27, advice: "The shield is at 0x20, unless its address lines were changed." },
  RW1063: { from: 0x3c, to: 0x3f, advice: "An RW1063 is at 0x3C. 5 V on header pins 7 and 8 adds 1 and 2." },
  JHD1313M1: { from: 0x08, to: 0x77, advice: "A Grove LCD is always at 0x3E." },
};

/** The backpack that a `controller` option names, or nothing for a module wired pin by pin. */
export function backpackNamed(controller: unknown = "PARALLEL"): Backpack | undefined {
  const name = typeof controller === "string" ? controller.replace(/-/g, "").toUpperCase() : "";
  if (name === "PARALLEL" || name === "DEFAULT") return undefined;
  if (Object.hasOwn(BACKPACKS, name)) return BACKPACKS[name];
  throw new RangeError(
    `CharLCD does not drive the controller ${quote(controller)}. Leave the option out for a module wired pin by ` +
      `pin, or name one of ${Object.keys(BACKPACKS).join(", ")}.`,
  );
}

/** Whether it is an expander on a parallel module's header, and not the module's own controller. */
export function isExpander(backpack: Backpack): boolean {
  return backpack.wires.E !== undefined;
}

export function addressAdvice(chip: Backpack["chip"]): string {
  return ADDRESSES[chip].advice;
}

/** An expander's output as its datasheet names it. */
export function outputName({ chip }: Backpack, pin: number): string {
  if (chip === "MCP23017") return `GP${pin < 8 ? "A" : "B"}${pin % 8}`;
  return `${chip === "MCP23008" ? "GP" : "P"}${pin}`;
}

export function checkAddress(given: unknown, chip: Backpack["chip"] = "PCF8574"): number {
  const { from, to, advice } = ADDRESSES[chip];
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
