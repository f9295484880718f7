import type { RomName } from "../../catalog/part-number";
import type { BusTarget, BusTiming } from "./bus-port";
import type { Report } from "../faults";
import type { Contrast } from "../modules/glass";
import type { Random } from "../random";

export const HD44780_TIMING: BusTiming = {
  cycle: 1200,
  writePulse: 230,
  readPulse: 230,
  addressSetUp: 40,
  dataSetUp: 80,
  hold: 10,
};

/** The datasheets' times are for 270 kHz. This oscillator runs at the slowest that they allow. */
const SLOWNESS = 270 / 190;

const BUSY_MS = {
  "power-on": 40,
  "Clear or Home": 1.52 * SLOWNESS,
  "an instruction": 0.037 * SLOWNESS,
  "a data byte": 0.043 * SLOWNESS,
};

const POWER_ON_FLAGS = {
  twoLines: false,
  tallDots: false,
  display: false,
  cursor: false,
  blink: false,
  autoShift: false,
  eightBit: true,
  increment: true,
};

/** What a kindred controller does differently. */
export interface Extension {
  /** The cells of each of two lines. */
  readonly lineLength: number;
  /** The time of Clear, if that is its only slow instruction. */
  readonly clearMs?: number;
  /** Sees each strobe of a 4-bit bus. True if the next one is a lower half, whatever this one was. */
  resynchronises?(rs: number, nibble: number): boolean;
  /** Sees each byte. True if it has dealt with it. */
  takes(rs: number, byte: number, at: number): boolean;
  /** The ROM that it has been told to use, if it has several. */
  readonly font?: RomName;
  /** Whether the panel's own supply is on, if it has one. */
  readonly powered?: boolean;
  /** The dots that it shows in place of text, in a graphic mode. */
  readonly picture?: { get(x: number, y: number): boolean };
  /** VDD, on a chip that makes the glass's voltage from it. */
  supplyVolts?: number;
  /** How a glass looks now, which at the usual voltage looks like `glass`. */
  contrastAt?(now: number, glass: Contrast): Contrast;
  powerOn(): void;
  scramble(random: Random): void;
}

/** The HD44780 and ST7066U, from their datasheets. It ignores what comes while it is busy, as they do. */
export class Hd44780 implements BusTarget {
  readonly ddram = new Uint8Array(128);
  readonly cgram = new Uint8Array(64);
  counter = 0;
  inCgram = false;
  /** How many cells the display has moved to the left. */
  shift = 0;
  flags = { ...POWER_ON_FLAGS };
  /** Whether anything has switched it on, or to two lines, since power-on. */
  started = false;

  readonly #report: Report;
  readonly extension: Extension | undefined;
  readonly #homeMs: number | undefined;
  /** In 4-bit mode, between the two halves of a byte. */
  #firstHalf: number | undefined;
  /** What a data read gives. Only an address, a cursor shift or a read loads it from memory. */
  #dataRegister = 0;
  #busy: { until: number; with: keyof typeof BUSY_MS } = { until: -Infinity, with: "power-on" };

  /** `homeMs` is the time of Clear and Home, on a chip that is quicker than the slowest HD44780. */
  constructor(report: Report, { extension, homeMs }: { extension?: Extension; homeMs?: number } = {}) {
    this.#homeMs = homeMs;
    this.#report = report;
    this.extension = extension;
  }

  /** The cells of a line, round which a display shift goes. */
  get lineLength(): number {
    return (this.extension?.lineLength ?? 40) * (this.flags.twoLines ? 1 : 2);
  }

