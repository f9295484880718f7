import type { Message } from "./steps";
import type { Traffic } from "./traffic";
import type { Window } from "./window";

/** A pin that has not moved for this long is silent. That is half a period of the lowest note on a bass. */
const SILENT_MS = 13;

/** A tone has the wire to itself for this long. */
const BEEP_MS = 300;

/** The display's share of the wire during a longer one. */
const SHARE = 0.15;

/** The bytes of an edge, and of the query that follows a display's message. */
const [EDGE_BYTES, QUERY_BYTES] = [3, 1];

export interface ToneEvents {
  /** Now is the best moment for a message. */
  edge(): void;
  /** A message has put a period off by more than a quarter. */
  disturbed(): void;
  /** A tone has begun behind the display's messages, on a board that a sensor holds up too. */
  crowded(): void;
}

/** Keeps the display out of the way of tones that the host makes, which are one pin write for each edge. */
export class Tones {
  readonly #window: Window;
  readonly #events: ToneEvents;
  /** The pins that may sound, each with its level. */
  readonly #levels = new Map<number, number>();
  #edgeAt = -Infinity;
  #halfPeriodMs = Infinity;
  #justAfterEdge = false;
  /** When the display has its next turn in a long tone. */
  #turnAt = -Infinity;
  /** The count of bytes sent, up to the end of the display's last message. */
  #sentUpTo = 0;
  /** The last edge came after a silence, and found both a sensor and the display ahead of it. */
  #beganCrowded = false;

  constructor(traffic: Traffic, window: Window, events: ToneEvents) {
    this.#window = window;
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

  /** The milliseconds until the display may send, unless an edge comes first. */
  waitFor(): number {
    const now = performance.now();
    return this.#justAfterEdge && now >= this.#turnAt ? 0 : Math.max(0, this.#edgeAt + SILENT_MS - now);
  }

  sent({ bytes, boardMs = 0 }: Message): void {
    const now = performance.now();
    this.#sentUpTo = this.#window.sent;
    if (now >= this.#edgeAt + SILENT_MS) return;
    const ms = this.#window.wireMs(bytes + QUERY_BYTES) + boardMs;
    this.#turnAt = now + ms / SHARE;
    if (ms + this.#window.wireMs(EDGE_BYTES) > 1.5 * this.#halfPeriodMs) this.#events.disturbed();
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
    const { readsSensor, acknowledged } = this.#window;
    // One edge alone is no tone.
    if (sinceMs < SILENT_MS && this.#beganCrowded) this.#events.crowded();
    this.#beganCrowded = sinceMs >= SILENT_MS && readsSensor && acknowledged < this.#sentUpTo;
    // A mean, since a host that has stalled writes the edges that it owes all at once.
    if (sinceMs < SILENT_MS) this.#halfPeriodMs += (sinceMs - this.#halfPeriodMs) / 16;
    else [this.#turnAt, this.#halfPeriodMs] = [now + BEEP_MS, SILENT_MS];
    this.#edgeAt = now;
    if (now < this.#turnAt) return;
    this.#justAfterEdge = true;
    this.#events.edge();
    // The link looks for work before this runs.
    queueMicrotask(() => (this.#justAfterEdge = false));
  }
}
