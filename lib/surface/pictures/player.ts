import { isDeepStrictEqual } from "node:util";
import { type Animation, animationOf, type PlayOptions } from "./animation";
import type { Point } from "../shapes/shapes";
import type { Effect } from "../widgets/effects";
import type { DotGrid } from "./dot-grid";
import type { Picture } from "./picture";

/** An animation that `play()` has started. */
export interface Playback {
  /** Ends it, and leaves the frame that is showing where it is. */
  stop(): void;
  /** Put `await` before this to wait until the animation has ended, or has been stopped. */
  readonly finished: Promise<void>;
}

/** The animation at each corner of a picture, while it plays and just after `clear()` has stopped it. */
const lastAt = new WeakMap<Picture, Map<string, Player>>();

/**
 * An animation takes the place of the last one at the same corner, whether that is playing or has ended. The same
 * endless one goes on from where it is, so that a sketch which draws all in a loop does not hold it at its first frame.
 */
export function play(
  picture: Picture<DotGrid>,
  corner: Point,
  source: unknown,
  options: PlayOptions,
): Playback {
  const animation = animationOf(source, options);
  const players = lastAt.get(picture) ?? new Map<string, Player>();
  const last = players.get(corner.join());
  const request = [source, options];
  const goesOn = last && animation.times === Infinity && isDeepStrictEqual(last.request, request);
  const player = new Player(picture, corner, animation, request, goesOn ? last.start : performance.now());
  const forget = () => players.get(player.overlay) === player && players.delete(player.overlay);
  last?.stop();
  lastAt.set(picture, players.set(player.overlay, player));
  void player.finished.then(forget);
  player.step();
  picture.changed();
  picture.effects.add(player);
  const stop = () => {
    player.stop();
    forget();
  };
  return { stop, finished: player.finished };
}

/** Shows a frame whole, and then the one that is due by the clock. So a slow link skips frames and tears none. */
class Player implements Effect {
  readonly finished: Promise<void>;
  /** The name of the overlay that its frames are drawn on. */
  readonly overlay: string;
  /** What the sketch gave `play()`. */
  readonly request: unknown;
  /** When its first frame began. */
  readonly start: number;
  readonly #picture: Picture<DotGrid>;
  readonly #corner: Point;
  readonly #animation: Animation;
  /** Counted through every round. */
  #shown = -1;
  #timer: NodeJS.Timeout | undefined;
  #finish: (() => void) | undefined;

  constructor(
    picture: Picture<DotGrid>,
    corner: Point,
    animation: Animation,
    request: unknown,
    start: number,
  ) {
    this.overlay = corner.join();
    this.request = request;
    this.start = start;
    this.#picture = picture;
    this.#corner = corner;
    this.#animation = animation;
    this.finished = new Promise((resolve) => (this.#finish = resolve));
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#finish?.();
    this.#finish = undefined;
    this.#picture.effects.delete(this);
  }

  step(): void {
    const { ends, times } = this.#animation;
    const [count, roundMs] = [ends.length, ends[ends.length - 1]];
    const elapsed = performance.now() - this.start;
    const due = Math.floor(elapsed / roundMs) * count + ends.findIndex((end) => elapsed % roundMs < end);
    const last = times * count - 1;
    if (this.#shown === last) return this.stop();
    // Skipping whole rounds would show the same frame again and again.
    const repeats = this.#shown >= 0 && (due - this.#shown) % count === 0 && due > this.#shown;
    this.#shown = Math.min(last, Math.max(this.#shown + 1, repeats ? due + 1 : due));
    this.#draw(this.#shown % count);

    const endsAt = this.start + Math.floor(this.#shown / count) * roundMs + ends[this.#shown % count];
    void this.#picture.painted().then(() => {
      if (this.#finish) this.#timer = setTimeout(() => this.step(), Math.max(0, endsAt - performance.now()));
    });
  }

  #draw(index: number): void {
    const picture = this.#picture;
    const advice = this.#animation.frames[index](picture.grid.dots.overlay(this.overlay), this.#corner);
    if (advice && this.#shown === 0) picture.grid.warnOnce(advice);
    picture.effects.changed();
  }
}
