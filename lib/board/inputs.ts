import { quote } from "../checks";
import { type Io, isFirmata, type Level, MODE } from "../wire/io";
import { five, type FiveBoard } from "./five";
import type { ComponentOptions } from "./mount";

/** Where an input is. Pins go by their numbers, so an Uno's A0 is 14. */
type Place = { pin: number } | { pins: { a: number; b: number } } | { address: number };

/** What an IO plugin has for reading. */
interface ReadingIo extends Io {
  analogRead(channel: number, listener: (reading: number) => void): void;
  digitalRead(pin: number, listener: (level: number) => void): void;
  reportAnalogPin?(channel: number, on: number): void;
  getSamplingInterval?(): number;
}

const PULL_UP = 11;

/** StandardFirmata's time between analog readings. */
const SAMPLING_MS = 19;

/** Registers an input, for displays to warn of its pins and the simulator to show it. Returns what takes it off the board. */
export function mountInput(
  board: FiveBoard,
  component: object,
  place: Place,
  { id, custom }: ComponentOptions = {},
): () => void {
  const { Board } = five();
  const options = { board, id, custom, ...place };
  Board.Component.call(component, Board.Options(options), { normalizePin: false });
  return () => {
    const { register } = board;
    if (register.includes(component)) register.splice(register.indexOf(component), 1);
  };
}

/** The number of the pin that `"A0"` names. As in Johnny-Five's `Sensor`, 0 means A0 too. */
export function resolveAnalogPin(io: Io, option: string, given: unknown): number {
  const pins = io.analogPins ?? [];
  const [, channel] = /^A?(\d+)$/i.exec(String(given)) ?? [];
  const pin = pins[Number(channel)] ?? pins.find((each) => each === given);
  if (pin !== undefined) return pin;
  const advice = pins.length > 0 ? `Use one of "A0" to "A${pins.length - 1}".` : "This board has none.";
  throw new RangeError(`${option} is ${quote(given)}, which is not an analog input. ${advice}`);
}

/** Calls back with each reading, and the milliseconds between two. Returns what stops it. */
export function watchAnalog(
  boardIo: Io,
  pin: number,
  listener: (reading: number, everyMs: number) => void,
): () => void {
  const io = boardIo as ReadingIo;
  const channel = io.analogPins?.indexOf(pin) ?? pin;
  const event = `analog-read-${channel}`;
  const hear = (reading: number) => listener(reading, io.getSamplingInterval?.() || SAMPLING_MS);
  io.pinMode(channel, MODE.analog);
  io.analogRead(channel, hear);
  return () => {
    if (io.off(event, hear).listenerCount(event) === 0) io.reportAnalogPin?.(channel, 0);
  };
}

/** Pulls pins up, and calls back with all their levels whenever one may have changed. Returns what stops it. */
export function watchLevels(
  boardIo: Io,
  pins: readonly number[],
  listener: (levels: readonly Level[]) => void,
): () => void {
  const io = boardIo as ReadingIo;
  const levels = pins.map((): Level => 1);
  for (const pin of pins) {
    const hasMode = io.pins[pin]?.supportedModes?.includes(PULL_UP);
    io.pinMode(pin, hasMode ? PULL_UP : MODE.input);
    if (!hasMode) io.digitalWrite(pin, 1);
  }
  const stops = pins.map((pin, index) => {
    // Firmata reports a whole port, lowest pin first. Pins that changed together must be heard together.
    const moreFollow = isFirmata(io) && pins.some((other) => other > pin && other >> 3 === pin >> 3);
    const hear = (level: number) => {
      levels[index] = level ? 1 : 0;
      if (!moreFollow) listener(levels);
    };
    io.digitalRead(pin, hear);
    return () => io.off(`digital-read-${pin}`, hear);
  });
  // Firmata answers with the levels at once. Other plugins tell only of changes.
  if (!isFirmata(io)) listener(levels);
  return () => stops.forEach((stop) => stop());
}
