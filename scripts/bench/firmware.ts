/** WinstarFirmata, compiled and run on the emulated Uno, beside StandardFirmata. */
import { firmwareFiles } from "../../lib/cli/firmware";
import { exampleFiles, nodePixelFiles, withWinstar } from "../rig/binaries";
import { sleep } from "../rig/clock";
import { compile } from "../rig/compile";
import { runExample } from "../rig/example";
import type { Rig } from "../rig/real-firmware";
import { DELAY_LIMIT, UNO } from "./frames";
import { named, onFastBoard } from "./links";
import { canBuild, holds, run, show, table, within } from "./report";
import * as trial from "./trial";
import type { Work } from "./works";

/** The longest delay of a write to a pin during a second of 50 frames. */
async function delayWhileDrawing(rig: Rig, pin: number, draw: (frame: number) => unknown) {
  const drawing = async () => {
    for (let frame = 0; frame < 50; frame++, await sleep(20)) draw(frame);
  };
  return { ms: await trial.longestDelay(rig, pin, drawing) };
}

function delayOnText(wiring: trial.Wiring): Work {
  return {
    name: `another write's delay, 50 frames a second, ${wiring}`,
    async ours(rig) {
      const lcd = await trial.charLcd(rig, wiring);
      return delayWhileDrawing(rig, 2, (frame) => lcd.home().print(trial.fullScreen(frame).join("")));
    },
    limit: { ms: DELAY_LIMIT },
  };
}

/** Each frame must be whole on the glass as its `flush()` resolves. */
async function frameOfExample(rig: Rig): Promise<trial.Cost> {
  const frames: Required<trial.Cost>[] = [];
  const enough = new Error("That is five frames.");
  await runExample("examples/ripples.js", rig, (lcd) => {
    const flush = lcd.flush.bind(lcd);
    lcd.flush = async () => {
      await flush();
      trial.checkDots(rig.breadboard.modules[0], lcd);
      if (frames.push({ bytes: rig.cable.bytesSent, ms: performance.now() }) === 5) throw enough;
    };
  }).catch((error: unknown) => {
    if (error !== enough) throw error;
  });
  const [first, last] = [frames[0], frames[4]];
  return { bytes: (last.bytes - first.bytes) / 4, ms: (last.ms - first.ms) / 4 };
}

async function fillScreen(rig: Rig): Promise<trial.Cost> {
  const lcd = await trial.graphicLcd(rig);
  const cost = await trial.measure(rig, () => lcd.fillScreen().flush());
  trial.checkDots(rig.breadboard.modules[0], lcd);
  return cost;
}

const A5 = 19;

export const FIRMWARE_WORKS: Work[] = [
  { ...named("full 20x4, 4-bit"), limit: { ms: 20 } },
  { ...named("full 20x4, PCF8574"), limit: { ms: 55 } },
  { ...named("full 160x32 of noise"), limit: { ms: 70 } },
  { name: "160x32, fillScreen()", ours: fillScreen, limit: { ms: 30 } },
  { name: "a frame of examples/ripples.js", ours: frameOfExample, limit: { ms: 70 } },
  delayOnText("4-bit"),
  delayOnText("PCF8574"),
  {
    name: "another write's delay, 50 frames a second, 160x32",
    async ours(rig) {
      const lcd = await trial.graphicLcd(rig);
      return delayWhileDrawing(rig, A5, (frame) => lcd.drawImage(0, 0, trial.noise(frame)));
    },
    limit: { ms: DELAY_LIMIT },
  },
  {
    name: "the same, all black and all white in turn",
    async ours(rig) {
      const lcd = await trial.graphicLcd(rig);
      return delayWhileDrawing(rig, A5, (frame) => lcd.fillScreen(frame % 2 === 0));
    },
    limit: { ms: DELAY_LIMIT },
  },
];

const NETWORK = { board: "network", firmware: "winstar" } as const;
const NETWORK_LIMIT = { ms: 100 };

const FREE_RAM_LIMIT = 400;

function freeMemory(): void {
  const builds = {
    "WinstarFirmata, Uno": compile(firmwareFiles()),
    "WinstarFirmata, Leonardo": compile(firmwareFiles(), "leonardo"),
    "WinstarFirmata, Mega": compile(firmwareFiles(), "mega"),
    "StandardFirmataPlus with Winstar.h, Uno": compile(withWinstar(exampleFiles("StandardFirmataPlus"))),
    "node-pixel with Winstar.h, Uno": compile(withWinstar(nodePixelFiles())),
  };
  const rows = Object.entries(builds).map(([name, { freeRam }]) => {
    holds(`the memory of ${name}`, freeRam >= FREE_RAM_LIMIT);
    return [name, show({ bytes: freeRam }), show({ bytes: FREE_RAM_LIMIT })];
  });
  table(["firmware", "free RAM", "at least"], rows);
}

export async function withFirmware(): Promise<void> {
  if (!canBuild("WinstarFirmata", "winstar")) return;
  const rows: string[][] = [];
  for (const { name, ours, johnnyFive, limit } of FIRMWARE_WORKS) {
    const theirs = johnnyFive ? await run(johnnyFive, {}, false) : {};
    const [stock, cost] = [await run(ours, {}), await run(ours, UNO)];
    holds(name, within(cost, limit));
    rows.push([name, show({ ms: theirs.ms }), show({ ms: stock.ms }), show(cost), show(limit)]);
  }
  const name = "full 20x4, network board, 40 ms round trip";
  const [[stock], [cost]] = [await onFastBoard({ board: "network" }), await onFastBoard(NETWORK)];
  holds(name, within(cost, NETWORK_LIMIT));
  rows.push([name, "", show({ ms: stock.ms }), show(cost), show(NETWORK_LIMIT)]);
  table(["work", "Johnny-Five", "stock", "WinstarFirmata", "limit"], rows);
  freeMemory();
}
