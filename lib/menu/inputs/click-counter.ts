/** The levels of A and B as two bits, in clockwise order. */
const CLOCKWISE = [0b11, 0b01, 0b00, 0b10];
const [BOTH_HIGH, BOTH_LOW] = [0, 2];

/** Counts the clicks of a knob from both its lines. A line that bounces goes a quarter forth and a quarter back. */
export class ClickCounter {
  readonly #quartersToAClick: number;
  /** Where it rests between clicks, which is where it is first seen. Most makes rest with both lines high. */
  #rest: number | undefined;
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

  /** For a knob that may have been turned unseen. */
  losePlace(): void {
    this.#phase = undefined;
    this.#seen = this.#unseen = 0;
  }
}
