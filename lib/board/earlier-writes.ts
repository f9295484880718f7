/**
 * A board from `new five.Board()` may have had components before its first display, when nothing here was watching.
 * What they told it is worked out from the traces that they left in `firmata-io`.
 */
import { type FirmataIo, MODE } from "../link/io";
import { END_SYSEX, START_SYSEX } from "../link/traffic";
import type { Component, FiveBoard } from "./five";
import {
  DIGITAL_MESSAGE,
  EXTENDED_ANALOG,
  I2C,
  I2C_CONFIG,
  I2C_REQUEST,
  ONE_WIRE,
  REPORT_ANALOG,
  REPORT_DIGITAL,
  SAMPLING_INTERVAL,
  SERVO,
  SERVO_CONFIG,
  SET_PIN_MODE,
  type WantedBoard,
} from "./wanted-board";

/** StandardFirmata's time between analog readings. */
export const SAMPLING_MS = 19;

const ONE_WIRE_CHIPS = ["DS18B20", "MAX31850K"];

interface Part extends Component {
  pwmRange?: number[];
  pullup?: boolean;
  invert?: boolean;
}

const sevenBits = (value: number) => [value & 0x7f, (value >> 7) & 0x7f];

export function noteEarlierWrites({ register }: FiveBoard, io: FirmataIo, wanted: WantedBoard): void {
  const note = (...bytes: number[]) => wanted.note(Buffer.from(bytes));
  const sysex = (...bytes: number[]) => note(START_SYSEX, ...bytes, END_SYSEX);
  const parts = (register as Part[]).filter((part) => part.io === io);
  const ports = [...io.ports];

  for (const [pin, { mode, value = 0 } = {}] of io.pins.entries()) {
    if (mode === undefined || mode === MODE.analog) continue;
    const onPin = parts.filter((part) => Number(part.pin) === pin && part.address === undefined);
    const range = mode === SERVO ? onPin.findLast((part) => part.pwmRange)?.pwmRange : undefined;
    if (range) sysex(SERVO_CONFIG, pin, ...range.flatMap(sevenBits));
    else note(SET_PIN_MODE, pin, mode);
    if (value > 0) sysex(EXTENDED_ANALOG, pin, ...sevenBits(value));
    if (io.listenerCount(`digital-read-${pin}`) > 0) note(REPORT_DIGITAL | (pin >> 3), 1);
    // The port has an input's last level. A Button says whether it has a pull-up, and a Switch has one if it is inverted.
    const contact = mode === MODE.input ? onPin.findLast((part) => "invert" in part) : undefined;
    const bit = 1 << (pin % 8);
    if (contact) ports[pin >> 3] = (ports[pin >> 3] & ~bit) | ((contact.pullup ?? contact.invert) ? bit : 0);
  }
  for (const [port, levels] of ports.entries())
    if (levels) note(DIGITAL_MESSAGE | port, ...sevenBits(levels));
  for (const channel of (io.analogPins ?? []).keys())
    if (io.listenerCount(`analog-read-${channel}`) > 0) note(REPORT_ANALOG | channel, 1);
  const samplingMs = (io as { getSamplingInterval?(): number }).getSamplingInterval?.() ?? SAMPLING_MS;
  if (samplingMs !== SAMPLING_MS) sysex(SAMPLING_INTERVAL, ...sevenBits(samplingMs));
  for (const { controller, pin } of parts)
    if (ONE_WIRE_CHIPS.includes(String(controller))) sysex(ONE_WIRE, 0x41, Number(pin), 1);

  const replies = io.eventNames().filter((event) => String(event).startsWith("I2C-reply-"));
  if (replies.length > 0 || parts.some(isOnI2c)) sysex(I2C_CONFIG, 0, 0);
  for (const event of replies) {
    if (io.rawListeners(event).every((listener) => "listener" in listener)) continue;
    const [address, from] = String(event).split("-").slice(2).map(Number);
    // Only a reply tells a read's length. One that names no register replies as register 0, and to name 0 to a PCF8574
    // would pull its pins low.
    const named = from === 0 ? [] : sevenBits(from);
    io.once(event, ({ length }: number[]) =>
      sysex(I2C_REQUEST, address, I2C.readOn << 3, ...named, ...sevenBits(length)),
    );
  }
}

/** Johnny-Five keeps a chip's address only if the sketch gave it. */
export function isOnI2c({ address, controller, pin, pins }: Component): boolean {
  return address !== undefined || (typeof controller === "string" && pin === undefined && pins === undefined);
}
