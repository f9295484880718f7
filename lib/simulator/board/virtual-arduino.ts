import type { Breadboard } from "./breadboard";
import type { Cable, FarEnd } from "./cable";
import { FirmataSketch } from "./firmata-sketch";
import { type BoardModel, MODELS } from "./models";
import type { Attachments, Processor } from "./processor";
import { INBOX_BYTES, WINSTAR_SYSEX } from "./winstar-extension";

/** From a reset until the sketch listens, and until it has blinked its version and greets. */
const DEAF_MS = 65;
const BOOT_MS = 1900;

/** How long a bootloader that can be held listens for its first byte. */
const BOOTLOADER_MS = 1000;

/** How many bytes follow a command. A sysex goes on until its end byte. */
function lengthOf(command: number): number {
  if (command === 0xf0) return Infinity;
  if (command >= 0xf0) return command === 0xf4 || command === 0xf5 ? 2 : 0;
  return command >> 4 === 0xc || command >> 4 === 0xd ? 1 : 2;
}

/** A board's processor and serial port, running a model of StandardFirmata. */
export class VirtualArduino implements FarEnd, Processor {
  /** It is busy until then. */
  time = -Infinity;
  readonly model: BoardModel;
  readonly sketch: FirmataSketch;
  readonly analog = new Map<number, number>();
  attachments?: Attachments;
  readonly #breadboard: Breadboard;
  #cable: Cable | undefined;
  #message: number[] = [];
  /** The end of that message was lost in an accident. */
  #isCut = false;
  /** How many bytes at the front of `cable.toBoard` have been read. Taking each off a long array would move all the rest. */
  #read = 0;
  /** How many more bytes than its serial port WinstarFirmata holds at the moment. */
  #inbox = 0;
  /** Runs while WinstarFirmata has a deadline. */
  #timer: NodeJS.Timeout | undefined;
  #sampledAt = -Infinity;
  /** While it starts: when the sketch begins to listen. */
  #listensAt: number | undefined;

  constructor(breadboard: Breadboard, model: BoardModel) {
    this.#breadboard = breadboard;
    this.model = model;
    this.sketch = new FirmataSketch(this, breadboard);
  }

