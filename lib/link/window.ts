import { Blockers } from "./blockers";
import type { Connection } from "./connection";
import type { FirmataIo } from "./io";
import type { Traffic } from "./traffic";
import type { Message } from "./steps";
import { TIMER_MS } from "./timer";

/** An Uno's receive buffer. Firmata has no flow control, so what overflows it is lost. */
const BUFFER = 63;

/** On a board that may be blocked, no message starts beyond this many unacknowledged bytes. The rest is a motor's. */
const NARROW = 48;

/** In a wide window, the most that waits for the wire, and so the most that a motor's write waits behind. */
const BACKLOG_MS = 6;

/** A faster UART needs no more bytes waiting than this one, so its backlog is shorter. */
const USUAL_BAUD = 57_600;

/** A message that keeps the board busy waits until it can be over within this time. */
const BOARD_BACKLOG_MS = 13.3;

/** The board has taken at least this many bytes out of its buffer while it plays a packet. */
const SMALLEST_PACKET = 8;

/** An AVR is known to outrun its UART up to this rate. */
const FASTEST_BAUD = 115_200;

/** A byte at 500,000 baud, which is as fast as an AVR can read. */
const FASTEST_UART_MS = 0.02;

/** A UART's true rate can be this much under the one that is set. */
const SLOWEST_UART = 1.02;

/** Sketches whose loop is known: it empties the receive buffer a byte at a time, and has no delay. */
const KNOWN_SKETCH = /\b(Standard|Winstar)Firmata(Plus|WiFi|Ethernet)?\b/;

/** These read from TCP, which holds the host back when they fall behind. */
const NETWORK_SKETCH = /\bStandardFirmata(WiFi|Ethernet)\b/;

/**
 * How many bytes may be on their way to a board, anyone's included. It is always as many as the smallest receive
 * buffer holds. While no byte can be lost it is as many as the link's delay needs, let out at the link's own rate.
 */
export class Window {
  readonly knownSketch: boolean;
  readonly #blockers: Blockers;
  readonly #backlogMs: number;
  /** The time of a byte at the baud rate, if there is one. */
  readonly #uartMs: number;
  #msPerByte: number | undefined;
  #hasFlowControl: boolean;
  #sent = 0;
  #acknowledged = 0;
  /** When all that has been sent will have left. */
  #freeAt = -Infinity;
  /** When the board will have finished with it, if the link had no delay. */
  #doneAt = -Infinity;
  /** When the last message of a display will have left. */
  #displayLeftAt = -Infinity;
  /** The display's message that is being written. */
  #ours: Message | undefined;
  /** The last was one of WinstarFirmata's packets, a single one of which can fill the narrow window. */
  #inPackets = false;
  #roundTrips: number[] = [];
  #delayMs = 0;

