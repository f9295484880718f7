import { firmataOf } from "../link/board-state";
import { ErrorTrap } from "./error-trap";
import { hostOf, type Io, isFirmata } from "../link/io";
import type { Message, Steps } from "../link/steps";

/** Where a chip is. `bus` is for a host that has several. */
export interface I2cPlace {
  address: number;
  bus?: number | string;
}

const READ_TRIES = 50;

/** The messages to one chip on the I2C bus. */
export class I2cPort {
  /** At Firmata's 100 kHz a byte takes 90 µs, which covers a short instruction. Other hosts may be faster. */
  readonly slow: boolean;
  readonly #io: Io;
  readonly #place: I2cPlace;

  constructor(io: Io, { address, bus }: I2cPlace) {
    this.#io = hostOf(io);
    this.#place = bus === undefined ? { address } : { address, bus };
    this.slow = isFirmata(this.#io);
  }

  configure(): Message {
    return { bytes: 5, send: () => this.#io.i2cConfig?.({ ...this.#place }) };
  }

  write(bytes: readonly number[]): Message {
    return { bytes: 5 + 2 * bytes.length, send: () => this.#io.i2cWrite?.(this.#place.address, [...bytes]) };
  }

  /**
   * Asks for one byte. It is `doubtful` if a chip failed to answer meanwhile, which may have been another. A register is
   * always named: without one PingFirmata writes 0xFF to the chip, and its reply is not recognised.
   */
  request(register: number, hear: (byte: number | undefined, doubtful: boolean) => void): Message {
    const { address } = this.#place;
    const send = () => {
      // Firmata answers a read from an empty address with a complaint, and then with stale bytes or none.
      const complaints = () => (isFirmata(this.#io) ? firmataOf(this.#io).traffic.i2cComplaints : 0);
      const before = complaints();
      const reply = (bytes: number[]) => hear(bytes.at(0), complaints() > before);
      const read = this.#io.i2cReadOnce?.bind(this.#io) as ((...args: unknown[]) => void) | undefined;
      read?.(address, register, 1, reply);
    };
    return { bytes: 9, send };
  }

  *read(register: number): Steps<number | undefined> {
    return (yield* this.#wait((hear) => this.request(register, hear)))?.byte;
  }

  /** Whether a chip is there. It must be one that has a register 0. */
  *answers(): Steps<boolean> {
    for (let tries = 0; tries < 3; tries++) {
      const reply = yield* this.#wait((hear) => this.#knock(hear));
      if (reply?.byte === undefined) return false;
      if (!reply.doubtful) return true;
    }
    return false;
  }

  /** A read that may go unanswered. Another plugin then throws or, on a Raspberry Pi, emits an error later. */
  #knock(hear: (byte: number | undefined, doubtful: boolean) => void): Message {
    let trap: ErrorTrap | undefined;
    const request = this.request(0, (byte, doubtful) => {
      trap?.cancel();
      hear(byte, doubtful);
    });
    const send = () => {
      if (!isFirmata(this.#io)) trap = new ErrorTrap(this.#io);
      try {
        request.send();
      } catch {
        trap?.cancel();
      }
    };
    return { ...request, send };
  }

  *#wait(ask: (hear: (byte: number | undefined, doubtful: boolean) => void) => Message) {
    let reply = undefined as { byte?: number; doubtful: boolean } | undefined;
    yield ask((byte, doubtful) => (reply = { byte, doubtful }));
    for (let tries = 0; !reply && tries < READ_TRIES; tries++) yield { ms: tries === 0 ? 0 : 2 };
    return reply;
  }
}
