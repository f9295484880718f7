import { statSync } from "node:fs";
import Module from "node:module";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { useFive } from "../../board/five";
import { checkRange, quote } from "../../checks";
import { Stage } from "../views/stage";
import { watch } from "../views/terminal-view";
import { type PatchableFive, virtualise } from "./virtual-five";
import { serve, type WebFlags } from "../views/web-view";

/** As long as Johnny-Five waits for last words after Ctrl-C. */
const FAREWELL_MS = 1000;

/** Runs the sketch as the main module of this process. */
export async function simulate(
  sketch: string,
  args: string[],
  flags: WebFlags & { seconds?: string },
): Promise<undefined> {
  const path = [sketch, `${sketch}.js`]
    .map((name) => resolve(name))
    .find((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
  if (!path) throw new Error(`There is no sketch at ${JSON.stringify(resolve(sketch))}.`);
  const { seconds } = flags;
  const limit =
    seconds === undefined ? undefined : checkRange("--seconds", Number(seconds) || seconds, 0.1, 86_400);
  const stage = new Stage();
  const five = fiveOf(path);
  virtualise(five, stage);
  useFive(five);
  await serve(stage, flags, true);
  watch(stage);

  process.on("exit", (code) => {
    if (code !== 0) return;
    if (stage.modules.length === 0) console.error("The sketch made no display.");
    if (stage.faults.length > 0) process.exitCode = 1;
  });
  if (limit !== undefined) setTimeout(() => void leave(stage), limit * 1000).unref();
  process.argv = [process.argv[0], path, ...args];
  // Outside this promise, so that an error in the sketch is reported as Node reports it.
  setImmediate(() => Module.runMain());
}

function fiveOf(sketch: string): PatchableFive {
  const requireThere = Module.createRequire(sketch);
  try {
    requireThere.resolve("johnny-five");
  } catch {
    throw new Error(
      `Johnny-Five is not installed for ${quote(sketch)}. In its folder, run: npm install johnny-five`,
    );
  }
  return requireThere("johnny-five") as PatchableFive;
}

/** Ends the sketch as Ctrl-C does. */
async function leave(stage: Stage): Promise<void> {
  for (const board of stage.boards) (board as unknown as NodeJS.EventEmitter).emit("exit");
  const deadline = performance.now() + FAREWELL_MS;
  while (!stage.settled && performance.now() < deadline) await sleep(1);
  process.exit();
}
