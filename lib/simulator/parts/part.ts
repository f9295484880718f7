import { checkInteger, checkRange } from "../../checks";
import type { I2cTarget } from "../board/i2c-target";
import type { OneWireTarget } from "../board/one-wire";
import type { Dial } from "./controls";

/** How a kind of part is shown. */
export interface Look {
  /** A button, a keypad, a switch, a knob, an encoder and a sensor are inputs. The rest are outputs. */
  kind: string;
  /** Its values in a word or two. */
  words: (values: number[], part: Pick<Part, "keys" | "dials">) => string;
  /** The room for its longest words, so that a terminal's lines keep still. Dials know their own. */
  width?: number;
  /** What a terminal puts before the words, in place of a picture. */
  mark?: (values: number[]) => string;
  /** The name of one of Wokwi's elements or of the live page's own drawings, and its properties. */
  picture?: (values: number[], label: string) => { element: string } & Record<string, unknown>;
}

/** A part with its pins still as numbers, before it has a name. */
export interface Wired {
  pins: number[];
  /** On the I2C bus, or a serial number on a 1-Wire pin. */
  address?: number;
  /** A keypad's keys. */
  keys?: string[];
  /** One for each value of a knob or a sensor. */
  dials?: Dial[];
  /** The pin of the button that is under an encoder's knob. */
  switchPin?: string;
  /** An encoder that also rests with both contacts closed. */
  halfSteps?: boolean;
  /**
   * 1 for each key that is down and each contact that is closed, where each dial stands, a servo's degrees, each
   * colour's share from 0 to 1, or a motor's speed from -1 to 1.
   */
  values(): number[];
  /** Changes one of an input's values. */
  set?: (index: number, value: number) => void;
  /** Whether a sensor's components have told the sketch what it was last set to. */
  isReported?(): boolean;
  /** Takes on one more component that reads the same sensor. */
  join?(component: object): void;
  /** What its pins read while nobody touches it, by pin number. */
  rest?(): Rest[];
  i2c?: I2cTarget;
  oneWire?: OneWireTarget;
  /** The microseconds that its echo takes. */
  echo?: () => number;
}

/** Something on the simulated board besides a display. */
export interface Part extends Look, Omit<Wired, "pins"> {
  /** The component's `id` if the sketch gave it one, and otherwise its label. */
  name: string;
  /** What it is, such as "LED" or "BME280". */
  label: string;
  /** The ids and the classes of its components. */
  aliases: string[];
  /** As they are printed on the board, and then its address. */
  pins: string[];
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
  /** How far a stepper has gone clockwise. */
  stepper(number: number): { steps: number; turns: number };
  /** Holds a pin of the I2C expander at an address low, or lets it go. */
  ground(address: number, pin: number, held: boolean): void;
  setLevel(pin: number, level: 0 | 1): void;
  /** No reading lets it go. */
  setReading(pin: number, reading?: number): void;
  heldReading(pin: number): number | undefined;
  /** Tells the user something, once. */
  say(message: string): void;
}

/** Puts a component's parts on the board's pins. */
export type Wire = (pins: Pins, component: never) => Wired | Wired[];

export const FULL_SCALE = 1023;

/** A value with a unit can have a fraction, and a bare reading cannot. */
export function checkDial({ name, unit, min, max }: Dial, value: unknown): number {
  return unit
    ? checkRange(`The ${name} in ${unit}`, value, min, max)
    : checkInteger(`The ${name}`, value, min, max);
}

export function bit(on: unknown): 0 | 1 {
  return on ? 1 : 0;
}