  powerOn(at: number, random: Random): void {
    this.ddram.fill(0x20);
    this.cgram.forEach((_, i) => (this.cgram[i] = random(256)));
    [this.counter, this.shift, this.inCgram, this.#firstHalf] = [0, 0, false, undefined];
    this.flags = { ...POWER_ON_FLAGS };
    this.started = false;
    this.extension?.powerOn();
    this.#busyWith("power-on", at);
  }

  /** What noise can do: any memory, any modes, and a stray strobe. */
  scramble(random: Random): void {
    for (const memory of [this.ddram, this.cgram]) memory.forEach((_, i) => (memory[i] = random(256)));
    for (const flag of Object.keys(this.flags)) Object.assign(this.flags, { [flag]: random(2) === 1 });
    [this.counter, this.shift, this.inCgram] = [random(40), random(40), random(2) === 1];
    this.#firstHalf = this.flags.eightBit || random(3) === 0 ? undefined : random(16);
    this.started = true;
    this.extension?.scramble(random);
  }

  write(rs: number, lines: number, at: number): void {
    if (this.#refuses(at)) return;
    if (this.flags.eightBit) return this.writeByte(rs, lines, at);
    const [firstHalf, nibble] = [this.#firstHalf, lines >> 4];
    const opensByte = this.extension?.resynchronises?.(rs, nibble) || firstHalf === undefined;
    this.#firstHalf = opensByte ? nibble : undefined;
    if (!opensByte) this.writeByte(rs, (firstHalf << 4) | nibble, at);
  }

  /** A whole byte, however it came. */
  writeByte(rs: number, byte: number, at: number): void {
    if (this.#refuses(at)) return;
    this.#busyWith(rs ? "a data byte" : "an instruction", at);
    if (this.extension?.takes(rs, byte, at)) return;
    if (rs) this.#store(byte);
    else this.#execute(byte, at);
    this.started ||= this.flags.display || this.flags.twoLines;
  }

  startRead(rs: number, at: number): number {
    if (rs) this.#refuses(at);
    const byte = rs ? this.#dataRegister : (at < this.#busy.until ? 0x80 : 0) | this.counter;
    if (this.flags.eightBit) return byte;
    return ((this.#firstHalf === undefined ? byte : byte << 4) & 0xf0) | 0x0f;
  }

  endRead(rs: number, at: number): void {
    this.#firstHalf = !this.flags.eightBit && this.#firstHalf === undefined ? 0xf : undefined;
    if (!rs || this.#firstHalf !== undefined) return;
    this.#point(this.#next(this.flags.increment), this.inCgram);
    this.#busyWith("a data byte", at);
  }

  #refuses(at: number): boolean {
    if (at < this.#busy.until)
      this.#report(`A strobe came while the controller was busy with ${this.#busy.with}.`);
    return at < this.#busy.until;
  }

  #busyWith(work: keyof typeof BUSY_MS, at: number, ms = BUSY_MS[work]): void {
    this.#busy = { until: at + ms, with: work };
  }

  /** The highest bit that is set names the instruction. */
  #execute(byte: number, at: number): void {
    const [db0, db1, db2, db3, db4] = [0, 1, 2, 3, 4].map((bit) => ((byte >> bit) & 1) === 1);
    switch (31 - Math.clz32(byte)) {
      case 7:
        return this.#point(byte - 128, false);
      case 6:
        return this.#point(byte - 64, true);
      case 5:
        return void Object.assign(this.flags, { eightBit: db4, twoLines: db3, tallDots: db2 });
      case 4:
        return db3 ? this.#shiftDisplay(!db2) : this.#point(this.#next(db2), this.inCgram);
      case 3:
        return void Object.assign(this.flags, { display: db2, cursor: db1, blink: db0 });
      case 2:
        return void Object.assign(this.flags, { increment: db1, autoShift: db0 });
      case 0:
        this.ddram.fill(0x20);
        this.flags.increment = true;
        return this.#home(at, this.extension?.clearMs);
      case 1:
        return this.#home(at, this.extension?.clearMs && BUSY_MS["an instruction"]);
    }
  }

  #home(at: number, ms = this.#homeMs): void {
    [this.counter, this.inCgram, this.shift] = [0, false, 0];
    this.#busyWith("Clear or Home", at, ms);
  }

  #store(byte: number): void {
    (this.inCgram ? this.cgram : this.ddram)[this.counter] = this.#dataRegister = byte;
    this.counter = this.#next(this.flags.increment);
    if (this.flags.autoShift && !this.inCgram) this.#shiftDisplay(this.flags.increment);
  }

  #point(address: number, inCgram: boolean): void {
    [this.counter, this.inCgram] = [address, inCgram];
    this.#dataRegister = (inCgram ? this.cgram : this.ddram)[address];
  }

  #shiftDisplay(left: boolean): void {
    const cells = 2 * (this.extension?.lineLength ?? 40);
    this.shift = (this.shift + (left ? 1 : cells - 1)) % cells;
  }

  #next(up: boolean): number {
    if (this.inCgram) return (this.counter + (up ? 1 : 63)) % 64;
    const last = this.lineLength - 1;
    // Each line's last address and the one that follows it.
    const seams = this.flags.twoLines ? [last, 64, 64 + last, 0] : [last, 0];
    const seam = seams.findIndex((address, i) => address === this.counter && i % 2 === (up ? 0 : 1));
    return seam < 0 ? (this.counter + (up ? 1 : 127)) % 128 : seams[seam + (up ? 1 : -1)];
  }
}
