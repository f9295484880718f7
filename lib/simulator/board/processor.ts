import type { I2cTarget } from "./i2c-target";
import type { BoardModel } from "./models";
import type { OneWireTarget } from "./one-wire";

/** The processor that the sketch runs on. */
export interface Processor {
  readonly time: number;
  readonly model: BoardModel;
  readonly attachments?: Attachments;
  /** Lets real time pass. */
  spend(ms: number): void;
  /** Lets the time pass that this board needs for what takes a 16 MHz AVR so long. */
  work(ms: number): void;
  send(bytes: readonly number[]): void;
  /** With none, it is the sketch's own. */
  setBaudRate(baudRate: number | undefined): void;
  readAnalog(channel: number): number;
}

export type Unheard = { command: number; address?: number };

/** What a board finds at the end of its wires, besides displays. */
export interface Attachments {
  /** What a part gives an analog channel, in place of the wave. */
  reading(channel: number): number | undefined;
  i2c(address: number): I2cTarget | undefined;
  /** How many microseconds an ultrasonic sensor on the pin takes to hear its echo. */
  echo(pin: number): number | undefined;
  oneWire(pin: number): OneWireTarget[];
  /** Hears of a message that nothing takes: a sysex command of another firmware, or a write to an empty I2C address. */
  unheard(message: Unheard): void;
}
