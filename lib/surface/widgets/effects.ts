/** Something that goes on drawing by a timer of its own. */
export interface Effect {
  stop(): void;
}

/** What is moving on one picture, or on all of a display's, so that `clear()` and `close()` can stop it. */
export class Effects {
  /** An effect calls this after each step that it has drawn. */
  readonly changed: () => void;
  isClosed = false;
  readonly #outer: Effects | undefined;
  readonly #running = new Set<Effect>();

  /** Each effect also joins `outer`. */
  constructor(changed: () => void, outer?: Effects) {
    this.changed = changed;
    this.#outer = outer;
  }

  /** What is closed keeps no timer, so there the effect is stopped at once. */
  add(effect: Effect): void {
    if (this.isClosed) return effect.stop();
    this.#running.add(effect);
    this.#outer?.add(effect);
  }

  /** An effect calls this as it stops. */
  delete(effect: Effect): void {
    this.#running.delete(effect);
    this.#outer?.delete(effect);
  }

  stopAll(): void {
    for (const effect of [...this.#running]) effect.stop();
  }

  close(): void {
    this.isClosed = true;
    this.stopAll();
  }
}
