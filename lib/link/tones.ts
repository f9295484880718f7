import type { PacerEvents } from "./pacer";
import type { LinkState } from "./rules";
import type { Message } from "./steps";
import type { Traffic } from "./traffic";

/** A pin that has not moved for this long is silent. That is half a period of the lowest note on a bass. */
const SILENT_MS = 13;

/** A tone has the wire to itself for this long. */
const BEEP_MS = 300;

/** The display's share of the wire during a longer one: one message at a time, each straight after an edge. */
const SHARE = 0.15;

/** The bytes of an edge, and of the query that follows a display's message. */
const [EDGE_BYTES, QUERY_BYTES] = [3, 1];

const ROUGH_TONE =
  "The display is painted during a long tone, which makes the tone rough: the computer makes a Piezo's tone, and " +
  "sends it over the same link. For a clean tune, do not draw while it plays.";

const ROUGH_BEEP =
  "A tone began while the display was being painted and the board was reading an I2C sensor. Together they make " +
  "the tone's start rough. For a cleaner beep, wait for the display's flush() before you start it.";

/** Keeps the display out of the way of tones that the host makes, which are one pin write for each edge. */
export class Tones {
  readonly #link: LinkState;
  readonly #events: PacerEvents;
  /** The pins that may sound, each with its level. */
  readonly #levels = new Map<number, number>();
  #edgeAt = -Infinity;
  #halfPeriodMs = Infinity;
  #justAfterEdge = false;
  /** When the display has its next turn in a long tone. */
  #turnAt = -Infinity;
  /** The last edge came after a silence, and found both a sensor and the display ahead of it. */
  #beganCrowded = false;

  constructor(link: LinkState, traffic: Traffic, events: PacerEvents) {
    this.#link = link;
    this.#events = events;
    traffic.on("port", (port, levels) => this.#onPort(port, levels));
  }

  /** Whether a tone can begin at any moment, and would then wait behind whatever is on its way. */
  get maySound(): boolean {
    return this.#levels.size > 0;
  }

  listenTo(pins: readonly number[]): void {
    for (const pin of pins) if (!this.#levels.has(pin)) this.#levels.set(pin, 0);
  }

  /** When the display may send, unless an edge comes first. */
  get quietAt(): number {
    return this.#justAfterEdge && performance.now() >= this.#turnAt ? 0 : this.#edgeAt + SILENT_MS;
  }

  sent({ bytes, boardMs = 0 }: Message): void {
    const [now, { window }] = [performance.now(), this.#link];
    if (now >= this.#edgeAt + SILENT_MS) return;
    const ms = window.wireMs(bytes + QUERY_BYTES) + boardMs;
    this.#turnAt = now + ms / SHARE;
    if (ms + window.wireMs(EDGE_BYTES) > 1.5 * this.#halfPeriodMs) this.#events.warn(ROUGH_TONE);
  }

  #onPort(port: number, levels: number): void {
    for (const [pin, before] of this.#levels) {
      const level = (levels >> (pin & 7)) & 1;
      if (pin >> 3 !== port || level === before) continue;
      this.#levels.set(pin, level);
      this.#onEdge(performance.now());
    }
  }

  #onEdge(now: number): void {
    const sinceMs = now - this.#edgeAt;
    const { ledger, window } = this.#link;
    // One edge alone is no tone.
    if (sinceMs < SILENT_MS && this.#beganCrowded) this.#events.warn(ROUGH_BEEP);
    this.#beganCrowded = sinceMs >= SILENT_MS && window.readsSensor && ledger.isPending(ledger.newestDisplay);
    // A mean, since a host that has stalled writes the edges that it owes all at once.
    if (sinceMs < SILENT_MS) this.#halfPeriodMs += (sinceMs - this.#halfPeriodMs) / 16;
    else [this.#turnAt, this.#halfPeriodMs] = [now + BEEP_MS, SILENT_MS];
    this.#edgeAt = now;
    if (now < this.#turnAt) return;
    this.#justAfterEdge = true;
    this.#events.room();
    // The link looks for work before this runs.
    queueMicrotask(() => (this.#justAfterEdge = false));
  }
}
