/** What can be seen of a controller from outside. Its file in controllers/ gives these beside its commands. */
import type { Signal } from "./headers";
import type { I2cInterface } from "./i2c-interfaces";

interface AnyFacts {
  name: string;
  /** How it answers on the I2C bus, if it speaks I2C itself. */
  i2c?: I2cInterface;
}

export interface CharFacts extends AnyFacts {
  /** The pins of its modules, if they are not the HD44780's. Empty if they come in every order. */
  header?: readonly Signal[];
  /** The datasheet's time for Clear and Home, which the simulator takes. Johnny-Five's Grove driver relies on it. */
  ratedClearMs?: number;
  /** It drives at most two rows, of 5x8 dots. */
  twoRowsOnly?: boolean;
  /** It makes the glass's voltage itself, from the `contrast` level. */
  booster?: Booster;
}

export interface Booster {
  /** From this level on the booster runs, which a supply of 3.3 V needs and one of 5 V must not have. */
  from: number;
  /** The levels to start with on each supply. */
  at5V: number;
  at3V3: number;
}

export interface GraphicFacts extends AnyFacts {
  /** The sizes of glass that it is driven with. The first is the usual one. */
  sizes: readonly `${number}x${number}`[];
  /** How many data lines it can be wired with. */
  dataLines: readonly number[];
  /** The line that tells data from instructions. Default RS. */
  dataOrInstruction?: Signal;
  /** Its dots shine, so there is no backlight and no contrast potentiometer. */
  oled?: boolean;
  /** What its modules usually have besides power, the bus and the backlight. */
  otherPins?: readonly Signal[];
  /** Its modules put a negative voltage out on VOUT, from which the contrast is taken. */
  negativeContrast?: boolean;
  /** It needs a clock on CL. */
  needsCl?: boolean;
  /** The columns of its memory. Its panels differ in how they are joined to those, and to its rows. */
  columns?: number;
  /** Its RST may be on a pin of the board. */
  resetPin?: boolean;
  /** Its modules differ in which chip shows which strip, which the option `layout` says. */
  layouts?: boolean;
  /** The level that selects a chip on most modules, where the option `selects` can say otherwise. */
  selects?: "high" | "low";
  /** The dots of one chip, where a larger glass has two. CS1 selects the first. */
  chipSize?: readonly [width: number, height: number];
  /** What a module that is taken to have it often has instead, the likeliest first. */
  oftenInstead?: readonly string[];
}
