/** A sketch in a fresh process under plain `node`, on the real clock. Its board is simulated in another process. */
import { spawn } from "node:child_process";
import { Socket } from "node:net";
import type { Duplex } from "node:stream";
import { text } from "node:stream/consumers";
import { connect } from "../../lib/api";
import { Simulation } from "../../lib/simulator/simulation";
import { SCENES } from "./scenes";

const [FRAMES, FRAME_MS] = [250, 20];
const BAUD_RATE = 57600;

/** For each frame, the longest that the sketch's event loop was held, in milliseconds. */
export async function timeFrames(scene: string): Promise<number[]> {
  const child = spawn(process.execPath, [__filename, scene], {
    stdio: ["ignore", "pipe", "inherit", "pipe"],
  });
  const [output, port] = [child.stdio[1], child.stdio[3]] as Duplex[];
  // five.LCD sends thirty times what an Uno's wire carries at this frame rate.
  const simulation = new Simulation({ fast: SCENES[scene].theirs ?? false }, BAUD_RATE);
  simulation.cable.on("data", (bytes: Buffer) => port.write(bytes));
  port.on("data", (bytes: Buffer) => simulation.cable.write(bytes)).on("error", () => undefined);
  const times = JSON.parse(await text(output)) as number[];
  simulation.close();
  return times;
}

async function sketch(scene: string): Promise<void> {
  const port = Object.assign(new Socket({ fd: 3 }), { baudRate: BAUD_RATE });
  const board = await connect({ port, repl: false, debug: false, sigint: false });
  const longest = [0];
  const timed =
    <Args extends unknown[], Result>(work: (...args: Args) => Result) =>
    (...args: Args) => {
      const start = performance.now();
      const result = work(...args);
      // The link sends from a microtask, which this one follows.
      queueMicrotask(() => longest.push(Math.max(longest.pop() ?? 0, performance.now() - start)));
      return result;
    };

  // All that the sketch does follows from a frame, the board's bytes or a timer.
  const { setTimeout } = globalThis;
  Object.assign(globalThis, { setTimeout: (work: () => void, ms: number) => setTimeout(timed(work), ms) });
  Object.assign(port, { emit: timed(port.emit.bind(port)) });
  const draw = SCENES[scene].make(board);
  const frame = timed(() => draw(longest.length));
  frame();
  setInterval(() => {
    if (longest.length === FRAMES) return process.stdout.write(JSON.stringify(longest), () => process.exit());
    longest.push(0);
    return frame();
  }, FRAME_MS);
}

if (require.main === module) void sketch(process.argv[2]);
