import { linkOf, perBoard, pinsOf } from "../link/board-state";
import { type FirmataIo, hostOf, type Io, isFirmata, MODE } from "../link/io";
import type { Client, Link } from "../link/link";
import type { Job, Steps } from "../link/steps";
import type { Pins } from "../link/pins";
import { type Expander, isExpander, readAgainIfSilent } from "./expander-input";
import type { FiveBoard } from "./five";
import { guardLastWrites } from "./last-writes";

export const PULL_UP = 11;

/** PingFirmata reports a port only in the next round of its loop. */
const REPORT_MS = 5;

/** Something that is read from a board. */
export interface KeptInput {
  /** Its digital pins. */
  pins?: readonly number[];
  /** Whether it has pulled them up. */
  pulledUp?: boolean;
  /** Its analog channel. */
  channel?: number;
  /** The board has restarted or is gone, so what was last heard no longer holds. */
  cutOff(): void;
  /** The pins are set up, at first or again, and their levels have been heard. */
  ready?(): void;
}

interface ReportingIo extends FirmataIo {
  reportAnalogPin(channel: number, on: number): void;
}

/** Sets a board's inputs up again whenever it may have restarted. */
class InputKeeper implements Client {
  readonly #board: FiveBoard;
  readonly #io: ReportingIo;
  readonly #link: Link;
  readonly #pins: Pins;
  readonly #inputs = new Set<KeptInput>();
  readonly #unready = new Set<KeptInput>();
  /** Kept until the board has them, since setting a pin up wipes the level that they may rest on. */
  readonly #pullUps = new Map<number, boolean>();
  #needsSetUp = false;

  constructor(board: FiveBoard) {
    this.#board = board;
    this.#io = board.io as ReportingIo;
    this.#link = linkOf(board.io);
    this.#pins = pinsOf(board.io);
    guardLastWrites();
  }

  add(input: KeptInput): () => void {
    this.#inputs.add(input);
    if (input.ready) this.#unready.add(input);
    if (this.#inputs.size === 1) this.#link.add(this);
    else this.#link.wake();
    return () => {
      this.#unready.delete(input);
      if (this.#inputs.delete(input) && this.#inputs.size === 0) this.#link.remove(this);
    };
  }

  next(): Job | undefined {
    return this.#needsSetUp || this.#unready.size > 0 ? this.#makeReady() : undefined;
  }

  reset(): void {
    this.#needsSetUp = true;
    for (const input of [...this.#inputs]) {
      if (input.ready) this.#unready.add(input);
      input.cutOff();
    }
  }

  invalidate(outage: boolean): void {
    // Bytes that went missing may have been part of the set-up.
    if (outage || this.#pullUps.size > 0) this.reset();
  }

  lost(): void {
    this.reset();
  }

  failed(): void {
    // The next restart tries again.
  }

  *#makeReady(): Job {
    const waiting = [...this.#unready];
    this.#unready.clear();
    if (this.#needsSetUp) yield* this.#setUp();
    yield { ms: REPORT_MS };
    if (this.#needsSetUp) return 0;
    this.#pullUps.clear();
    for (const input of waiting) if (this.#inputs.has(input)) input.ready?.();
    return 0;
  }

  /**
   * A port is reported whole, and a pin that is not an input yet reads as low, which is a press. So reports are off
   * meanwhile, and the sketch's other inputs on these ports are set up too.
   */
  *#setUp(): Steps {
    this.#needsSetUp = false;
    const [io, pins, inputs] = [this.#io, this.#pins, [...this.#inputs]];
    const ports = [...new Set(inputs.flatMap((input) => input.pins ?? []).map((pin) => pin >> 3))];
    const read = [...io.pins.keys()].filter((pin) => ports.includes(pin >> 3) && isRead(io, pin));
    for (const pin of read) this.#pullUps.set(pin, this.#pullUps.get(pin) ?? this.#hasPullUp(pin));
    const report = (on: number) =>
      ports.map((port) => ({ bytes: 2, send: () => io.reportDigitalPin(port * 8, on) }));

    yield* report(0);
    pins.release(read);
    for (const pin of read) yield* pins.setMode([pin], io.pins[pin]?.mode ?? MODE.input);
    const raised = read.filter((pin) => io.pins[pin]?.mode === MODE.input && this.#pullUps.get(pin));
    if (raised.length > 0) yield* pins.prepare();
    yield* pins.write(raised.map((pin) => [pin, 1]));
    yield* report(1);
    for (const { channel } of inputs)
      if (channel !== undefined) yield { bytes: 2, send: () => io.reportAnalogPin(channel, 1) };
  }

  #hasPullUp(pin: number): boolean {
    if ([...this.#inputs].some((input) => input.pulledUp && input.pins?.includes(pin))) return true;
    // A Button says so, and a Switch has one if it is inverted.
    const contact = this.#board.register.findLast(
      (it) => it.io === this.#io && it.pin === pin && "invert" in it,
    ) as { pullup?: boolean; invert: boolean } | undefined;
    // Any write to the port by Johnny-Five pulls up an input that was last high.
    return contact ? Boolean(contact.pullup ?? contact.invert) : this.#io.pins[pin]?.value === 1;
  }
}

function isRead(io: Io, pin: number): boolean {
  const mode = io.pins[pin]?.mode;
  return (mode === MODE.input || mode === PULL_UP) && io.listenerCount(`digital-read-${pin}`) > 0;
}

const makeKeeper = (board: FiveBoard) => new InputKeeper(board);

/** Keeps an input working through restarts and reconnections. Returns what stops that. */
export function keepInput(board: FiveBoard, input: KeptInput): () => void {
  if (isFirmata(board.io)) return perBoard(board, makeKeeper).add(input);
  if (isExpander(board.io)) return keepOnExpander(board.io, input);
  input.ready?.();
  return () => undefined;
}

/** The chip itself keeps its set-up while it has power. */
function keepOnExpander(expander: Expander, input: KeptInput): () => void {
  let waits: (() => void)[] = [];
  const endWaits = () => waits.splice(0).forEach((stop) => stop());
  const letGo = keepInput(expander.board, {
    cutOff() {
      endWaits();
      input.cutOff();
    },
    ready() {
      waits = (input.pins ?? []).map((pin) => readAgainIfSilent(expander, pin));
      input.ready?.();
    },
  });
  return () => {
    endWaits();
    letGo();
  };
}

/**
 * Gives a function that says whether a component's board has answered since the function last said so. A board that restarts
 * is silent for two seconds, and tells of no release meanwhile.
 */
export function pulseOf({ io }: { io?: Io }): () => boolean {
  if (!io || !isFirmata(hostOf(io))) return () => true;
  let answered = true;
  return () => {
    if (!answered) return false;
    answered = false;
    linkOf(io).whenDone(() => (answered = true));
    return true;
  };
}
