import { EventEmitter } from "node:events";
import { seeded } from "../random";

/** A byte, and the time in milliseconds at which it has fully arrived. */
export interface TimedByte {
  byte: number;
  at: number;
}

/** The board at the far end of the cable. */
export interface FarEnd {
  /** Carries on to a time, taking what it reads from the front of `cable.toBoard`. */
  runUntil(time: number, cable: Cable): void;
  /** When it next has something to do, or `Infinity`. */
  nextEvent(cable: Cable): number;
}

export interface CableOptions {
  /** What the host is told. A network has none. */
  baudRate?: number;
  /** What a list of the computer's ports would say of this one. */
  portInfo?: { vendorId?: string; productId?: string };
  /** The time of one byte on the wire at that rate, in milliseconds. */
  byteMs: number;
  /** The delay each way, in milliseconds. */
  latency: number;
  /** The most that is added to it at random. Bytes stay in order, so those that are held up arrive in a heap. */
  jitter?: number;
  seed?: number;
  /** If set, the adapter hands bytes to the host only every so many milliseconds, as an FTDI does. */
  pollMs?: number;
}

const START_SYSEX = 0xf0;
const VERSION_REPORT = 0xf9;

/**
 * A serial port or a network connection to a simulated board. Every byte's time is worked out, not waited for, so the board sees the same
 * timing however coarse the host's timers are.
 */
export class Cable extends EventEmitter {
  baudRate: number | undefined;
  /** The rate of the board's serial port, while that is not the one that the cable began with. */
  boardRate: number | undefined;
  /** The rate that the USB adapter makes when it is asked for one, or nothing if it refuses. */
  adapter = (baudRate: number): number | undefined => baudRate;
  readonly portInfo: CableOptions["portInfo"];
  readonly toBoard: TimedByte[] = [];
  isOpen = true;
  /** While set, the board's bytes are lost. */
  muted = false;
  /** How many of the board's next version reports are lost. */
  repliesToDrop = 0;
  bytesSent = 0;
  /** The sysex commands that the host has written. A byte that is damaged on its way can make others arrive. */
  readonly commandsSent = new Set<number>();

  readonly #farEnd: FarEnd;
  readonly #options: CableOptions;
  readonly #toHost: TimedByte[] = [];
  readonly #written: (() => void)[] = [];
  readonly #freeAt = { toBoard: -Infinity, toHost: -Infinity };
  readonly #random: (below: number) => number;
  /** When what the host writes in this turn of its event loop reaches the wire. */
  #batchAt: number | undefined;
  /** The delay of the board's latest bytes. Those that it sends in one millisecond travel together. */
  #packet = { sentAt: -Infinity, delay: 0 };
  /** What the adapter makes, once it has been asked for a rate. */
  #hostRate: number | undefined;
  #bytesToDrop = 0;
  #lastWritten = 0;
  #timer: NodeJS.Timeout | undefined;
  #due = Infinity;

  constructor(farEnd: FarEnd, options: CableOptions) {
    super();
    this.#farEnd = farEnd;
    this.#options = options;
    this.baudRate = options.baudRate;
    this.portInfo = options.portInfo;
    this.#random = seeded(options.seed ?? 1);
  }

  /** The time of one of the board's bytes on the wire, in milliseconds. */
  get byteMs(): number {
    return this.#byteMsAt(this.boardRate);
  }

