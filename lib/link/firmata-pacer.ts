import type { Socket } from "node:net";
import { Backoff, PATIENCE_MS } from "./backoff";
import { boardOf } from "./board-kinds";
import type { Connection } from "./connection";
import { type FirmataIo, linkAdvice, socketOf } from "./io";
import type { Pacer, PacerEvents } from "./pacer";
import { type PinStates, sparePins } from "./pin-state";
import { Arbiter } from "./arbiter";
import type { Message } from "./steps";
import { END_SYSEX, REPORT_VERSION, type Traffic } from "./traffic";
import type { Window } from "./window";

/** Longer than a board takes to restart. */
const LOST_MS = 4000;

/** A silence this long could hide a restart. */
const OUTAGE_MS = 1250;

/** Opening a Mega's port restarts it, and a byte within this time could hold it in its bootloader. */
const BOOTLOADER_MS = 3000;

/** While other replies keep coming a lost one is never late, so the count is checked this often. */
const RECOUNT_MS = 1000;

/** A query that follows no more than this many bytes on an idle link is a measure of its delay. */
const FEW_BYTES = 48;

/** A version query whose reply has not come. Replies come in order and all look alike. */
interface Query {
  /** The count of bytes sent that its reply acknowledges. */
  position: number;
  /** When it left, if its reply is to be timed. */
  leftAt?: number;
  callbacks: (() => void)[];
}

/** The state while a marker is out: a pin state query, whose reply cannot be mistaken for another. */
interface Resync {
  /** How many of the unanswered queries went out before the marker. */
  earlier: number;
  /** The count of bytes sent, up to the marker. */
  position: number;
  /** Callbacks of replies that may yet prove to be a restarting board's greeting. */
  held: (() => void)[];
  backoff: Backoff;
}

/** Keeps a `Window` full, with version queries as acknowledgements, and finds its place again when one is lost. */
export class FirmataPacer implements Pacer {
  lost: Error | undefined;
  readonly #pinStates: PinStates;
  readonly #io: FirmataIo;
  readonly #events: PacerEvents;
  readonly #window: Window;
  readonly #connection: Connection;
  readonly #arbiter: Arbiter;
  #queries: Query[] = [];
  /** The count of bytes sent, up to the last query. */
  #asked = 0;
  /** Some of the bytes since then are ours. */
  #unasked = false;
  #resync: Resync | undefined;
  /** They alternate, so that a late reply to one round's marker cannot end the next. */
  readonly #markerPins: number[];
  #markerUnwritten = false;
  /** The port has opened again, and the board may still be reading a message whose end was lost. */
  #mayBeInMessage = false;
  #watchdog: NodeJS.Timeout | undefined;
  /** Runs while the next message waits for its time. */
  #meter: NodeJS.Timeout | undefined;
  #corked: Socket | undefined;
  /** When the count of replies was last known to be right. */
  #countedAt = 0;
  #started = false;

