import { boardOf } from "./board-kinds";
import type { FirmataIo } from "./io";
import type { Entry, Ledger } from "./ledger";
import { BLOCK_ONCE, HARMLESS, I2C_REQUEST, START_SYSEX, WINSTAR_SYSEX } from "./traffic";

/** An Uno's receive buffer. Firmata has no flow control, so what overflows it is lost. */
const UNO_BUFFER = 63;

/** The narrow window leaves this much of the buffer for a motor's write. The rest still fills a short cable. */
const SPARE_BYTES = 15;

/** In a wide window, the most that waits for the wire, and so the most that a motor's write waits behind. */
const BACKLOG_MS = 6;

/** A faster UART needs no more bytes waiting than this one, so its backlog is shorter. */
const USUAL_BAUD = 57_600;

/** An AVR is known to outrun its UART up to this rate. */
const FASTEST_BAUD = 115_200;

/** WinstarFirmata outruns it up to this one, if it gives credit. */
const FASTEST_WITH_CREDIT = 250_000;

/** A byte at 500,000 baud, which is as fast as an AVR can read. */
const FASTEST_UART_MS = 0.02;

/** A UART's true rate can be this much under the one that is set. */
const SLOWEST_UART = 1.02;

/** Sketches whose loop is known: it empties the receive buffer a byte at a time, and has no delay. */
const KNOWN_SKETCH = /\b(Standard|Winstar)Firmata(Plus|WiFi|Ethernet)?\b/;

/** These read from TCP, which holds the host back when they fall behind. */
const NETWORK_SKETCH = /\bStandardFirmata(WiFi|Ethernet)\b/;

/**
 * How many bytes may be on their way to a board, anyone's included. The narrow window is what its receive buffer holds.
 * A known sketch that only writes pins and reads analog inputs outruns its UART, and then the window is as wide as the
 * link's delay needs. An I2C request or a foreign command narrows it at once.
 */
export class Window {
  readonly knownSketch: boolean;
  /** How many bytes WinstarFirmata can hold while it plays a packet, if it has said. */
  creditBytes: number | undefined;
  /** The rate that the board starts at, while the link has a higher one. */
  raisedFrom: number | undefined;
  /** The two ends may have different rates, so nothing can be sent. */
  isChangingRate = false;
  /** Whether the link itself holds bytes back from a busy board, and has been seen to be faster than a UART. */
  hasFlowControl: boolean;
  readonly #io: FirmataIo;
  readonly #ledger: Ledger;
  readonly #isNativeUsb: boolean;
  #measuredMsPerByte: number | undefined;
  /** The I2C addresses that the board reads in every round of its loop. */
  readonly #reads = new Set<number>();
  /** Something whose end cannot be known has begun: a foreign command, or a read that nobody asked for. */
  #unknownWork = false;
  /** The position of the last request that blocks the board once. */
  #blockedUntil = 1;
  /** The same, but for WinstarFirmata's packets. */
  #noCreditUntil = 0;

  constructor(io: FirmataIo, ledger: Ledger) {
    const name = io.firmware?.name ?? "";
    this.#io = io;
    this.#ledger = ledger;
    this.#isNativeUsb = boardOf(io)?.serial.length === 0;
    this.knownSketch = KNOWN_SKETCH.test(name);
    this.hasFlowControl = io.transport.baudRate === undefined && NETWORK_SKETCH.test(name);
    // Reads that were asked for before anything here was listening have left their listeners.
    for (const event of io.eventNames()) {
      const address = /^I2C-reply-(\d+)/.exec(String(event))?.[1];
      if (address) this.#reads.add(Number(address));
    }
  }

