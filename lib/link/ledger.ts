import type { Message } from "./steps";
import { type ForeignCommand, isQuery, type Outgoing } from "./traffic";

/** A query that follows no more than this many bytes on an idle link is a measure of its delay. */
const FEW_BYTES = 48;

/** Enough to include a slow run of a command that is often quick, and few enough to forget a stall of the host. */
export const TIMINGS_KEPT = 32;

/** What a late timer has held up is made good, as far as the receive buffer holds it. */
const CATCH_UP_MS = 6;

/** One write, anyone's. */
export interface Entry extends Outgoing {
  /** A display's message, a version query, or another component's write. */
  kind: "display" | "query" | "other";
  /** The count of bytes written, up to its end. */
  position: number;
  queuedAt: number;
  /** When it would have started on the wire of a board with no display. */
  dueAt: number;
  /** When its last byte was on the wire, or `Infinity` while it is held. */
  leftAt: number;
  /** It is the first message of a turn that the display has taken. */
  opensTurn?: boolean;
  /** The foreign command that it ends with. */
  command?: ForeignCommand;
  /** When the board starts on that command. */
  runsAt?: number;
  /** For a query, the id of the command that it came straight after. */
  follows?: number;
  /** For a query, that nothing was in its way. */
  idle?: boolean;
  /** For a query, what waits for its reply. */
  callbacks: (() => void)[];
}

/**
 * The one record of what has been written to a board, and how much of it the board has carried out. A version query is
 * the acknowledgement: replies come in order and all look alike, so they are counted. An entry is kept only while it
 * is held, unanswered or the last of its kind, so memory is constant.
 */
export class Ledger {
  /** Every byte so far, held or not. */
  written = 0;
  /** Those of them that the board is known to have carried out. */
  acknowledged = 0;
  /** When the board will have finished with the displays' messages, if the link had no delay. */
  doneAt = -Infinity;
  /** When the other components' writes that have left would be off the wire, at the board's first rate. */
  othersFreeAt = -Infinity;
  readonly held: Entry[] = [];
  /** Those whose reply has not come. */
  readonly queries: Entry[] = [];
  /** The last write that left, the last of a display's, and the last with a foreign command. */
  readonly last: { any?: Entry; display?: Entry; command?: Entry } = {};
  /** For each foreign command, the latest round trips of a query straight after it. */
  readonly timings = new Map<number, number[]>();
  /** The latest five round trips with nothing in their way. */
  roundTrips: number[] = [];
  /** Their median, since the host may have stalled during any one. */
  roundTripMs = 0;
  #quickestMs: number | undefined;
  /** When the wire would be free, on a board with no display. */
  #dueAt = -Infinity;
  readonly #wireMs: (bytes: number) => number;
  readonly #firstWireMs: (bytes: number) => number;

  constructor(wireMs: (bytes: number) => number, firstWireMs = wireMs) {
    this.#wireMs = wireMs;
    this.#firstWireMs = firstWireMs;
  }

  /** The shortest that any reply has taken. */
  get quickestMs(): number {
    return this.#quickestMs ?? 0;
  }

  get newest(): Entry | undefined {
    return this.held.at(-1) ?? this.last.any;
  }

  /** The displays' last message, held or not. */
  get newestDisplay(): Entry | undefined {
    return this.held.findLast(({ kind }) => kind === "display") ?? this.last.display;
  }

  /** The count of bytes that will be acknowledged with no further query. */
  get asked(): number {
    return Math.max(this.acknowledged, this.queries.at(-1)?.position ?? 0);
  }

  /** Whether the board is known to hear what is written now. */
  get isClear(): boolean {
    return this.held.length === 0 && !this.isPending(this.last.command);
  }

  /** When all that is written will have left, if nothing is held any longer. */
  get freeAt(): number {
    const first = this.held.at(0);
    return this.#wireFreeAt + this.#wireMs(first ? this.written - first.position + first.data.length : 0);
  }

  isPending(entry: Entry | undefined): entry is Entry {
    return entry !== undefined && entry.position > this.acknowledged;
  }

  /** When the board would have finished with a message that is sent now. */
  endOf({ bytes, boardMs = 0 }: Message): number {
    return Math.max(this.freeAt + this.#wireMs(bytes), this.doneAt) + boardMs;
  }

  /** Enters a write, which is held until it is made to `leave`. */
  add(write: Outgoing): Entry {
    const { data, message } = write;
    const kind = message ? "display" : isQuery(data) ? "query" : "other";
    const [queuedAt, position] = [performance.now(), this.written + data.length];
    const dueAt = Math.max(this.#dueAt, queuedAt);
    // With the spread first, V8 takes many times as long over this.
    const entry: Entry = { kind, position, queuedAt, dueAt, leftAt: Infinity, callbacks: [], ...write };
    if (kind === "other") this.#dueAt = dueAt + this.#firstWireMs(data.length);
    if (message?.boardMs) this.doneAt = this.endOf(message);
    if (kind === "query") {
      entry.idle = this.queries.length === 0 && this.isClear && this.written - this.asked <= FEW_BYTES;
      entry.follows = this.newest?.command?.id;
      this.queries.push(entry);
    }
    this.written = position;
    this.held.push(entry);
    return entry;
  }

  /** The first write in line, which this is, goes onto the wire. */
  leave(entry: Entry): void {
    this.held.shift();
    entry.leftAt = this.#wireFreeAt + this.#wireMs(entry.data.length);
    this.last.any = entry;
    if (entry.kind === "display") this.last.display = entry;
    if (entry.command) this.last.command = entry;
    if (entry.kind !== "other") return;
    const startsAt = Math.max(this.othersFreeAt, entry.queuedAt, performance.now() - CATCH_UP_MS);
    this.othersFreeAt = startsAt + this.#firstWireMs(entry.data.length);
  }

  /** The reply to this query has just come. */
  time({ leftAt, follows, idle }: Entry): void {
    if (leftAt === Infinity) return;
    const ms = Math.max(0, performance.now() - leftAt);
    this.#quickestMs = Math.min(this.#quickestMs ?? ms, ms);
    if (follows !== undefined) {
      this.timings.set(follows, [...(this.timings.get(follows) ?? []), ms].slice(-TIMINGS_KEPT));
      // Beside a steady stream of foreign commands the link is never idle, so any other query counts.
    } else if (idle || this.last.command) {
      this.roundTrips = [...this.roundTrips.slice(-4), ms];
      this.roundTripMs = this.roundTrips.toSorted((a, b) => a - b)[(this.roundTrips.length - 1) >> 1];
    }
  }

  /** The board has carried out this many bytes. */
  acknowledge(position: number): void {
    this.acknowledged = Math.max(this.acknowledged, position);
    if (this.acknowledged === this.written) this.doneAt = -Infinity;
    const { any } = this.last;
    if (!any) return;
    // A board on native USB is quicker than its baud rate.
    const unread = Math.max(0, any.position - this.acknowledged);
    any.leftAt = Math.min(any.leftAt, performance.now() + this.#wireMs(unread));
    if (this.held.length === 0) this.#dueAt = Math.min(this.#dueAt, any.leftAt);
  }

  get #wireFreeAt(): number {
    return Math.max(this.last.any?.leftAt ?? 0, performance.now());
  }
}
