import { checkBoolean, checkInteger, checkOptions, quote } from "../../checks";
import { bit, FULL_SCALE, type Part } from "./part";

/** One thing that is done to a part. A keypad's `key` is counted from 0, and `turn` is in clockwise clicks. */
export type Move = { key?: number; down: boolean } | { value: number } | { turn: number };

/** A contact stays closed, or open, for this long, so that the quickest click outlasts a sketch's debouncing. */
export const DWELL_MS = 80;
const EDGE_MS = 5;
const MOST_CLICKS = 100;

/** A key that repeats faster than the hand works must not build a backlog. */
const MOST_WAITING = 32;

/** An encoder's contacts in one clockwise click. */
const EDGES = [
  [0, 1],
  [1, 1],
  [0, 0],
  [1, 0],
];

/** Works the parts one move after another, at a pace that a sketch can follow. */
export class Hand {
  #done: Promise<void> = Promise.resolve();
  #waiting = 0;
  /** Letting go of these is never dropped, or they would stick. */
  readonly #down = new Set<string>();

  /** Throws at once if the part cannot make the move, and resolves when it has been made. */
  make(part: Part, move: Move): Promise<void> {
    const set = part.set?.bind(part);
    if (!set) throw new TypeError(`The ${quote(part.name)} is an output, which only the sketch can move.`);
    const { key = 0, down, value, turn } = move as Record<string, unknown>;
    if (part.kind === "knob") {
      checkOptions("A knob", move, ["value"]);
      set(0, checkInteger("The reading", value, 0, FULL_SCALE));
      return Promise.resolve();
    }
    if (part.kind === "encoder") {
      checkOptions("An encoder", move, ["turn"]);
      const clicks = checkInteger("The number of clicks", turn, -MOST_CLICKS, MOST_CLICKS);
      if (this.#isBusy()) return this.#done;
      return this.#inTurn(async () => {
        for (let edge = 0; edge < Math.abs(clicks) * EDGES.length; edge++) {
          const [line, closed] = EDGES[edge % EDGES.length];
          set(clicks > 0 ? line : 1 - line, closed);
          await pause(EDGE_MS);
        }
      });
    }
    checkOptions(`A ${part.kind}`, move, ["key", "down"]);
    const index = checkInteger("The key", key, 0, (part.keys?.length ?? 1) - 1);
    const closed = bit(checkBoolean("down", down));
    const contact = `${part.pins.join()} ${index}`;
    if (this.#isBusy() && (closed === 1 || !this.#down.has(contact))) return this.#done;
    if (closed) this.#down.add(contact);
    else this.#down.delete(contact);
    return this.#inTurn(() => {
      set(index, closed);
      return pause(DWELL_MS);
    });
  }

  #isBusy(): boolean {
    return this.#waiting >= MOST_WAITING;
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    this.#waiting++;
    return (this.#done = this.#done.then(work).finally(() => this.#waiting--));
  }
}

/** In short steps, so that a host which stalls stretches the pause, and the sketch still sees all of it. */
export async function pause(ms: number): Promise<void> {
  for (let left = ms; left > 0; left -= 10)
    await new Promise((resolve) => setTimeout(resolve, Math.min(left, 10)));
}