  /** The time that a byte takes to reach the board and be read, once that is known. */
  get msPerByte(): number | undefined {
    const fastest = this.creditBytes ? FASTEST_WITH_CREDIT : FASTEST_BAUD;
    const keepsUp = this.knownSketch && (this.#io.transport.baudRate ?? Infinity) <= fastest;
    return this.#measuredMsPerByte ?? (keepsUp ? this.#uartMs : undefined);
  }

  /** The credit holds only while packets are all that keeps the board busy, since nothing else empties its port. */
  get hasCredit(): boolean {
    const { acknowledged, newestDisplay } = this.#ledger;
    const isInPackets = newestDisplay?.data[1] === WINSTAR_SYSEX && acknowledged >= this.#noCreditUntil;
    return this.creditBytes !== undefined && isInPackets && !this.mayStall;
  }

  /** How many bytes the board can hold without reading them. */
  get bufferBytes(): number {
    return (this.hasCredit ? this.creditBytes : undefined) ?? UNO_BUFFER;
  }

  get backlogMs(): number {
    return BACKLOG_MS * Math.min(1, USUAL_BAUD / (this.#io.transport.baudRate ?? USUAL_BAUD));
  }

  /** Native USB and TCP hold bytes back from a busy board, so no component's write needs to wait for another's. */
  get hasRoomForAll(): boolean {
    return this.#isNativeUsb || this.hasFlowControl;
  }

  get readsSensor(): boolean {
    return this.#reads.size > 0;
  }

  /** Whether something that is no display's may keep the board from reading, at any moment and for any time. */
  get mayStall(): boolean {
    return !this.hasFlowControl && (!this.knownSketch || this.#unknownWork || this.readsSensor);
  }

  /** Whether the board takes any number of bytes without losing one. */
  get isSafe(): boolean {
    return this.hasFlowControl || this.#isUnblocked;
  }

  get isWide(): boolean {
    return this.msPerByte !== undefined && this.isSafe;
  }

  /** On a board that may be blocked, no message starts beyond this many unacknowledged bytes. */
  get narrowBytes(): number {
    return this.bufferBytes - SPARE_BYTES;
  }

  /** At least half the narrow window, so that one half is on the wire while the other is acknowledged. */
  get ackEvery(): number {
    return Math.max((UNO_BUFFER - SPARE_BYTES) / 2, this.isWide ? this.bytesIn(this.backlogMs / 3) : 0);
  }

  /** How long some bytes take on the wire, as far as that is known. */
  wireMs(bytes: number): number {
    return bytes * (this.msPerByte ?? this.#uartMs);
  }

  /** The same at the rate that the board starts at. */
  firstWireMs(bytes: number): number {
    return this.raisedFrom ? (bytes * 10_000) / this.raisedFrom : this.wireMs(bytes);
  }

  bytesIn(ms: number): number {
    return ms / (this.msPerByte ?? Infinity);
  }

  /** A burst was acknowledged after `ms`, of which its bytes took `bytesMs`. */
  timedBurst(bytes: number, ms: number, bytesMs: number): void {
    this.hasFlowControl ||= ms < bytes * FASTEST_UART_MS;
    // Another sketch may have a delay() in its loop, in which a UART's buffer would overflow.
    if (this.knownSketch || this.hasFlowControl) this.#measuredMsPerByte = bytesMs / bytes;
  }

  /** Notes whether a write blocks the board. A packet that it plays faster than the wire brings it does not. */
  written({ data, message, position }: Entry): void {
    const [start, command, address, flags] = data;
    if (start !== START_SYSEX) return;
    const boardMs = message?.boardMs;
    if (boardMs ? boardMs <= data.length * (this.msPerByte ?? 0) : HARMLESS.includes(command)) return;
    this.#blockedUntil = position;
    if (command !== WINSTAR_SYSEX) this.#noCreditUntil = position;
    if (!message && !BLOCK_ONCE.includes(command)) this.#unknownWork = true;
    const mode = command === I2C_REQUEST ? ["write", "read", "read on", "stop"][(flags >> 3) & 3] : undefined;
    if (mode === "read on") this.#reads.add(address);
    if (mode === "stop") this.#reads.delete(address);
  }

  /** A board that did not restart with the sketch goes on with the last sketch's reads. */
  heardI2c(): void {
    if (this.#isUnblocked) this.#unknownWork = true;
  }

  /** The board has restarted. */
  reset(): void {
    this.#reads.clear();
    this.#unknownWork = false;
  }

  get #isUnblocked(): boolean {
    return !this.#unknownWork && !this.readsSensor && this.#ledger.acknowledged >= this.#blockedUntil;
  }

  /** The time of a byte at the baud rate, if there is one. */
  get #uartMs(): number {
    return (SLOWEST_UART * 10_000) / (this.#io.transport.baudRate ?? Infinity);
  }
}
