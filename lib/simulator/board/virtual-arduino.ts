import type { Breadboard } from "./breadboard";
import type { Cable, Device } from "./cable";
import { FirmataSketch, type Processor } from "./firmata-sketch";

/** The size of each of the serial port's two buffers. */
const BUFFER = 63;

/** From a reset until the sketch listens, and until it has blinked its version and greets. */
const DEAF_MS = 65;
const BOOT_MS = 1900;

/** A message's time when messages have piled up. On an Uno two of them make a strobe of 96 µs. */
const MESSAGE_MS = { uno: 0.048, fast: 0.002 };

/** How many bytes follow a command. A sysex goes on until its end byte. */
function lengthOf(command: number): number {
  if (command === 0xf0) return Infinity;
  if (command >= 0xf0) return command === 0xf4 || command === 0xf5 ? 2 : 0;
  return command >> 4 === 0xc || command >> 4 === 0xd ? 1 : 2;
}

/** An Uno's processor and serial port, running a model of StandardFirmata. */
export class VirtualArduino implements Device, Processor {
  /** It is busy until then. */
  time = -Infinity;
  readonly pinByPin: boolean;
  readonly sketch: FirmataSketch;
  readonly analog = new Map<number, number>();
  readonly #breadboard: Breadboard;
  readonly #fast: boolean;
  #cable: Cable | undefined;
  #message: number[] = [];
  #sampledAt = -Infinity;
  #resetAt: number | undefined;

  /** A `fast` board has native USB, which has no baud rate and holds the host back instead of losing bytes. */
  constructor(breadboard: Breadboard, fast: boolean) {
    this.#breadboard = breadboard;
    this.#fast = this.pinByPin = fast;
    this.sketch = new FirmataSketch(this, breadboard);
  }

  /** Runs something of the sketch's now, or as soon as the processor is free. */
  interrupt(cable: Cable, work: () => void): void {
    const now = performance.now();
    this.runUntil(now, cable);
    this.time = Math.max(this.time, now);
    if (this.#resetAt === undefined) work();
    cable.schedule();
  }

  reset(cable: Cable): void {
    const now = performance.now();
    this.runUntil(now, cable);
    this.time = this.#resetAt = now;
    this.#message = [];
    this.#breadboard.faults.excuse(() => this.sketch.restart());
    this.time += BOOT_MS;
    cable.schedule();
  }

  nextEvent(cable: Cable): number {
    if (this.#resetAt !== undefined) return this.time;
    return Math.max(this.time, Math.min(cable.toBoard.at(0)?.at ?? Infinity, this.#nextSample()));
  }

  runUntil(time: number, cable: Cable): void {
    this.#cable = cable;
    const inbox = cable.toBoard;
    for (let next; (next = this.nextEvent(cable)) <= time;) {
      this.time = next;
      if (this.#resetAt !== undefined) {
        this.#finishBooting(cable, this.#resetAt);
      } else if (inbox.length > 0 && inbox[0].at <= next) {
        // StandardFirmata empties the receive buffer before it reads a sensor.
        this.#overflow(cable);
        this.#take(inbox.splice(0, 1)[0].byte);
      } else {
        // After an idle spell there is no catching up to do.
        this.#sampledAt = this.time = Math.max(
          next,
          Math.min(time - this.sketch.samplingMs, inbox.at(0)?.at ?? time),
        );
        this.sketch.sample();
      }
    }
  }

  spend(ms: number): void {
    this.time += ms;
  }

  send(bytes: readonly number[]): void {
    const cable = this.#cable;
    if (!cable) return;
    const sentAt = bytes.map((byte) => cable.reply(byte, this.time));
    // The sketch waits while the transmit buffer is full.
    if (!this.#fast)
      this.time = Math.max(this.time, (sentAt.at(-1) ?? 0) - (BUFFER * 10_000) / cable.baudRate);
  }

  /** Unless a level has been set, each input is a slow wave, so that a sensor has something to show. */
  readAnalog(channel: number): number {
    return (
      this.analog.get(channel) ?? Math.round(511.5 + 511.5 * Math.sin(this.time / (1000 + 300 * channel)))
    );
  }

  #nextSample(): number {
    return this.sketch.samples ? this.#sampledAt + this.sketch.samplingMs : Infinity;
  }

  #finishBooting(cable: Cable, resetAt: number): void {
    const inbox = cable.toBoard;
    this.#resetAt = undefined;
    while (inbox.length > 0 && inbox[0].at < resetAt + DEAF_MS) inbox.shift();
    // What was on its way at the reset now runs with no regard for anything.
    this.#breadboard.faults.excuse(() => {
      this.#overflow(cable);
      const stale = inbox.filter(({ at }) => at <= this.time).length;
      this.sketch.greet();
      for (const { byte } of inbox.splice(0, stale)) this.#take(byte);
    });
  }

  #overflow({ toBoard }: Cable): void {
    if (this.#fast) return;
    let end = BUFFER;
    while (end < toBoard.length && toBoard[end].at <= this.time) end++;
    if (toBoard.splice(BUFFER, end - BUFFER).length === 0) return;
    this.#breadboard.faults.reporter("Arduino")("The receive buffer overflowed, and bytes were lost.");
  }

  #take(byte: number): void {
    const inSysex = this.#message[0] === 0xf0;
    if (byte >= 0x80 && !inSysex) this.#message = [];
    else if (this.#message.length === 0) return;
    const ends = inSysex && byte === 0xf7;
    if (!ends) this.#message.push(byte);
    if (!ends && this.#message.length <= lengthOf(this.#message[0])) return;
    this.spend(this.#fast ? MESSAGE_MS.fast : MESSAGE_MS.uno);
    this.sketch.run(this.#message.splice(0));
  }
}
