export const DATA_LINES = ["DB0", "DB1", "DB2", "DB3", "DB4", "DB5", "DB6", "DB7"] as const;

/** The datasheets' pin names, from header pin 1 on. */
export const HEADERS = {
  char: ["VSS", "VDD", "VO", "RS", "R/W", "E", ...DATA_LINES, "A", "K"],
  graphic: ["VSS", "VDD", "VO", "A0", "CS1", "CS2", "CL", "E", "R/W", ...DATA_LINES, "RST", "A", "K"],
} as const;

export type ModuleKind = keyof typeof HEADERS;

export type Signal = (typeof HEADERS)[ModuleKind][number];

/** The pin that each of a module's signals is wired to. */
export type Wires = Partial<Record<Signal, number>>;

export function headerPin(kind: ModuleKind, signal: Signal): number {
  return (HEADERS[kind] as readonly Signal[]).indexOf(signal) + 1;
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
};

/** A pin that switches the backlight's transistor. */
export interface LightWire {
  pin: number;
  activeLow: boolean;
  /** A keypad shield's light: on when the pin floats, off when it is low, and never driven high. */
  shield: boolean;
}
