import { setAsleep, whyNoSleep } from "../displays/backlight";
import type { Workings } from "../displays/workings";

/** Darkens a display that nobody uses. It never sleeps under an alert. */
export class Sleep {
  readonly #workings: Workings;
  readonly #after: number | undefined;
  #asleep = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(workings: Workings, after: number | undefined, warn: (message: string) => void) {
    const obstacle = after === undefined ? undefined : whyNoSleep(workings.device);
    if (obstacle) warn(`sleep does nothing here. ${obstacle}`);
    this.#workings = workings;
    this.#after = obstacle ? undefined : after;
  }

  /** Starts the time again, and tells whether the display was asleep. */
  wake(): boolean {
    const wasAsleep = this.#asleep;
    this.stop();
    if (this.#after !== undefined && this.#workings.stack.top.layer !== "alert")
      this.#timer = setTimeout(() => this.#become(true), this.#after);
    return wasAsleep;
  }

  /** Leaves the display awake. */
  stop(): void {
    clearTimeout(this.#timer);
    this.#become(false);
  }

  #become(asleep: boolean): void {
    if (asleep !== this.#asleep) setAsleep(this.#workings, asleep);
    this.#asleep = asleep;
  }
}
