import type { BoardKind } from "./board-kinds";
import { NOTICED_MS, Outbox } from "./outbox";
import type { Message } from "./steps";
import { Tones } from "./tones";
import type { Traffic } from "./traffic";
import type { Window } from "./window";

/** A display that others have kept off the wire for this long takes a turn, for which they wait. */
const TURN_AFTER_MS = 30;

/** The sketch is warned when others have kept the display waiting for this long. */
const CROWDED_MS = 1000;

/** What may be on its way when a tone begins: on the wire, and with the time that the board takes over it. */
const BEFORE_A_TONE = { wireMs: 5, boardMs: 11 };

/** A sensor's read may come on top of that, and the first edges must still find room in the receive buffer. */
const BESIDE_A_SENSOR = { wireMs: 3, boardMs: 6 };

const CROWDED =
  "Other components leave the display almost no time on the link to the board, so its picture is late. " +
  "Send to them less often: give an LED strip fewer frames a second, for example.";

const ROUGH_TONE =
  "The display is painted during a long tone, which makes the tone rough: the computer makes a Piezo's tone, and " +
  "sends it over the same link. For a clean tune, do not draw while it plays.";

const ROUGH_BEEP =
  "A tone began while the display was being painted and the board was reading an I2C sensor. Together they make " +
  "the tone's start rough. For a cleaner beep, wait for the display's flush() before you start it.";

const HELD_UP =
  `The link to the board is slow or busy, so other components have had to wait over ${NOTICED_MS} ms for the display. A motor ` +
  "may stop that much later. Draw less often, read fewer sensors, or give an LED strip fewer frames a second. A USB " +
  "cable is quicker than Bluetooth.";

export interface ArbiterEvents {
  /** Sends a version query. */
  ask(): void;
  room(): void;
  warn(message: string): void;
}

/** Decides when a display may send, so that neither its bytes nor another component's are lost, and a tone is clean. */
export class Arbiter {
  readonly #window: Window;
  readonly #traffic: Traffic;
  readonly #events: ArbiterEvents;
  readonly #outbox: Outbox;
  readonly #tones: Tones;
  /** Native USB holds bytes back from a busy board, and is far quicker than its baud rate. */
  readonly #isNativeUsb: boolean;
  /** The display's last message, until it is acknowledged. It is `late` if it had to wait long for the wire. */
  #last: { position: number; sentAt: number; late: boolean } | undefined;
  #sending = false;
  #keptOutSince: number | undefined;
  /** While the display takes a turn, the count of bytes that are ahead of it. */
  #turn: number | undefined;

  constructor(window: Window, traffic: Traffic, kind: BoardKind | undefined, events: ArbiterEvents) {
    this.#window = window;
    this.#traffic = traffic;
    this.#events = events;
    this.#isNativeUsb = kind?.serial.length === 0;
    const wake = () => events.room();
    this.#outbox = new Outbox(window, {
      ask: () => events.ask(),
      emptied: wake,
      heldUp: () => events.warn(HELD_UP),
    });
    this.#tones = new Tones(traffic, window, {
      edge: wake,
      disturbed: () => events.warn(ROUGH_TONE),
      crowded: () => events.warn(ROUGH_BEEP),
    });
  }

  /** Whether nothing would delay a query that is sent now, or its reply. */
  get isClear(): boolean {
    return this.#outbox.isClear;
  }

  /** Whether the display waits for other components' bytes to be acknowledged. */
  get isKeptOut(): boolean {
    return this.#keptOutSince !== undefined;
  }

  start(): void {
    this.#traffic.divert((write) => {
      if (this.#hasRoomForAll && this.#outbox.isEmpty) write.send();
      else this.#outbox.add(write, this.#sending ? (this.#turn ?? 0) : undefined);
    });
  }

  /** With no display left, the board is the other components' alone. */
  stop(portIsOpen: boolean): void {
    this.#traffic.divert(undefined);
    this.forget(portIsOpen);
  }

  /** No acknowledgement will come for what has been sent. */
  forget(portIsOpen: boolean): void {
    this.#last = this.#keptOutSince = undefined;
    this.#outbox.release(portIsOpen);
  }

  listenForTones(pins: readonly number[]): void {
    this.#tones.listenTo(pins);
  }

  /** The milliseconds until a message may go, or with none any at all: 0, or `Infinity` if that takes an event. */
  waitFor(message?: Message): number {
    // With nothing of its own to wait for, others' bytes must not keep the display out for good.
    if (!message || this.#hasRoomForAll) return this.#last ? this.#window.waitFor(message, this.#turn) : 0;
    const toneMs = this.#tones.waitFor();
    if (toneMs > 0) {
      this.#keptOutSince = undefined;
      return toneMs;
    }
    const roomMs = this.#last || this.#window.mayStall ? this.#roomFor(message) : 0;
    if (this.#turn !== undefined) return roomMs;
    if (this.#last) return this.#outbox.isClear ? roomMs : Infinity;
    return this.#outbox.isClear && roomMs < Infinity ? roomMs : this.#awaitTurn();
  }

  send(message: Message): void {
    const late = this.#outbox.backlogMs > CROWDED_MS;
    this.#keptOutSince = undefined;
    this.#sending = true;
    try {
      this.#window.send(message);
    } finally {
      this.#sending = false;
    }
    this.#last = { position: this.#window.sent, sentAt: performance.now(), late };
    this.#tones.sent(message);
  }

  /** The link has stopped sending, so another component may write next. */
  pause(nothingLeft: boolean): void {
    this.#turn = undefined;
    if (nothingLeft) this.#keptOutSince = undefined;
  }

  /** The board has carried out this many of the bytes sent. */
  acknowledge(position: number): void {
    this.#window.acknowledge(position);
    this.#outbox.acknowledged();
    const last = this.#last;
    if (!last || position < last.position) return;
    this.#last = undefined;
    if (last.late && performance.now() - last.sentAt > CROWDED_MS) this.#events.warn(CROWDED);
  }

  get #hasRoomForAll(): boolean {
    return this.#isNativeUsb || this.#window.hasFlowControl;
  }

  #roomFor(message: Message): number {
    const ms = this.#window.waitFor(message, this.#turn);
    const limits = this.#window.mayStall ? BESIDE_A_SENSOR : BEFORE_A_TONE;
    return this.#tones.maySound ? Math.max(ms, this.#window.waitToEndWithin(message, limits)) : ms;
  }

  /** Others may write so often that the board is never known to be ready. Then a windowful gets in line behind them. */
  #awaitTurn(): number {
    const waitedMs = performance.now() - (this.#keptOutSince ??= performance.now());
    if (waitedMs < TURN_AFTER_MS) return TURN_AFTER_MS - waitedMs;
    if (waitedMs > CROWDED_MS) this.#events.warn(CROWDED);
    // They have not made up for the last turn.
    if (!this.#outbox.isEmpty) return TURN_AFTER_MS;
    this.#events.ask();
    this.#turn = this.#window.sent;
    return 0;
  }
}
