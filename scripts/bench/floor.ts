/**
 * The protocol's floor: only the messages that the strobes need, sent all at once with no acknowledgement. That is
 * safe only on a board that does nothing else.
 */
import { Bitmap } from "../../lib/surface/shapes/bitmap";
import { drawImage, type Image } from "../../lib/surface/shapes/image";
import { chipsOf } from "../../lib/catalog/chip-layouts";
import { DATA_LINES, type Signal, type Wires } from "../../lib/catalog/headers";
import type { VirtualModule } from "../../lib/simulator";
import { VirtualCharModule } from "../../lib/simulator/modules/char-module";
import type { FirmataIo } from "../../lib/link/io";
import type { Rig } from "../rig/real-firmware";
import { charLcd, checkText, type Cost, graphicLcd, measure, type Wiring } from "./trial";

type Levels = Partial<Record<Signal, number>>;
export type Strobe = [control: Levels, data: number];

/** The most data bytes that Firmata takes in one I2C write. */
export const I2C_LIMIT = 30;

export function sendOnPins(io: FirmataIo, wires: Wires, strobes: Strobe[]): void {
  const write = (levels: Levels) => {
    const before = [...io.ports];
    for (const [signal, level] of Object.entries(levels)) {
      const pin = wires[signal as Signal];
      if (pin !== undefined) io.digitalWrite(pin, level, true);
    }
    io.ports.forEach((value, port) => value !== before[port] && io.writeDigitalPort(port));
  };
  const withE = (signal: Signal) => (wires[signal] ?? 0) >> 3 === (wires.E ?? 0) >> 3;
  for (const [control, byte] of strobes) {
    const data = DATA_LINES.map((line, bit) => [line, (byte >> bit) & 1] as const);
    write({ ...control, ...Object.fromEntries(data.filter(([line]) => !withE(line))) });
    write({ ...Object.fromEntries(data), E: 1 });
    write({ E: 0 });
  }
}

function sendOnBackpack(io: FirmataIo, strobes: Strobe[]): void {
  const states = strobes.flatMap(([{ RS = 0 }, byte], i) => {
    const state = (byte & 0xf0) | 8 | RS;
    return [...(RS === (i > 0 ? strobes[i - 1][0].RS : 0) ? [] : [state]), state | 4, state];
  });
  for (let at = 0; at < states.length; at += I2C_LIMIT) io.i2cWrite?.(0x27, states.slice(at, at + I2C_LIMIT));
}

/** One address, and then the cells from the first that differs to the last. */
export async function charFloor(
  rig: Rig,
  wiring: Wiring,
  after: string[],
  before: string[] = [],
): Promise<Cost> {
  await (await charLcd(rig, wiring)).print(before.join("\n")).close();
  const memory = (lines: string[]) => [...[0, 2, 1, 3].map((row) => (lines[row] ?? "").padEnd(20)).join("")];
  const [wanted, shown] = [memory(after), memory(before)];
  const differs = (char: string, cell: number) => char !== shown[cell];
  const first = wanted.findIndex(differs);
  const cells = first < 0 ? [] : wanted.slice(first, wanted.findLastIndex(differs) + 1);
  const bytes = cells.map((char): Strobe => [{ RS: 1 }, char.charCodeAt(0)]);
  if (first >= 0) bytes.unshift([{ RS: 0 }, 0x80 + (first < 40 ? first : first + 24)]);
  const strobes = bytes.flatMap(([rs, byte]) =>
    (wiring === "8-bit" ? [byte] : [byte, byte << 4]).map((bits): Strobe => [rs, bits]),
  );

  const [module] = rig.breadboard.modules;
  const io = rig.board.io as FirmataIo;
  const cost = await measure(rig, () =>
    wiring === "PCF8574" ? sendOnBackpack(io, strobes) : sendOnPins(io, module.config.wires, strobes),
  );
  checkText(module, after);
  return cost;
}

