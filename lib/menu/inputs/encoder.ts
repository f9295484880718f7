import type { FiveBoard } from "../../board/five";
import { mountInput, watchLevels } from "../../board/inputs";
import type { Controls, Stop } from "./controls";

/** The levels of A and B as two bits, in clockwise order. Between clicks both contacts are open, so both are high. */
const CLOCKWISE = [0b11, 0b01, 0b00, 0b10];

/** Counts the clicks of a knob from both its lines. A line that bounces goes a quarter forth and a quarter back. */
class RotaryEncoder {
  readonly #quartersToAClick: number;
  /** Unknown until the knob has been seen at rest. */
  #phase: number | undefined;
  /** Since the last rest: quarters clockwise, and quarters that went by unseen in either direction. */
  #seen = 0;
  #unseen = 0;

  constructor(halfSteps: boolean) {
    this.#quartersToAClick = halfSteps ? 2 : 4;
  }

  /** 1 if these levels end a clockwise click, -1 if they end one the other way, and else 0. */
  read([a, b]: readonly number[]): number {
    const phase = CLOCKWISE.indexOf((a << 1) | b);
    const atRest = phase % this.#quartersToAClick === 0;
    if (this.#phase === undefined && !atRest) return 0;
    const quarters = (phase - (this.#phase ?? phase) + 4) % 4;
    this.#phase = phase;
    if (quarters === 2) this.#unseen += 2;
    else this.#seen += quarters === 3 ? -1 : quarters;
    if (!atRest) return 0;
    const click = Math.abs(this.#seen) + this.#unseen >= this.#quartersToAClick ? Math.sign(this.#seen) : 0;
    this.#seen = this.#unseen = 0;
    return click;
  }
}

/** Clockwise goes down a list, and raises a value. */
export function attachEncoder(
  board: FiveBoard,
  [a, b]: readonly number[],
  { halfSteps, select }: { halfSteps: boolean; select: object },
  controls: Controls,
): Stop[] {
  const encoder = new RotaryEncoder(halfSteps);
  return [
    // The simulator presses `select` when the knob in its picture is pushed.
    mountInput(board, Object.assign(encoder, { select }), { pins: { a, b } }),
    watchLevels(board.io, [a, b], (levels) => {
      const click = encoder.read(levels);
      const editing = controls.stepsToEdit() !== undefined;
      if (click !== 0) controls.press(click > 0 === editing ? "up" : "down");
    }),
  ];
}
