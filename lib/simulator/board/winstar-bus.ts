import type { Processor } from "./processor";

const NOT_WIRED = 0xff;

/** What a 16 MHz AVR takes to write a pin, in milliseconds. */
const PIN_MS = 0.001;

/** The pause around each edge of E. */
const EDGE_MS = 0.001;

/** The most bytes in one I2C transfer. */
export const TRANSFER = 22;

/** What WinstarFirmata uses of the board and of StandardFirmata. */
export interface Peripherals {
  readonly cpu: Processor;
  /** Makes a pin an output at a level, or with 0.5 a CL. Returns false if the board has no such pin. */
  hold(pin: number, level: number): boolean;
  /** Sets a pin's level, or an input's pull-up, and leaves its mode. */
  write(pin: number, level: number): void;
  /** Sets a PWM level or a servo's position. Returns false if the board has no such pin. */
  writeAnalog(pin: number, value: number): boolean;
  enableI2c(): void;
  writeI2c(address: number, bytes: readonly number[]): void;
}

/** One display's wires, as WinstarFirmata keeps them. */
export class WinstarBus {
  enables = 1;
  waitMs = 0;
  /** When the controller is ready for more. */
  readyAt = -Infinity;
  readonly #board: Peripherals;
  readonly #wired: number[];
  readonly #lines: { enable: number[]; control: number[]; data: number[] };
  readonly #expander: { address: number; rest: number; prefix: number[]; between: number[] };

  /** From the 18 bytes of a definition. */
  constructor(board: Peripherals, wiring: readonly number[]) {
    const [address, rest, extras, prefix, between] = wiring.slice(13);
    const data = wiring.slice(wiring[5] === NOT_WIRED || address ? 9 : 5, 13);
    this.#board = board;
    this.#wired = wiring.slice(0, 13).filter((line) => line !== NOT_WIRED);
    this.#lines = { enable: wiring.slice(0, 2), control: wiring.slice(2, 5), data };
    this.#expander = {
      address,
      rest,
      prefix: extras & 1 ? [prefix] : [],
      between: extras & 2 ? [between] : [],
    };
  }

  /** Brings the lines to rest. Returns false if they cannot be. */
  connect(): boolean {
    const { address } = this.#expander;
    const lines = this.#wired;
    if (address >= 0x80 || !lines.every((line) => (address ? line < 8 : this.#board.hold(line, 0))))
      return false;
    if (address) this.#board.enableI2c();
    return true;
  }

  write(control: number, bytes: readonly number[], half: boolean): void {
    const strobes = bytes.map((byte) =>
      this.#lines.data.length === 8 ? [byte] : half ? [byte >> 4] : [byte >> 4, byte],
    );
    if (this.#expander.address) this.#writeExpander(control, strobes);
    else this.#writePins(control, strobes);
  }

  #writePins(control: number, bytes: number[][]): void {
    const lines = this.#lines;
    for (const [i, strobes] of bytes.entries()) {
      this.#inTurn(() => {
        if (i === 0) this.#set(lines.control, control);
        for (const bits of strobes) {
          this.#set(lines.data, bits);
          this.#set(lines.enable, 0xff, this.enables);
          this.#set(lines.enable, 0, this.enables);
        }
      });
    }
  }

  #set(pins: readonly number[], levels: number, which = 0xff): void {
    pins.forEach((pin, bit) => {
      if (pin === NOT_WIRED || !((which >> bit) & 1)) return;
      this.#board.cpu.work(PIN_MS);
      this.#board.write(pin, (levels >> bit) & 1);
    });
    this.#board.cpu.spend(EDGE_MS);
  }

  #writeExpander(control: number, bytes: number[][]): void {
    const { address, rest, prefix, between } = this.#expander;
    const bitsOf = (places: readonly number[], levels: number) =>
      places.reduce((bits, place, i) => (place < 8 ? bits | (((levels >> i) & 1) << place) : bits), 0);
    const idle = rest | bitsOf(this.#lines.control, control);
    const enable = bitsOf(this.#lines.enable, this.enables);
    const together =
      this.waitMs > 0 ? 1 : Math.floor((Math.floor((TRANSFER - 1) / (1 + between.length)) - 1) / 4);
    for (let at = 0; at < bytes.length; at += together) {
      const levels = bytes
        .slice(at, at + together)
        .flatMap((strobes) => strobes.map((bits) => idle | bitsOf(this.#lines.data, bits)));
      const states = [...(at === 0 ? [idle] : []), ...levels.flatMap((level) => [level | enable, level])];
      const transfer = [...prefix, ...states.flatMap((state) => [state, ...between])];
      this.#inTurn(() => this.#board.writeI2c(address, transfer));
    }
  }

  #inTurn(write: () => void): void {
    this.#board.cpu.spend(Math.max(0, this.readyAt - this.#board.cpu.time));
    write();
    this.readyAt = this.#board.cpu.time + this.waitMs;
  }
}
