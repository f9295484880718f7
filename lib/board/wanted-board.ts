import { type FirmataIo, MODE } from "../link/io";
import { END_SYSEX, START_SYSEX } from "../link/traffic";

export const [SERVO, PULL_UP] = [4, 11];

export const [DIGITAL_MESSAGE, REPORT_ANALOG, REPORT_DIGITAL, ANALOG_MESSAGE] = [0x90, 0xc0, 0xd0, 0xe0];
export const SET_PIN_MODE = 0xf4;
export const [EXTENDED_ANALOG, SERVO_CONFIG, ONE_WIRE, I2C_REQUEST] = [0x6f, 0x70, 0x73, 0x76];
export const [I2C_CONFIG, SAMPLING_INTERVAL] = [0x78, 0x7a];
const [SERIAL, ACCEL_STEPPER, STEPPER, PING] = [0x60, 0x62, 0x72, 0x75];

/** What an I2C request asks for, in bits 3 and 4 of its flags. */
export const I2C = { write: 0, readOnce: 1, readOn: 2, stop: 3 } as const;

/** StandardFirmata refuses a ninth continuous read. */
const MOST_READS = 8;

/**
 * The sysex commands that set something up. Each says which of its subcommands do, and how many bytes name the thing:
 * a later message that begins with the same bytes replaces the earlier.
 */
const SETTINGS: Record<number, { nameLength: number; sets?: (subcommand: number) => boolean } | undefined> = {
  [SAMPLING_INTERVAL]: { nameLength: 2 },
  [I2C_CONFIG]: { nameLength: 2 },
  [ONE_WIRE]: { nameLength: 4, sets: (it) => it === 0x41 },
  [STEPPER]: { nameLength: 4, sets: (it) => it === 0 },
  // Its pins, whether it is enabled, its acceleration, its speed and its group.
  [ACCEL_STEPPER]: { nameLength: 4, sets: (it) => [0, 4, 8, 9, 0x20].includes(it) },
  // A second serial port: opening, reading, closing and listening.
  [SERIAL]: { nameLength: 3, sets: (it) => [1, 3, 5, 7].includes(it >> 4) },
};

interface WantedPin {
  mode?: number;
  /** The message that gave it that mode. */
  setUp?: Buffer;
  /** An output's level, or an input's pull-up. */
  level: number;
  /** The message with its PWM or its servo's position. */
  value?: Buffer;
}

/** All that a board has been told, as the few messages that tell it again. Its size does not grow with time. */
export class WantedBoard {
  readonly #io: FirmataIo;
  /** From version 2.5 a new output keeps its level, and a 0 does not turn an input's pull-up off. */
  readonly #keepsLevels: boolean;
  readonly #pins = new Map<number, WantedPin>();
  readonly #ports = new Set<number>();
  /** Whether each port and analog input reports, by its command. A board that did not restart may have missed an "off". */
  readonly #reports = new Map<number, boolean>();
  readonly #settings = new Map<string, Buffer>();
  #reads: Buffer[] = [];
  /** The continuous reads that a board which did not restart may still be making. */
  #staleReads: Buffer[] = [];
  /** The last request for each reply. A sensor that asks again only once it has its answer would wait for ever. */
  readonly #requests = new Map<string, Buffer>();

  constructor(io: FirmataIo) {
    const { major = 2, minor = 5 } = (io as { version?: { major?: number; minor?: number } }).version ?? {};
    this.#io = io;
    this.#keepsLevels = major > 2 || minor >= 5;
  }

  /** Takes note of a message, and says whether `messages()` stands for it. */
  note(data: Buffer): boolean {
    const [command, first, second] = data;
    const [kind, target] = [command & 0xf0, command & 0x0f];
    if (command === START_SYSEX) return data.at(-1) === END_SYSEX && this.#noteSysex(data);
    if (command === SET_PIN_MODE) this.#setMode(first, second, data);
    else if (kind === DIGITAL_MESSAGE) this.#writePort(target, first | (second << 7));
    else if (kind === ANALOG_MESSAGE) this.#writeValue(target, data);
    else if (kind !== REPORT_ANALOG && kind !== REPORT_DIGITAL) return false;
    else this.#reports.set(command, first !== 0);
    return true;
  }

  /** From now on the board may miss messages, such as one that stops a read. */
  cutOff(): void {
    this.#staleReads = [...new Set([...this.#staleReads, ...this.#reads])].slice(-MOST_READS);
  }

  /** The board has all of `messages()`. */
  restored(): void {
    this.#staleReads = [];
  }

