/** The process in which `simulate` runs a sketch, and shows it in the terminal. */
import { writeSync } from "node:fs";
import { Worker } from "node:worker_threads";
import type { Board } from "johnny-five";
import { atExit } from "../../board/at-exit";
import { DISPLAY_REGISTERED } from "../../board/registration";
import { simulationOf } from "../../simulator";
import { SimulatorSession } from "../session";
import { replOf } from "../session-repl";
import { startSketch } from "../sketch/sketch";
import { FRAME_MS } from "../state";
import { watch } from "../terminal-view";
import { type Command, HEARTBEAT_MS, type Report, REPORTS_FD, type Run } from "./messages";

/** Twice as long as Johnny-Five waits for a sketch's last writes. */
const GRACE_MS = 2000;

/** Two copies of a signal that come within this time are one signal. */
const SAME_SIGNAL_MS = 500;

const run = JSON.parse(process.argv[2]) as Run;
const session = new SimulatorSession(run, run.png === undefined ? undefined : reportEachPicture);
const signalledAt = new Map<unknown, number>();
let reported = "";

function report(message: Report): void {
  try {
    writeSync(REPORTS_FD, `${JSON.stringify(message)}\n`);
  } catch {
    // The supervisor has gone, and this process follows it.
  }
}

function reportState(): void {
  const state = session.state();
  if (reported !== (reported = JSON.stringify(state))) report({ state });
}

/** The sketch may enter a loop as soon as it has made a display, or has heard that its picture is there. */
function reportEachPicture(board: Board): void {
  const { cable } = simulationOf(board);
  let sent = 0;
  (board as unknown as NodeJS.EventEmitter).on(DISPLAY_REGISTERED, reportState);
  cable.prependListener("data", () => {
    if (cable.toBoard.length === 0 && sent !== (sent = cable.bytesSent)) reportState();
  });
}

function carryOut(command: Command): void {
  if ("letGo" in command) return session.letGo(command.letGo);
  // Later, since Node hands over a signal after the messages that came with it.
  if ("signal" in command) return void setTimeout(raise, FRAME_MS, command.signal, command.force);
  try {
    session.take(command.input, command.tab);
  } catch {
    // It came too late for its part, which the next state shows.
  }
}

/** A terminal signals both processes, and `kill` only the supervisor. The sketch must hear of it once. */
function raise(signal: NodeJS.Signals, force: boolean): void {
  if (force) setTimeout(() => process.exit(), GRACE_MS);
  if (performance.now() - (signalledAt.get(signal) ?? -Infinity) < SAME_SIGNAL_MS) return;
  if (process.emit(signal, signal)) return;
  if (force) process.exit();
  process.kill(process.pid, signal);
}

/** A listener would change what a signal does. */
function noteSignals(): void {
  const emit = process.emit.bind(process) as (event: unknown, ...args: unknown[]) => never;
  process.emit = (event: unknown, ...args: unknown[]) => {
    if (String(event).startsWith("SIG")) signalledAt.set(event, performance.now());
    return emit(event, ...args);
  };
}

/** If the supervisor is killed, only another thread can end a sketch that is in a loop. */
function endWithSupervisor(): void {
  const isOrphan = `process.ppid !== ${process.ppid}`;
  const code = `setInterval(() => ${isOrphan} && process.kill(process.pid, "SIGKILL"), ${GRACE_MS})`;
  new Worker(code, { eval: true, execArgv: [] }).unref();
  process.on("disconnect", () => process.exit());
}

noteSignals();
endWithSupervisor();
process.on("message", carryOut);
// With a live page, a sketch that has run out of work goes on waiting for its buttons.
if (!run.web) process.channel?.unref();
// A reader such as `head` may leave early. A terminal that was closed also sends a signal, which ends the sketch.
process.stdout.on("error", ({ code }: NodeJS.ErrnoException) => code === "EPIPE" && process.exit());

void startSketch(run, session);
watch(session);
atExit(() => {
  const replIsClosed = (replOf(session) as { closed?: boolean } | undefined)?.closed;
  report({ state: session.state(), interrupted: signalledAt.has("SIGINT") || replIsClosed });
});
if (run.web || run.png !== undefined) setInterval(reportState, FRAME_MS).unref();
setInterval(() => report({}), HEARTBEAT_MS).unref();
report({});