  /** Runs something of the sketch's now, or as soon as the processor is free. */
  interrupt(cable: Cable, work: () => void): void {
    const now = performance.now();
    this.runUntil(now, cable);
    this.time = Math.max(this.time, now);
    if (this.#listensAt === undefined) work();
    cable.schedule();
  }

  reset(cable: Cable): void {
    const now = performance.now();
    this.runUntil(now, cable);
    this.time = now;
    this.#message = [];
    this.#breadboard.accident(() => this.sketch.restart());
    this.#bootAt(now + (this.model.bootloaderHoldMs ? BOOTLOADER_MS : 0));
    cable.schedule();
  }

  /** The cable has been pulled, perhaps in the middle of a message or of a strobe. */
  cutOff(): void {
    this.#isCut = true;
    this.#timer?.ref();
    this.#breadboard.accident();
  }

  nextEvent(cable: Cable): number {
    if (this.#listensAt !== undefined) return this.time;
    const nextByte = cable.toBoard.at(this.#read)?.at ?? Infinity;
    return Math.max(this.time, Math.min(nextByte, this.#nextSample(), this.sketch.steppers.nextEnd));
  }

  runUntil(time: number, cable: Cable): void {
    this.#cable = cable;
    const inbox = cable.toBoard;
    for (let next; (next = Math.min(this.nextEvent(cable), this.#deadline)) <= time;) {
      this.time = next;
      const nextByteAt = inbox.at(this.#read)?.at ?? Infinity;
      if (this.#listensAt !== undefined) {
        this.#finishBooting(cable, this.#listensAt);
      } else if (nextByteAt <= next) {
        // StandardFirmata empties the receive buffer before it reads a sensor.
        this.#overflow(cable);
        for (const byte of cable.asHeardByBoard(inbox[this.#read++].byte)) this.#take(byte);
      } else if (this.#deadline <= next) {
        this.#message = [];
        this.sketch.extension?.giveUp();
      } else if (this.sketch.steppers.nextEnd <= next) {
        this.sketch.reportSteppers();
      } else {
        // After an idle spell there is no catching up to do.
        this.#sampledAt = this.time = Math.max(next, Math.min(time - this.sketch.samplingMs, nextByteAt));
        this.sketch.sample();
      }
    }
    inbox.splice(0, this.#read);
    this.#read = 0;
    this.#awaitDeadline(cable);
  }

  setBaudRate(baudRate: number | undefined): void {
    if (this.#cable) this.#cable.boardRate = baudRate;
  }

  spend(ms: number): void {
    this.time += ms;
  }

  work(ms: number): void {
    this.spend(ms * (this.model.messageMs / MODELS.uno.messageMs));
  }

  send(bytes: readonly number[]): void {
    const cable = this.#cable;
    if (!cable) return;
    const sentAt = bytes.map((byte) => cable.reply(byte, this.time));
    // The sketch waits while the transmit buffer is full.
    if (this.model.link === "uart")
      this.time = Math.max(this.time, (sentAt.at(-1) ?? 0) - this.model.buffer * cable.byteMs);
  }

  /** Unless a level has been set, each input is a slow wave, so that a sensor has something to show. */
  readAnalog(channel: number): number {
    return (
      this.analog.get(channel) ??
      this.attachments?.reading(channel) ??
      Math.round(511.5 + 511.5 * Math.sin(this.time / (1000 + 300 * channel)))
    );
  }

  get #deadline(): number {
    return Math.max(this.time, this.sketch.extension?.deadline ?? Infinity);
  }

  /** Only behind a cable that has been pulled does it keep the process alive, so that the timeout can be seen. */
  #awaitDeadline(cable: Cable): void {
    clearTimeout(this.#timer);
    if (this.#deadline === Infinity) return;
    const wake = () => {
      this.runUntil(performance.now(), cable);
      cable.schedule();
    };
    this.#timer = setTimeout(wake, Math.ceil(this.#deadline - performance.now()));
    if (cable.isOpen || !this.#isCut) this.#timer.unref();
  }

  #nextSample(): number {
    return this.sketch.samples ? this.#sampledAt + this.sketch.samplingMs : Infinity;
  }

  #bootAt(time: number): void {
    this.#listensAt = time + DEAF_MS;
    this.time = time + BOOT_MS;
  }

  #finishBooting(cable: Cable, listensAt: number): void {
    const inbox = cable.toBoard;
    const heard = inbox.findIndex(({ at }) => at >= listensAt);
    const unheard = inbox.splice(0, heard < 0 ? Infinity : heard).at(-1);
    const { bootloaderHoldMs, link } = this.model;
    if (unheard && bootloaderHoldMs) return this.#bootAt(unheard.at + bootloaderHoldMs - DEAF_MS);
    this.#listensAt = undefined;
    // What was on its way at the reset now runs with no regard for anything.
    this.#breadboard.accident(() => {
      const stale = inbox.filter(({ at }) => at <= this.time).length;
      // A network board greets before anyone is connected to it.
      if (link !== "network") this.sketch.greet();
      const bytes = inbox.splice(0, stale);
      if (this.sketch.extension?.canRaiseRate) return;
      for (const { byte } of bytes.slice(0, this.model.buffer)) this.#take(byte);
    });
  }

  #overflow({ toBoard }: Cable): void {
    const full = this.#read + this.model.buffer + this.#inbox;
    if (!(toBoard[this.#read + 1]?.at <= this.time)) this.#inbox = 0;
    if (toBoard.length <= full) return;
    let end = full;
    while (end < toBoard.length && toBoard[end].at <= this.time) end++;
    if (toBoard.splice(full, end - full).length === 0) return;
    this.#breadboard.faults.reporter("Arduino")("The receive buffer overflowed, and bytes were lost.");
  }

  #take(byte: number): void {
    const inPacket = this.model.winstar && this.#message[0] === 0xf0 && this.#message[1] === WINSTAR_SYSEX;
    // A version query ends a packet whose last byte was lost.
    if (inPacket && byte === 0xf9) this.#take(0xf7);
    const { extension } = this.sketch;
    extension?.hear(byte);
    // What is kept from Firmata cannot leave it in the middle of a message.
    if (extension?.silencesFirmata && !inPacket && byte >= 0x80 && byte !== 0xf7) this.#message = [];
    const inSysex = this.#message[0] === 0xf0;
    if (byte >= 0x80 && !inSysex) [this.#message, this.#isCut] = [[], false];
    else if (this.#message.length === 0) return;
    const ends = inSysex && byte === 0xf7;
    if (!ends) this.#message.push(byte);
    if (!ends && this.#message.length <= lengthOf(this.#message[0])) return;
    this.spend(this.model.messageMs);
    if (inPacket) this.#inbox = INBOX_BYTES;
    const run = () => this.sketch.run(this.#message.splice(0));
    if (this.#isCut) this.#breadboard.accident(run);
    else run();
  }
}
