/** One write to the board. It is built inside `send`, so that it carries other components' latest levels. */
export interface Message {
  /** Its size on the wire. */
  bytes: number;
  /** How long the board takes over it, if that is known and worth counting. */
  boardMs?: number;
  send(): void;
  /** It belongs with the next message, and needs no gap before it. */
  more?: boolean;
  /** The job goes on the moment that the board has carried it out, and no sooner. */
  awaited?: boolean;
}

/** Holds the bus until the board has carried out all that was sent, and then for `ms` more. */
export interface Wait {
  ms: number;
}

/** Work that the link runs from start to end, with no other display's messages in between. */
export type Steps<Result = void> = Generator<Message | Wait, Result, void>;

/** Steps that end with the milliseconds for which their controller is then busy. Others may use the link meanwhile. */
export type Job = Steps<number>;
