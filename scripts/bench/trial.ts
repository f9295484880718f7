import { CharLCD, type GraphicLCD, GraphicLCD160x32 } from "../../lib/api";
import { RECOMMENDED_PINS } from "../../lib/catalog/headers";
import type { VirtualModule } from "../../lib/simulator";
import { seeded } from "../../lib/simulator/random";
import { sleep } from "../rig/clock";
import type { Rig } from "../rig/real-firmware";

export interface Cost {
  bytes?: number;
  ms?: number;
}

export const WIRINGS = {
  "4-bit": { pins: RECOMMENDED_PINS.fourBit },
  "8-bit": { pins: RECOMMENDED_PINS.eightBit },
  PCF8574: { controller: "PCF8574" },
  MCP23008: { controller: "MCP23008" },
};

export type Wiring = keyof typeof WIRINGS;

/** A 20x4 with no blank cell, whose characters differ from those of any other seed. */
export function fullScreen(seed: number): string[] {
  const char = (cell: number) => String.fromCharCode(0x30 + ((cell * 7 + seed) % 43));
  return [0, 1, 2, 3].map((row) => Array.from({ length: 20 }, (_, col) => char(row * 20 + col)).join(""));
}

export function dashboard(distance: number): string[] {
  return [
    "Rover 1     auto run",
    `Distance ${distance} cm ahead`.slice(0, 20),
    "Left 42%   Right 40%",
    "Battery 7.4 V  00:12",
  ];
}

export function noise(seed: number, { width, height } = { width: 160, height: 32 }) {
  const random = seeded(seed);
  const data = new Uint8Array(width * height * 4).fill(255);
  for (let at = 0; at < data.length; at += 4) if (random(2)) data.fill(0, at, at + 3);
  return { width, height, data };
}

export async function charLcd(rig: Rig, wiring: Wiring): Promise<CharLCD> {
  const lcd = new CharLCD({ board: rig.board, module: "WH2004A", ...WIRINGS[wiring] });
  await lcd.flush();
  return lcd;
}

export async function graphicLcd(rig: Rig): Promise<GraphicLCD160x32> {
  const lcd = new GraphicLCD160x32({ board: rig.board, pins: RECOMMENDED_PINS.graphic });
  await lcd.flush();
  return lcd;
}

/** Waits until the wire has been quiet for a while, as a driver with no `flush()` needs. */
export async function drain({ cable }: Rig): Promise<void> {
  do await sleep(10);
  while (cable.toBoard.length > 0);
  await sleep(10);
}

/** Every byte sent for some work, and the time from its start to the last strobe, or the last byte on I2C. */
export async function measure(rig: Rig, work: () => unknown): Promise<Required<Cost>> {
  const { socket, config } = rig.breadboard.modules[0];
  await drain(rig);
  const [start, bytes] = [performance.now(), rig.cable.bytesSent];
  let [last, high] = [start, false];
  const probe = {
    forces: () => undefined,
    sense(at: number) {
      if (high && socket.level("E") === 0) last = at;
      high = socket.level("E") === 1;
    },
  };
  const chip = config.kind === "graphic" ? rig.breadboard.i2cChips.get(config.i2c?.address ?? 0) : undefined;
  const write = chip?.write.bind(chip);
  if (chip) chip.write = (byte, at) => write?.(byte, (last = at));
  socket.bank.loads.add(probe);
  await work();
  await drain(rig);
  socket.bank.loads.delete(probe);
  if (chip && write) chip.write = write;
  return { bytes: rig.cable.bytesSent - bytes, ms: last - start };
}

/** The longest that a write to a spare pin takes to reach it, while a repaint goes on. */
export async function longestDelay(rig: Rig, pin: number, repaint: () => Promise<unknown>): Promise<number> {
  const { board, breadboard } = rig;
  board.pinMode(pin, 1);
  await drain(rig);
  let [longest, done] = [0, false];
  const painting = repaint().then(() => (done = true));
  for (let level = 1; !done; level ^= 1) {
    const start = performance.now();
    board.digitalWrite(pin, level);
    const arrival = await new Promise<number>((resolve) => {
      const sense = (at: number) => {
        if (breadboard.pins.driveOf(pin) === level && breadboard.pins.loads.delete(probe)) resolve(at);
      };
      const probe = { sense, forces: () => undefined };
      breadboard.pins.loads.add(probe);
    });
    longest = Math.max(longest, arrival - start);
    await sleep(13);
  }
  await painting;
  return longest;
}

/** A figure counts only if the picture is right. */
export function checkText(module: VirtualModule, lines: string[]): void {
  if (!module.shows(lines)) throw new Error(`The glass is wrong:\n${module.toString()}`);
}

export function checkDots(module: VirtualModule, lcd: GraphicLCD): void {
  const right = module
    .dots()
    .every((row, y) => [...row].every((dot, x) => (dot === "#") === lcd.getPixel(x, y)));
  if (!right) throw new Error(`The glass is wrong:\n${module.toString()}`);
}
