import type { RefreshScheduler } from "./refresh-scheduler";

/** How often it looks whether the link is idle. */
const LOOK_MS = 4;

/** How long it waits for a change to follow. A sketch that draws once a second has made one by then. */
const CHANGE_WITHIN_MS = 1100;

/** A display that keeps the link busy still gets this many steps in one interval, which take about 3% of the link. */
const BUSY_STEPS = 150;

/**
 * Repairs what electrical noise may have done to a display, which cannot be known. Again and again it has the whole
 * picture sent in small steps, each while the link is idle. Its timers do not keep the process alive.
 */
export class Healing {
  /** Under `runSketch` it is known that no noise has come, and an hour on fake timers must take almost no time. */
  static isNeeded = (): boolean => true;

  readonly #scheduler: RefreshScheduler;
  readonly #everyMs: number;
  readonly #mayBeSeen: boolean;
  #timer: NodeJS.Timeout | undefined;

  constructor(scheduler: RefreshScheduler, everyMs: number, mayBeSeen: boolean) {
    this.#scheduler = scheduler;
    this.#everyMs = everyMs;
    this.#mayBeSeen = mayBeSeen;
    this.#run(this.#waits());
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  #run(waits: Generator<number, never>): void {
    this.#timer = setTimeout(() => this.#run(waits), waits.next().value).unref();
  }

  /** Does the work, and yields each wait in milliseconds. */
  *#waits(): Generator<number, never> {
    const scheduler = this.#scheduler;
    for (;;) {
      yield this.#everyMs;
      const isDue = scheduler.isWorking && Healing.isNeeded();
      scheduler.retry();
      if (!isDue) continue;
      // Setting the controller up is the one step that a change would have to wait for. The next is furthest off just
      // after the last.
      const { changes } = scheduler;
      yield* until(() => scheduler.changes !== changes, Math.min(CHANGE_WITHIN_MS, this.#everyMs / 10));
      const steps = scheduler.healingSteps(this.#mayBeSeen);
      while (yield* this.#turn()) {
        const step = steps.next();
        if (step.done) break;
        yield Math.max(step.value, Math.min(LOOK_MS, this.#everyMs / BUSY_STEPS));
      }
    }
  }

  /** Waits until a step may be taken. Gives `false` if the display has stopped working. */
  *#turn(): Generator<number, boolean> {
    const scheduler = this.#scheduler;
    const latest = performance.now() + this.#everyMs / BUSY_STEPS - LOOK_MS;
    const isLate = () => scheduler.isChanging && performance.now() >= latest;
    yield* until(() => !scheduler.isWorking || scheduler.isLinkIdle || isLate());
    return scheduler.isWorking;
  }
}

function* until(holds: () => boolean, limitMs = Infinity): Generator<number, void> {
  for (let ms = 0; ms < limitMs && !holds(); ms += LOOK_MS) yield LOOK_MS;
}
