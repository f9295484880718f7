import { syncBuiltinESMExports } from "node:module";
import { pause } from "../simulator/parts/input-driver";

/** How time goes by for a sketch under test. */
export interface Time {
  pass(ms: number): Promise<void>;
  /** Lets it go by until some work that waits on timers is done. */
  during(work: Promise<void>): Promise<void>;
}

/** Files, and the thread that decodes a picture, take real time whatever the clock says. */
const REAL_WORK = /^(FSReq|CloseReq|FileHandle)/;

export const REAL_TIME: Time = { pass: pause, during: (work) => work };

/** Replaces this thread's clock with one that stands still, and then runs as fast as the machine allows. */
export function fakeTime(now: number): Time {
  const { install } = require("@sinonjs/fake-timers") as typeof import("@sinonjs/fake-timers");
  const [soon, realTimeout] = [setImmediate, setTimeout];
  const clock = install({
    now,
    toFake: ["setTimeout", "clearTimeout", "setInterval", "clearInterval", "Date", "performance", "hrtime"],
  });
  syncBuiltinESMExports();
  letSpinningEnd();
  let threads = 0;
  process.on("worker", (worker) => {
    // Node's own thread for import hooks never ends.
    if (worker.constructor.name === "InternalWorker") return;
    threads++;
    worker.once("exit", () => threads--);
  });

  const during = async (work: Promise<void>) => {
    let done = false;
    work.finally(() => (done = true)).catch(() => undefined);
    for (;;) {
      await new Promise((resolve) => soon(resolve));
      if (done) return work;
      if (threads > 0 || process.getActiveResourcesInfo().some((kind) => REAL_WORK.test(kind))) {
        await new Promise((resolve) => realTimeout(resolve, 1));
        continue;
      }
      try {
        clock.next();
      } catch (error) {
        process.emit("uncaughtException", error as Error);
      }
    }
  };
  return { during, pass: (ms) => during(new Promise((resolve) => setTimeout(resolve, ms))) };
}

/** Johnny-Five's own LCD waits by spinning on `hrtime`, so each look at it must move it on a little. */
function letSpinningEnd(): void {
  const bigint = process.hrtime.bigint.bind(process.hrtime);
  let spun = 0n;
  const nanoseconds = () => bigint() + (spun += 1000n);
  const hrtime = ([seconds, nanos] = [0, 0]): [number, number] => {
    const since = nanoseconds() - BigInt(seconds) * 1_000_000_000n - BigInt(nanos);
    return [Number(since / 1_000_000_000n), Number(since % 1_000_000_000n)];
  };
  process.hrtime = Object.assign(hrtime, { bigint: nanoseconds });
}
