import { hasMode, type Io, isFirmata, knowsModes, MODE } from "./io";
import { usbIdOf } from "./usb-id";

/** What is known of a kind of board. */
export interface BoardKind {
  /** As `vendor:product`. */
  usbIds: readonly string[];
  /** What its capability reply says. Left out for a board that the reply does not tell from a slower one. */
  reply?: { pinCounts: readonly number[]; pwm: readonly number[] };
  /** The name of its IO plugin, if it has no Firmata. */
  plugin?: RegExp;
  /** The quickest that may be tried. `"wire"` takes a 16 MHz AVR behind a UART. */
  pacing: "wire" | "round-trip";
  /** The pins that carry the link. */
  serial: readonly number[];
  i2c: number[];
  pwmHz: number;
  /** The pins whose PWM has twice that frequency. */
  fastPwm: readonly number[];
  /** The pins whose PWM comes from the timer that the Servo library takes. */
  servoTimer?: readonly number[];
  /** Its bootloader starts the sketch only after the line has been silent. */
  needsSilence?: boolean;
  /** The Firmata library does not compile for it, so neither does WinstarFirmata. */
  needsConfigurable?: boolean;
}

const UNO_PINS = { serial: [0, 1], i2c: [18, 19], pwmHz: 490 };
const UNO_R4 = { ...UNO_PINS, pacing: "round-trip" as const, fastPwm: [], needsConfigurable: true };

export const BOARDS = {
  uno: {
    usbIds: ["2341:0001", "2341:0043", "2341:0062", "2341:006a", "2341:0243", "2a03:0043"],
    reply: { pinCounts: [20, 22], pwm: [3, 5, 6, 9, 10, 11] },
    pacing: "wire",
    ...UNO_PINS,
    fastPwm: [5, 6],
    servoTimer: [9, 10],
  },
  mega: {
    usbIds: ["0010", "003f", "0042", "0044", "0210", "0242"].flatMap((id) => [`2341:${id}`, `2a03:${id}`]),
    reply: { pinCounts: [70], pwm: [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 44, 45, 46] },
    pacing: "wire",
    serial: [0, 1],
    i2c: [20, 21],
    pwmHz: 490,
    fastPwm: [4, 13],
    servoTimer: [44, 45, 46],
    needsSilence: true,
  },
  leonardo: {
    usbIds: ["2341:8036", "2341:8037", "2341:8237", "2a03:8036", "2a03:8037"],
    reply: { pinCounts: [24, 25, 30], pwm: [3, 5, 6, 9, 10, 11, 13] },
    pacing: "round-trip",
    serial: [],
    i2c: [2, 3],
    pwmHz: 490,
    fastPwm: [3, 11],
    servoTimer: [9, 10, 11],
  },
  unoR4WiFi: { usbIds: ["2341:1002", "2341:006d"], ...UNO_R4 },
  unoR4Minima: { usbIds: ["2341:0069"], ...UNO_R4, serial: [] },
  raspberryPi: {
    usbIds: [],
    plugin: /^rasp(berry ?p)?i/i,
    pacing: "round-trip",
    serial: [],
    i2c: [],
    pwmHz: 50,
    fastPwm: [],
  },
} satisfies Record<string, BoardKind>;

const KINDS: BoardKind[] = Object.values(BOARDS);

/** Arduino's own ids name the board. Those on clones name only the USB adapter. */
const ARDUINO_ID = /^(2341|2a03):/;

/** WCH, FTDI, Silicon Labs and Prolific. */
const ADAPTER_ID = /^(1a86|0403|10c4|067b):/;

/** Whether a USB id says that a UART carries the link. */
export function isUartId(id = ""): boolean {
  return ADAPTER_ID.test(id) || KINDS.some(({ usbIds, serial }) => usbIds.includes(id) && serial.length > 0);
}

/**
 * The kind of board, if its capability reply and its USB id settle it. An unknown board gets round trips, and no refusal
 * or warning that depends on its pins. The answer can change until `whenKnown` has resolved.
 */
export function boardOf(io: Io): BoardKind | undefined {
  if (!isFirmata(io)) return KINDS.find(({ plugin }) => plugin?.test(io.name ?? ""));
  const { id = "" } = usbIdOf(io);
  const named = KINDS.find(({ usbIds }) => usbIds.includes(id));
  if (!named) return ARDUINO_ID.test(id) ? undefined : KINDS.find((kind) => repliesAs(io, kind));
  return !named.reply || !knowsModes(io) || repliesAs(io, named) ? named : undefined;
}

export async function whenKnown(io: Io): Promise<void> {
  if (isFirmata(io)) await usbIdOf(io).pending;
}

function repliesAs(io: Io, { reply, serial }: BoardKind): boolean {
  if (!reply?.pinCounts.includes(io.pins.length)) return false;
  const pwm = [...io.pins.keys()].filter((pin) => hasMode(io, pin, MODE.pwm));
  return pwm.join() === reply.pwm.join() && hasMode(io, 0, MODE.output) !== serial.includes(0);
}
