/** What a robot has beside its display, each with a record of what reached its pins. */
import { Piezo, Servo, ShiftRegister } from "johnny-five";
import type { PinBank } from "../../lib/simulator/board/pin-bank";
import type { VirtualClock } from "./clock";
import type { Rig } from "./real-firmware";

type Bench = Pick<Rig, "board" | "breadboard">;

/** Calls back whenever a pin's level changes. */
function onEdge(pins: PinBank, pin: number, listener: (level: number, at: number) => void): void {
  let last = pins.driveOf(pin) === 1;
  const sense = (at: number) => {
    if (last !== (pins.driveOf(pin) === 1)) listener(Number((last = !last)), at);
  };
  pins.loads.add({ sense, forces: () => undefined });
}

export interface Strip {
  color(colour: number[]): void;
  pixel(index: number): { color(colour: number[]): void };
  show(): void;
}

/** A WS2812 takes a high pulse that is longer than this for a 1, and a pause that is longer than that for the end. */
const [ONE_MS, LATCH_MS] = [0.000_55, 0.05];

/** node-pixel's strip. Each of its `frames` has the green, red and blue of every LED in turn. */
export function addStrip({ board, breadboard }: Bench, pin: number, length: number) {
  const { Strip } = require("node-pixel") as { Strip: new (options: object) => Strip };
  const strip = new Strip({
    board,
    controller: "FIRMATA",
    data: pin,
    length,
    gamma: 1,
    skip_firmware_check: true,
  });
  const frames: { at: number; bytes: number[] }[] = [];
  let [rose, bits] = [-Infinity, 0];
  onEdge(breadboard.pins, pin, (level, at) => {
    if (level === 1) {
      if (at - rose > LATCH_MS) [frames[frames.length], bits] = [{ at, bytes: [] }, 0];
      rose = at;
    } else {
      const [{ bytes }, index] = [frames[frames.length - 1], bits++ >> 3];
      bytes[index] = ((bytes[index] ?? 0) << 1) | Number(at - rose > ONE_MS);
    }
  });
  return { strip, frames };
}

/** A `five.ShiftRegister` on a chain of 74HC595s. `values` is what their outputs had after each rise of the latch. */
export function addShiftRegister({ board, breadboard }: Bench, [data, clock, latch]: number[], size = 1) {
  const register = new ShiftRegister({ board, pins: { data, clock, latch } });
  const values: number[] = [];
  let shifted = 0;
  onEdge(breadboard.pins, clock, (level) => {
    if (level === 1) shifted = (shifted * 2 + breadboard.pins.levelOf(data)) % 256 ** size;
  });
  onEdge(breadboard.pins, latch, (level) => level === 1 && values.push(shifted));
  return { register, values };
}

/** A `five.Piezo`. `rises` is the time of each rising edge at its pin. */
export function addPiezo({ board, breadboard }: Bench, clock: VirtualClock, pin: number) {
  clock.takeHrtime();
  const piezo = new Piezo({ board, pin });
  const rises: number[] = [];
  onEdge(breadboard.pins, pin, (level, at) => level === 1 && rises.push(at));
  return { piezo, rises };
}

/** A servo that holds its position, so that its interrupt runs. `pulses` has the length of each, in microseconds. */
export function addServo({ board, breadboard }: Bench, pin: number) {
  const servo = new Servo({ board, pin, startAt: 90 });
  const pulses: number[] = [];
  let rose = 0;
  onEdge(breadboard.pins, pin, (level, at) => (level === 1 ? (rose = at) : pulses.push((at - rose) * 1000)));
  return { servo, pulses };
}

/** Has the board read an MPU-6050's 14 bytes in every round of its loop. */
export function readImu({ board }: Bench, listener: (bytes: number[]) => void): void {
  const io = board.io as { i2cConfig(options: object): void; i2cRead(...args: unknown[]): void };
  io.i2cConfig({});
  io.i2cRead(0x68, 0x3b, 14, listener);
}

/** How many periods of a tone are off by more than a quarter. */
export function periodsOff(rises: readonly number[], hertz: number): number {
  return rises.slice(1).filter((at, i) => Math.abs(((at - rises[i]) * hertz) / 1000 - 1) > 0.25).length;
}
