import type { Io } from "../link/io";

/** No I2C transfer takes this long to fail. */
const WAIT_MS = 1000;

/**
 * Keeps a plugin's next `"error"` event from its listeners. Johnny-Five passes each one on to the board, where it ends a
 * sketch that does not listen, and no listener can stop that. The event does not say whose transfer failed.
 */
export class ErrorTrap {
  readonly #io: Io;
  readonly #timer = setTimeout(() => this.#stop(), WAIT_MS).unref();
  readonly #emit: Io["emit"];
  readonly #filter: Io["emit"];
  #waiting = true;
  #caught: unknown[] | undefined;

  constructor(io: Io) {
    this.#io = io;
    this.#emit = Reflect.get(io, "emit");
    io.emit = this.#filter = (event, ...args: unknown[]) => {
      if (event !== "error" || !this.#waiting) return this.#emit.call(io, event, ...args);
      this.#caught = args;
      this.#stop();
      return true;
    };
  }

  get hasCaught(): boolean {
    return this.#caught !== undefined;
  }

  /** The transfer has ended in another way, so an error that was caught is another component's. */
  cancel(): void {
    const caught = this.#caught;
    this.#stop();
    if (caught) queueMicrotask(() => this.#io.emit("error", ...caught));
  }

  #stop(): void {
    this.#waiting = false;
    clearTimeout(this.#timer);
    if (this.#io.emit === this.#filter) this.#io.emit = this.#emit;
  }
}
