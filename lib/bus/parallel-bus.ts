import { pinsOf } from "../link/board-state";
import { whenKnown } from "../link/board-kinds";
import type { Bus, Feed, Instruction, Read } from "./bus";
import { slowCl } from "./cl";
import { hostOf, type Io, type Level, MODE } from "../link/io";
import { type Levels, type Pins, PortPins } from "../link/pins";
import { type Pacing, InstructionDelay } from "./instruction-delay";
import type { Job, Steps } from "../link/steps";

export { type Pacing, PACINGS } from "./instruction-delay";

export interface ParallelWiring {
  en: number;
  /** The E of a second controller on the same lines. */
  en2?: number;
  control: readonly number[];
  /** Four or eight, lowest first. */
  data: readonly number[];
  rw?: number;
  rst?: number;
  cl?: number;
  /** The PWM frequency of `cl`, if the sketch has said. */
  clHz?: number;
  /** How many bytes a whole picture of a graphic module has. */
  pictureBytes?: number;
}

/** Takes a reset line low for a moment, and leaves it high. */
export function* pulseReset(pins: Pins, rst: number): Steps {
  yield* pins.setMode([rst], MODE.output);
  for (const level of [1, 0, 1] as const) {
    yield* pins.write([[rst, level]]);
    yield { ms: 1 };
  }
}

/** A 4-bit or 8-bit bus that latches as E falls. */
export class ParallelBus implements Bus {
  readonly #pins: Pins;
  readonly #wiring: ParallelWiring;
  readonly #instructionDelay: InstructionDelay;

  constructor(io: Io, wiring: ParallelWiring, pacing: Pacing) {
    this.#pins = pinsOf(io);
    this.#wiring = wiring;
    this.#instructionDelay = new InstructionDelay(io, pacing, wiring.pictureBytes);
  }

  get cannotRead(): Bus["cannotRead"] {
    if (!(this.#pins instanceof PortPins)) return "not Firmata";
    return this.#wiring.rw === undefined ? "no R/W" : undefined;
  }

  *setUp(): Steps {
    const { en, en2, control, data, rw, rst, cl } = this.#wiring;
    const pins = this.#pins;
    yield* pins.prepare();
    // The level at which RST rests picks the bus type, so it is raised before any other line moves.
    if (rst !== undefined && pins.modeOf(rst) === undefined) yield* pulseReset(pins, rst);
    // E first: an earlier program may have left it high in a read, with the module driving the data lines.
    for (const pin of [en, en2, rw].filter((each) => each !== undefined)) {
      yield* pins.setMode([pin], MODE.output);
      yield* pins.write([[pin, 0]]);
    }
    yield* pins.setMode([...control, ...data], MODE.output);
    if (cl !== undefined) yield* pins.pwm(cl, 0.5);
    yield* this.#instructionDelay.probe();
  }

  async warning(): Promise<string | undefined> {
    const { io } = this.#pins;
    const { cl, clHz } = this.#wiring;
    await whenKnown(hostOf(io));
    return cl === undefined ? this.#instructionDelay.slowness() : slowCl(io, cl, clHz);
  }

  *run(instruction: Instruction, feed: Feed): Job {
    if ("read" in instruction) {
      feed.answer(yield* this.#read(instruction));
    } else if (this.#wiring.data.length === 8) {
      yield* this.#strobe(instruction, instruction.byte);
    } else {
      yield* this.#strobe(instruction, instruction.byte >> 4);
      if (!instruction.halfByte) yield* this.#strobe(instruction, instruction.byte);
    }
    return yield* this.#instructionDelay.after(instruction.busyMs);
  }

  *#strobe({ control, enable }: Instruction, bits: number): Steps {
    const en = this.#enablePin(enable);
    const data = this.#dataLevels(bits);
    // RS must settle before E rises (tAS), so it cannot share that message. Data on E's port can.
    const early = data.filter(([pin]) => !this.#pins.together(pin, en));
    yield* this.#pins.write([...this.#controlLevels(control), ...early]);
    yield* this.#pins.write([...data, [en, 1]]);
    yield* this.#pins.write([[en, 0]]);
  }

  *#read({ control, read, busyMs, enable }: Read): Steps<number[]> {
    const { data, rw } = this.#wiring;
    const en = this.#enablePin(enable);
    const pins = this.#pins;
    if (!(pins instanceof PortPins) || rw === undefined) throw new Error(this.cannotRead);
    const sample = function* (): Steps<number> {
      const levels = yield* pins.read(data);
      return levels.reduce<number>((bits, level, i) => bits | (level << i), 0);
    };

    // The board lets go before R/W rises, and takes over only after it falls. Pull-ups make a dead line read 1.
    yield* pins.setMode(data, MODE.input);
    yield* pins.write([...this.#dataLevels(0xff), ...this.#controlLevels(control), [rw, 1]]);
    const bytes = read === 0 ? [(yield* sample()) * (data.length === 4 ? 0x11 : 1)] : [];
    while (bytes.length < read) {
      let byte = 0;
      // A read is carried out as E rises, which comes a message sooner than a write's falling edge.
      if (busyMs > 0) yield { ms: busyMs };
      for (let bits = 0; bits < 8; bits += data.length) {
        yield* pins.write([[en, 1]]);
        byte = (byte << data.length) | (yield* sample());
        yield* pins.write([[en, 0]]);
      }
      bytes.push(byte);
    }
    yield* pins.write([[rw, 0]]);
    yield* pins.setMode(data, MODE.output);
    return bytes;
  }

  #enablePin(enable: Instruction["enable"]): number {
    const { en, en2 = en } = this.#wiring;
    return enable === 2 ? en2 : en;
  }

  #controlLevels(levels: readonly Level[]): Levels {
    return this.#wiring.control.map((pin, i) => [pin, levels[i]]);
  }

  #dataLevels(bits: number): Levels {
    return this.#wiring.data.map((pin, i) => [pin, (bits >> i) & 1 ? 1 : 0]);
  }
}
