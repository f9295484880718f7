import type { FirmataIo } from "./io";
import { END_SYSEX, START_SYSEX } from "./traffic";

const I2C_REQUEST = 0x76;

/** Pin state, extended analog, servo set-up and the sampling interval take the board no time to speak of. */
const HARMLESS = [0x6d, 0x6f, 0x70, 0x7a];

/** I2C and its set-up, and the queries with long answers: analog mapping, capabilities and the firmware's name. */
const BLOCK_ONCE = [I2C_REQUEST, 0x78, 0x69, 0x6b, 0x79];

/** node-pixel's command that shows a strip, with interrupts off. */
const SHOW_STRIP = { id: 0x51, first: 0x02 };

/** A command that is not StandardFirmata's. It may make the board deaf for a while, and one that `deafens` is known to. */
export interface ForeignCommand {
  id: number;
  deafens: boolean;
}

/** The one that a write ends with, if there is one. */
export function foreignCommandIn(data: Uint8Array): ForeignCommand | undefined {
  const start = data.at(-1) === END_SYSEX ? data.lastIndexOf(START_SYSEX) : -1;
  const id = data[start + 1];
  if (start < 0 || HARMLESS.includes(id) || BLOCK_ONCE.includes(id)) return undefined;
  return { id, deafens: id === SHOW_STRIP.id && data[start + 2] === SHOW_STRIP.first };
}

/** What may keep a board from emptying its receive buffer. Writing pins and reading analog inputs does not. */
export class Blockers {
  /** The addresses that the board reads in every round of its loop. */
  readonly #reads = new Set<number>();
  /** Something whose end cannot be known: a command that is not StandardFirmata's, or a read that nobody asked for. */
  #unknown = false;
  /** The count of bytes sent, at the end of the last request that blocks once. */
  #until = 1;

  constructor(io: FirmataIo) {
    // Reads that were asked for before anything here was listening have left their listeners.
    for (const event of io.eventNames()) {
      const address = /^I2C-reply-(\d+)/.exec(String(event))?.[1];
      if (address) this.#reads.add(Number(address));
    }
  }

  /** Whether the board reads an I2C sensor in every round of its loop. */
  get readsSensor(): boolean {
    return this.#reads.size > 0;
  }

  /** Whether something other than the displays may block the board at any moment. */
  get lasting(): boolean {
    return this.#unknown || this.readsSensor;
  }

  /** Whether nothing can block a board that has carried out this many bytes. */
  none(done: number): boolean {
    return !this.lasting && done >= this.#until;
  }

  /** Notes a sysex message that ends at `position`. The displays' own commands end when they are acknowledged. */
  sent([, command, address, flags]: Uint8Array, position: number, ours: boolean): void {
    if (HARMLESS.includes(command)) return;
    this.#until = position;
    if (!ours && !BLOCK_ONCE.includes(command)) this.#unknown = true;
    const mode = command === I2C_REQUEST ? ["write", "read", "read on", "stop"][(flags >> 3) & 3] : undefined;
    if (mode === "read on") this.#reads.add(address);
    if (mode === "stop") this.#reads.delete(address);
  }

  /** A board that did not restart with the sketch goes on with the last sketch's reads. */
  heardI2c(done: number): void {
    if (this.none(done)) this.#unknown = true;
  }

  /** The board has restarted. */
  clear(): void {
    this.#reads.clear();
    this.#unknown = false;
  }
}
