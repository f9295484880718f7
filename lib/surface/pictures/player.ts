import { isDeepStrictEqual } from "node:util";
import { getOrInsert } from "../../maps";
import { type Animation, animationOf, type PlayOptions } from "./animation";
import type { Point } from "../shapes/shapes";
import type { DotGrid } from "./dot-grid";
import type { Picture } from "./picture";

/** An animation that `play()` has started. */
export interface Playback {
  /** Ends it, and leaves the frame that is showing where it is. */
  stop(): void;
  /** Put `await` before this to wait until the animation has ended, or has been stopped. */
  readonly finished: Promise<void>;
}

interface Player extends Playback {
  /** What the sketch gave `play()`. */
  request: unknown;
  /** When its first frame began. */
  start: number;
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
  const players = getOrInsert(lastAt, picture, () => new Map<string, Player>());
  const [place, request] = [corner.join(), [source, options]];
  const last = players.get(place);
  const goesOn = last && animation.times === Infinity && isDeepStrictEqual(last.request, request);
  const start = goesOn ? last.start : performance.now();
  last?.stop();
  const player = { ...startPlaying(picture, corner, animation, start), request, start };
  const forget = () => players.get(place) === player && players.delete(place);
  players.set(place, player);
  void player.finished.then(forget);
  const stop = () => {
    player.stop();
    forget();
  };
  return { stop, finished: player.finished };
}

/** Shows a frame whole, and then the one that is due by the clock. So a slow link skips frames and tears none. */
function startPlaying(
  picture: Picture<DotGrid>,
  corner: Point,
  animation: Animation,
  start: number,
): Playback {
  const { frames, ends, times } = animation;
  const [count, roundMs] = [ends.length, ends[ends.length - 1]];
  const last = times * count - 1;
  // Counted through every round.
  let shown = -1;
  let timer: NodeJS.Timeout | undefined;
  let finish: (() => void) | undefined;
  const playback: Playback = {
    finished: new Promise((resolve) => (finish = resolve)),
    stop() {
      clearTimeout(timer);
      finish?.();
      finish = undefined;
      picture.effects.delete(playback);
    },
  };

  const step = (): void => {
    if (shown === last) return playback.stop();
    const elapsed = performance.now() - start;
    const due = Math.floor(elapsed / roundMs) * count + ends.findIndex((end) => elapsed % roundMs < end);
    // Skipping whole rounds would show the same frame again and again.
    const repeats = shown >= 0 && (due - shown) % count === 0 && due > shown;
    shown = Math.min(last, Math.max(shown + 1, repeats ? due + 1 : due));
    const advice = frames[shown % count](picture.grid.dots.overlay(corner.join()), corner);
    if (advice && shown === 0) picture.grid.warnOnce(advice);
    picture.effects.changed();

    const endsAt = start + Math.floor(shown / count) * roundMs + ends[shown % count];
    void picture.painted().then(() => {
      if (finish) timer = setTimeout(step, Math.max(0, endsAt - performance.now()));
    });
  };
  step();
  picture.changed();
  picture.effects.add(playback);
  return playback;
}
