import type { Socket } from "node:net";
import { socketOf } from "./io";
import { Outbox } from "./outbox";
import type { Pacer, PacerEvents } from "./pacer";
import { Recovery, type RecoveryParts } from "./recovery";
import { boardFreeAt, clearOfToneAt, type LinkState, roomAt } from "./rules";
import type { Message } from "./steps";
import { Tones } from "./tones";
import { isQuery, REPORT_VERSION } from "./traffic";

/** A display that others have kept off the wire for this long takes a turn, for which they wait. */
const TURN_AFTER_MS = 30;

/** The sketch is warned when others have kept the display waiting for this long. */
const CROWDED_MS = 1000;

/** A shorter silence may be a rest in a tune. */
const BETWEEN_NOTES_MS = 250;

const CROWDED =
  "Other components leave the display almost no time on the link to the board, so its picture is late. " +
  "Send to them less often: give an LED strip fewer frames a second, for example.";

type Parts = LinkState & RecoveryParts;

/** Lets the displays send as the rules allow, and puts version queries among their messages. */
export class FirmataPacer implements Pacer {
  readonly #parts: Parts;
  readonly #events: PacerEvents;
  readonly #outbox: Outbox;
  readonly #recovery: Recovery;
  readonly #tones: Tones;
  /** Runs while the next message waits for its time. */
  #timer: NodeJS.Timeout | undefined;
  #corked: Socket | undefined;
  /** Since when the display has waited for other components' bytes to be acknowledged. */
  #keptOutSince: number | undefined;

  constructor(parts: Parts, events: PacerEvents) {
    this.#parts = parts;
    this.#events = events;
    this.#outbox = new Outbox(parts, { ...events, ask: () => this.#askOnce() });
    this.#recovery = new Recovery(parts, this.#outbox, events);
    this.#tones = new Tones(parts, parts.traffic, events);
    parts.traffic.route = (write) => this.#outbox.add(write);
    parts.traffic.on("write", (data) => isQuery(data) && this.#recovery.asked());
    parts.traffic.on("rateAgreed", () => {
      this.#outbox.acknowledge(parts.ledger.acknowledged);
      events.room();
    });
  }

  get lost(): Error | undefined {
    return this.#recovery.lost;
  }

  get waiting(): boolean {
    return !this.lost && this.outstanding;
  }

  get outstanding(): boolean {
    return this.#recovery.isResyncing || this.#parts.ledger.queries.length > 0 || this.#isUnasked;
  }

  get isIdle(): boolean {
    const { ledger } = this.#parts;
    const freeAt = Math.max(ledger.last.any?.leftAt ?? 0, this.#tones.quietAt + BETWEEN_NOTES_MS);
    return !this.outstanding && ledger.isClear && freeAt <= performance.now();
  }

  start(): void {
    // Another sketch may be deaf from a command that nothing here saw. A query survives that, and a marker does not.
    const wary = !this.#parts.window.knownSketch;
    this.#outbox.holds = true;
    if (wary && !this.#parts.connection.closed) this.#ask();
    this.#recovery.start(wary);
  }

  stop(): void {
    this.end();
    this.#recovery.stop();
  }

  end(): void {
    this.#outbox.holds = false;
    this.#outbox.release(!this.#parts.connection.closed);
  }

  listenForTones(pins: readonly number[]): void {
    this.#tones.listenTo(pins);
  }

  hasRoom(message?: Message): boolean {
    if (this.#recovery.isResyncing || this.lost || this.#parts.window.isChangingRate) return false;
    const ms = this.#earliest(message) - performance.now();
    clearTimeout(this.#timer);
    if (ms > 0 && ms < Infinity) this.#timer = setTimeout(() => this.#events.room(), Math.ceil(ms));
    return ms <= 0;
  }

  send(message: Message): void {
    const { io, ledger, window, traffic } = this.#parts;
    // What is sent in one go leaves in one packet.
    if (!this.#corked) (this.#corked = socketOf(io.transport))?.cork?.();
    const isLate = ledger.freeAt - performance.now() > CROWDED_MS;
    this.#keptOutSince = undefined;
    traffic.send(message);
    this.#tones.sent(message);
    if (ledger.written - ledger.asked >= window.ackEvery) this.#ask();
    if (isLate) this.#warnIfSlow();
  }

  pause(nothingLeft: boolean): void {
    this.#outbox.turn = undefined;
    if (nothingLeft || this.lost) this.#keptOutSince = undefined;
    const waits = this.#isUnasked || this.#keptOutSince !== undefined;
    if (waits && !this.lost && (nothingLeft || this.#parts.ledger.queries.length === 0)) this.#ask();
    this.#corked?.uncork?.();
    this.#corked = undefined;
  }

  whenDone(callback: () => void): void {
    const { connection, ledger } = this.#parts;
    if (connection.closed) return;
    if (this.#isUnasked || ledger.queries.length === 0) this.#ask();
    ledger.queries.at(-1)?.callbacks.push(callback);
  }

  /** Whether some of a display's bytes have no query behind them. */
  get #isUnasked(): boolean {
    const { newestDisplay, asked } = this.#parts.ledger;
    return (newestDisplay?.position ?? 0) > asked;
  }

  /** When this message may go, or with none any at all. */
  #earliest(message: Message | undefined): number {
    const [link, tones, { turn }] = [this.#parts, this.#tones, this.#outbox];
    const { ledger, window } = link;
    const isSending = ledger.isPending(ledger.newestDisplay);
    const fitsAt = Math.max(
      roomAt(link, message?.bytes ?? 0, turn),
      message ? boardFreeAt(link, message) : 0,
    );
    // With nothing of its own to wait for, others' bytes must not keep the display out for good.
    if (!message || window.hasRoomForAll) return isSending ? fitsAt : 0;
    if (tones.quietAt > performance.now()) {
      this.#keptOutSince = undefined;
      return tones.quietAt;
    }
    const at =
      isSending || window.mayStall ? Math.max(fitsAt, tones.maySound ? clearOfToneAt(link, message) : 0) : 0;
    if (turn !== undefined || (ledger.isClear && at < Infinity)) return at;
    return isSending ? Infinity : this.#turnAt();
  }

  /**
   * Others may write so often that the board is never known to be ready. Then a windowful gets in line, and they wait
   * behind it. They make the time up in their pauses, and the next turn waits until they have.
   */
  #turnAt(): number {
    const { ledger } = this.#parts;
    const now = performance.now();
    const since = (this.#keptOutSince ??= now);
    if (now < since + TURN_AFTER_MS) return since + TURN_AFTER_MS;
    if (now > since + CROWDED_MS) this.#events.warn(CROWDED);
    if (ledger.held.length > 0) return now + TURN_AFTER_MS;
    this.#askOnce();
    this.#outbox.turn = ledger.written;
    return 0;
  }

  /** By the baud rate a message waits long for the wire. Native USB is quicker, so its acknowledgement must agree. */
  #warnIfSlow(): void {
    const sentAt = performance.now();
    this.whenDone(() => performance.now() - sentAt > CROWDED_MS && this.#events.warn(CROWDED));
  }

  /** Not `io.reportVersion`, which would leave a listener behind for each reply that is lost. */
  #ask(): void {
    this.#parts.traffic.write([REPORT_VERSION]);
  }

  /** Unless a query that is out will acknowledge every byte, or none would be answered. */
  #askOnce(): void {
    const { queries, written } = this.#parts.ledger;
    if (!this.lost && queries.at(-1)?.position !== written) this.#ask();
  }
}
