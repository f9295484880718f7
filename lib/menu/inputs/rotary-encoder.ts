import { EventEmitter } from "node:events";
import type { Board } from "johnny-five";
import { type FiveBoard, readyBoard } from "../../board/five";
import { registerInput, watchLevels } from "../../board/inputs";
import { type Pin, pinLabel, resolvePin } from "../../board/pin-names";
import { checkBoolean, checkOptions, quote } from "../../checks";

/** The options of `RotaryEncoder`. */
export interface RotaryEncoderOptions {
  /** The pins of its A (CLK) and B (DT). Swap them if it turns the wrong way. */
  pins: readonly [a: Pin, b: Pin];
  /** Set this if it takes two clicks to give one `"turn"`. Default `false`. */
  halfSteps?: boolean;
  /** The board that the encoder is wired to. Default: the sketch's first board. */
  board?: Board;
  /** A name for the encoder, as on every Johnny-Five component. Default: Johnny-Five makes one up. */
  id?: string | number;
  /** Anything of your own, kept as `knob.custom`. */
  custom?: Record<string, unknown>;
}

/**
 * A knob that clicks as it turns. It emits `"turn"` with 1 for a clockwise click, and with -1 for one the other way.
 *
 * @example
 * new RotaryEncoder({ pins: [2, 3] }).on("turn", (by) => console.log(by));
 */
export class RotaryEncoder extends EventEmitter<{ turn: [by: 1 | -1] }> {
  // Board.Component sets these four.
  /** The board that it is on. */
  declare readonly board: Board;
  /** Its name, from the option `id`. */
  declare readonly id: string | number;
  /** Whatever you gave as the option `custom`. */
  declare readonly custom: Record<string, unknown>;
  /** The numbers of its two pins. */
  declare readonly pins: { readonly a: number; readonly b: number };
  /** Whether the option `halfSteps` is on. */
  readonly halfSteps: boolean;

  readonly #stops: (() => void)[];

  constructor(options: RotaryEncoderOptions) {
    super();
    checkOptions("RotaryEncoder", options, ["pins", "halfSteps", "board", "id", "custom"]);
    const board = readyBoard("RotaryEncoder", options.board);
    const [a, b] = encoderPins(board, "pins", options.pins);
    this.halfSteps = checkBoolean("halfSteps", options.halfSteps ?? false);
    const counter = new ClickCounter(this.halfSteps);
    this.#stops = [
      registerInput(board, this, { pins: { a, b } }, options),
      watchLevels(board, [a, b], {
        cutOff: () => counter.losePlace(),
        heard: (levels) => {
          const click = counter.read(levels);
          if (click !== undefined) this.emit("turn", click);
        },
      }),
    ];
  }

  /**
   * Stops reading the knob.
   *
   * @example
   * knob.close();
   */
  close(): void {
    for (const stop of this.#stops.splice(0)) stop();
  }
}

/**
 * The numbers of A and B. Neither may be the pin of the knob's `pushSwitch`.
 * @internal
 */
export function encoderPins(
  { io }: FiveBoard,
  option: string,
  given: unknown,
  pushSwitch?: unknown,
): [number, number] {
  if (!Array.isArray(given) || given.length !== 2)
    throw new TypeError(`${option} must list two pins, as [2, 3] does, not ${quote(given)}.`);
  const [a, b] = [0, 1].map((i) => resolvePin(io, `The encoder's pin ${"AB"[i]}`, given[i]));
  const twice = a === b ? a : [a, b].find((pin) => pin === pushSwitch);
  if (twice === undefined) return [a, b];
  throw new RangeError(
    `Pin ${pinLabel(io, twice)} is given twice. The encoder's A, B and switch each need a pin.`,
  );
}

/** The levels of A and B as two bits, in clockwise order. */
const CLOCKWISE = [0b11, 0b01, 0b00, 0b10];
const [BOTH_HIGH, BOTH_LOW] = [0, 2];

/** A knob that stands still for this long is between two clicks. */
const STILL_MS = 1000;

/** Counts the clicks of a knob from both its lines. A line that bounces goes a quarter forth and a quarter back. */
class ClickCounter {
  readonly #quartersToAClick: number;
  /** Where it rests between clicks, which is where it first stands still. Most makes rest with both lines high. */
  #rest: number | undefined;
  /** Until it has stood still, `#rest` is a guess from where it was first seen, which may be within a click. */
  #hasStood = false;
  #movedAt = 0;
  /** Unknown until the knob has been seen at rest. */
  #phase: number | undefined;
  /** Since the last rest: quarters clockwise, and quarters that went by unseen in either direction. */
  #seen = 0;
  #unseen = 0;

  constructor(halfSteps: boolean) {
    this.#quartersToAClick = halfSteps ? 2 : 4;
  }

  /** 1 if these levels end a clockwise click, and -1 if they end one the other way. */
  read([a, b]: readonly number[]): 1 | -1 | undefined {
    const phase = CLOCKWISE.indexOf((a << 1) | b);
    this.#rest ??= phase === BOTH_LOW ? BOTH_LOW : BOTH_HIGH;
    if (phase !== this.#phase) this.#noteMove();
    const atRest = (phase - this.#rest) % this.#quartersToAClick === 0;
    if (this.#phase === undefined && !atRest) return undefined;
    const quarters = (phase - (this.#phase ?? phase) + 4) % 4;
    this.#phase = phase;
    if (quarters === 2) this.#unseen += 2;
    else this.#seen += quarters === 3 ? -1 : quarters;
    if (!atRest) return undefined;
    const [seen, unseen] = [this.#seen, this.#unseen];
    this.#seen = this.#unseen = 0;
    if (seen === 0 || Math.abs(seen) + unseen < this.#quartersToAClick) return undefined;
    return seen > 0 ? 1 : -1;
  }

  #noteMove(): void {
    const [phase, now] = [this.#phase, performance.now()];
    if (!this.#hasStood && (phase === BOTH_HIGH || phase === BOTH_LOW) && now - this.#movedAt >= STILL_MS) {
      [this.#rest, this.#hasStood] = [phase, true];
      this.#seen = this.#unseen = 0;
    }
    this.#movedAt = now;
  }

  /** For a knob that may have been turned unseen. */
  losePlace(): void {
    this.#phase = undefined;
    this.#seen = this.#unseen = 0;
  }
}
