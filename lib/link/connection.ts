import { EventEmitter } from "node:events";
import type { Duplex } from "node:stream";
import { messageOf } from "../checks";
import { type FirmataIo, isClosed, socketOf } from "./io";

interface ConnectionEvents {
  /** It has closed, or given an error. */
  broken: [cause: Error];
  /** It has opened again. A network transport says no more than this of a board that restarted. */
  reopened: [];
  /** The board answers again, after an error or a silence that could hide a restart. */
  returned: [];
  /** Some byte has come. */
  heard: [];
  /** The board has lost its pin modes: it restarted, or the sketch told it to. */
  reset: [];
  /** The board may have restarted unheard: it has returned, its port has opened again, or it refuses packets. */
  outage: [];
}

/** Follows what becomes of a board and of its transport. */
export class Connection extends EventEmitter<ConnectionEvents> {
  readonly #io: FirmataIo;
  #closed: boolean;
  #trouble: Error | undefined;

  constructor(io: FirmataIo) {
    super();
    this.setMaxListeners(0);
    const { transport } = io;
    this.#io = io;
    this.#closed = isClosed(transport);
    this.#trouble = this.#closed ? explain("is closed") : undefined;
    this.#sendAtOnce();
    transport
      .prependListener("close", (error) => this.#onClose(error))
      .prependListener("error", (error) => this.#report(explain("has failed", error)))
      .prependListener("data", () => this.emit("heard"))
      // `etherport-client` sends what it has queued after this event, and nothing new may overtake that.
      .on("open", () => queueMicrotask(() => this.#onOpen()));
  }

  get closed(): boolean {
    return this.#closed;
  }

  /** What went wrong last, in words for the user. */
  get trouble(): Error | undefined {
    return this.#trouble;
  }

  /** An error that left the port open is over. */
  recover(): void {
    if (!this.#closed) this.#trouble = undefined;
  }

  #onClose(error: unknown): void {
    if (this.#closed) return;
    this.#closed = true;
    // A socket says only whether it had an error, and has given that already.
    const cause = typeof error === "object" && error !== null ? error : this.#trouble?.cause;
    this.#report(explain("is closed", cause));
  }

  #report(trouble: Error): void {
    const known = this.#trouble && messageOf(this.#trouble.cause) === messageOf(trouble.cause);
    if (!known) this.#trouble = trouble;
    this.emit("broken", this.#trouble ?? trouble);
  }

  #onOpen(): void {
    // A failed write leaves a serial port's stream destroyed. Node's own sockets revive theirs in this way.
    const stream = this.#io.transport as Partial<Duplex> & { _undestroy?(): void };
    if (stream.destroyed) {
      stream._undestroy?.();
      stream.read?.(0);
    }
    this.#closed = false;
    this.#trouble = undefined;
    this.#sendAtOnce();
    this.emit("outage");
    this.emit("reopened");
  }

  /** Nagle's algorithm would hold each small message back until the one before it is acknowledged. */
  #sendAtOnce(): void {
    socketOf(this.#io.transport)?.setNoDelay(true);
  }
}

function explain(what: string, cause?: unknown): Error {
  return new Error(
    `The connection to the board ${what}${cause ? ` (${messageOf(cause)})` : ""}. Check the USB cable or the ` +
      "network. If the port opens again, the sketch goes on by itself.",
    { cause },
  );
}
