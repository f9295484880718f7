/** The commands inside WinstarFirmata's packets. */
import type { Level } from "../../link/io";
import { SHORT_MS, type Write } from "../bus";

/** The firmware has this text, and writes any part of it. */
export const NOTICE = "No computer";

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

export const writeAnalog = (pin: number, value: number): number[] => [0xa5, pin, value & 0xff, value >> 8];
export const storeFailsafe = (offset: number, commands: number[]): number[] => [0xa7, offset, ...commands];
const PAUSE_1_MS = [0xa6];

/** The levels of the control lines, as a command has them. */
export const controlOf = ({ control }: Write): number =>
  control.reduce<number>((bits, level, i) => bits | (level << i), 0);

/** A few writes to the selected bus, whatever was set for it before. One wait for all takes the least room. */
export function storedWrites(writes: readonly Write[]): number[][] {
  const waitMs = Math.max(...writes.map(({ busyMs }) => busyMs));
  const commands = waitMs > 0 ? [setWait(Math.ceil(waitMs * 1000))] : [];
  let selected = writes.some(({ enable }) => enable === 2) ? undefined : 1;
  for (const run of runsOf(writes, (write) => `${controlOf(write)} ${write.enable}`)) {
    const [control, enable, bytes] = [controlOf(run[0]), run[0].enable ?? 1, run.map(({ byte }) => byte)];
    const from = control === 1 ? NOTICE.indexOf(String.fromCharCode(...bytes)) : -1;
    if (enable !== selected) commands.push(selectEnables((selected = enable)));
    commands.push(from < 0 ? [(control << 4) | bytes.length, ...bytes] : [0xa8, (from << 4) | bytes.length]);
  }
  return commands;
}

/** The same for a controller on I2C. If it is ever busy, each instruction is a transfer of its own. */
export function storedTransfers(
  writes: readonly Write[],
  address: number,
  openingOf: (write: Write) => number,
): number[][] {
  const keyOf = (write: Write, i: number) =>
    write.control[0] === 0 && write.busyMs > 0 ? -i - 1 : write.control[0];
  return runsOf(writes, keyOf).flatMap((run) => [
    writeI2c(address, [openingOf(run[0]), ...run.map(({ byte }) => byte)]),
    ...Array<number[]>(run[0].busyMs > SHORT_MS ? Math.ceil(run[0].busyMs) : 0).fill(PAUSE_1_MS),
  ]);
}

/** Neighbours with the same key go together. */
function runsOf(writes: readonly Write[], keyOf: (write: Write, i: number) => unknown): Write[][] {
  const runs: Write[][] = [];
  writes.forEach((write, i) => {
    if (i > 0 && keyOf(write, i) === keyOf(writes[i - 1], i - 1)) runs[runs.length - 1].push(write);
    else runs.push([write]);
  });
  return runs;
}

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
