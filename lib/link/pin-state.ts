import type { FirmataIo } from "./io";
import type { Traffic } from "./traffic";

interface Question {
  unanswered: number;
  /** The pin's mode as the sketch last set it. */
  mode: number | undefined;
}

/**
 * Asks for pins' states and leaves no trace. `firmata-io` takes the mode in a reply for the pin's, though the
 * sketch may have set another meanwhile: a button made in that moment would never be heard.
 */
export class PinStates {
  readonly #io: FirmataIo;
  readonly #traffic: Traffic;
  readonly #questions = new Map<number, Question>();

  constructor(io: FirmataIo, traffic: Traffic) {
    this.#io = io;
    this.#traffic = traffic;
    // A mode is set just before something is written.
    traffic.on("write", () => {
      for (const [pin, question] of this.#questions) question.mode = io.pins[pin]?.mode;
    });
  }

  /** The reply is the IO's event `pin-state-<pin>`. */
  ask(pin: number, written?: () => void): void {
    (this.#questions.get(pin) ?? this.#guard(pin)).unanswered++;
    this.#traffic.write([0xf0, 0x6d, pin, 0xf7], written);
  }

  #guard(pin: number): Question {
    const question: Question = { unanswered: 0, mode: undefined };
    const restore = () => {
      Object.assign(this.#io.pins[pin] ?? {}, { mode: question.mode });
      if (--question.unanswered > 0) return;
      this.#questions.delete(pin);
      this.#io.off(`pin-state-${pin}`, restore);
    };
    this.#io.prependListener(`pin-state-${pin}`, restore);
    this.#questions.set(pin, question);
    return question;
  }
}

/** The two pins that a sketch is least likely to ask about itself: those with no use, or else the last ones. */
export function sparePins({ pins }: FirmataIo): number[] {
  const all = [...pins.keys()];
  return [...new Set([...all.filter((pin) => !pins[pin]?.supportedModes?.length), ...all.reverse()])].slice(
    0,
    2,
  );
}