/** A page, a column and then every byte, for each page of each chip. */
export async function graphicFloor(rig: Rig, image: Image): Promise<Cost> {
  await (await graphicLcd(rig)).close();
  const picture = new Bitmap(160, 32);
  drawImage(picture, [0, 0], image, {});
  const byteAt = (page: number, x: number) =>
    DATA_LINES.reduce((byte, _, bit) => byte | (Number(picture.get(x, page * 8 + bit)) << bit), 0);
  const strobes = chipsOf().flatMap(({ cs1: CS1, cs2: CS2, x, width }) =>
    [0, 1, 2, 3].flatMap((page): Strobe[] => [
      [{ A0: 0, CS1, CS2 }, 0xb8 + page],
      [{ A0: 0 }, 0],
      ...Array.from({ length: width }, (_, i): Strobe => [{ A0: 1 }, byteAt(page, x + i)]),
    ]),
  );
  const [module] = rig.breadboard.modules;
  const cost = await measure(rig, () => sendOnPins(rig.board.io as FirmataIo, module.config.wires, strobes));
  if (module.dots().join() !== picture.toRows().join()) throw new Error("The floor's picture is wrong.");
  return cost;
}

/** A stretch of a controller's memory: how to point at a place in it, how to write there, and what it holds. */
interface Stretch {
  point: (index: number, first: boolean) => Strobe[];
  control: Levels;
  bytes: number[];
}

export function memoryOf(module: VirtualModule): Stretch[] {
  if (module instanceof VirtualCharModule) {
    const point = (index: number): Strobe[] => [[{ RS: 0 }, 0x80 + index]];
    return [{ point, control: { RS: 1 }, bytes: [...module.controller.ddram] }];
  }
  const dots = module.dots();
  const byteAt = (page: number, x: number) =>
    DATA_LINES.reduce((byte, _, bit) => byte | (Number(dots[page * 8 + bit][x] === "#") << bit), 0);
  return chipsOf().flatMap(({ cs1: CS1, cs2: CS2, x, width }) =>
    [0, 1, 2, 3].map((page) => ({
      point: (column, first) =>
        [...(first ? [0xb8 + page] : []), column].map((byte): Strobe => [{ A0: 0, CS1, CS2 }, byte]),
      control: { A0: 1 },
      bytes: Array.from({ length: width }, (_, i) => byteAt(page, x + i)),
    })),
  );
}

/** The datasheet's time for Clear. Its strobes take the place of the first address. */
const CLEAR_MS = 1.52;

/** The milliseconds that it takes to change the glass from `before` to what it shows, with or without a Clear. */
export async function changeFloor(rig: Rig, before: Stretch[]): Promise<number> {
  const direct = await resend(rig, before);
  if (!(rig.breadboard.modules[0] instanceof VirtualCharModule)) return direct;
  const blank = before.map((stretch) => ({ ...stretch, bytes: stretch.bytes.map(() => 0x20) }));
  return Math.min(direct, CLEAR_MS + (await resend(rig, blank)));
}

/** Sends the bytes that differ from `before` once more, with an address for each gap of two or more. */
async function resend(rig: Rig, before: Stretch[]): Promise<number> {
  const [module] = rig.breadboard.modules;
  const { wires } = module.config;
  const picture = String(module.dots());
  const whole = memoryOf(module).flatMap(({ point, control, bytes }, stretch) => {
    const changed = [...bytes.keys()].filter((i) => bytes[i] !== before[stretch].bytes[i]);
    const write = (i: number): Strobe => [control, bytes[i]];
    return changed.flatMap((i, n) => {
      const gap = n === 0 ? Infinity : i - changed[n - 1] - 1;
      return [...(gap > 1 ? point(i, n === 0) : gap === 1 ? [write(i - 1)] : []), write(i)];
    });
  });
  const strobes = whole.flatMap(([control, byte]) =>
    (wires.DB0 === undefined ? [byte, byte << 4] : [byte]).map((bits): Strobe => [control, bits]),
  );
  const cost = await measure(rig, () => sendOnPins(rig.board.io as FirmataIo, wires, strobes));
  if (String(module.dots()) !== picture) throw new Error("The floor's picture is wrong.");
  return cost.ms;
}
