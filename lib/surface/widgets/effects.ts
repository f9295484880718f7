/** Something that goes on drawing by a timer of its own. */
export interface Effect {
  stop(): void;
}

/** What is moving on one picture, or on all of a display's, so that `clear()` and `close()` can stop it. */
export class Effects {
  /** An animation calls this after each step that it has drawn. */
  readonly changed: () => void;
  readonly #outer: Effects | undefined;
  readonly #running = new Set<Effect>();
  #closed = false;

  /** Each animation also joins `outer`. */
  constructor(changed: () => void, outer?: Effects) {
    this.changed = changed;
    this.#outer = outer;
  }

  get isClosed(): boolean {
    return this.#closed;
  }

  get all(): Effect[] {
    return [...this.#running];
  }

  /** What is closed keeps no timer, so there the animation is stopped at once. */
  add(animation: Effect): void {
    if (this.#closed) return animation.stop();
    this.#running.add(animation);
    this.#outer?.add(animation);
  }

  /** An animation calls this as it stops. */
  delete(animation: Effect): void {
    this.#running.delete(animation);
    this.#outer?.delete(animation);
  }

  stopAll(): void {
    for (const animation of this.all) animation.stop();
  }

  close(): void {
    this.#closed = true;
    this.stopAll();
  }
}
