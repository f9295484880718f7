import { type Bus, type Feed, type Instruction, type Light, type Read, SHORT_MS, type Write } from "./bus";
import { type Colour, onOrOff, WHITE } from "./lights/colour";
import type { Expander } from "../catalog/expanders";
import type { I2cWiring } from "./i2c-bus";
import type { I2cPort } from "./i2c-port";
import type { Job, Message, Steps } from "../link/steps";

/** Which of the expander's pins has which line. */
export interface BackpackWiring extends Pick<I2cWiring, "port" | "find"> {
  expander: Expander;
  rs: number;
  rw?: number;
  en: number;
  /** DB4 to DB7. */
  data: readonly number[];
  /** One, or red, green and blue. */
  lights: readonly { pin: number; activeLow: boolean }[];
}

/** How strobes are spelt to the expander, for a firmware that sends them itself. Bits count within one byte. */
export interface BackpackFrame {
  address: number;
  /** The register that opens each transfer. */
  prefix?: number;
  /** The byte that goes between two states. */
  between?: number;
  rs: number;
  en: number;
  data: number[];
  /** The levels of the other bits. */
  rest: number;
}

const maskOf = (pins: readonly (number | undefined)[]) =>
  pins.reduce<number>((mask, pin) => (pin === undefined ? mask : mask | (1 << pin)), 0);

/** A 4-bit bus and a light behind an I2C expander. A state is the levels of all its pins. */
export class BackpackBus implements Bus, Light {
  readonly cannotRead: Bus["cannotRead"];
  readonly dims = false;
  colour: Colour | undefined;
  readonly #port: I2cPort;
  readonly #chip: Expander;
  readonly #wiring: BackpackWiring;
  readonly #outputs: number;
  readonly #batches: boolean;
  #lightLevels: number;
  #configured = false;
  /** The level of RS, if it is known. */
  #rs: number | undefined;

  constructor(wiring: BackpackWiring, allowBatches: boolean) {
    const { rs, rw, en, data, lights } = wiring;
    this.#port = wiring.port;
    this.#chip = wiring.expander;
    this.#wiring = wiring;
    this.#outputs = maskOf([rs, rw, en, ...data, ...lights.map(({ pin }) => pin)]);
    this.#batches = allowBatches && this.#port.slow;
    this.cannotRead = rw === undefined ? "no R/W" : undefined;
    this.colour = lights.length > 1 ? WHITE : undefined;
    this.#lightLevels = this.#levelsFor(255);
  }

  get frame(): BackpackFrame {
    const { rs, en, data } = this.#wiring;
    const { address } = this.#port;
    const { port, firstPin } = this.#chip;
    const [rest, between] = this.#bytesOf(this.#lightLevels);
    const bit = (pin: number) => pin - firstPin;
    return { address, prefix: port, between, rs: bit(rs), en: bit(en), data: data.map(bit), rest };
  }

  setUp(): Steps {
    return this.#wiring.find();
  }

  forget(): void {
    this.#configured = false;
  }

  *show(level: number): Steps {
    for (const bytes of this.transfersFor(level)) yield this.#port.write(bytes);
  }

