/** The one owner of the end of the process: its exit, the signals that end it, and errors that nobody catches. */
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** What was thrown. It is boxed, because a sketch can throw `undefined`. */
export interface Failure {
  error: unknown;
}

/** What is done before a signal or an error ends the process. */
type Delay = (failure?: Failure) => Promise<void>;

const host = process as unknown as { reallyExit: (code?: number) => never };
const exitWorks = new Set<() => void>();
const signalWorks = new Set<() => void>();
const delays: { signal?: Delay; error?: Delay } = {};
let firstWork: (() => void) | undefined;
let hookedExit: typeof host.reallyExit | undefined;
/** Why the process is about to end. The first cause counts. */
let cause: Failure | NodeJS.Signals | undefined;

/** Runs `work` once as the process ends, unless the function that this gives is called first. */
export function atExit(work: () => void): () => void {
  hookExit();
  exitWorks.add(work);
  return () => exitWorks.delete(work);
}

/** Runs `work` ahead of all that `atExit()` was given, at each chance that the end of the process gives. */
export function firstAtExit(work: () => void): void {
  hookExit();
  firstWork = work;
}

/** Does now what waits for the end, also for a thread that is about to be stopped. */
export function runExitWork(): void {
  firstWork?.();
  for (const work of exitWorks) {
    exitWorks.delete(work);
    work();
  }
}

/**
 * On Ctrl-C Johnny-Five calls `process.reallyExit`, which emits no "exit". The library `signal-exit` undoes any later
 * hook on it as it unloads, so this may be called again.
 */
export function hookExit(): void {
  if (host.reallyExit === hookedExit) return;
  if (!hookedExit) process.on("exit", runExitWork);
  const reallyExit = host.reallyExit;
  host.reallyExit = hookedExit = (code) => {
    runExitWork();
    return reallyExit.call(process, reportOvertakenError() ? 1 : code);
  };
}

/**
 * Runs `work` when a signal asks the process to end, as a shutdown does, unless the function that this gives is called
 * first. The signal then does what it would have done. Keep it short: meanwhile no signal ends a sketch that is stuck.
 */
export function atSignal(work: () => void): () => void {
  signalWorks.add(work);
  listenForSignals();
  return () => {
    signalWorks.delete(work);
    listenForSignals();
  };
}

/** SIGTERM and SIGHUP end the process only after `delay`. Ctrl-C is Johnny-Five's. */
export function delaySignals(delay: Delay): void {
  delays.signal = delay;
  listenForSignals();
}

/** An error that the sketch does not handle ends the process only after `delay`. */
export function delayErrors(delay: Delay): void {
  if (!delays.error) process.on("uncaughtExceptionMonitor", catchIfUnhandled);
  delays.error = delay;
}

/** Does what must come before an error ends the process, for a thread that catches its errors by itself. */
export async function beforeFailing(failure: Failure): Promise<void> {
  await delays.error?.(failure);
  runExitWork();
}

/** Ends the process with this error after `delay`, as if nobody had caught it. Says no if it is ending already. */
export function failAfter(delay: Delay, failure: Failure): boolean {
  if (cause !== undefined) return false;
  cause = failure;
  void delay(failure).then(() => throwAgain(failure));
  return true;
}

function listenForSignals(): void {
  for (const signal of SIGNALS) {
    const wanted = signalWorks.size > 0 || (delays.signal !== undefined && signal !== "SIGINT");
    if (wanted === process.listeners(signal).includes(onSignal)) continue;
    if (wanted) process.prependListener(signal, onSignal);
    else process.off(signal, onSignal);
  }
}

function onSignal(signal: NodeJS.Signals): void {
  const isHandled = process.listenerCount(signal) > 1 + signalExitListeners();
  for (const work of [...signalWorks]) if (signalWorks.delete(work)) work();
  listenForSignals();
  if (isHandled || cause !== undefined) return;
  if (!delays.signal) return signalAgain(signal);
  cause = signal;
  void delays.signal().then(() => {
    runExitWork();
    // Node does this only for a signal that has never had a listener.
    if (process.stdin.isRaw) process.stdin.on("error", () => undefined).setRawMode(false);
    signalAgain(signal);
  });
}

/** Many libraries use `signal-exit`, in version 3 or 4. It ends the process only if nobody else listens, as we do. */
function signalExitListeners(): number {
  const emitters = [
    Reflect.get(process, "__signal_exit_emitter__"),
    Reflect.get(globalThis, Symbol.for("signal-exit emitter")),
  ] as ({ count?: number } | undefined)[];
  return emitters.reduce((sum, emitter) => sum + (emitter?.count ?? 0), 0);
}

function signalAgain(signal: NodeJS.Signals): void {
  process.off(signal, onSignal);
  // Windows cannot send SIGHUP.
  process.kill(process.pid, process.platform === "win32" ? "SIGINT" : signal);
}

/** The monitor hears of an error just before the handlers do, so a handler that is added now still gets it. */
function catchIfUnhandled(): void {
  const { error: delay } = delays;
  const isHandled =
    process.listenerCount("uncaughtException") > 0 || process.hasUncaughtExceptionCaptureCallback();
  if (delay && !isHandled) process.once("uncaughtException", (error) => failAfter(delay, { error }));
}

function throwAgain({ error }: Failure): void {
  for (const event of ["uncaughtExceptionMonitor", "unhandledRejection"]) process.removeAllListeners(event);
  // Above a rejected Error, Node shows the line that made it. Above anything thrown, it shows the line of the throw.
  if (error instanceof Error) void Promise.reject(error);
  setTimeout(() => {
    throw error; // The sketch threw this. It is thrown again now that the board is safe.
  });
}

/** The sketch's timers run on during the delay, and its `process.exit()` must not hide the error. */
function reportOvertakenError(): boolean {
  if (typeof cause !== "object") return false;
  console.error(cause.error);
  return true;
}
