export type InputKind = "button" | "keypad" | "switch" | "knob" | "encoder";
export type OutputKind = "led" | "rgb" | "servo" | "motor" | "relay" | "piezo";

/** Something on the bench besides a display. Its state is in the board's pins. */
export interface Part {
  kind: InputKind | OutputKind;
  /** The component's `id` if the sketch gave it one, and otherwise what it is. */
  name: string;
  /** As they are printed on the board, or an I2C address. */
  pins: string[];
  /** A keypad's keys. */
  keys?: string[];
  /** The pin of the button that is under an encoder's knob. */
  switchPin?: string;
  /** What its pins read while nobody touches it, by pin number. */
  rest?(): Rest[];
  /**
   * 1 for each key that is down and each contact that is closed, a knob's reading, a servo's degrees, each
   * colour's share from 0 to 1, or a motor's speed from -1 to 1.
   */
  values(): number[];
  /** Changes one of an input's values. */
  set?(index: number, value: number): void;
}

export type Rest = { pin: number } & ({ level: 0 | 1 } | { reading: number });

/** The pins of a simulated board, from both ends of its cable. */
export interface Pins {
  /** The pin of each analog channel. */
  analog: readonly number[];
  label(pin: number): string;
  isPwm(pin: number): boolean;
  /** What the sketch last wrote to it or heard from it. */
  known(pin: number): number;
  /** What the board drives it with. */
  driven(pin: number): number;
  /** Holds a pin of the I2C expander at an address low, or lets it go. */
  ground(address: number, pin: number, held: boolean): void;
  setLevel(pin: number, level: 0 | 1): void;
  setReading(pin: number, reading: number): void;
}

/** A part with its pins still as numbers, before it has a name. */
export type Wired = Omit<Part, "name" | "pins"> & { pins: number[]; address?: number };

export const FULL_SCALE = 1023;

export function bit(on: unknown): 0 | 1 {
  return on ? 1 : 0;
}
