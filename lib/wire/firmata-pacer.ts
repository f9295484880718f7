import { messageOf } from "../checks";
import type { FirmataIo } from "./io";
import type { Pacer, PacerEvents } from "./pacer";
import type { Message } from "./steps";
import { REPORT_VERSION, trafficOf } from "./traffic";

/** An Uno's receive buffer. Firmata has no flow control, so what overflows it is lost. */
const BUFFER = 63;

/** No message starts beyond this many unacknowledged bytes, which leaves room for a motor's. */
const WINDOW = 48;

/** Half the window, so that one half is on the wire while the other is acknowledged. */
const ACK_EVERY = WINDOW / 2;

/** How long a reply may take before it counts as missing. */
const PATIENCE_MS = 250;

/** Four seconds: longer than a board takes to restart. Counted in tries, since the host may itself have stalled. */
const TRIES = 16;

/** A silence of this many tries could hide a restart. */
const OUTAGE_TRIES = 6;

/** While other replies keep coming a lost one is never late, so the count is checked this often. */
const RECOUNT_MS = 1000;

/** A version query whose reply has not come. Replies come in order and all look alike. */
interface Query {
  /** The bytes that its reply acknowledges. */
  bytes: number;
  callbacks: (() => void)[];
}

/** The state while a marker is out: a pin state query, whose reply cannot be mistaken for another. */
interface Resync {
  /** How many of the unanswered queries went out before the marker. */
  earlier: number;
  tries: number;
  /** Callbacks of replies that may yet prove to be a restarting board's greeting. */
  held: (() => void)[];
}

/** Keeps the wire full without overflowing the board, using version queries as acknowledgements. */
export class FirmataPacer implements Pacer {
  readonly #io: FirmataIo;
  readonly #events: PacerEvents;
  #queries: Query[] = [];
  /** Bytes since the last query, anyone's. */
  #loose = 0;
  /** Our bytes are among the loose ones. */
  #looseOfOurs = false;
  #resync: Resync | undefined;
  /** Alternates, so that a late reply to one round's marker cannot end the next. */
  #markerPin = 0;
  #markerUnwritten = false;
  #watchdog: NodeJS.Timeout | undefined;
  /** When the count of replies was last known to be right. */
  #countedAt = 0;
  #started = false;
  #closed = false;
  lost: Error | undefined;

