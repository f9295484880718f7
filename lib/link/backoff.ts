/** How long a reply may take before it counts as missing. */
export const PATIENCE_MS = 250;

/** The first five make four seconds. The last frees a Mega, whose bootloader waits for ten seconds of silence. */
const PAUSES_MS = [PATIENCE_MS, 400, 700, 1150, 1500, 4000, 12_000];

/** Asks a board until it answers, more seldom the longer it is silent. */
export class Backoff {
  /** How long the answer has been waited for. It is a sum of pauses, since the host may itself have stalled. */
  waitedMs = 0;
  readonly #ask: () => void;
  readonly #keepsAlive: () => boolean;
  #tries = 0;
  #askedAt: number | undefined;
  #pauseMs = 0;
  #timer: NodeJS.Timeout | undefined;

  /** While `keepsAlive` gives false, the process is free to end. */
  constructor(ask: () => void, keepsAlive: () => boolean) {
    this.#ask = ask;
    this.#keepsAlive = keepsAlive;
  }

  start(silenceMs: number): void {
    if (silenceMs > 0) this.#pause(silenceMs);
    else this.#askNow();
  }

  /** Some byte has come from the board, so there is no more reason to hold back. */
  heard(): void {
    if (this.#pauseMs <= PATIENCE_MS) return;
    if (this.#askedAt !== undefined) this.waitedMs += Math.min(this.#sinceAsked(), this.#pauseMs);
    this.#tries = 0;
    this.#pause(Math.max(0, PATIENCE_MS - this.#sinceAsked()));
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#pauseMs = 0;
  }

  #askNow(): void {
    if (this.#askedAt !== undefined) this.waitedMs += this.#pauseMs;
    this.#askedAt = performance.now();
    this.#pause(PAUSES_MS[Math.min(this.#tries++, PAUSES_MS.length - 1)]);
    this.#ask();
    if (!this.#keepsAlive()) this.#timer?.unref();
  }

  #pause(ms: number): void {
    clearTimeout(this.#timer);
    this.#pauseMs = ms;
    this.#timer = setTimeout(() => this.#askNow(), ms);
  }

  #sinceAsked(): number {
    return performance.now() - (this.#askedAt ?? -Infinity);
  }
}
