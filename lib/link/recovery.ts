import { boardOf } from "./board-kinds";
import type { Connection } from "./connection";
import { type FirmataIo, linkAdvice } from "./io";
import type { Entry, Ledger } from "./ledger";
import type { Outbox } from "./outbox";
import type { PacerEvents } from "./pacer";
import { type PinStates, sparePins } from "./pin-state";
import { trace } from "./trace";
import { END_SYSEX, type Traffic } from "./traffic";

/** How long a reply may take before it counts as missing. */
const PATIENCE_MS = 250;

/** Between markers. The first five make four seconds. The last frees a Mega, whose bootloader waits for ten of silence. */
const PAUSES_MS = [PATIENCE_MS, 400, 700, 1150, 1500, 4000, 12_000];

/** Longer than a board takes to restart. */
const LOST_MS = 4000;

/** A silence this long could hide a restart. */
const OUTAGE_MS = 1250;

/** Opening a Mega's port restarts it, and a byte within this time could hold it in its bootloader. */
const BOOTLOADER_MS = 3000;

/** While other replies keep coming a lost one is never late, so the count is checked this often. */
const RECOUNT_MS = 1000;

/** A marker with no more than this in its way counts as having left at once. */
const WIRE_SLACK_MS = 100;

/** The state while a marker is out: a pin state query, whose reply cannot be mistaken for another. */
interface Resync {
  /** How many of the unanswered queries went out before it began. */
  earlier: number;
  /** Callbacks of replies that may yet prove to be a restarting board's greeting. */
  callbacks: (() => void)[];
  /** The last marker, with its place in the stream. */
  marker?: { position: number; sentAt: number };
  /** The first. Until it has left, behind all that others wrote before it, the board is not late. */
  first?: Entry;
  tries: number;
  pauseMs: number;
  /** It is a sum of pauses, since the host may itself have stalled. */
  waitedMs: number;
}

export interface RecoveryParts {
  io: FirmataIo;
  connection: Connection;
  traffic: Traffic;
  ledger: Ledger;
  pinStates: PinStates;
}

/**
 * Keeps the ledger's count of replies right. It has three states:
 *
 * - Counting: each reply answers the oldest query. A late reply, a restart or a second without a pause starts a resync.
 * - Resyncing: no display sends, and markers go out more and more seldom. A marker's reply leads back to counting.
 * - Lost: a resync that has lasted four seconds, or a broken port. The displays are told, and the process may end.
 *
 * A restarting board greets with the same bytes that acknowledge a write. So a `flush()` in the quarter of a second
 * before that greeting can resolve early. Its picture still arrives.
 */
export class Recovery {
  lost: Error | undefined;
  readonly #parts: RecoveryParts;
  readonly #outbox: Outbox;
  readonly #events: PacerEvents;
  /** They alternate, so that a late reply to one resync's marker cannot end the next. */
  readonly #markerPins: number[];
  #started = false;
  #resync: Resync | undefined;
  /** Runs until a reply is overdue, or in a resync until the next marker. */
  #timer: NodeJS.Timeout | undefined;
  /** When the count of replies was last known to be right. */
  #countedAt = 0;
  #markerUnwritten = false;
  /** The port has opened again, and the board may still be reading a message whose end was lost. */
  #mayBeInMessage = false;

