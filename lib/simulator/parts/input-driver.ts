import { checkBoolean, checkInteger, checkOptions, quote } from "../../checks";
import { type Dial, digitsOf, type Move } from "./controls";
import { bit, checkDial, type Part } from "./part";

type Input = Part & Required<Pick<Part, "set">>;

/** A contact stays closed, or open, for this long, so that the quickest click outlasts a sketch's debouncing. */
export const DWELL_MS = 80;

/** A menu takes quicker clicks for a spin, and gives them longer steps. */
const CLICK_MS = 64;
const MOST_CLICKS = 100;

/** A key that repeats faster than the moves are made must not build a backlog. */
const MOST_WAITING = 32;

/** An encoder's contacts in one clockwise click, or in two if it has half steps. */
const EDGES = [
  [0, 1],
  [1, 1],
  [0, 0],
  [1, 0],
];

/** Works the parts one move after another, at a pace that a sketch can follow. It alone knows what is held down. */
export class InputDriver {
  #done: Promise<void> = Promise.resolve();
  #waiting = 0;
  /** The keys that are down once the waiting moves have been made, each with all who hold it. */
  readonly #held = new Map<string, { part: Input; key: number; holders: Set<number | undefined> }>();

  /** Throws at once if the part cannot make the move, and resolves when it has been made. */
  make(part: Part, move: Move, holder?: number): Promise<void> {
    if (!isInput(part))
      throw new TypeError(`The ${quote(part.name)} is an output, which only the sketch can move.`);
    if (part.dials) return slide(part, part.dials, move);
    if (part.kind === "encoder") return this.#turn(part, move);
    checkOptions(`A ${part.kind}`, move, part.kind === "switch" ? ["key", "down", "flip"] : ["key", "down"]);
    const { key = 0, down, flip } = move as Record<string, unknown>;
    const index = checkInteger("The key", key, 0, (part.keys?.length ?? 1) - 1);
    const closed = flip === true ? undefined : checkBoolean("down", down);
    if (part.kind !== "switch") return this.#press(part, index, closed === true, holder);
    if (this.#isBusy()) return this.#done;
    return this.#inTurn(() => {
      part.set(0, bit(closed ?? !part.values()[0]));
      return pause(DWELL_MS);
    });
  }

  letGo(holder: number): void {
    for (const held of this.#held.values())
      if (held.holders.has(holder)) void this.#press(held.part, held.key, false, holder);
  }

  #press(part: Input, key: number, down: boolean, holder?: number): Promise<void> {
    const place = part.pins.join();
    const holders = this.#held.get(`${place} ${key}`)?.holders ?? new Set();
    if (!down) holders.delete(holder);
    if (!down && holders.size > 0) return this.#done;
    // Letting go is never dropped, or the key would stick.
    const letsGo = !down && this.#held.delete(`${place} ${key}`);
    if (this.#isBusy() && !letsGo) return this.#done;
    if (down) this.#held.set(`${place} ${key}`, { part, key, holders: holders.add(holder) });
    // Keys that share one pin give it back to another of them that is still down.
    const still = [...this.#held.values()].filter(
      (held) => held.part.keys && held.part.pins.join() === place,
    );
    return this.#inTurn(() => {
      part.set(key, bit(down));
      if (!down) for (const held of still) held.part.set(held.key, 1);
      return pause(DWELL_MS);
    });
  }

  #turn(part: Input, move: Move): Promise<void> {
    checkOptions("An encoder", move, ["turn"]);
    const { turn } = move as Record<string, unknown>;
    const clicks = checkInteger("The number of clicks", turn, -MOST_CLICKS, MOST_CLICKS);
    if (this.#isBusy()) return this.#done;
    return this.#inTurn(async () => {
      const [edges, first] = [part.halfSteps ? 2 : 4, 2 * part.values()[0]];
      for (let edge = first; edge < first + Math.abs(clicks) * edges; edge++) {
        const [line, closed] = EDGES[edge % EDGES.length];
        part.set(clicks > 0 ? line : 1 - line, closed);
        await pause(CLICK_MS / edges);
      }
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

function isInput(part: Part): part is Input {
  return part.set !== undefined;
}

function slide(part: Input, dials: readonly Dial[], move: Move): Promise<void> {
  checkOptions(`A ${part.kind}`, move, ["key", "value", "strides"]);
  const { key = 0, value, strides } = move as Record<string, unknown>;
  const index = checkInteger("The key", key, 0, dials.length - 1);
  const dial = dials[index];
  const stepped = () => {
    const by = checkInteger("The number of strides", strides, -MOST_CLICKS, MOST_CLICKS) * dial.stride;
    return Math.max(dial.min, Math.min(dial.max, Number(digitsOf(dial, part.values()[index] + by))));
  };
  part.set(index, strides === undefined ? checkDial(dial, value) : stepped());
  return Promise.resolve();
}

/** In short steps, so that a host which stalls stretches the pause, and the sketch still sees all of it. */
export async function pause(ms: number): Promise<void> {
  for (let left = ms; left > 0; left -= 10)
    await new Promise((resolve) => setTimeout(resolve, Math.min(left, 10)));
}
