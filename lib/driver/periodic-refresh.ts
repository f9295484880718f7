import type { RefreshScheduler } from "./refresh-scheduler";

/** How often it looks whether the link is idle. */
const LOOK_MS = 4;

/** How long it waits for a change to follow. A sketch that draws once a second has made one by then. */
const CHANGE_WITHIN_MS = 1100;

/** A display that keeps the link busy still gets this many steps in one interval, which take about 3% of the link. */
const BUSY_STEPS = 150;

/** Under `runSketch` it is known that no noise has come, and an hour on fake timers must take almost no time. */
export const noise = { isPossible: (): boolean => true };

/**
 * Repairs what electrical noise may have done to a display, which cannot be known. Again and again it has the whole
 * picture sent in small steps, each while the link is idle. Its timers do not keep the process alive. Returns what stops it.
 */
export function startPeriodicRefresh(
  scheduler: RefreshScheduler,
  everyMs: number,
  mayBeSeen: boolean,
): () => void {
  const waits = refreshForever(scheduler, everyMs, mayBeSeen);
  let timer: NodeJS.Timeout;
  const run = () => (timer = setTimeout(run, waits.next().value).unref());
  run();
  return () => clearTimeout(timer);
}

/** Does the work, and yields each wait in milliseconds. */
function* refreshForever(
  scheduler: RefreshScheduler,
  everyMs: number,
  mayBeSeen: boolean,
): Generator<number, never> {
  for (;;) {
    yield everyMs;
    const isDue = scheduler.isWorking && noise.isPossible();
    scheduler.retry();
    if (!isDue) continue;
    // Setting the controller up is the one step that a change would have to wait for. The next is furthest off just
    // after the last.
    const { changes } = scheduler;
    yield* until(() => scheduler.changes !== changes, Math.min(CHANGE_WITHIN_MS, everyMs / 10));
    const steps = scheduler.refreshInSteps(mayBeSeen);
    while (yield* awaitTurn(scheduler, everyMs)) {
      const step = steps.next();
      if (step.done) break;
      yield Math.max(step.value, Math.min(LOOK_MS, everyMs / BUSY_STEPS));
    }
  }
}

/** Waits until a step may be taken. Gives `false` if the display has stopped working. */
function* awaitTurn(scheduler: RefreshScheduler, everyMs: number): Generator<number, boolean> {
  const latest = performance.now() + everyMs / BUSY_STEPS - LOOK_MS;
  const isLate = () => scheduler.isChanging && performance.now() >= latest;
  yield* until(() => !scheduler.isWorking || scheduler.isLinkIdle || isLate());
  return scheduler.isWorking;
}

function* until(holds: () => boolean, limitMs = Infinity): Generator<number, void> {
  for (let ms = 0; ms < limitMs && !holds(); ms += LOOK_MS) yield LOOK_MS;
}