  constructor(parts: RecoveryParts, outbox: Outbox, events: PacerEvents) {
    const { io, connection } = parts;
    this.#parts = parts;
    this.#outbox = outbox;
    this.#events = events;
    this.#markerPins = sparePins(io);
    io.on("reportversion", () => this.#onReply());
    for (const pin of this.#markerPins) io.on(`pin-state-${pin}`, () => this.#onMarker(pin));
    connection
      .on("reset", () => this.#onReset())
      .on("broken", (cause) => this.#onBroken(cause))
      .on("reopened", () => this.#onReopened())
      .on("heard", () => this.#onHeard());
  }

  get isResyncing(): boolean {
    return this.#resync !== undefined;
  }

  /** Replies from before this moment may not have been counted, so it begins with a resync, after a silence if `wary`. */
  start(wary: boolean): void {
    const { connection } = this.#parts;
    this.#started = true;
    connection.recover();
    this.lost = connection.trouble;
    this.#startResync(wary ? PATIENCE_MS : 0);
  }

  stop(): void {
    this.#started = false;
    this.#watch();
  }

  /** A query has been written. */
  asked(): void {
    if (this.#parts.ledger.queries.length === 1) this.#countedAt = performance.now();
    if (!this.#timer) this.#watch();
  }

  get #isActive(): boolean {
    return this.#started && !this.#parts.connection.closed;
  }

  #onReply(): void {
    const { ledger } = this.#parts;
    const [query, resync] = [ledger.queries.shift(), this.#resync];
    const { position = 0, callbacks = [] } = query ?? {};
    trace(`acknowledged to ${position}`);
    if (query && !resync) ledger.time(query);
    this.#outbox.acknowledge(position);
    if (resync) {
      resync.earlier = Math.max(0, resync.earlier - 1);
      resync.callbacks.push(...callbacks);
      if (!resync.marker) this.#sendMarker(resync);
      return;
    }
    const isDue = ledger.queries.length > 0 && performance.now() - this.#countedAt > RECOUNT_MS;
    if (this.#started && isDue) this.#startResync();
    else this.#watch();
    for (const callback of callbacks) callback();
    this.#events.room();
  }

  /** Waits for the next reply, if one is due. */
  #watch(): void {
    const { queries, roundTripMs } = this.#parts.ledger;
    if (this.#resync && this.#isActive) return;
    clearTimeout(this.#timer);
    const isDue = this.#isActive && queries.length > 0;
    this.#timer = isDue ? setTimeout(() => this.#startResync(), PATIENCE_MS + roundTripMs) : undefined;
  }

  #startResync(silenceMs = 0): void {
    if (!this.#isActive) return;
    const earlier = this.#parts.ledger.queries.length;
    trace(`resync, with ${earlier} unanswered`);
    this.#markerPins.reverse();
    this.#resync = { earlier, callbacks: [], tries: 0, pauseMs: 0, waitedMs: 0 };
    if (silenceMs > 0) this.#pause(this.#resync, silenceMs);
    else this.#sendMarker(this.#resync);
  }

  #pause(resync: Resync, ms: number): void {
    clearTimeout(this.#timer);
    resync.pauseMs = ms;
    this.#timer = setTimeout(() => this.#sendMarker(resync), ms);
  }

  #sendMarker(resync: Resync): void {
    const { io, ledger, pinStates, traffic } = this.#parts;
    if (!this.#isActive) return;
    addWait(resync, resync.pauseMs);
    this.#pause(resync, PAUSES_MS[Math.min(resync.tries++, PAUSES_MS.length - 1)]);
    if (resync.waitedMs >= LOST_MS && !this.lost) this.#events.lost((this.lost = silent(io)));
    if (this.lost) this.#timer?.unref();
    // A port that takes no data would queue markers without end.
    if (this.#markerUnwritten && resync.marker) return void (resync.marker.sentAt = performance.now());
    this.#markerUnwritten = true;
    // It would take the marker for more of that message, and might write those bytes to an I2C chip.
    if (this.#mayBeInMessage) traffic.write([END_SYSEX]);
    this.#mayBeInMessage = false;
    pinStates.ask(this.#markerPins[0], () => (this.#markerUnwritten = false));
    resync.marker = { position: ledger.written, sentAt: performance.now() };
    resync.first ??= ledger.newest;
  }

  /** Some byte has come from the board, so there is no more reason for a long pause. */
  #onHeard(): void {
    const resync = this.#resync;
    if (!resync || resync.pauseMs <= PATIENCE_MS || !this.#isActive) return;
    const sinceMs = performance.now() - (resync.marker?.sentAt ?? -Infinity);
    addWait(resync, Math.min(sinceMs, resync.pauseMs));
    resync.tries = 0;
    this.#pause(resync, Math.max(0, PATIENCE_MS - sinceMs));
  }

  #onMarker(pin: number): void {
    const { ledger, connection } = this.#parts;
    const resync = this.#resync;
    if (!resync?.marker || pin !== this.#markerPins[0] || connection.closed) return;
    const unanswered = ledger.queries.splice(0, resync.earlier);
    const outage = resync.waitedMs >= OUTAGE_MS || this.lost !== undefined;
    trace(`in step at ${resync.marker.position}, with ${unanswered.length} replies lost`);
    this.#countedAt = performance.now();
    this.#resync = this.lost = undefined;
    connection.recover();
    this.#outbox.acknowledge(resync.marker.position);
    this.#watch();
    if (outage) for (const event of ["outage", "returned"] as const) connection.emit(event);
    if (outage || unanswered.length > 0) this.#events.invalidate(outage);
    for (const callback of [resync, ...unanswered].flatMap((each) => each.callbacks)) callback();
    this.#events.room();
  }

  #onReset(): void {
    if (!this.#isActive) return;
    this.#startAfresh();
    this.#events.reset();
  }

  /** That counts as a restart, since a network board's greeting is never heard. */
  #onReopened(): void {
    const { io } = this.#parts;
    this.#mayBeInMessage = true;
    if (!this.#started) return;
    // The sketch may have closed the port itself, which let every write go.
    this.#outbox.holds = true;
    this.#startAfresh(io.transport.baudRate && boardOf(io)?.needsSilence ? BOOTLOADER_MS : 0);
    this.#events.reopened();
  }

  /** The board may yet answer whatever reached it while it started. The marker skips past that. */
  #startAfresh(silenceMs = 0): void {
    const { ledger, connection } = this.#parts;
    this.#outbox.release(true);
    ledger.queries.length = 0;
    ledger.acknowledge(ledger.written);
    this.lost = undefined;
    connection.recover();
    this.#startResync(silenceMs);
  }

  /** After an error the port may still be open, so the board is asked until it answers. */
  #onBroken(cause: Error): void {
    const news = cause !== this.lost;
    this.lost = cause;
    this.#outbox.release(!this.#parts.connection.closed);
    this.#watch();
    if (!this.#started) return;
    if (news) this.#events.lost(cause);
    queueMicrotask(() => this.lost && !this.#resync && this.#startResync());
  }
}

function addWait(resync: Resync, ms: number): void {
  const sinceItLeft = performance.now() - (resync.first?.leftAt ?? Infinity);
  resync.waitedMs += Math.max(0, Math.min(ms, sinceItLeft + WIRE_SLACK_MS));
}

function silent({ transport }: FirmataIo): Error {
  return new Error(
    `The board has not answered for 4 seconds. ${linkAdvice(transport)}, and its power; motors need ` +
      "a supply of their own. The display repaints by itself if the board comes back.",
  );
}
