import { DATA_LINES, type LightWire, type Signal, type Wires, wiresOf } from "../../catalog/headers";
import type { Report } from "../faults";
import type { Drive, PinBank } from "../board/pin-bank";

/** How the lines that have no pin are wired. DB0 to DB3 are left open, and the controller pulls them up. */
const UNWIRED: Partial<Record<Signal, Drive>> = { "R/W": 0, RST: 1, CL: 0.5 };

/** The wires between a bank of pins and a module's header. */
export class Socket {
  readonly bank: PinBank;
  readonly stuck = new Map<Signal, 0 | 1>();
  readonly #wires: Wires;
  readonly #lights: readonly LightWire[];
  readonly #signals: Map<number, Signal>;

  constructor(bank: PinBank, wires: Wires, lights: readonly LightWire[]) {
    this.bank = bank;
    this.#wires = { ...wires };
    this.#lights = lights;
    this.#signals = new Map(wiresOf(wires).map(([signal, pin]) => [pin, signal]));
  }

  /** From 0 to 1: one level, or red, green and blue. */
  get brightness(): number[] {
    if (this.#lights.length === 0) return [1];
    return this.#lights.map(({ pin, activeLow, shield }) => {
      const drive = this.bank.driveOf(pin);
      if (drive === "float") return Number(shield);
      const duty = drive === "pull-up" ? 1 : drive;
      return activeLow ? 1 - duty : duty;
    });
  }

  get data(): number {
    return DATA_LINES.reduce((byte, line, bit) => byte | (this.level(line) << bit), 0);
  }

  hasWire(signal: Signal): boolean {
    return this.#wires[signal] !== undefined;
  }

  swap(one: Signal, other: Signal): void {
    Object.assign(this.#wires, { [one]: this.#wires[other], [other]: this.#wires[one] });
    for (const [signal, pin] of wiresOf(this.#wires)) this.#signals.set(pin, signal);
  }

  driveOf(signal: Signal): Drive {
    const pin = this.#wires[signal];
    return (
      this.stuck.get(signal) ?? (pin === undefined ? (UNWIRED[signal] ?? "float") : this.bank.driveOf(pin))
    );
  }

  /** The level at the header. Every input but E has a pull-up. */
  level(signal: Signal): number {
    const drive = this.driveOf(signal);
    return Number(typeof drive === "number" ? drive > 0.5 : drive === "pull-up" || !signal.startsWith("E"));
  }

  /** What the board's end of a wire is held at, while the module puts `output` on its data lines. */
  forces(pin: number, output: number | undefined): 0 | 1 | undefined {
    const signal = this.#signals.get(pin);
    const bit = DATA_LINES.findIndex((line) => line === signal);
    const stuck = signal && this.stuck.get(signal);
    return stuck ?? (output === undefined || bit < 0 ? undefined : (output >> bit) & 1 ? 1 : 0);
  }

  checkForDamage(moduleDrives: boolean, report: Report): void {
    const boardDrives = (line: Signal) =>
      line in this.#wires && typeof this.bank.driveOf(this.#wires[line] ?? 0) === "number";
    if (moduleDrives && DATA_LINES.some(boardDrives))
      report("The board and the module both drove the data lines.");
    const light = this.#lights.at(0)?.shield ? this.bank.driveOf(this.#lights[0].pin) : 0;
    if (typeof light === "number" && light > 0) report("The keypad shield's backlight pin was driven high.");
  }
}
