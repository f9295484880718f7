import { type Peripherals, TRANSFER, WinstarBus } from "./winstar-bus";

const NOTICE = [...Buffer.from("No computer")];

/** For each command from 0x80 on, without its low bits if it has any, how many bytes follow it. */
const ARGUMENTS: Record<number, number | undefined> = {
  0x80: 2,
  0x88: 1,
  0x90: 0,
  0x98: 0,
  0xa0: 18,
  0xa1: 2,
  0xa2: 2,
  0xa3: 1,
  0xa4: 2,
  0xa5: 3,
  0xa6: 0,
  0xa7: 1,
  0xa8: 1,
};

/** Carries out the commands of WinstarFirmata's packets. */
export class WinstarPlayer {
  /** The commands that are kept for the timeout. */
  failsafe: number[] = [];
  readonly #board: Peripherals;
  readonly #failsafeBytes: number;
  #buses: (WinstarBus | undefined)[] = [];
  #selected = 0;

  constructor(board: Peripherals, failsafeBytes: number) {
    this.#board = board;
    this.#failsafeBytes = failsafeBytes;
  }

  forgetBuses(): void {
    this.#buses = [];
  }

  /** Returns false at a command that is unknown, cut short or impossible. */
  play([...commands]: readonly number[]): boolean {
    while (commands.length > 0) if (!this.#obey(commands)) return false;
    return true;
  }

  /** Passes over a command that is impossible, and then forgets them all. */
  playFailsafe(): void {
    const commands = this.failsafe.splice(0);
    while (commands.length > 0) this.#obey(commands);
    this.failsafe = [];
  }

  /** Takes one command from the front. */
  #obey(commands: number[]): boolean {
    const [first] = commands.splice(0, 1);
    const [command, low] = [first < 0xa0 ? first & 0xf8 : first, first & 7];
    const count = first < 0x80 ? first & 0xf || commands.length : (ARGUMENTS[command] ?? Infinity);
    if (count > commands.length) return false;
    const args = commands.splice(0, count);
    const bus = this.#buses[this.#selected];
    if (first < 0x80) bus?.write(first >> 4, args, false);
    else if (command === 0x80) bus?.write(low, Array<number>(args[0]).fill(args[1]), false);
    else if (command === 0x88) bus?.write(low, args, true);
    else if (command === 0x90) this.#selected = low;
    else if (command === 0x98 && bus) bus.enables = low & 3;
    else if (command === 0xa0) return this.#define(args, bus);
    else if (command === 0xa1 && bus) bus.waitMs = (args[0] + 256 * args[1]) / 1000;
    else if (command === 0xa2) return this.#board.hold(args[0], args[1] ? 1 : 0);
    else if (command === 0xa3) return this.#board.hold(args[0], 0.5);
    else if (command === 0xa4) return this.#transfer(args, commands.splice(0, args[1]));
    else if (command === 0xa5) return this.#board.writeAnalog(args[0], args[1] + 256 * args[2]);
    else if (command === 0xa6) this.#board.cpu.spend(1);
    else if (command === 0xa7) return this.#store(args[0], commands.splice(0));
    else if (command === 0xa8) return writeNotice(bus, args[0] >> 4, args[0] & 0xf);
    return first >= 0x90 || bus !== undefined;
  }

  #define(wiring: readonly number[], before: WinstarBus | undefined): boolean {
    if (before) this.#board.cpu.spend(Math.max(0, before.readyAt - this.#board.cpu.time));
    const bus = new WinstarBus(this.#board, wiring);
    return (this.#buses[this.#selected] = bus.connect() ? bus : undefined) !== undefined;
  }

  #transfer([address, count]: readonly number[], bytes: readonly number[]): boolean {
    if (address === 0 || address > 0x7f || bytes.length < count || count > TRANSFER) return false;
    this.#board.enableI2c();
    this.#board.writeI2c(address, bytes);
    return true;
  }

  #store(offset: number, commands: number[]): boolean {
    if (offset > this.failsafe.length || offset + commands.length > this.#failsafeBytes) return false;
    this.failsafe = [...this.failsafe.slice(0, offset), ...commands];
    return true;
  }
}

function writeNotice(bus: WinstarBus | undefined, from: number, count: number): boolean {
  if (!bus || from + count > NOTICE.length) return false;
  bus.write(1, NOTICE.slice(from, from + count), false);
  return true;
}
