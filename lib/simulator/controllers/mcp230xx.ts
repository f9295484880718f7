import type { I2cTarget } from "../board/i2c-target";
import { type Drive, PinBank } from "../board/pin-bank";

/** One port's registers, in the order of their addresses. */
const REGISTERS = [
  "IODIR",
  "IPOL",
  "GPINTEN",
  "DEFVAL",
  "INTCON",
  "IOCON",
  "GPPU",
  "INTF",
  "INTCAP",
  "GPIO",
  "OLAT",
] as const;

type Register = (typeof REGISTERS)[number];

const [BANK, SEQOP] = [1 << 7, 1 << 5];

/** The MCP23008, with one port of eight pins, and the MCP23017, with two. Interrupts are left out. */
export class Mcp230xx implements I2cTarget {
  readonly pins: PinBank;
  readonly #ports: Partial<Record<Register, number>>[];
  #pointer = 0;
  #pointerComesNext = false;

  constructor(ports: 1 | 2) {
    this.pins = new PinBank(8 * ports, "float");
    this.#ports = Array.from({ length: ports }, () => ({ IODIR: 0xff }));
  }

  powerOn(at: number): void {
    this.#ports.forEach((_, port) => (this.#ports[port] = { IODIR: 0xff }));
    this.#drive(at);
  }

  start(): void {
    this.#pointerComesNext = true;
  }

  write(byte: number, at: number): void {
    if (this.#pointerComesNext) {
      [this.#pointer, this.#pointerComesNext] = [byte, false];
      return;
    }
    const [register, port] = this.#step();
    if (register === "IOCON") for (const each of this.#ports) each.IOCON = byte;
    else if (register) this.#ports[port][register === "GPIO" ? "OLAT" : register] = byte;
    this.#drive(at);
  }

  read(): number {
    const [register, port] = this.#step();
    if (register !== "GPIO") return (register && this.#ports[port][register]) ?? 0;
    const { IPOL = 0, IODIR = 0 } = this.#ports[port];
    const levels = [0, 1, 2, 3, 4, 5, 6, 7].reduce(
      (byte, bit) => byte | (this.pins.levelOf(port * 8 + bit) << bit),
      0,
    );
    return levels ^ (IPOL & IODIR);
  }

  /** The register that the pointer is at, if any is there. The pointer then moves on. */
  #step(): [register: Register | undefined, port: number] {
    const [pointer, { IOCON = 0 }] = [this.#pointer, this.#ports[0]];
    // Without BANK, an MCP23017 has each register of port A beside its twin of port B.
    const paired = this.#ports.length === 2 && !(IOCON & BANK);
    if (IOCON & SEQOP) this.#pointer ^= Number(paired);
    else
      this.#pointer =
        (pointer + 1) % (paired || this.#ports.length === 1 ? REGISTERS.length * this.#ports.length : 32);
    const [index, port] = paired ? [pointer >> 1, pointer & 1] : [pointer & 15, pointer >> 4];
    return [port < this.#ports.length ? REGISTERS.at(index) : undefined, port];
  }

  #drive(at: number): void {
    const changes = this.#ports.flatMap(({ IODIR = 0, GPPU = 0, OLAT = 0 }, port) =>
      [0, 1, 2, 3, 4, 5, 6, 7].map((bit): [number, Drive] => {
        const asInput = (GPPU >> bit) & 1 ? "pull-up" : "float";
        return [port * 8 + bit, (IODIR >> bit) & 1 ? asInput : (OLAT >> bit) & 1];
      }),
    );
    this.pins.drive(changes, at);
  }
}
