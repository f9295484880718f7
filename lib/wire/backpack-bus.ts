import { type Bus, type Feed, type Instruction, type Light, type Read, SHORT_MS, type Write } from "./bus";
import { hostOf, type Io, isFirmata } from "./io";
import type { Job, Message, Steps } from "./steps";

/** Which of the PCF8574's outputs, 0 to 7, has which line. DB4 to DB7 are in a row from `data`. */
export interface BackpackWiring {
  address: number;
  bus?: number | string;
  rs: number;
  rw: number;
  en: number;
  data: number;
  light: number;
  lightActiveLow: boolean;
}

/** Three characters. Two such messages fit the board's buffer, so one travels while the other runs. */
const STATES_PER_MESSAGE = 12;

const READ_TRIES = 50;

/** A 4-bit bus behind a PCF8574. Each byte sent to it is one state of all eight lines. */
export class BackpackBus implements Bus, Light {
  readonly cannotRead = undefined;
  readonly dims = false;
  readonly #io: Io;
  readonly #wiring: BackpackWiring;
  /** At Firmata's 100 kHz a strobe takes 180 µs, which covers a short instruction. Other hosts may be faster. */
  readonly #batches: boolean;
  #lit = true;
  #state = 0;

  constructor(io: Io, wiring: BackpackWiring, allowBatches: boolean) {
    this.#io = hostOf(io);
    this.#wiring = wiring;
    this.#batches = allowBatches && isFirmata(this.#io);
  }

  *setUp(): Steps {
    const { address, bus, en, rs, rw } = this.#wiring;
    yield { bytes: 5, send: () => this.#io.i2cConfig?.(bus === undefined ? { address } : { address, bus }) };
    // The outputs are all high at power-on, which is a read. E ends it before anything else moves.
    const reading = this.#lines(0xf) | (1 << rs) | (1 << rw);
    yield this.#message([reading & ~(1 << en), this.#lines(0)]);
  }

  *show(level: number): Steps {
    if (this.#lit === level > 0) return;
    this.#lit = level > 0;
    yield this.#message([this.#state ^ (1 << this.#wiring.light)]);
  }

  *run(first: Instruction, feed: Feed): Job {
    const states: number[] = [];
    let last: Instruction | undefined = first;
    while (last && !("read" in last)) {
      states.push(...this.#strobes(last, states.at(-1) ?? this.#state));
      if (!this.#batches || last.busyMs > SHORT_MS || states.length > STATES_PER_MESSAGE - 4) break;
      last = feed.take();
    }
    if (states.length > 0) yield this.#message(states);
    if (last && "read" in last) feed.answer(yield* this.#read(last));
    return !last || (this.#batches && last.busyMs <= SHORT_MS) ? 0 : last.busyMs;
  }

  /**
   * Whether anything answers at the address. If not, Firmata replies with stale bytes, perhaps a sensor's. So two
   * reads must differ, and each must have the lows that were written.
   */
  *#isPresent(): Steps<boolean> {
    const readings = new Set<number>();
    for (const state of [this.#lines(0xf), this.#lines(0)]) {
      yield this.#message([state]);
      const reading = yield* this.#sample();
      if (reading !== undefined && (reading & ~state) === 0) readings.add(reading);
    }
    return readings.size === 2;
  }

  #strobes({ control, byte, halfByte }: Write, before: number): number[] {
    const { rs, en } = this.#wiring;
    const nibbles = halfByte ? [byte >> 4] : [byte >> 4, byte & 0xf];
    const levels = nibbles.map((nibble) => this.#lines(nibble) | (control[0] << rs));
    // RS must settle before E rises (tAS).
    const setUp = ((before >> rs) & 1) === control[0] ? [] : [levels[0]];
    return [...setUp, ...levels.flatMap((level) => [level | (1 << en), level])];
  }

  *#read({ control, read }: Read): Steps<number[]> {
    const { rs, rw, en, data } = this.#wiring;
    // A high output of the PCF8574 is only a weak pull-up, so the module can drive it.
    const idle = this.#lines(0xf) | (control[0] << rs) | (1 << rw);
    const nibble = (state = 0xff) => (state >> data) & 0xf;
    if (read === 0 && !(yield* this.#isPresent())) return [];
    yield this.#message([idle]);
    const bytes = read === 0 ? [nibble(yield* this.#sample()) * 0x11] : [];
    while (bytes.length < read) {
      let byte = 0;
      for (let half = 0; half < 2; half++) {
        yield this.#message([idle | (1 << en)]);
        byte = (byte << 4) | nibble(yield* this.#sample());
        yield this.#message([idle]);
      }
      bytes.push(byte);
    }
    yield this.#message([this.#lines(0)]);
    return bytes;
  }

  *#sample(): Steps<number | undefined> {
    let state: number | undefined;
    yield {
      bytes: 7,
      send: () => this.#io.i2cReadOnce?.(this.#wiring.address, 1, (bytes) => (state = bytes[0])),
    };
    for (let tries = 0; state === undefined && tries < READ_TRIES; tries++) yield { ms: tries === 0 ? 0 : 2 };
    return state;
  }

  /** The state with this nibble on the data lines, the light as it is, and the control lines low. */
  #lines(nibble: number): number {
    const { data, light, lightActiveLow } = this.#wiring;
    return (nibble << data) | (Number(this.#lit !== lightActiveLow) << light);
  }

  #message(states: number[]): Message {
    this.#state = states[states.length - 1];
    return { bytes: 5 + 2 * states.length, send: () => this.#io.i2cWrite?.(this.#wiring.address, states) };
  }
}