  /** Changes the computer's rate as `serialport` does on Unix, where all that is on its way is lost. */
  update({ baudRate }: { baudRate: number }, callback?: (error: Error | null) => void): void {
    const made = this.isOpen ? this.adapter(baudRate) : undefined;
    if (made !== undefined) {
      this.#farEnd.runUntil(performance.now(), this);
      this.#toHost.length = this.toBoard.length = 0;
      this.#freeAt.toBoard = -Infinity;
      [this.baudRate, this.#hostRate] = [baudRate, made];
    }
    queueMicrotask(() => callback?.(made === undefined ? new Error("Cannot set that baud rate.") : null));
  }

  /** What the board's serial port makes of a byte from the computer. */
  asHeardByBoard(byte: number): number[] {
    return this.#asHeard(byte, this.#hostRate, this.boardRate);
  }

  write(data: Uint8Array, callback?: () => void): boolean {
    if (!this.isOpen) return false;
    // What the host writes in one go leaves in one go, however long its code takes to run.
    if (this.#batchAt === undefined) queueMicrotask(() => (this.#batchAt = undefined));
    const start = (this.#batchAt ??= performance.now() + this.#delay());
    for (const byte of data) {
      this.#freeAt.toBoard = Math.max(this.#freeAt.toBoard, start) + this.#byteMsAt(this.#hostRate);
      this.toBoard.push({ byte, at: this.#freeAt.toBoard });
      if (this.#lastWritten === START_SYSEX) this.commandsSent.add(byte);
      this.#lastWritten = byte;
    }
    this.bytesSent += data.length;
    if (callback) this.#written.push(callback);
    this.schedule();
    return true;
  }

  /** Takes a byte that the board starts to send at a time. Returns when the wire is free again. */
  reply(byte: number, at: number): number {
    const { pollMs } = this.#options;
    const sent = (this.#freeAt.toHost = Math.max(this.#freeAt.toHost, at) + this.byteMs);
    if (sent >= this.#packet.sentAt + 1) this.#packet = { sentAt: sent, delay: this.#delay() };
    if (byte === VERSION_REPORT && this.repliesToDrop > 0) {
      this.repliesToDrop--;
      this.#bytesToDrop = 3;
    }
    if (this.#bytesToDrop > 0) this.#bytesToDrop--;
    else if (this.isOpen && !this.muted) {
      const arrives = (pollMs ? Math.ceil(sent / pollMs) * pollMs : sent) + this.#packet.delay;
      for (const heard of this.#asHeard(byte, this.boardRate, this.#hostRate))
        this.#toHost.push({ byte: heard, at: arrives });
    }
    return sent;
  }

  /** Brings the board up to the present, and hands the host what has reached it. */
  advance(): void {
    if (!this.isOpen) return;
    const now = performance.now();
    this.#farEnd.runUntil(now, this);
    for (const callback of this.#written.splice(0)) callback();
    const waiting = this.#toHost.findIndex(({ at }) => at > now);
    const arrived = this.#toHost.splice(0, waiting < 0 ? Infinity : waiting);
    this.schedule();
    if (arrived.length > 0) this.emit("data", Buffer.from(arrived.map(({ byte }) => byte)));
  }

  /** Sets a timer for the next thing that happens. With nothing to wait for, the process is free to end. */
  schedule(): void {
    const due = Math.min(this.#farEnd.nextEvent(this), this.#toHost.at(0)?.at ?? Infinity);
    if (!this.isOpen || due >= this.#due) return;
    clearTimeout(this.#timer);
    this.#due = due;
    const wake = () => {
      this.#due = Infinity;
      this.advance();
    };
    this.#timer = setTimeout(wake, Math.max(1, Math.ceil(due - performance.now())));
  }

  /** With an error, as `serialport` reports a pulled cable. */
  close(callback?: () => void, error?: Error): void {
    clearTimeout(this.#timer);
    const wasOpen = this.isOpen;
    this.isOpen = false;
    this.#due = Infinity;
    this.#toHost.length = this.toBoard.length = 0;
    if (wasOpen) this.emit("close", error);
    callback?.();
  }

  /** Opens it again, with the board as it has been left. */
  open(): void {
    this.#farEnd.runUntil(performance.now(), this);
    this.isOpen = true;
    this.schedule();
    this.emit("open");
  }

  #byteMsAt(rate: number | undefined): number {
    const { baudRate, byteMs } = this.#options;
    return rate === undefined || !baudRate || byteMs === 0 || agree(rate, baudRate) ? byteMs : 10_000 / rate;
  }

  /** Native USB and a network have no wire, and so no rate to get wrong. */
  #asHeard(byte: number, sentAt = this.#options.baudRate, heardAt = this.#options.baudRate): number[] {
    if (!sentAt || !heardAt || this.#options.byteMs === 0 || agree(sentAt, heardAt)) return [byte];
    if (sentAt < heardAt) return oversampled(byte, heardAt / sentAt);
    // Each byte that a slower port hears is made of bits from several.
    return this.#random(1000) < (1000 * heardAt) / sentAt ? [this.#random(256)] : [];
  }

  #delay(): number {
    const { latency, jitter } = this.#options;
    return jitter ? latency + (jitter * this.#random(1001)) / 1000 : latency;
  }
}

/** A serial port gets over this much of a difference. */
const agree = (one: number, other: number) => Math.abs(one / other - 1) < 0.04;

/** What a port that is so many times too fast makes of a byte. It starts at a falling edge, and looks in each bit's middle. */
function oversampled(byte: number, times: number): number[] {
  const levelAt = (bit: number) => (bit < 1 ? 0 : bit < 9 ? (byte >> (Math.floor(bit) - 1)) & 1 : 1);
  const heard = [];
  for (let edge = 0; edge < 9; edge++) {
    if (levelAt(edge) === 1 || (edge > 0 && levelAt(edge - 1) === 0)) continue;
    let bits = 0;
    for (let i = 0; i < 8; i++) bits |= levelAt(edge + (i + 1.5) / times) << i;
    heard.push(bits);
    edge += Math.floor(9.5 / times);
  }
  return heard;
}
