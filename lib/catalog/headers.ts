export const DATA_LINES = ["DB0", "DB1", "DB2", "DB3", "DB4", "DB5", "DB6", "DB7"] as const;

/** The cathodes of an RGB backlight, which stand where others have K. */
export const CATHODES = ["RED", "GREEN", "BLUE"] as const;

/**
 * The name of a pin on a display's header, such as `"RS"`, `"E"`, `"DB4"` or `"CS1"`.
 * @useDeclaredType
 */
export type Signal = PowerPin | BusPin | I2cPin | "A" | "K" | (typeof CATHODES)[number] | "NC";

/** ? is one of VSS and VDD, and only the module's print says which. VOUT and CAP belong to a voltage converter. */
type PowerPin = "VSS" | "VDD" | "?" | "VO" | "VOUT" | "CAP1N" | "CAP1P";

/** PSB chooses between an ST7920's parallel and serial bus. */
type BusPin =
  (typeof DATA_LINES)[number] | "RS" | "A0" | "R/W" | "E" | "E2" | "CS1" | "CS2" | "CL" | "RST" | "PSB";

type I2cPin = "SDA" | "SCL" | "SA0" | "SA1" | "CSB";

/** The pin that each of a module's signals is wired to. */
export type Wires = Partial<Record<Signal, number>>;

/** One controller holds 80 characters. A larger module has a second, on E2. */
export function controllersOf({ rows, cols }: { rows: number; cols: number }): 1 | 2 {
  return rows * cols > 80 ? 2 : 1;
}

export function wiresOf(wires: Wires): [Signal, number][] {
  return Object.entries(wires) as [Signal, number][];
}

/** The data lines of a bus, lowest first. A 4-bit bus is the upper half. */
export function dataLines(width: number): Signal[] {
  return DATA_LINES.slice(8 - width);
}

/** The Uno wirings that need the fewest port messages. */
export const RECOMMENDED_PINS = {
  fourBit: { rs: 7, en: 8, data: [9, 10, 11, 12] },
  eightBit: { rs: 6, en: "A1", data: [8, 9, 10, 11, 12, 13, "A0", 7] },
  graphic: { a0: 2, cs1: 3, cs2: 4, cl: 5, en: "A1", data: [8, 9, 10, 11, 12, 13, "A0", 7] },
  twoChips: { rs: 2, cs1: 3, cs2: 4, en: "A1", data: [8, 9, 10, 11, 12, 13, "A0", 7] },
  twoChipsFourBit: { rs: 7, cs1: 3, cs2: 4, en: 8, data: [9, 10, 11, 12] },
  /** A second controller's E, by the width of the bus. */
  en2: { 4: 13, 8: "A2" },
};

/** How the common LCD keypad shields are wired: RS, E and DB4 to DB7, and the backlight's transistor. */
export const KEYPAD_SHIELD = { pins: [8, 9, 4, 5, 6, 7], light: 10 };

export function onKeypadShield({ wires }: { wires: Wires }): boolean {
  const { RS, E, DB4, DB5, DB6, DB7 } = wires;
  return Object.keys(wires).length === 6 && [RS, E, DB4, DB5, DB6, DB7].join() === KEYPAD_SHIELD.pins.join();
}

/** A pin that switches the backlight's transistor. */
export interface LightWire {
  pin: number;
  activeLow: boolean;
  /** A keypad shield's light: on when the pin floats, off when it is low, and never driven high. */
  shield: boolean;
}

/** A backlight is switched by one pin, by one for each of red, green and blue, or not at all. */
export interface Lights {
  light?: LightWire;
  rgb?: readonly LightWire[];
}

export function lightsOf({ light, rgb }: Lights): readonly LightWire[] {
  return rgb ?? (light ? [light] : []);
}
