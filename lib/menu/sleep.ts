import { setAsleep, whyNoSleep } from "../displays/backlight";
import type { DisplayState } from "../displays/state";

/** Darkens a display that nobody uses. It never sleeps under an alert. */
export class Sleep {
  readonly #state: DisplayState;
  readonly #after: number | undefined;
  #asleep = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(state: DisplayState, after: number | undefined, warn: (message: string) => void) {
    const obstacle = after === undefined ? undefined : whyNoSleep(state.device);
    if (obstacle) warn(`sleep does nothing here. ${obstacle}`);
    this.#state = state;
    this.#after = obstacle ? undefined : after;
  }

  /** Starts the time again, and tells whether the display was asleep. */
  wake(): boolean {
    const wasAsleep = this.#asleep;
    this.stop();
    if (this.#after !== undefined && this.#state.stack.top.layer !== "alert")
      this.#timer = setTimeout(() => this.#become(true), this.#after);
    return wasAsleep;
  }

  /** Leaves the display awake. */
  stop(): void {
    clearTimeout(this.#timer);
    this.#become(false);
  }

  #become(asleep: boolean): void {
    if (asleep !== this.#asleep) setAsleep(this.#state, asleep);
    this.#asleep = asleep;
  }
}
