import type { Io } from "../link/io";
import type { FiveBoard } from "./five";

/** Time for a reading to come, beyond the board's sampling interval. */
const PATIENCE_MS = 250;

/** A `five.Expander` on I2C. The board reads its pins in every round of its loop, until it restarts. */
export interface Expander extends Io {
  board: FiveBoard;
  io: Io & { getSamplingInterval?(): number };
  address: number;
  digitalRead(pin: number, listener: () => void): void;
}

export function isExpander(io: Io): io is Expander {
  const { board, address } = io as Partial<Expander>;
  return board?.io !== undefined && board.io === io.io && typeof address === "number";
}

/**
 * Asks for a pin's readings again if none comes. A board that did not restart must not be asked twice, since it has
 * room for only eight such requests. Returns what stops the wait.
 */
export function readAgainIfSilent(expander: Expander, pin: number): () => void {
  const event = `digital-read-${pin}`;
  const stop = () => {
    clearTimeout(timer);
    expander.off(event, stop);
  };
  const askAgain = () => {
    const { io, address } = expander;
    const replies = io.eventNames().filter((name) => String(name).startsWith(`I2C-reply-${address}-`));
    const listeners = replies.map((name) => io.listeners(name));
    io.i2cConfig?.({ address });
    expander.off(event, stop).digitalRead(pin, stop);
    // The first request's listeners are still there, and hear the replies.
    replies.forEach((name, i) => {
      for (const added of io.listeners(name).slice(listeners[i].length)) io.off(name, added as () => void);
    });
  };
  const timer = setTimeout(askAgain, PATIENCE_MS + (expander.io.getSamplingInterval?.() ?? 0));
  expander.on(event, stop);
  return stop;
}
