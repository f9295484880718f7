/** The far end of a `Thread`. */
import { Console } from "node:console";
import { Writable } from "node:stream";
import { inspect, types } from "node:util";
import { parentPort, workerData } from "node:worker_threads";
import { HEARTBEAT_MS } from "../runner/supervisor/messages";
import { beforeFailing, runExitWork } from "../board/at-exit";
import { Steps } from "./steps";
import { fakeTime, REAL_TIME } from "./time";
import type { Answer, Call, WorkerData } from "./thread";

/** Thrown in place of `process.exit()`, so that the glass can still be read. */
class Exit extends Error {}

const start = workerData as WorkerData;
// Before the clock is made fake.
setInterval(() => Atomics.notify(start.beats, 0), HEARTBEAT_MS).unref();
const time = start.now === undefined ? REAL_TIME : fakeTime(start.now);
const steps = new Steps(start, time);
let crash: Answer | undefined;
let isCrashKnown = false;
let testsNow = start.now;
let turn = Promise.resolve();
let ending = Promise.resolve();

function failure(error: unknown, withStack: boolean): Answer {
  // One that comes from the thread of the import hooks is a copy, and no native error.
  if (!(error instanceof Error || types.isNativeError(error)))
    return { error: { name: "Error", message: `The sketch threw ${inspect(error)}.` } };
  return { error: { name: error.name, message: error.message, stack: withStack ? error.stack : undefined } };
}

async function answer({ method, args, now }: Call): Promise<Answer> {
  try {
    // The sketch lives through whatever time the test has put on its fake clock.
    const behind = now === undefined || testsNow === undefined ? 0 : now - testsNow;
    testsNow = now;
    if (behind > 0) await time.pass(behind);
    const result = (steps[method] as (...args: unknown[]) => unknown)(...args);
    const value: unknown = await result;
    // Once the test knows of a crash, it can read the pins and the glass that the crash has left.
    const isRead = result === value && isCrashKnown;
    return (isRead ? undefined : await crashed()) ?? { value: value ?? null };
  } catch (error) {
    return (await crashed()) ?? failure(error, false);
  }
}

async function crashed(): Promise<Answer | undefined> {
  if (!crash) return undefined;
  await time.during(ending);
  isCrashKnown = true;
  return crash;
}

function inTurn(call: Call, reply: (answer: Answer) => void): void {
  turn = turn.then(() => answer(call)).then(reply);
}

parentPort?.on("message", (call: Call) => inTurn(call, (answer) => parentPort?.postMessage(answer)));
start.port.on("message", (call: Call) =>
  inTurn(call, (answer) => {
    start.port.postMessage(JSON.stringify(answer));
    Atomics.store(start.answered, 0, 1);
    Atomics.notify(start.answered, 0);
  }),
);

process.on("uncaughtException", (error) => {
  if (error instanceof Exit || steps.hasEnded() || crash) return;
  crash = failure(error, true);
  ending = beforeFailing({ error }).then(() => steps.end());
});
process.exit = () => {
  runExitWork();
  steps.end();
  throw new Exit("The sketch called process.exit().");
};
globalThis.console = new Console(
  new Writable({
    write(chunk: Buffer, _, done) {
      steps.log(chunk.toString());
      done();
    },
  }),
);
