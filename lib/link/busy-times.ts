/** node-pixel's longest strip keeps interrupts off for 6.5 ms. */
export const LIKELY_DEAF_MS = 8;

/** USB moves a write by up to a frame. */
const MARGIN_MS = 1;

/** Enough to include a slow run of a command that is often quick, and few enough to forget a stall of the host. */
const KEPT = 32;

/** Learns how long each unknown command keeps the board busy, from how much it delays the reply that follows it. */
export class BusyTimes {
  readonly #replies = new Map<number, number[]>();
  #quickestMs = Infinity;

  /** The shortest that any reply has taken. */
  get roundTripMs(): number {
    return this.#quickestMs === Infinity ? 0 : this.#quickestMs;
  }

  /** The longest of late. */
  of(command: number): number {
    const replies = this.#replies.get(command) ?? [];
    const longest = Math.max(this.roundTripMs, ...replies) - this.roundTripMs + MARGIN_MS;
    return replies.length < KEPT ? Math.max(longest, LIKELY_DEAF_MS) : longest;
  }

  /** A reply has come `ms` after its query left, which was straight after `command` if there is one. */
  timed(ms: number, command: number | undefined): void {
    this.#quickestMs = Math.min(this.#quickestMs, Math.max(0, ms));
    if (command !== undefined)
      this.#replies.set(command, [...(this.#replies.get(command) ?? []), ms].slice(-KEPT));
  }
}
