/** The commands inside WinstarFirmata's packets. */
import type { Level } from "../../link/io";

const NOT_WIRED = 0xff;

/** The most that a write's own byte can count. With 0 there, it takes the rest of the packet. */
const LONGEST_WRITE = 15;

/** The most bytes of one I2C transfer. */
const LONGEST_TRANSFER = 22;

/** From this many alike on, a repeat is no longer than the bytes themselves. */
const SHORTEST_REPEAT = 4;

/** A bus's pins, or the bits of its expander. */
export interface Lines {
  en: number;
  en2?: number;
  control: readonly number[];
  /** Four or eight, lowest first. */
  data: readonly number[];
}

export interface Expander {
  address: number;
  rest: number;
  prefix?: number;
  between?: number;
}

export const selectBus = (number: number): number[] => [0x90 | number];
export const selectEnables = (mask: number): number[] => [0x98 | mask];
export const setWait = (us: number): number[] => [0xa1, us & 0xff, us >> 8];
export const holdPin = (pin: number, level: Level): number[] => [0xa2, pin, level];
export const startCl = (pin: number): number[] => [0xa3, pin];
export const writeI2c = (address: number, bytes: number[]): number[] => [
  0xa4,
  address,
  bytes.length,
  ...bytes,
];

export function defineBus({ en, en2, control, data }: Lines, expander?: Expander): number[] {
  const { address = 0, rest = 0, prefix, between } = expander ?? {};
  const lower = Array<number>(8 - data.length).fill(NOT_WIRED);
  const lines = [en, en2, control.at(0), control.at(1), control.at(2)].map((line) => line ?? NOT_WIRED);
  const extras = Number(prefix !== undefined) | (Number(between !== undefined) << 1);
  return [0xa0, ...lines, ...lower, ...data, address, rest, extras, prefix ?? 0, between ?? 0];
}

type Piece =
  | { kind: "write"; control: number; bytes: number[] }
  | { kind: "repeat"; control: number; byte: number; count: number }
  | { kind: "transfer"; address: number; bytes: number[] }
  | { kind: "other"; bytes: number[] };

/** The commands of one packet. Writes in a row share a command, and runs of one byte are compressed. */
export class Commands {
  readonly #pieces: Piece[] = [];

  get bytes(): number[] {
    return this.#pieces.flatMap((piece, i) => spell(piece, i === this.#pieces.length - 1));
  }

  get size(): number {
    const last = this.#pieces.at(-1);
    const sizeOf = (piece: Piece) => {
      if (piece.kind === "transfer") return 3 + piece.bytes.length;
      if (piece.kind !== "write") return piece.kind === "repeat" ? 3 : piece.bytes.length;
      return piece.bytes.length + (piece === last ? 1 : Math.ceil(piece.bytes.length / LONGEST_WRITE));
    };
    return this.#pieces.reduce((size, piece) => size + sizeOf(piece), 0);
  }

  /** Another transfer would cost nearly as much as another packet. */
  get endsInFullTransfer(): boolean {
    const last = this.#pieces.at(-1);
    return last?.kind === "transfer" && last.bytes.length === LONGEST_TRANSFER;
  }

  /** Adds a byte to an I2C transfer that starts with `opening`. Returns whether it had to begin one. */
  transfer(address: number, opening: number, byte: number): boolean {
    const last = this.#pieces.at(-1);
    const goesOn = last?.kind === "transfer" && last.bytes[0] === opening && !this.endsInFullTransfer;
    if (goesOn) last.bytes.push(byte);
    else this.#pieces.push({ kind: "transfer", address, bytes: [opening, byte] });
    return !goesOn;
  }

  add(bytes: number[]): void {
    this.#pieces.push({ kind: "other", bytes });
  }

  writeHalf(control: number, byte: number): void {
    this.add([0x88 | control, byte]);
  }

  /** Returns whether the byte lengthens a run. */
  write(control: number, byte: number): boolean {
    const last = this.#pieces.at(-1);
    if (last?.kind === "repeat" && last.control === control && last.byte === byte && last.count < 255) {
      last.count++;
      return true;
    }
    if (last?.kind !== "write" || last.control !== control) {
      this.#pieces.push({ kind: "write", control, bytes: [byte] });
    } else if (last.bytes.push(byte) >= SHORTEST_REPEAT) {
      if (last.bytes.slice(-SHORTEST_REPEAT).some((other) => other !== byte)) return false;
      last.bytes.length -= SHORTEST_REPEAT;
      this.#pieces.push({ kind: "repeat", control, byte, count: SHORTEST_REPEAT });
    }
    return false;
  }
}

function spell(piece: Piece, isLast: boolean): number[] {
  if (piece.kind === "other") return piece.bytes;
  if (piece.kind === "transfer") return writeI2c(piece.address, piece.bytes);
  if (piece.kind === "repeat") return [0x80 | piece.control, piece.count, piece.byte];
  if (isLast) return [piece.control << 4, ...piece.bytes];
  const spelt = [];
  for (let at = 0; at < piece.bytes.length; at += LONGEST_WRITE) {
    const slice = piece.bytes.slice(at, at + LONGEST_WRITE);
    spelt.push((piece.control << 4) | slice.length, ...slice);
  }
  return spelt;
}
