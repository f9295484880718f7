/** What the plugin costs the computer. These use the real clock. */
import { execFileSync } from "node:child_process";
import { Cable } from "../../lib/simulator/board/cable";
import { simulationOf } from "../../lib/simulator";
import { CharLCD, connect, GraphicLCD160x32 } from "../../lib/api";
import { RECOMMENDED_PINS } from "../../lib/modules/headers";
import { sleep, VirtualClock } from "../rig/clock";
import { fullScreen, noise } from "./trial";

const QUIET = { simulate: true, repl: false, debug: false, sigint: false };
/** The frames in which the code runs for the first time, and the font is indexed. */
const FIRST_FRAMES = 5;
export const STALL_LIMIT_MS = 2;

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

/** The longest turn of the event loop in a frame, in milliseconds. */
export interface Stalls {
  scene: string;
  median: number;
  worst: number;
  firstFrames: number;
  /** Under plain `node`, with the pauses of the engine and the system left in. */
  plain: { worst: number; shareOverLimit: number };
}

/** The frame times of fresh processes, by process, scene and frame. */
function timeProcesses(flags: string[], processes = 7): number[][][] {
  const script = `require(${JSON.stringify(__filename)}).timeFrames()
    .then((scenes) => process.stdout.write(JSON.stringify(scenes), () => process.exit()));`;
  const run = () => execFileSync(process.execPath, [...flags, "-e", script]);
  return Array.from({ length: processes }, () => JSON.parse(String(run())) as number[][]);
}

/** Each process does the same work, so a frame's shortest time among them is the plugin's own. */
export function stalls(): Stalls[] {
  // With few cores, the engine's four background threads take the main thread's core while they compile.
  const quietRuns = timeProcesses(["--v8-pool-size=1"]);
  const plainRuns = timeProcesses([]);
  return Object.keys(SCENES).map((scene, index) => {
    const times = quietRuns.map((run) => run[index]);
    const own = times[0].map((_, frame) => Math.min(...times.map((run) => run[frame])));
    const plain = plainRuns.flatMap((run) => run[index]);
    return {
      scene,
      median: median(own),
      worst: Math.max(...own.slice(FIRST_FRAMES)),
      firstFrames: Math.max(...own.slice(0, FIRST_FRAMES)),
      plain: {
        worst: Math.max(...plain),
        shareOverLimit: plain.filter((ms) => ms >= STALL_LIMIT_MS).length / plain.length,
      },
    };
  });
}

/** For each scene, each frame's longest turn: its drawing calls, or a reply from the board, and what follows. */
export async function timeFrames(frames = 250): Promise<number[][]> {
  const clock = new VirtualClock();
  const results = [];
  for (const make of Object.values(SCENES)) {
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
    results.push(longest);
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
