/** How far off a timer may be. */
export const TIMER_MS = 1;

/** Calls back once `ms` have truly passed: Node's timers can fire up to a millisecond early. */
export function after(ms: number, callback: () => void): void {
  const due = performance.now() + ms;
  const check = () => {
    const left = due - performance.now();
    if (left > 0) setTimeout(check, Math.ceil(left));
    else callback();
  };
  if (ms > 0) check();
  else callback();
}

/** Waits without the event loop, for the end of the process. */
export function block(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}
