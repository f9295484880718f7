/** The thread that `watchForLoops` starts. Only the inspector can run code in a thread that is busy. */
import { Session } from "node:inspector/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { workerData } from "node:worker_threads";
import { BEAT_MS, HOOK, SILENCE_MS } from "./stuck";

async function breakIn(): Promise<void> {
  const session = new Session();
  session.connectToMainThread();
  const expression = `globalThis[Symbol.for(${JSON.stringify(HOOK)})]()`;
  const { result } = await session.post("Runtime.evaluate", { expression });
  // Node would wait for an open session at its exit, and say so.
  session.disconnect();
  if (result.value === true) process.kill(process.pid, "SIGINT");
}

/** Beats are counted and not timed, so a computer that has slept has missed none. */
async function listen(beats: Int32Array): Promise<never> {
  // A reply from the inspector does not keep a thread alive.
  setInterval(() => undefined, SILENCE_MS);
  for (let missed = 0; ;) {
    await sleep(BEAT_MS);
    missed = Atomics.exchange(beats, 0, 0) > 0 ? 0 : missed + 1;
    if (missed * BEAT_MS >= SILENCE_MS) await breakIn();
  }
}

void listen(workerData as Int32Array);
