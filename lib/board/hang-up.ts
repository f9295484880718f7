import { isatty } from "node:tty";
import { Worker } from "node:worker_threads";

const LOOK_EVERY_MS = 1000;

/** A sketch that has not answered this long after its terminal closed is stuck. */
const PATIENCE_MS = 5000;

let isWatching = false;

/**
 * Node hands a signal that has a listener to the event loop. So a sketch that is stuck in a loop would outlive its
 * terminal, and keep the port and a whole core. Another thread ends it.
 */
export function endIfStuckAtHangUp(): void {
  const terminal = [0, 1, 2].find((fd) => isatty(fd));
  if (isWatching || terminal === undefined) return;
  isWatching = true;
  const code = `const looking = setInterval(() => {
    if (require("node:tty").isatty(${terminal})) return;
    clearInterval(looking);
    require("node:worker_threads").parentPort.postMessage("closed");
    setTimeout(() => process.kill(process.pid, "SIGKILL"), ${PATIENCE_MS});
  }, ${LOOK_EVERY_MS});`;
  const worker = new Worker(code, { eval: true, execArgv: [] });
  worker.on("message", () => void worker.terminate()).unref();
}
