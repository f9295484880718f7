import type { Report } from "../faults";
import type { Random } from "../random";
import type { BusTarget, BusTiming } from "./bus-port";

export const KS0108_TIMING: BusTiming = {
  cycle: 1000,
  writePulse: 450,
  readPulse: 450,
  rest: 450,
  addressSetUp: 140,
  dataSetUp: 200,
  hold: 10,
};

/** The time depends on the module's oscillator. This is three periods at 250 kHz. */
const BUSY_MS = 0.012;

/** The columns of a chip, and its lines. */
export const KS0108_SIDE = 64;

const STATUS = { busy: 0b10000000, off: 0b00100000, inReset: 0b00010000 };

/** One KS0108 or NT7108. It ignores what comes while it is busy. */
export class Ks0108 implements BusTarget {
  readonly #ram = new Uint8Array(8 * KS0108_SIDE);
  readonly #report: Report;
  #on = false;
  #inReset = false;
  #topLine = 0;
  #band = 0;
  #column = 0;
  /** A read gives this and then loads it, which is why the first after an address is stale. */
  #latch = 0;
  #busyUntil = -Infinity;

  constructor(report: Report) {
    this.#report = report;
  }

  powerOn(_at: number, random: Random): void {
    this.scramble(random);
    [this.#on, this.#topLine] = [false, 0];
  }

  scramble(random: Random): void {
    this.#ram.forEach((_, i) => (this.#ram[i] = random(256)));
    [this.#on, this.#topLine] = [random(2) === 1, random(KS0108_SIDE)];
    [this.#band, this.#column, this.#latch] = [random(8), random(KS0108_SIDE), random(256)];
  }

  /** While RST is low it is off, and only its status can be read. Memory is kept. */
  holdInReset(held: boolean): void {
    this.#inReset = held;
    if (held) [this.#on, this.#topLine] = [false, 0];
  }

  write(isData: number, byte: number, at: number): void {
    if (!this.#accepts(at)) return;
    if (isData) this.#ram[this.#nextPlace()] = byte;
    else if (byte >> 1 === 0b0011111) this.#on = byte % 2 === 1;
    else if (byte >> 6 === 0b01) this.#column = byte % KS0108_SIDE;
    else if (byte >> 3 === 0b10111) this.#band = byte % 8;
    else if (byte >> 6 === 0b11) this.#topLine = byte % KS0108_SIDE;
  }

  startRead(isData: number, at: number): number {
    if (isData) return this.#latch;
    const busy = at < this.#busyUntil ? STATUS.busy : 0;
    return busy + (this.#on ? 0 : STATUS.off) + (this.#inReset ? STATUS.inReset : 0);
  }

  endRead(isData: number, at: number): void {
    if (isData && this.#accepts(at)) this.#latch = this.#ram[this.#nextPlace()];
  }

  dot(column: number, row: number): boolean {
    const line = (row + this.#topLine) % KS0108_SIDE;
    return this.#on && ((this.#ram[(line >> 3) * KS0108_SIDE + column] >> (line % 8)) & 1) === 1;
  }

  #accepts(at: number): boolean {
    const busy = at < this.#busyUntil;
    if (this.#inReset) this.#report("A strobe came while RST was low. It must rest high.");
    else if (busy) this.#report("A strobe came while the controller was busy with the last one.");
    else this.#busyUntil = at + BUSY_MS;
    return !busy && !this.#inReset;
  }

  /** The column goes round, and the band stays. */
  #nextPlace(): number {
    const place = this.#band * KS0108_SIDE + this.#column;
    this.#column = (this.#column + 1) % KS0108_SIDE;
    return place;
  }
}