  /** The sketch has reset the board by itself, so it wants no output back. Its inputs do no harm. */
  forgetOutputs(): void {
    for (const [number, { mode }] of this.#pins)
      if (mode !== MODE.input && mode !== PULL_UP) this.#pins.set(number, { level: 0 });
    this.#reads = [];
  }

  /**
   * What makes a board in any state into this one. The messages of a group must follow each other closely.
   * The pins to `leaveOut` are set low.
   */
  messages(leaveOut: readonly number[]): Buffer[][] {
    const pins = new Map([...this.#pins].filter(([number]) => !leaveOut.includes(number)));
    const reportsOff = [...this.#reports.keys()].map((command) => Buffer.of(command, 0));
    const reportsOn = [...this.#reports].filter(([, on]) => on).map(([command]) => Buffer.of(command, 1));
    const stop = ([, , address]: Buffer) =>
      Buffer.of(START_SYSEX, I2C_REQUEST, address, I2C.stop << 3, END_SYSEX);
    const port = (number: number) => {
      const levels = pinsOf(number).reduce(
        (bits, pin) => bits | ((pins.get(pin)?.level ?? 0) << (pin % 8)),
        0,
      );
      return Buffer.of(DIGITAL_MESSAGE | number, levels & 0x7f, levels >> 7);
    };
    const awaited = [...this.#requests].filter(([event]) => this.#isAwaited(event)).map(([, data]) => data);
    const alone = (messages: Buffer[]) => messages.map((message) => [message]);
    return [
      // A port is reported whole, and a pin that has no pull-up yet would read as a press.
      ...alone([...reportsOff, ...this.#staleReads.map(stop)]),
      // A servo goes to its middle until it has a position.
      ...[...pins.values()].flatMap(({ setUp, value }) => (setUp ? [value ? [setUp, value] : [setUp]] : [])),
      // After the modes: every pin starts as an output, which a pull-up's bit would drive against its button.
      ...alone([...this.#ports].map(port)),
      ...alone([...this.#settings.values(), ...reportsOn, ...this.#reads, ...awaited]),
    ];
  }

  #isAwaited(event: string): boolean {
    return this.#io.rawListeners(event).some((listener) => "listener" in listener);
  }

  #noteSysex(data: Buffer): boolean {
    const [, command, first] = data;
    const setting = SETTINGS[command];
    if (command === I2C_REQUEST) return this.#noteI2c(data);
    if (command === SERVO_CONFIG) this.#setMode(first, SERVO, data);
    else if (command === EXTENDED_ANALOG) this.#writeValue(first, data);
    else if (command === PING) this.#requests.set(`ping-read-${first}`, data);
    else if (!setting || setting.sets?.(first) === false) return false;
    else {
      const name = data.toString("hex", 0, setting.nameLength);
      // A port that is closed and opened again must end open. A stepper's pins must come before its speed.
      if (command === SERIAL) this.#settings.delete(name);
      this.#settings.set(name, data);
    }
    return true;
  }

  #noteI2c(data: Buffer): boolean {
    const [address, kind] = [data[2], i2cKindOf(data)];
    const register = data.length > 7 ? data[4] | (data[5] << 7) : 0;
    if (kind === I2C.readOnce) this.#requests.set(`I2C-reply-${address}-${register}`, data);
    if (kind === I2C.readOn && this.#reads.length < MOST_READS) this.#reads.push(data);
    if (kind === I2C.stop) {
      // The firmware stops only the first read of that address.
      const index = this.#reads.findIndex((read) => read[2] === address);
      if (index >= 0) this.#reads.splice(index, 1);
    }
    return kind !== I2C.write;
  }

  #pin(number: number): WantedPin {
    const isAnalog = this.#io.analogPins?.includes(number);
    const pin = this.#pins.get(number) ?? { level: 0, mode: isAnalog ? MODE.analog : undefined };
    this.#pins.set(number, pin);
    return pin;
  }

  #setMode(number: number, mode: number, setUp: Buffer): void {
    const pin = this.#pin(number);
    // A servo that is attached stays so, with its range and its position.
    if (mode === SERVO && pin.mode === SERVO && setUp[0] === SET_PIN_MODE) return;
    const keepsLevel = mode === MODE.output && this.#keepsLevels;
    this.#pins.set(number, { mode, setUp, level: keepsLevel ? pin.level : Number(mode === PULL_UP) });
    if (keepsLevel && pin.level) this.#ports.add(number >> 3);
    const channel = this.#io.analogPins?.indexOf(number) ?? -1;
    if (channel >= 0 && mode !== MODE.analog) this.#reports.delete(REPORT_ANALOG | channel);
  }

  #writePort(port: number, levels: number): void {
    this.#ports.add(port);
    for (const number of pinsOf(port)) {
      const [pin, level] = [this.#pin(number), (levels >> (number % 8)) & 1];
      if ((pin.mode ?? MODE.output) === MODE.output) pin.level = level;
      if (pin.mode === MODE.input) pin.level = this.#keepsLevels ? pin.level | level : level;
    }
  }

  #writeValue(number: number, value: Buffer): void {
    const pin = this.#pin(number);
    if (pin.mode === MODE.pwm || pin.mode === SERVO) pin.value = value;
  }
}

/** Which of `I2C` a message asks for, if it is an I2C request. */
export function i2cKindOf(data: Buffer): number | undefined {
  return data[0] === START_SYSEX && data[1] === I2C_REQUEST ? (data[3] >> 3) & 3 : undefined;
}

function pinsOf(port: number): number[] {
  return [0, 1, 2, 3, 4, 5, 6, 7].map((bit) => port * 8 + bit);
}
