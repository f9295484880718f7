import type { EventEmitter } from "node:events";
import type { Socket } from "node:net";

/** Pin modes, which every IO plugin numbers as Firmata does. */
export const MODE = { input: 0, output: 1, analog: 2, pwm: 3, servo: 4, i2c: 6 } as const;

export type Level = 0 | 1;

export interface IoPin {
  supportedModes?: number[];
  mode?: number;
  value?: number;
  /** The answer to `queryPinState`. For an input it is the pull-up. */
  state?: number;
}

/** What is used of a Johnny-Five IO plugin. */
export interface Io extends EventEmitter {
  name?: string;
  pins: (IoPin | undefined)[];
  analogPins?: number[];
  /** Johnny-Five does not end the process while this is above 0. */
  pending?: number;
  /** For an `Expander`, the IO of the board that it hangs on. */
  io?: Io;
  RESOLUTION?: { PWM?: number | null };
  normalize?(pin: number | string): unknown;
  pinMode(pin: number, mode: number): void;
  digitalWrite(pin: number, value: number, enqueue?: boolean): void;
  analogWrite(pin: number, value: number): void;
  i2cConfig?(options: { address: number; bus?: number | string }): void;
  i2cWrite?(address: number, bytes: number[]): void;
  i2cReadOnce?(address: number, count: number, callback: (bytes: number[]) => void): void;
}

/** A serial port, as the computer lists it. */
export interface PortInfo {
  path: string;
  vendorId?: string;
  productId?: string;
}

/** A connection to a board, such as a serial port or a network socket. It has a method `write`, and emits `"data"`. */
export interface Transport extends EventEmitter {
  /** @hidden */
  path?: unknown;
  /** The speed of a serial link. A network connection has none. */
  baudRate?: number;
  /** @hidden */
  isOpen?: boolean;
  /** @hidden */
  destroyed?: boolean;
  /**
   * Set by a transport that is in no list of ports, as the simulator's is not.
   * @hidden
   */
  portInfo?: Partial<PortInfo>;
  /** Sends bytes to the board. */
  write(data: Buffer, callback?: (error?: Error | null) => void): unknown;
}

/** `firmata-io`, which adds port writes and a round trip. */
export interface FirmataIo extends Io {
  transport: Transport;
  firmware?: { name?: string; version?: { major?: number; minor?: number } };
  ports: number[];
  writeDigitalPort(port: number): void;
  reportDigitalPin(pin: number, on: number): void;
}

export function isFirmata(io: Io): io is FirmataIo {
  const { transport, ports } = io as Partial<FirmataIo>;
  return "writeDigitalPort" in io && Array.isArray(ports) && typeof transport?.write === "function";
}

/** The IO that owns the cable: an expander's writes travel over its host board's. */
export function hostOf(io: Io): Io {
  return io.io?.pins ? hostOf(io.io) : io;
}

export function hasMode(io: Io, pin: number, mode: number): boolean {
  return io.pins[pin]?.supportedModes?.includes(mode) ?? false;
}

/** With `firmata-io`'s option `skipCapabilities`, no pin lists any mode. */
export function knowsModes(io: Io): boolean {
  return io.pins.some((pin) => pin?.supportedModes?.length);
}

/** Where the board has not said, the sketch is taken at its word. */
export function hasPwm(io: Io, pin: number): boolean {
  return hasMode(io, pin, MODE.pwm) || !knowsModes(io);
}

/** What a user should look at when the board is gone. Only a serial port has a baud rate. */
export function linkAdvice({ baudRate }: Pick<Transport, "baudRate">): string {
  return baudRate === undefined ? "Check the network and the board's address" : "Check the USB cable";
}

export function isClosed({ isOpen, destroyed }: Transport): boolean {
  return isOpen === false || destroyed === true;
}

/** The transport's TCP socket, if it is one, or keeps one where `etherport-client` and its kin do. */
export function socketOf(transport: Transport): Socket | undefined {
  const holder = transport as unknown as Record<string, Partial<Socket> | undefined>;
  const candidates = [transport as Partial<Socket>, holder._socket, holder._tcp, holder.socket];
  return candidates.find((each): each is Socket => typeof each?.setNoDelay === "function");
}
