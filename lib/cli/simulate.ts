import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { perform, type Run } from "../runner/sketch/perform";
import { findSketch, leave } from "../runner/sketch/sketch";
import { SimulatorSession } from "../runner/session";
import { Supervisor } from "../runner/watch/supervisor";
import { serve, type WebFlags } from "../runner/web-view";
import { checkRange, quote } from "../checks";
import type { BoardFlags } from "./board-flags";

interface SimulateFlags extends WebFlags, BoardFlags {
  seconds?: string;
  watch?: boolean;
  png?: string;
}

export async function simulate(sketch: string, args: string[], flags: SimulateFlags): Promise<undefined> {
  const { seconds, board, firmware, png } = flags;
  const run: Run = {
    path: findSketch(sketch),
    args,
    board,
    firmware,
    png: png === undefined ? png : checkPng(png),
    seconds:
      seconds === undefined ? seconds : checkRange("--seconds", Number(seconds) || seconds, 0.1, 86_400),
  };
  const endWith = (end: () => unknown) => run.seconds && setTimeout(end, run.seconds * 1000).unref();
  if (flags.watch) {
    const supervisor = new Supervisor(run);
    supervisor.start((await serve(supervisor, flags, true))?.notice);
    endWith(() => supervisor.leave());
  } else {
    const session = new SimulatorSession(run);
    await serve(session, flags, true);
    perform(run, session);
    endWith(() => leave(session));
  }
}

/** Before the sketch runs, and not at its end. A slip such as `--png sketch.js` must not overwrite that. */
function checkPng(file: string): string {
  const path = resolve(file);
  if (/\.[cm]?[jt]s$/.test(path))
    throw new RangeError(`--png takes a name for the picture, such as lcd.png, not ${quote(file)}.`);
  if (statSync(dirname(path), { throwIfNoEntry: false })?.isDirectory()) return path;
  throw new RangeError(`--png ${quote(file)} is in a folder that does not exist.`);
}
