/** Something that goes on drawing by a timer of its own. */
export interface Animation {
  stop(): void;
}

/** What is moving on one display, so that `clear()` and `close()` can stop it. */
export class Animations {
  /** An animation calls this after each step that it has drawn. */
  readonly changed: () => void;
  readonly #running = new Set<Animation>();
  #closed = false;

  constructor(changed: () => void) {
    this.changed = changed;
  }

  get all(): Animation[] {
    return [...this.#running];
  }

  /** A closed display keeps no timer, so there the animation is stopped at once. */
  add(animation: Animation): void {
    if (this.#closed) animation.stop();
    else this.#running.add(animation);
  }

  /** An animation calls this as it stops. */
  delete(animation: Animation): void {
    this.#running.delete(animation);
  }

  stopAll(): void {
    for (const animation of this.all) animation.stop();
    this.#running.clear();
  }

  close(): void {
    this.#closed = true;
    this.stopAll();
  }
}