  constructor(io: FirmataIo, events: PacerEvents) {
    this.#io = io;
    this.#events = events;
    trafficOf(io)
      .on("bytes", (count) => (this.#loose += count))
      .on("versionQuery", () => this.#onQuery())
      .on("reset", () => this.#onReset());
    io.on("reportversion", () => this.#onReply());
    for (const pin of [0, 1]) io.on(`pin-state-${pin}`, () => this.#onMarker(pin));
    for (const event of ["close", "error"])
      io.transport.prependListener(event, (error) => this.#onClose(error));
    if ("isOpen" in io.transport && io.transport.isOpen === false) this.#onClose(undefined, false);
  }

  get waiting(): boolean {
    return !this.lost && (this.#resync !== undefined || this.#queries.length > 0);
  }

  start(): void {
    this.#started = true;
    if (!this.#closed) this.lost = undefined;
    // Queries from before this moment were not counted.
    this.#startResync();
  }

  stop(): void {
    this.#started = false;
    this.#watch();
  }

  hasRoom(bytes: number): boolean {
    if (this.#resync || this.lost) return false;
    // With nothing to wait for, others' bytes must not keep the display out for good.
    if (this.#queries.length === 0 && !this.#looseOfOurs) return true;
    const unacknowledged = this.#queries.reduce((sum, query) => sum + query.bytes, this.#loose);
    return unacknowledged < WINDOW && unacknowledged + bytes < BUFFER;
  }

  send(message: Message): void {
    message.send();
    this.#looseOfOurs = true;
    if (this.#loose >= ACK_EVERY) this.#ask();
  }

  pause(nothingLeft: boolean): void {
    if (this.#looseOfOurs && !this.lost && (nothingLeft || this.#queries.length === 0)) this.#ask();
  }

  whenDone(callback: () => void): void {
    if (this.#closed) return;
    if (this.#looseOfOurs || this.#queries.length === 0) this.#ask();
    this.#queries.at(-1)?.callbacks.push(callback);
  }

  /** Not `io.reportVersion`, which would leave a listener behind for each reply that is lost. */
  #ask(): void {
    this.#io.transport.write(Buffer.of(REPORT_VERSION));
  }

  #onQuery(): void {
    if (this.#queries.length === 0) this.#countedAt = performance.now();
    this.#queries.push({ bytes: this.#loose, callbacks: [] });
    this.#loose = 0;
    this.#looseOfOurs = false;
    if (!this.#watchdog) this.#watch();
  }

  #onReply(): void {
    const callbacks = this.#queries.shift()?.callbacks ?? [];
    if (this.#resync) {
      this.#resync.earlier = Math.max(0, this.#resync.earlier - 1);
      this.#resync.held.push(...callbacks);
      return;
    }
    const recount =
      this.#started && this.#queries.length > 0 && performance.now() - this.#countedAt > RECOUNT_MS;
    if (recount) this.#startResync();
    else this.#watch();
    for (const callback of callbacks) callback();
    this.#events.room();
  }

  #watch(): void {
    clearTimeout(this.#watchdog);
    this.#watchdog = undefined;
    if (!this.#started || this.#closed || (!this.#resync && this.#queries.length === 0)) return;
    this.#watchdog = setTimeout(
      () => (this.#resync ? this.#retry(this.#resync) : this.#startResync()),
      PATIENCE_MS,
    );
    if (this.lost) this.#watchdog.unref();
  }

  #startResync(): void {
    if (this.#closed) return;
    this.#markerPin ^= 1;
    this.#resync = { earlier: this.#queries.length, tries: 1, held: [] };
    this.#sendMarker();
  }

  #retry(resync: Resync): void {
    if (++resync.tries === TRIES) {
      this.lost = new Error(
        "The board has not answered for 4 seconds. Check its USB cable and its power; motors need a supply of " +
          "their own. The display repaints by itself if the board comes back.",
      );
      this.#events.lost(this.lost);
    }
    // A port that takes no data would queue markers without end.
    if (this.#markerUnwritten) this.#watch();
    else this.#sendMarker();
  }

  #sendMarker(): void {
    this.#markerUnwritten = true;
    this.#io.transport.write(
      Buffer.of(0xf0, 0x6d, this.#markerPin, 0xf7),
      () => (this.#markerUnwritten = false),
    );
    this.#watch();
  }

  #onMarker(pin: number): void {
    const resync = this.#resync;
    if (!resync || pin !== this.#markerPin || this.#closed) return;
    const unanswered = this.#queries.splice(0, resync.earlier);
    const outage = resync.tries >= OUTAGE_TRIES;
    this.#countedAt = performance.now();
    this.#resync = this.lost = undefined;
    if (!this.#looseOfOurs) this.#loose = 0;
    this.#watch();
    if (outage) trafficOf(this.#io).emit("outage");
    if (outage || unanswered.length > 0) this.#events.doubt(outage);
    for (const callback of [...resync.held, ...unanswered.flatMap((query) => query.callbacks)]) callback();
    this.#events.room();
  }

  #onReset(): void {
    if (!this.#started || this.#closed) return;
    this.#queries = [];
    this.#looseOfOurs = false;
    this.lost = undefined;
    // The board now answers whatever reached it while it started. The marker skips past that.
    this.#startResync();
    this.#events.reset();
  }

  #onClose(error: unknown, announce = true): void {
    if (this.#closed) return;
    this.#closed = true;
    const detail = error ? ` (${messageOf(error)})` : "";
    this.lost = new Error(
      `The connection to the board is closed${detail}. Check the USB cable, then start the sketch again.`,
      { cause: error },
    );
    this.#watch();
    if (announce) this.#events.lost(this.lost);
  }
}
