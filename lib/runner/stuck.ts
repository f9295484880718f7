/** Lets Ctrl-C end a process whose JavaScript is in a loop without end. */
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { runExitWork } from "../board/at-exit";

/** A sketch that has given no sign of life for this long is stuck. */
export const SILENCE_MS = 3000;
export const BEAT_MS = 500;

export const NOT_ANSWERING = "The sketch is not answering. Is it stuck in a loop?";

/** The name under which the watchdog's thread finds `Stuck` on this thread's global object. */
export const HOOK = "winstar-lcd: stuck";

/** Runs in the middle of the loop, at each beat that is missed. Returns whether the process is to be ended. */
type Stuck = () => boolean;

/**
 * A listener for Ctrl-C, such as Johnny-Five's or the REPL's, never gets its turn during a loop. So until the loop
 * ends, Ctrl-C is given back to the operating system. `unpin` leaves the terminal fit for the shell.
 */
export function watchForLoops(unpin: () => void, seconds = Infinity): void {
  if (!process.features.inspector) return;
  const endsAt = performance.now() + seconds * 1000;
  const beats = new Int32Array(new SharedArrayBuffer(4));
  let takeBack: (() => void) | undefined;
  const stuck: Stuck = () => {
    if (!takeBack) {
      takeBack = releaseCtrlC();
      console.error(`\n${NOT_ANSWERING} Press Ctrl-C to end it.`);
      unpin();
    }
    if (performance.now() < endsAt) return false;
    runExitWork();
    return true;
  };
  Object.defineProperty(globalThis, Symbol.for(HOOK), { value: stuck });
  setInterval(() => {
    Atomics.add(beats, 0, 1);
    takeBack?.();
    takeBack = undefined;
  }, BEAT_MS / 2).unref();
  // A sketch can do without its watchdog.
  new Worker(join(__dirname, "watchdog.js"), { workerData: beats, execArgv: [] })
    .on("error", () => undefined)
    .unref();
}

/** Returns what undoes it. */
function releaseCtrlC(): () => void {
  const listeners = process.rawListeners("SIGINT") as (() => void)[];
  const wasRaw = process.stdin.isRaw;
  process.removeAllListeners("SIGINT");
  if (wasRaw) process.stdin.setRawMode(false);
  return () => {
    for (const listener of listeners) process.on("SIGINT", listener);
    if (wasRaw) process.stdin.setRawMode(true);
  };
}
