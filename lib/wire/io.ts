import type { EventEmitter } from "node:events";

/** Pin modes, which every IO plugin numbers as Firmata does. */
export const MODE = { input: 0, output: 1, analog: 2, pwm: 3, i2c: 6 } as const;

export type Level = 0 | 1;

export interface IoPin {
  supportedModes: number[];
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

export interface Transport extends EventEmitter {
  baudRate?: number;
  write(data: Buffer, callback?: () => void): unknown;
}

/** `firmata-io`, which adds port writes and a round trip. */
export interface FirmataIo extends Io {
  transport: Transport;
  ports: number[];
  writeDigitalPort(port: number): void;
  reportDigitalPin(pin: number, on: number): void;
  queryPinState(pin: number, callback: () => void): void;
}

export function isFirmata(io: Io): io is FirmataIo {
  const { transport, ports } = io as Partial<FirmataIo>;
  return "writeDigitalPort" in io && Array.isArray(ports) && typeof transport?.write === "function";
}

/** The IO that owns the cable: an expander's writes travel over its host board's. */
export function hostOf(io: Io): Io {
  return io.io?.pins ? hostOf(io.io) : io;
}

const ARDUINOS = [
  {
    name: "Uno",
    pins: [20, 22],
    pwm: [3, 5, 6, 9, 10, 11],
    fastPwm: [5, 6],
    i2c: [18, 19],
    is16MHzUart: true,
  },
  {
    name: "Mega",
    pins: [70],
    pwm: [2, 4, 13, 44, 45, 46],
    fastPwm: [4, 13],
    i2c: [20, 21],
    is16MHzUart: true,
  },
  {
    name: "Leonardo",
    pins: [24, 25, 30],
    pwm: [3, 11, 13],
    fastPwm: [3, 11],
    i2c: [2, 3],
    is16MHzUart: false,
  },
];

/** Which classic Arduino has this board's pins, if any. A faster board can have the same ones. */
export function arduinoLike(io: Io): (typeof ARDUINOS)[number] | undefined {
  if (!isFirmata(io)) return undefined;
  return ARDUINOS.find(
    ({ pins, pwm }) => pins.includes(io.pins.length) && pwm.every((pin) => hasPwm(io, pin)),
  );
}

export function hasPwm(io: Io, pin: number): boolean {
  return io.pins[pin]?.supportedModes.includes(MODE.pwm) ?? false;
}

/** Makes a function that builds one thing for each IO and then returns that same one. */
export function oncePer<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new WeakMap<Key, Value>();
  return (key) => {
    const value = made.get(key) ?? make(key);
    made.set(key, value);
    return value;
  };
}
