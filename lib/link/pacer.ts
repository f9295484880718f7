import type { Message } from "./steps";
import { after } from "./timer";

export interface PacerEvents {
  /** There may be room to send again. */
  room(): void;
  /** Something went missing, so what was sent may not all have arrived. After an `outage`, nothing is certain. */
  invalidate(outage: boolean): void;
  /** The board restarted. No `whenDone` callback from before will be called. */
  reset(): void;
  /** Its port opened again, and it may have restarted. No such callback will be called either. */
  reopened(): void;
  lost(cause: Error): void;
  /** The link cannot be shared without harm. The message says why, and what to do. */
  warn(message: string): void;
}

/** Decides when the link may send, and knows when the board has caught up. */
export interface Pacer {
  /** Why the board cannot be reached, while it cannot. */
  readonly lost: Error | undefined;
  /** Whether the pacer waits for something, after which it calls `room`. */
  readonly waiting: boolean;
  /** Whether some of what was sent is not yet known to have been carried out. */
  readonly outstanding: boolean;
  /** Whether nothing of anyone's is on its way. */
  readonly isIdle: boolean;
  /** For this message, or with none for any at all. */
  hasRoom(message?: Message): boolean;
  send(message: Message): void;
  /** Nothing more is sent for now: because there is no room, or because there is `nothingLeft`. */
  pause(nothingLeft: boolean): void;
  /** Calls back once the board has carried out all that was sent. */
  whenDone(callback: () => void): void;
  /** These pins have buzzers whose tone the host makes. */
  listenForTones?(pins: readonly number[]): void;
  /** The first display has come. */
  start?(): void;
  /** The last display has gone. */
  stop?(): void;
  /** The process is ending, so nothing can wait any more. */
  end?(): void;
}

/** For IO plugins with no round trip. Their writes take effect at once, so a timer keeps edges apart. */
export class TimerPacer implements Pacer {
  readonly lost = undefined;
  readonly outstanding = true;
  readonly #events: PacerEvents;
  waiting = false;

  constructor(events: PacerEvents) {
    this.#events = events;
  }

  get isIdle(): boolean {
    return !this.waiting;
  }

  hasRoom(): boolean {
    return !this.waiting;
  }

  send(message: Message): void {
    message.send();
    if (message.more) return;
    this.waiting = true;
    after(0.1, () => {
      this.waiting = false;
      this.#events.room();
    });
  }

  pause(): void {
    // There is nothing to acknowledge.
  }

  whenDone(callback: () => void): void {
    setTimeout(callback, 1);
  }
}
