import type { Drive } from "../board/pin-bank";
import type { Report } from "../faults";
import type { BusTarget, BusTiming } from "./bus-port";
import type { Random } from "../random";

export const SBN1661G_TIMING: BusTiming = {
  cycle: 1000,
  writePulse: 80,
  readPulse: 100,
  addressSetUp: 20,
  dataSetUp: 80,
  hold: 10,
};

const COLUMNS = 80;

/** The switches among the commands: the upper seven bits name one, and the lowest sets it. */
const SWITCHES: Record<number, "display" | "mirrored" | "staticDrive" | "fullDuty" | undefined> = {
  0b1010111: "display",
  0b1010000: "mirrored",
  0b1010010: "staticDrive",
  0b1010100: "fullDuty",
};

/** One SBN1661G, from its datasheet. */
export class Sbn1661g implements BusTarget {
  readonly #ram = new Uint8Array(4 * COLUMNS);
  readonly #report: Report;
  readonly #cl: () => Drive;
  #switches = { display: false, mirrored: false, staticDrive: false, fullDuty: true };
  #startLine = 0;
  #band = 3;
  #column = 0;
  /** During read-modify-write, the column to return to. */
  #returnTo: number | undefined;
  /** A read gives this and then loads it, which is why the first after an address is a dummy. */
  #latch = 0;
  #inReset = false;

  /** `cl` tells how its pin CL is driven. */
  constructor(report: Report, cl: () => Drive) {
    this.#report = report;
    this.#cl = cl;
  }

  /** Either edge on RST resets it. */
  holdInReset(held: boolean): void {
    if (held !== this.#inReset) this.#reset();
    this.#inReset = held;
  }

  powerOn(_at: number, random: Random): void {
    this.scramble(random);
    this.#reset();
  }

  scramble(random: Random): void {
    this.#ram.forEach((_, i) => (this.#ram[i] = random(256)));
    for (const name of Object.keys(this.#switches))
      Object.assign(this.#switches, { [name]: random(2) === 1 });
    [this.#startLine, this.#band, this.#column, this.#latch] = [
      random(32),
      random(4),
      random(COLUMNS),
      random(256),
    ];
    this.#returnTo = random(2) === 1 ? random(COLUMNS) : undefined;
  }

  write(isData: number, byte: number): void {
    if (this.#inReset)
      return this.#report("RST rests low, which selects the other kind of bus. It must rest high.");
    if (!isData) this.#execute(byte);
    else if (this.#column < COLUMNS) this.#ram[this.#band * COLUMNS + this.#column++] = byte;
    if (this.#switches.display && !this.#hasClock())
      this.#report("The display is on with no clock on CL, which harms the screen.");
  }

  startRead(isData: number): number {
    const { mirrored, display } = this.#switches;
    return isData ? this.#latch : (mirrored ? 0 : 64) + (display ? 0 : 32) + (this.#inReset ? 16 : 0);
  }

  endRead(isData: number): void {
    if (!isData || this.#column === COLUMNS) return;
    this.#latch = this.#ram[this.#band * COLUMNS + this.#column];
    if (this.#returnTo === undefined) this.#column++;
  }

  /** Whether the dot of a segment and a row is dark. */
  dot(segment: number, row: number): boolean {
    const { display, mirrored, staticDrive, fullDuty } = this.#switches;
    if (!display || !this.#hasClock()) return false;
    if (staticDrive) return true;
    const line = (row + this.#startLine) % 32;
    const byte = this.#ram[(line >> 3) * COLUMNS + (mirrored ? COLUMNS - 1 - segment : segment)];
    return (fullDuty || row < 16) && ((byte >> (line % 8)) & 1) === 1;
  }

  #execute(byte: number): void {
    const name = SWITCHES[byte >> 1];
    if (name) this.#switches[name] = (byte & 1) === 1;
    else if (byte >> 5 === 0b110) this.#startLine = byte % 32;
    else if (byte >> 2 === 0b101110) this.#band = byte % 4;
    else if (byte < COLUMNS && this.#returnTo === undefined) this.#column = byte;
    else if (byte === 0b11100000) this.#returnTo = this.#column;
    else if (byte === 0b11101110)
      [this.#column, this.#returnTo] = [this.#returnTo ?? this.#column, undefined];
    else if (byte === 0b11100010) [this.#startLine, this.#band] = [0, 3];
  }

  /** Memory is kept. */
  #reset(): void {
    this.#switches = { display: false, mirrored: false, staticDrive: false, fullDuty: true };
    [this.#startLine, this.#band, this.#column, this.#returnTo] = [0, 3, 0, undefined];
  }

  #hasClock(): boolean {
    const drive = this.#cl();
    return typeof drive === "number" && drive > 0 && drive < 1;
  }
}
