/** What the plugin costs the computer. These use the real clock. */
import { execFileSync } from "node:child_process";
import { Cable } from "../../lib/simulator/cable";
import { simulationOf } from "../../lib/simulator";
import { CharLCD, connect, GraphicLCD160x32 } from "../../lib/api";
import { RECOMMENDED_PINS } from "../../lib/modules/headers";
import { sleep, VirtualClock } from "../rig/clock";
import { fullScreen, noise } from "./trial";

const QUIET = { simulate: true, repl: false, debug: false, sigint: false };
/** The frames in which the engine is still compiling the code. */
const WARM_UP = 50;

const realMs = () => Number(process.hrtime.bigint()) / 1e6;
const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median of fresh processes that have already loaded Johnny-Five. */
export function loadTime(): number {
  const script = `require("johnny-five"); const start = performance.now(); require("./dist");
    console.log(performance.now() - start);`;
  return median(Array.from({ length: 9 }, () => Number(execFileSync(process.execPath, ["-e", script]))));
}

const SCENES = {
  "20x4, Cyrillic and a bar": async () => {
    const board = await connect(QUIET);
    const lcd = new CharLCD({ board, module: "WH2004A", pins: RECOMMENDED_PINS.fourBit });
    const draw = (frame: number) =>
      lcd
        .clear()
        .print(fullScreen(frame).join(""))
        .printLine(0, `Привет ${frame}°C`)
        .bar(3, 0, 20, frame % 100);
    return { cable: simulationOf(board).cable, draw };
  },
  "160x32 of noise": async () => {
    const board = await connect(QUIET);
    const lcd = new GraphicLCD160x32({ board, pins: RECOMMENDED_PINS.graphic });
    const frames = [1, 2, 3].map(noise);
    return {
      cable: simulationOf(board).cable,
      draw: (frame: number) => lcd.drawImage(0, 0, frames[frame % 3]),
    };
  },
};

export interface Stalls {
  scene: string;
  /** The longest turn of the event loop in each frame, in milliseconds. */

  median: number;
  worst: number;
  warmingUp: number;
}

/** Times each turn that the plugin runs in: a frame's drawing calls, or a reply from the board, and what follows. */
export async function stalls(frames = 250): Promise<Stalls[]> {
  const clock = new VirtualClock();
  const results = [];
  for (const [scene, make] of Object.entries(SCENES)) {
    const { cable, draw } = await make();
    const longest = Array<number>(frames).fill(0);
    let frame = 0;
    const timed = <Result>(work: () => Result) => {
      const [start, during] = [realMs(), frame];
      const result = work();
      // The link sends from a microtask, which this one follows.
      queueMicrotask(() => (longest[during] = Math.max(longest[during], realMs() - start)));
      return result;
    };
    cable.emit = (event, ...args: unknown[]) => timed(() => Cable.prototype.emit.call(cable, event, ...args));
    for (; frame < frames; frame++) await timed(() => draw(frame)).flush();
    const [early, rest] = [longest.slice(0, WARM_UP), longest.slice(WARM_UP)];
    results.push({ scene, warmingUp: Math.max(...early), median: median(rest), worst: Math.max(...rest) });
  }
  clock.stop();
  return results;
}

/** The heap in megabytes after a run of frames at 50 a second on each display, and after ten times that. */
export async function memory(frames = 2000): Promise<[usual: number, tenfold: number]> {
  const clock = new VirtualClock();
  const scenes = await Promise.all(Object.values(SCENES).map((make) => make()));
  const heapAfter = async (count: number) => {
    for (let frame = 0; frame < count; frame++) {
      for (const { draw } of scenes) void draw(frame).flush();
      await sleep(20);
    }
    for (const { draw } of scenes) await draw(0).flush();
    gc?.();
    return process.memoryUsage().heapUsed / 2 ** 20;
  };
  const heaps: [number, number] = [await heapAfter(frames), await heapAfter(frames * 9)];
  clock.stop();
  return heaps;
}