  constructor(io: FirmataIo, traffic: Traffic, connection: Connection) {
    const { baudRate } = io.transport;
    const name = io.firmware?.name ?? "";
    this.knownSketch = KNOWN_SKETCH.test(name);
    this.#hasFlowControl = baudRate === undefined && NETWORK_SKETCH.test(name);
    this.#uartMs = baudRate ? (SLOWEST_UART * 10_000) / baudRate : 0;
    if (this.knownSketch && baudRate && baudRate <= FASTEST_BAUD) this.#msPerByte = this.#uartMs;
    this.#backlogMs = BACKLOG_MS * Math.min(1, USUAL_BAUD / (baudRate ?? USUAL_BAUD));
    this.#blockers = new Blockers(io);
    traffic
      .on("write", (data) => this.#count(data.length))
      .on("sysex", (message) => this.#onSysex(message))
      .on("i2cReply", () => this.#blockers.heardI2c(this.#acknowledged));
    connection.on("reset", () => this.#blockers.clear());
  }

  /** Every byte so far. */
  get sent(): number {
    return this.#sent;
  }

  /** Those of them that the board is known to have carried out. */
  get acknowledged(): number {
    return this.#acknowledged;
  }

  /** The time that a byte takes to reach the board and be read, once that is known. */
  get msPerByte(): number | undefined {
    return this.#msPerByte;
  }

  /** Whether the link itself holds bytes back from a busy board. */
  get hasFlowControl(): boolean {
    return this.#hasFlowControl;
  }

  /** The usual time of a round trip with nothing in its way. */
  get delayMs(): number {
    return this.#delayMs;
  }

  /** The longest of the last few. */
  get worstDelayMs(): number {
    return Math.max(0, ...this.#roundTrips);
  }

  /** When a reply to what has just been sent would be back, if the link had no delay. */
  get freeAt(): number {
    return Math.max(this.#freeAt, performance.now());
  }

  /** When the board will have finished with the displays' packets, if the link had no delay. */
  get doneAt(): number {
    return this.#doneAt;
  }

  /** From when bytes may follow without end, on a board that only the displays keep busy. */
  get keepsUpAt(): number {
    const at = this.#doneAt - this.wireMs(SMALLEST_PACKET);
    return this.isWide || at <= this.#displayLeftAt ? 0 : at;
  }

  /** Whether something that is no display's may keep the board from reading, at any moment and for any time. */
  get mayStall(): boolean {
    return !this.#hasFlowControl && (!this.knownSketch || this.#blockers.lasting);
  }

  get readsSensor(): boolean {
    return this.#blockers.readsSensor;
  }

  /** Whether the board takes any number of bytes without losing one. */
  get isSafe(): boolean {
    return this.#hasFlowControl || this.#blockers.none(this.#acknowledged);
  }

  get isWide(): boolean {
    return this.#msPerByte !== undefined && this.isSafe;
  }

  /** At least half the narrow window, so that one half is on the wire while the other is acknowledged. */
  get ackEvery(): number {
    return Math.max(NARROW / 2, this.isWide ? this.#bytesIn(this.#backlogMs / 3) : 0);
  }

  /** How long some bytes take on the wire, as far as that is known. */
  wireMs(bytes: number): number {
    return bytes * (this.#msPerByte ?? this.#uartMs);
  }

  /** Whether the receive buffer can hold all that is unacknowledged, up to this count of bytes. */
  fits(position: number): boolean {
    return position - this.#acknowledged <= BUFFER;
  }

  /**
   * The milliseconds until a message may go: 0, or `Infinity` if that takes an acknowledgement. It will not leave
   * before the board has carried out `done` bytes.
   */
  waitFor(message?: Message, done = this.#acknowledged): number {
    const earlyMs = message?.boardMs ? this.waitToEndWithin(message, { boardMs: BOARD_BACKLOG_MS }) : 0;
    return Math.max(this.#roomIn(message?.bytes ?? 0, done), earlyMs);
  }

  /** The milliseconds until a message would be off the wire, and carried out, within these times, or has nothing ahead. */
  waitToEndWithin(
    message: Message,
    { wireMs = Infinity, boardMs }: { wireMs?: number; boardMs: number },
  ): number {
    const now = performance.now();
    const onWire = Math.min(this.freeAt + this.wireMs(message.bytes) - wireMs, this.#freeAt - TIMER_MS);
    const onBoard = Math.min(this.#endOf(message) - boardMs, Math.max(this.#freeAt, this.#doneAt));
    return Math.max(0, onWire - now, onBoard - now);
  }

  send(message: Message): void {
    if (message.boardMs) this.#doneAt = this.#endOf(message);
    this.#inPackets = message.boardMs !== undefined;
    this.#ours = message;
    try {
      message.send();
    } finally {
      this.#ours = undefined;
      this.#displayLeftAt = this.#freeAt;
    }
  }

  /** The board has carried out this many of the bytes sent. */
  acknowledge(position: number): void {
    this.#acknowledged = Math.max(this.#acknowledged, position);
    const out = this.#sent - this.#acknowledged;
    this.#freeAt = Math.min(this.#freeAt, performance.now() + this.wireMs(out));
    if (out === 0) this.#doneAt = -Infinity;
  }

  /** Takes the median of five, since the host may have stalled during any one. */
  timedRoundTrip(ms: number): void {
    this.#roundTrips = [...this.#roundTrips.slice(-4), Math.max(0, ms)];
    this.#delayMs = this.#roundTrips.toSorted((a, b) => a - b)[(this.#roundTrips.length - 1) >> 1];
  }

  /** A burst was acknowledged after `ms`. No less than `leastMs` of that is taken for the time of its bytes. */
  timedBurst(bytes: number, ms: number, { delayMs, leastMs }: { delayMs: number; leastMs: number }): void {
    this.#hasFlowControl ||= ms < bytes * FASTEST_UART_MS;
    // Another sketch may have a delay() in its loop, in which a UART's buffer would overflow.
    if (this.knownSketch || this.#hasFlowControl) this.#msPerByte = Math.max(ms - delayMs, leastMs) / bytes;
  }

  #roomIn(bytes: number, done: number): number {
    const out = this.#sent - done;
    if (out === 0 || (out < NARROW && out + bytes < BUFFER)) return 0;
    // On a short cable small messages fill the wire as it is, and more of them would only hold up a motor.
    const inFlight = this.#bytesIn(this.#delayMs) + Math.max(this.ackEvery, bytes);
    if (!this.isWide || (inFlight + bytes < NARROW && !this.#inPackets)) return Infinity;
    if (out + bytes > inFlight + this.#bytesIn(this.#delayMs / 2 + this.#backlogMs)) return Infinity;
    return Math.max(0, this.#freeAt - performance.now() - this.#backlogMs);
  }

  #endOf({ bytes, boardMs = 0 }: Message): number {
    return Math.max(this.freeAt + this.wireMs(bytes), this.#doneAt) + boardMs;
  }

  /** A message that the board carries out faster than the wire brings it cannot fill the buffer. */
  #onSysex(message: Uint8Array): void {
    const keepsUp = (this.#ours?.boardMs ?? Infinity) <= message.length * (this.#msPerByte ?? 0);
    if (!keepsUp) this.#blockers.sent(message, this.#sent, this.#ours !== undefined);
  }

  #count(bytes: number): void {
    this.#sent += bytes;
    this.#freeAt = this.freeAt + this.wireMs(bytes);
  }

  #bytesIn(ms: number): number {
    return ms / (this.#msPerByte ?? Infinity);
  }
}
