import { SHIELD_KEYS } from "../../catalog/i2c-interfaces";
import type { Dial } from "./controls";
import { bit, type Wired, FULL_SCALE, type Pins } from "./part";

/** The readings of a keypad shield. */
const SHIELD_READINGS = { up: 100, down: 257, left: 410, right: 0, select: 640 };

/** A knob goes from end to end in 32 strokes of a key. */
const READING: Dial = { name: "reading", unit: "", min: 0, max: FULL_SCALE, step: 1, stride: 32 };

/** A contact on a digital pin. `closed` is asked each time, since a sketch can invert it at any time. */
export function contact(pins: Pins, pin: number, closed: () => number): Wired {
  return {
    pins: [pin],
    rest: () => [{ pin, level: bit(!closed()) }],
    values: () => [bit(pins.known(pin) === closed())],
    set: (_, down) => pins.setLevel(pin, bit(down === closed())),
  };
}

/** A pin that the sketch reads, with nothing to say what is on it. */
export function bareInput(pins: Pins, pin: number): Wired {
  return { ...contact(pins, pin, () => 1), rest: undefined };
}

/** Without a `reading` to rest at, it follows the board's wave until it is set. */
export function knob(pins: Pins, pin: number, reading?: number): Wired {
  return {
    pins: [pin],
    dials: [READING],
    rest: () => (reading === undefined ? [] : [{ pin, reading }]),
    values: () => [pins.heldReading(pin) ?? pins.known(pin)],
    set: (_, value) => pins.setReading(pin, value),
  };
}

/** Two contacts to ground, both open at a detent. */
export function encoder(pins: Pins, lines: number[]): Wired {
  const contacts = [0, 0];
  return {
    pins: lines,
    rest: () => lines.map((pin) => ({ pin, level: 1 })),
    values: () => [...contacts],
    set: (line, closed) => pins.setLevel(lines[line], bit(!(contacts[line] = closed))),
  };
}

/** Keys that each give one analog pin a reading of their own. */
export function ladder(pins: Pins, pin: number, readings: [string, number][], idle: number): Wired {
  let held: number | undefined;
  return {
    pins: [pin],
    keys: readings.map(([key]) => key),
    rest: () => [{ pin, reading: idle }],
    values: () => readings.map(([, reading]) => bit(pins.known(pin) === reading)),
    set: (key, down) => {
      if (!down && held !== undefined && held !== key) return;
      held = down ? key : undefined;
      pins.setReading(pin, down ? readings[key][1] : idle);
    },
  };
}

export function keypadShield(pins: Pins, pin: number, readings?: Record<string, number>): Wired {
  return ladder(pins, pin, Object.entries({ ...SHIELD_READINGS, ...readings }), FULL_SCALE);
}

/** The MCP23017 shield's keys, which the chip's pull-ups keep at rest. */
export function i2cKeypad(pins: Pins, address: number): Wired {
  const keys = Object.keys(SHIELD_READINGS) as (keyof typeof SHIELD_READINGS)[];
  const values = keys.map(() => 0);
  return {
    pins: [],
    address,
    keys,
    values: () => [...values],
    set: (key, down) => pins.ground(address, SHIELD_KEYS[keys[key]], (values[key] = down) === 1),
  };
}

export interface FiveKeypad {
  toIndices(reading: number): number[];
  toAlias(index: number): unknown;
}

/** Johnny-Five's analog keypads keep their ranges to themselves, so each is asked about every reading. */
export function fiveKeypad(pins: Pins, pin: number, keypad: FiveKeypad): Wired {
  const ranges: number[][] = [];
  for (let reading = 0; reading <= FULL_SCALE; reading++)
    for (const key of keypad.toIndices(reading)) (ranges[key] ??= []).push(reading);
  const readings = ranges.flatMap((range, key): [string, number][] =>
    keypad.toAlias(key) === undefined ? [] : [[String(keypad.toAlias(key)), range[range.length >> 1]]],
  );
  let idle = FULL_SCALE;
  while (idle > 0 && keypad.toIndices(idle).length > 0) idle--;
  return ladder(pins, pin, readings, idle);
}
