import type { FirmataIo } from "../link/io";
import { intercept } from "./intercept";

interface OneWireIo extends FirmataIo {
  sendOneWireReset(pin: number): void;
  sendOneWireWrite(pin: number, device: number[], data: number): void;
}

type Answer = (error: Error | null, data?: number[]) => void;

interface Read {
  pin: number;
  device: number[];
  ask(): void;
  /** The board went away before it answered, so the timeout of that request does not count. */
  cutOff: boolean;
}

/** The family codes of the DS18B20 and the MAX31850K. */
const THERMOMETERS = [0x28, 0x3b];
const CONVERT = 0x44;

/** A DS18B20 that has lost its power reads 85 °C until it has had this long to measure. */
const CONVERSION_MS = 750;

/**
 * Johnny-Five's 1-Wire thermometers ask again only once they have an answer, and throw if none comes in five seconds.
 * This keeps their last read waiting while the board is away, and then repeats it.
 */
export class OneWireReads {
  readonly #io: OneWireIo;
  /** The unanswered read of each device. */
  readonly #reads = new Map<string, Read>();
  readonly #thermometers = new Map<string, [pin: number, device: number[]]>();
  #isAway = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(io: FirmataIo) {
    this.#io = io as OneWireIo;
    for (const name of ["sendOneWireRead", "sendOneWireWriteAndRead"]) {
      intercept<[pin: number, device: number[], ...rest: unknown[]]>(
        io,
        name,
        (send, pin, device, ...rest) => {
          const answer = rest.pop() as Answer;
          this.#start(pin, device, answer, (onAnswer) => send(pin, device, ...rest, onAnswer));
        },
      );
    }
  }

  cutOff(): void {
    clearTimeout(this.#timer);
    this.#isAway = true;
    for (const read of this.#reads.values()) read.cutOff = true;
  }

  resume(): void {
    this.#isAway = false;
    if (this.#thermometers.size + this.#reads.size === 0) return;
    for (const [pin, device] of this.#thermometers.values()) {
      this.#io.sendOneWireReset(pin);
      this.#io.sendOneWireWrite(pin, device, CONVERT);
    }
    this.#timer = setTimeout(() => {
      for (const read of [...this.#reads.values()].filter(({ cutOff }) => cutOff)) {
        this.#io.sendOneWireReset(read.pin);
        read.ask();
      }
    }, CONVERSION_MS);
  }

  #start(pin: number, device: number[], answer: Answer, send: (onAnswer: Answer) => void): void {
    const key = `${pin} ${String(device)}`;
    if (THERMOMETERS.includes(device[0])) this.#thermometers.set(key, [pin, device]);
    const ask = () => {
      const read: Read = { pin, device, ask, cutOff: this.#isAway };
      this.#reads.set(key, read);
      if (read.cutOff) return;
      send((error, data) => {
        if (read.cutOff) return;
        if (this.#reads.get(key) === read) this.#reads.delete(key);
        answer(error, data);
      });
    };
    ask();
  }
}