  /** What must be sent to bring the light to a level. It comes first in every turn, so this also sets the chip up. */
  transfersFor(level: number): number[][] {
    const before = this.#lightLevels;
    this.#lightLevels = this.#levelsFor(level);
    if (!this.#configured) return this.#configure();
    return this.#lightLevels === before ? [] : [this.#transfer([this.#lines(0)])];
  }

  /** From any state, since the backpack may have lost its power unnoticed. */
  #configure(): number[][] {
    const { rs, rw } = this.#wiring;
    this.#configured = true;
    this.#rs = 0;
    if (this.#chip.setUp) return this.#chip.setUp(this.#lines(0), this.#outputs);
    // A PCF8574's outputs are all high at power-on, which is a read. E ends it before anything else moves.
    return [this.#transfer([this.#lines(0xf) | maskOf([rs, rw]), this.#lines(0)])];
  }

  *run(first: Instruction, feed: Feed): Job {
    const { statesPerMessage, messagesPerBatch = 1 } = this.#chip;
    const room = statesPerMessage * messagesPerBatch;
    const states: number[] = [];
    let last: Instruction | undefined = first;
    while (last && !("read" in last)) {
      states.push(...this.#strobes(last));
      if (!this.#batches || last.busyMs > SHORT_MS || states.length > room - 4) break;
      last = feed.take();
    }
    // A message may have one state more, and ends with E low in case the next never comes.
    while (states.length > statesPerMessage + 1) {
      const strobing = (states[statesPerMessage - 1] >> this.#wiring.en) & 1;
      yield this.#message(states.splice(0, statesPerMessage + strobing));
    }
    if (states.length > 0) yield this.#message(states);
    if (last && "read" in last) feed.answer(yield* this.#read(last));
    return !last || (this.#batches && last.busyMs <= SHORT_MS) ? 0 : last.busyMs;
  }

  /**
   * Whether it is an expander that answers at the address. Two reads must differ, and each must have the lows that were
   * written.
   */
  *#isPresent(): Steps<boolean> {
    const readings = new Set<number>();
    for (const state of [this.#lines(0xf), this.#lines(0)]) {
      yield this.#message([state]);
      const reading = yield* this.#sample(state);
      if (reading !== undefined && (reading & ~state) === 0) readings.add(reading);
    }
    return readings.size === 2;
  }

  #strobes({ control, byte, halfByte }: Write): number[] {
    const { rs, en } = this.#wiring;
    const nibbles = halfByte ? [byte >> 4] : [byte >> 4, byte & 0xf];
    const levels = nibbles.map((nibble) => this.#lines(nibble) | (control[0] << rs));
    // RS must settle before E rises (tAS).
    const setUp = this.#rs === control[0] ? [] : [levels[0]];
    this.#rs = control[0];
    return [...setUp, ...levels.flatMap((level) => [level | (1 << en), level])];
  }

  *#read({ control, read }: Read): Steps<number[]> {
    const { rs, rw, en, data } = this.#wiring;
    const idle = this.#lines(0xf) | (control[0] << rs) | maskOf([rw]);
    const nibble = (state = 0xffff) => data.reduce((bits, pin, i) => bits | (((state >> pin) & 1) << i), 0);
    if (read === 0 && !(yield* this.#isPresent())) return [];
    // The expander lets go before R/W rises, and takes over only after it falls.
    yield* this.#drive(this.#outputs & ~maskOf(data));
    yield this.#message([idle]);
    const bytes = read === 0 ? [nibble(yield* this.#sample(idle)) * 0x11] : [];
    while (bytes.length < read) {
      let byte = 0;
      for (let half = 0; half < 2; half++) {
        const strobing = idle | (1 << en);
        yield this.#message([strobing]);
        byte = (byte << 4) | nibble(yield* this.#sample(strobing));
        yield this.#message([idle]);
      }
      bytes.push(byte);
    }
    yield this.#message([this.#lines(0)]);
    yield* this.#drive(this.#outputs);
    return bytes;
  }

  *#drive(outputs: number): Steps {
    if (this.#chip.direction) yield this.#port.write(this.#chip.direction(outputs));
  }

  /** A chip with no registers takes a read's register for its levels, so it is given the `state` that it has. */
  *#sample(state: number): Steps<number | undefined> {
    const byte = yield* this.#port.read(this.#chip.port ?? state);
    return byte === undefined ? undefined : byte << this.#chip.firstPin;
  }

  #levelsFor(level: number): number {
    const lit = onOrOff(this.colour ?? WHITE, level);
    return maskOf(
      this.#wiring.lights.map(({ pin, activeLow }, i) => (lit[i] === activeLow ? undefined : pin)),
    );
  }

  /** The state with this nibble on the data lines, the light as it is, and the control lines low. */
  #lines(nibble: number): number {
    return maskOf(this.#wiring.data.filter((_, bit) => (nibble >> bit) & 1)) | this.#lightLevels;
  }

  #bytesOf(state: number): number[] {
    return this.#chip.firstPin > 0 ? [state >> 8, state & 0xff] : [state];
  }

  #message(states: number[]): Message {
    return this.#port.write(this.#transfer(states));
  }

  #transfer(states: number[]): number[] {
    const { port } = this.#chip;
    this.#rs = (states[states.length - 1] >> this.#wiring.rs) & 1;
    const bytes = states.flatMap((state) => this.#bytesOf(state));
    return port === undefined ? bytes : [port, ...bytes];
  }
}
