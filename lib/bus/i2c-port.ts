import { ErrorTrap } from "./error-trap";
import { i2cRepliesOf } from "./i2c-replies";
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
  address: number;
  readonly #io: Io;
  readonly #bus: I2cPlace["bus"];

  constructor(io: Io, { address, bus }: I2cPlace) {
    this.#io = hostOf(io);
    this.address = address;
    this.#bus = bus;
    this.slow = isFirmata(this.#io);
  }

  configure(): Message {
    const [address, bus] = [this.address, this.#bus];
    return { bytes: 5, send: () => this.#io.i2cConfig?.(bus === undefined ? { address } : { address, bus }) };
  }

  write(bytes: readonly number[]): Message {
    return { bytes: 5 + 2 * bytes.length, send: () => this.#io.i2cWrite?.(this.address, [...bytes]) };
  }

  /**
   * Asks for one byte, and hears none if no chip answered. A register is always named: without one PingFirmata writes
   * 0xFF to the chip, and its reply is not recognised.
   */
  request(register: number, hear: (byte: number | undefined) => void): Message {
    const send = () => {
      const replies = isFirmata(this.#io) ? i2cRepliesOf(this.#io) : undefined;
      const read = this.#io.i2cReadOnce?.bind(this.#io) as ((...args: unknown[]) => void) | undefined;
      read?.(this.address, register, 1, (bytes: number[]) =>
        hear(replies?.isStale ? undefined : bytes.at(0)),
      );
    };
    return { bytes: 9, send };
  }

  *read(register: number): Steps<number | undefined> {
    return yield* replyTo<number | undefined>((hear) => this.request(register, hear));
  }

  /** Whether a chip answers a read here, if the host can tell. */
  *answers(): Steps<boolean | undefined> {
    const io = this.#io;
    yield this.configure();
    if (isFirmata(io)) return yield* i2cRepliesOf(io).probe(this.address);
    return io.i2cReadOnce && (yield* this.#probePlugin());
  }

  /** When nothing answers, a plugin throws or, on a Raspberry Pi, emits an error later. That may be another's error. */
  *#probePlugin(): Steps<boolean | undefined> {
    let trap = undefined as ErrorTrap | undefined;
    const answered = yield* replyTo<boolean>((hear) => ({
      bytes: 7,
      send: () => {
        const end = (isThere: boolean) => {
          trap?.cancel();
          hear(isThere);
        };
        trap = new ErrorTrap(this.#io);
        try {
          this.#io.i2cReadOnce?.(this.address, 1, (bytes) => end(bytes.length > 0));
        } catch {
          end(false);
        }
      },
    }));
    return answered ?? (trap?.hasCaught ? false : undefined);
  }
}

function* replyTo<Reply>(ask: (hear: (reply: Reply) => void) => Message): Steps<Reply | undefined> {
  const heard: Reply[] = [];
  yield ask((reply) => heard.push(reply));
  for (let tries = 0; heard.length === 0 && tries < READ_TRIES; tries++) yield { ms: tries === 0 ? 0 : 2 };
  return heard.at(-1);
}
