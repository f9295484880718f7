import { firmataOf, pinsOf } from "../link/board-state";
import { type Bus, type Feed, type Instruction, SHORT_MS, type Write } from "./bus";
import type { I2cPort } from "./i2c-port";
import { pulseReset } from "./parallel-bus";
import { hostOf, type Io, isFirmata } from "../link/io";
import type { Job, Message, Steps } from "../link/steps";

/** A byte and its acknowledge bit at 100 kHz, with the AVR's interrupt. */
export const I2C_BYTE_MS = 0.108;

/** The control byte after which all is data. */
const DATA = 0x40;

/**
 * The bytes of one transfer. Two of the smaller size fit the buffer of a board that may be blocked, so one travels
 * while the other runs. A motor's write waits under 15 ms behind the larger.
 */
const FULL = { narrow: 11, wide: 20 };

/** Other displays get a turn after about this many bytes, even if no transfer was full. */
const TURN = 64;

export interface I2cWiring {
  port: I2cPort;
  /** Sets the port up, at the address where the chip is. */
  find: () => Steps;
  instructionByte?: number;
  rst?: number;
}

/** A controller that speaks I2C itself, a whole byte at a time. */
export class I2cBus implements Bus {
  readonly cannotRead = "write-only";
  readonly #io: Io;
  readonly #rst: number | undefined;
  readonly #host: Io;
  readonly #port: I2cPort;
  readonly #find: () => Steps;
  readonly #instruction: number;
  readonly #batches: boolean;

  constructor(io: Io, wiring: I2cWiring, allowBatches: boolean) {
    this.#io = io;
    this.#rst = wiring.rst;
    this.#host = hostOf(io);
    this.#port = wiring.port;
    this.#find = wiring.find;
    this.#instruction = wiring.instructionByte ?? 0x00;
    this.#batches = allowBatches && this.#port.slow;
  }

  get address(): number {
    return this.#port.address;
  }

  /** The control byte that opens a transfer of such bytes. */
  openingOf({ control }: Instruction): number {
    return control[0] === 1 ? DATA : this.#instruction;
  }

  *setUp(): Steps {
    // A chip that is held in reset does not answer, so this comes before any transfer.
    if (this.#rst !== undefined) {
      yield* pinsOf(this.#io).prepare();
      yield* pulseReset(pinsOf(this.#io), this.#rst);
    }
    yield* this.#find();
  }

  *run(first: Instruction, feed: Feed): Job {
    let transfer: Write[] = [];
    let next: Instruction | undefined = first;
    for (let count = 1; next; count++) {
      if ("read" in next) throw new Error(this.cannotRead);
      if (transfer.length > 0 && transfer[0].control[0] !== next.control[0]) {
        yield this.#message(transfer);
        transfer = [];
      }
      next = transfer.push(next) < this.#roomAfter(next) && count < TURN ? feed.take() : undefined;
    }
    yield this.#message(transfer);
    const { busyMs } = transfer[transfer.length - 1];
    return this.#batches && busyMs <= SHORT_MS ? 0 : busyMs;
  }

  /** A chip that is never busy takes any run of bytes. Another takes runs of data, where the bus is slow enough. */
  #roomAfter({ busyMs, control }: Write): number {
    if (busyMs > 0) return this.#batches && control[0] === 1 ? FULL.narrow : 1;
    if (!isFirmata(this.#host)) return FULL.wide;
    // Before 2.4, a message of over 32 bytes overwrites Firmata's memory.
    const { major = 2, minor = 4 } = this.#host.firmware?.version ?? {};
    return firmataOf(this.#host).window.isWide && (major > 2 || minor >= 4) ? FULL.wide : FULL.narrow;
  }

  #message(transfer: Write[]): Message {
    const [first] = transfer;
    const message = this.#port.write([this.openingOf(first), ...transfer.map(({ byte }) => byte)]);
    // The address and the control byte count too, and Firmata's own pause is about one more.
    return first.busyMs > 0 ? message : { ...message, boardMs: (transfer.length + 3) * I2C_BYTE_MS };
  }
}
