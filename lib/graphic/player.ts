import type { Device } from "../display/device";
import type { Bitmap } from "../drawing/bitmap";
import type { Film } from "../drawing/film";
import type { Point } from "../drawing/shapes";
import type { GraphicParts } from "./parts";

/** An animation that `play()` has started. */
export interface Playback {
  /** Leaves the frame that is showing where it is. */
  stop(): void;
  /** Resolves when it has played to its end, or has been stopped. */
  readonly finished: Promise<void>;
}

/** An animation takes the place of the last one at the same corner, whether that is playing or at rest. */
export function play({ device, screen }: GraphicParts, corner: Point, film: Film): Playback {
  for (const other of device.animations.all) if (other instanceof Player) other.makeWayAt(corner);
  const player = new Player(device, screen.bitmap, corner, film);
  player.step();
  device.animations.add(player);
  return { stop: () => player.rest(), finished: player.finished };
}

/** Shows a frame whole, and then the one that is due by the clock. So a slow link skips frames and tears none. */
class Player {
  readonly finished: Promise<void>;
  readonly #device: Device;
  readonly #bitmap: Bitmap;
  readonly #corner: Point;
  readonly #film: Film;
  readonly #start = performance.now();
  /** What the frame that is showing has changed, each as it was before. */
  #covered: [x: number, y: number, was: boolean][] = [];
  /** Counted through every round. */
  #shown = -1;
  #timer: NodeJS.Timeout | undefined;
  #finish: (() => void) | undefined;
  /** The dots about its last frame, as it left them. */
  #left: string | undefined;

  constructor(device: Device, bitmap: Bitmap, corner: Point, film: Film) {
    this.#device = device;
    this.#bitmap = bitmap;
    this.#corner = corner;
    this.#film = film;
    this.finished = new Promise((resolve) => (this.#finish = resolve));
  }

  /** Ends, but stays known to the display, so that the next animation here can take its last frame away. */
  rest(): void {
    clearTimeout(this.#timer);
    this.#left ??= this.#dotsAbout();
    this.#finish?.();
    this.#finish = undefined;
  }

  stop(): void {
    this.rest();
    this.#device.animations.delete(this);
  }

  makeWayAt([x, y]: Point): void {
    if (x !== this.#corner[0] || y !== this.#corner[1]) return;
    this.stop();
    // What the sketch has drawn there since is no longer a frame.
    if (this.#dotsAbout() === this.#left) this.#uncover();
  }

  step(): void {
    const { ends, times } = this.#film;
    const [count, roundMs] = [ends.length, ends[ends.length - 1]];
    const elapsed = performance.now() - this.#start;
    const due = Math.floor(elapsed / roundMs) * count + ends.findIndex((end) => elapsed % roundMs < end);
    const last = times * count - 1;
    if (this.#shown === last) return this.rest();
    // Skipping whole rounds would show the same frame again and again.
    const repeats = (due - this.#shown) % count === 0 && due > this.#shown;
    this.#shown = Math.min(last, Math.max(this.#shown + 1, repeats ? due + 1 : due));
    this.#draw(this.#shown % count);

    const endsAt = this.#start + Math.floor(this.#shown / count) * roundMs + ends[this.#shown % count];
    const wait = () => {
      if (this.#finish) this.#timer = setTimeout(() => this.step(), Math.max(0, endsAt - performance.now()));
    };
    // A lost board has been warned of, and may come back.
    this.#device.flush().then(wait, wait);
  }

  #draw(index: number): void {
    const bitmap = this.#bitmap;
    this.#uncover();
    const set = (x: number, y: number, on = true) => {
      if (bitmap.get(x, y) !== on) this.#covered.push([x, y, !on]);
      bitmap.set(x, y, on);
    };
    const surface = { width: bitmap.width, height: bitmap.height, set, get: bitmap.get.bind(bitmap) };
    const advice = this.#film.frames[index](surface, this.#corner);
    if (advice && this.#shown === 0) this.#device.warnOnce(advice);
    this.#device.changed();
  }

  /** The dots in the smallest box that holds what the frame has changed. */
  #dotsAbout(): string {
    const [xs, ys] = [this.#covered.map(([x]) => x), this.#covered.map(([, y]) => y)];
    const [left, right] = [Math.min(...xs), Math.max(...xs)];
    let dots = "";
    for (let y = Math.min(...ys), bottom = Math.max(...ys); y <= bottom; y++)
      for (let x = left; x <= right; x++) dots += Number(this.#bitmap.get(x, y));
    return dots;
  }

  #uncover(): void {
    for (const [x, y, was] of this.#covered.splice(0)) this.#bitmap.set(x, y, was);
  }
}