  constructor(
    io: FirmataIo,
    parts: { connection: Connection; traffic: Traffic; window: Window; pinStates: PinStates },
    events: PacerEvents,
  ) {
    const { connection, traffic, window } = parts;
    this.#pinStates = parts.pinStates;
    this.#io = io;
    this.#events = events;
    this.#window = window;
    this.#arbiter = new Arbiter(window, traffic, boardOf(io), { ...events, ask: () => this.#askOnce() });
    traffic.on("versionQuery", () => this.#onQuery());
    connection.on("reset", () => this.#onReset());
    io.on("reportversion", () => this.#onReply());
    this.#markerPins = sparePins(io);
    for (const pin of this.#markerPins) io.on(`pin-state-${pin}`, () => this.#onMarker(pin));
    this.#connection = connection
      .on("broken", (cause) => this.#onBroken(cause))
      .on("reopened", () => this.#onReopened())
      .on("heard", () => this.#resync?.backoff.heard());
  }

  get waiting(): boolean {
    return !this.lost && this.outstanding;
  }

  get outstanding(): boolean {
    return this.#resync !== undefined || this.#queries.length > 0 || this.#unasked;
  }

  start(): void {
    this.#started = true;
    this.#connection.recover();
    this.lost = this.#connection.trouble;
    this.#arbiter.start();
    // Another sketch may be deaf from a command that nothing here saw. A query survives that, and a marker does not.
    const wary = !this.#window.knownSketch;
    if (wary) this.#askOnce();
    // Queries from before this moment were not counted.
    this.#startResync(wary ? PATIENCE_MS : 0);
  }

  stop(): void {
    this.#started = false;
    this.#arbiter.stop(!this.#connection.closed);
    this.#watch();
  }

  end(): void {
    this.#arbiter.stop(!this.#connection.closed);
  }

  listenForTones(pins: readonly number[]): void {
    this.#arbiter.listenForTones(pins);
  }

  hasRoom(message?: Message): boolean {
    if (this.#resync || this.lost) return false;
    const ms = this.#arbiter.waitFor(message);
    clearTimeout(this.#meter);
    if (ms > 0 && ms < Infinity) this.#meter = setTimeout(() => this.#events.room(), Math.ceil(ms));
    return ms === 0;
  }

  send(message: Message): void {
    // What is sent in one go leaves in one packet.
    if (!this.#corked) (this.#corked = socketOf(this.#io.transport))?.cork?.();
    this.#unasked = true;
    this.#arbiter.send(message);
    if (this.#window.sent - this.#asked >= this.#window.ackEvery) this.#ask();
  }

  pause(nothingLeft: boolean): void {
    this.#arbiter.pause(nothingLeft);
    const waits = this.#unasked || this.#arbiter.isKeptOut;
    if (waits && !this.lost && (nothingLeft || this.#queries.length === 0)) this.#ask();
    this.#corked?.uncork?.();
    this.#corked = undefined;
  }

  whenDone(callback: () => void): void {
    if (this.#connection.closed) return;
    if (this.#unasked || this.#queries.length === 0) this.#ask();
    this.#queries.at(-1)?.callbacks.push(callback);
  }

  /** Not `io.reportVersion`, which would leave a listener behind for each reply that is lost. */
  #ask(): void {
    this.#io.transport.write(Buffer.of(REPORT_VERSION));
  }

  /** Unless a query that is out will acknowledge every byte, or none would be answered. */
  #askOnce(): void {
    if (!this.lost && this.#queries.at(-1)?.position !== this.#window.sent) this.#ask();
  }

  #onQuery(): void {
    const { sent, freeAt } = this.#window;
    const idle = this.#queries.length === 0;
    if (idle) this.#countedAt = performance.now();
    const timed = idle && !this.#resync && this.#arbiter.isClear && sent - this.#asked <= FEW_BYTES;
    this.#queries.push({ position: sent, leftAt: timed ? freeAt : undefined, callbacks: [] });
    this.#asked = sent;
    this.#unasked = false;
    if (!this.#watchdog) this.#watch();
  }

  #onReply(): void {
    const { position = 0, leftAt, callbacks = [] } = this.#queries.shift() ?? {};
    this.#arbiter.acknowledge(position);
    if (this.#resync) {
      this.#resync.earlier = Math.max(0, this.#resync.earlier - 1);
      this.#resync.held.push(...callbacks);
      if (this.#resync.position === 0) this.#resync.backoff.start(0);
      return;
    }
    if (leftAt !== undefined) this.#window.timedRoundTrip(performance.now() - leftAt);
    const recount =
      this.#started && this.#queries.length > 0 && performance.now() - this.#countedAt > RECOUNT_MS;
    if (recount) this.#startResync();
    else this.#watch();
    for (const callback of callbacks) callback();
    this.#events.room();
  }

  /** Waits for the next reply, if one is due. */
  #watch(): void {
    clearTimeout(this.#watchdog);
    this.#watchdog = undefined;
    if (!this.#started || this.#connection.closed) this.#resync?.backoff.stop();
    else if (!this.#resync && this.#queries.length > 0)
      this.#watchdog = setTimeout(() => this.#startResync(), PATIENCE_MS + this.#window.delayMs);
  }

  #startResync(silenceMs = 0): void {
    this.#resync?.backoff.stop();
    if (this.#connection.closed) return;
    this.#markerPins.reverse();
    const backoff = new Backoff(
      () => this.#sendMarker(resync),
      () => !this.lost,
    );
    const resync: Resync = { earlier: this.#queries.length, position: 0, held: [], backoff };
    this.#resync = resync;
    this.#watch();
    backoff.start(silenceMs);
  }

  #sendMarker(resync: Resync): void {
    if (resync.backoff.waitedMs >= LOST_MS && !this.lost) {
      this.lost = new Error(
        `The board has not answered for 4 seconds. ${linkAdvice(this.#io.transport)}, and its power; motors need ` +
          "a supply of their own. The display repaints by itself if the board comes back.",
      );
      this.#events.lost(this.lost);
    }
    // A port that takes no data would queue markers without end.
    if (this.#markerUnwritten && resync.position > 0) return;
    this.#markerUnwritten = true;
    // It would take the marker for more of that message, and might write those bytes to an I2C chip.
    if (this.#mayBeInMessage) this.#io.transport.write(Buffer.of(END_SYSEX));
    this.#mayBeInMessage = false;
    this.#pinStates.ask(this.#markerPins[0], () => (this.#markerUnwritten = false));
    resync.position = this.#window.sent;
  }

  #onMarker(pin: number): void {
    const resync = this.#resync;
    if (!resync?.position || pin !== this.#markerPins[0] || this.#connection.closed) return;
    resync.backoff.stop();
    const unanswered = this.#queries.splice(0, resync.earlier);
    const outage = resync.backoff.waitedMs >= OUTAGE_MS || this.lost !== undefined;
    this.#countedAt = performance.now();
    this.#resync = this.lost = undefined;
    this.#connection.recover();
    this.#arbiter.acknowledge(resync.position);
    if (!this.#unasked) this.#asked = this.#window.sent;
    this.#watch();
    if (outage) this.#connection.emit("outage");
    if (outage || unanswered.length > 0) this.#events.invalidate(outage);
    for (const callback of [...resync.held, ...unanswered.flatMap((query) => query.callbacks)]) callback();
    this.#events.room();
  }

  #onReset(): void {
    if (!this.#started || this.#connection.closed) return;
    this.#startAfresh();
    this.#events.reset();
  }

  #onReopened(): void {
    this.#mayBeInMessage = true;
    if (!this.#started) return;
    this.#startAfresh(this.#io.transport.baudRate && boardOf(this.#io)?.needsSilence ? BOOTLOADER_MS : 0);
    this.#events.reopened();
  }

  /** The board may yet answer whatever reached it while it started. The marker skips past that. */
  #startAfresh(silenceMs = 0): void {
    this.#queries = [];
    this.#unasked = false;
    this.#arbiter.forget(true);
    this.lost = undefined;
    this.#connection.recover();
    this.#startResync(silenceMs);
  }

  /** After an error the port may still be open, so the board is asked until it answers. */
  #onBroken(cause: Error): void {
    const news = cause !== this.lost;
    this.lost = cause;
    this.#arbiter.forget(!this.#connection.closed);
    this.#watch();
    if (!this.#started) return;
    if (news) this.#events.lost(cause);
    queueMicrotask(() => this.#started && this.lost && !this.#resync && this.#startResync());
  }
}
