import { firmataOf } from "../../link/board-state";
import type { FirmataIo, Transport } from "../../link/io";
import { trace } from "../../link/trace";
import { RATES, REPLY, type Reply, replyReader, REQUEST, requestOf } from "./protocol";

/** A serial port whose rate can be changed while it is open. */
interface Updatable extends Transport {
  baudRate: number;
  update(settings: { baudRate: number }, done: (error?: Error | null) => void): void;
}

export const isUpdatable = (transport: Transport): transport is Updatable =>
  transport.baudRate !== undefined && typeof (transport as Partial<Updatable>).update === "function";

/** How long each step of a trial may take. The board waits 150 ms for the next. */
const STEP_MS = 70;

/** The board's own trial is over by then, and it says so. */
const POLL_MS = 250;

/** After this many polls a board that still had the higher rate has timed out, and one that was reset has greeted. */
const POLLS = 10;

/** So many faults within this time make a link too noisy for its rate. */
const NOISY = { faults: 3, withinMs: 10_000 };

/** Long and short runs of both levels, which a port at a slightly wrong rate does not all get right. */
const PATTERN = Array.from(
  { length: 48 },
  (_, i) => [0x00, 0x7f, 0x55, 0x2a, (i * 37) & 0x7f, 1 << (i % 7)][i % 6],
);

/**
 * Raises the rate of a board's serial link as far as it proves to work, and takes it back to the one that the board
 * starts at. Every write of every component waits while it changes.
 */
export class BaudRate {
  readonly #io: FirmataIo;
  readonly #first: number;
  /** The numbers of the rates that have not failed, highest first. */
  #usable: number[];
  #faults: number[] = [];
  #awaited: ((reply: Reply) => void) | undefined;

  constructor(io: FirmataIo, first: number) {
    this.#io = io;
    this.#first = first;
    this.#usable = [2, 1].filter((number) => RATES[number] > first);
    io.transport.prependListener("data", this.#reader());
  }

  get isRaised(): boolean {
    return firmataOf(this.#io).window.raisedFrom !== undefined;
  }

  get isChanging(): boolean {
    return firmataOf(this.#io).window.isChangingRate;
  }

  /** `highest` is the number of the highest rate that the board offers. */
  canRise(highest: number): boolean {
    return !this.isChanging && !this.isRaised && this.#usable.some((number) => number <= highest);
  }

  raise(highest: number): void {
    if (!this.canRise(highest)) return;
    this.#change(async () => {
      for (const number of this.#usable.filter((each) => each <= highest)) {
        if (await this.#try(number)) return;
        // A board that does not answer at all says nothing about the rate.
        if (!(await this.#returnToFirst())) return;
        this.#usable.shift();
      }
    });
  }

  /** Something was lost or changed on the way. If that keeps happening, this rate is given up. */
  noteFault(): void {
    const now = performance.now();
    if (!this.isRaised || this.isChanging) return;
    this.#faults = [...this.#faults.filter((at) => now - at < NOISY.withinMs), now];
    if (this.#faults.length < NOISY.faults) return;
    this.#faults = [];
    this.#usable.shift();
    this.fallBack();
  }

  /** Takes both ends back to the first rate, whatever has become of the board. */
  fallBack(): void {
    if (this.isRaised && !this.isChanging) this.#change(() => this.#returnToFirst());
  }

  /** For a board that is known to be at the first rate. */
  follow(): void {
    if (this.isRaised && !this.isChanging) this.#change(() => this.#setPort(this.#first));
  }

  get #isPortRaised(): boolean {
    return this.#io.transport.baudRate !== this.#first;
  }

  #change(steps: () => Promise<unknown>): void {
    const { traffic, window } = firmataOf(this.#io);
    window.isChangingRate = true;
    void steps().then(() => {
      trace(`at ${this.#io.transport.baudRate} baud`);
      window.raisedFrom = this.#isPortRaised ? this.#first : undefined;
      window.isChangingRate = false;
      traffic.emit("rateAgreed");
    });
  }

  async #try(number: number): Promise<boolean> {
    if (!(await this.#ask(REQUEST.tryRate, [number], 0))) return false;
    const proved = await this.#hidden(
      async () => (await this.#setPort(RATES[number])) && this.#ask(REQUEST.echo, PATTERN, number),
    );
    return proved && this.#ask(REQUEST.keepRate, [number], number);
  }

  /** Resolves with whether the board has answered there. */
  async #returnToFirst(): Promise<boolean> {
    if (this.#isPortRaised) {
      // The first copy that is sound makes the board ignore the others.
      const request = requestOf(REQUEST.tryRate, [0]);
      firmataOf(this.#io).traffic.writeDirect(Buffer.concat([request, request, request]));
      await this.#reply(([kind]) => kind === REQUEST.tryRate, STEP_MS);
      await this.#setPort(this.#first);
    }
    for (let polls = 0; polls < POLLS && !firmataOf(this.#io).connection.closed; polls++)
      if (await this.#ask(REQUEST.keepRate, [0], 0, POLL_MS)) return true;
    return false;
  }

  /** Resolves with whether the board has repeated the request, and was at the rate of this number. */
  #ask(request: number, bytes: number[], number: number, ms = STEP_MS): Promise<boolean> {
    firmataOf(this.#io).traffic.writeDirect(requestOf(request, bytes));
    return this.#reply((rest) => rest.join() === [request, number, ...bytes].join(), ms);
  }

  #reply(isWanted: (rest: number[]) => boolean, ms: number): Promise<boolean> {
    return new Promise((resolve) => {
      // A host that has stalled runs its timers before it reads what has come.
      const timer = setTimeout(() => setTimeout(resolve, 1, false), ms);
      this.#awaited = ({ kind, rest }) => {
        if (kind !== REPLY.rate || !isWanted(rest)) return;
        clearTimeout(timer);
        resolve(true);
      };
    });
  }

  /** Keeps what comes meanwhile from `firmata-io`, which would find sensors' readings in garbled bytes. */
  async #hidden(work: () => Promise<boolean>): Promise<boolean> {
    const { transport } = this.#io;
    const [emit, read] = [transport.emit.bind(transport), this.#reader()];
    transport.emit = (event, ...values: unknown[]) =>
      event === "data" ? (read(values[0] as Uint8Array), true) : emit(event, ...values);
    const result = await work();
    transport.emit = emit;
    return result;
  }

  #setPort(baudRate: number): Promise<boolean> {
    return new Promise((resolve) =>
      (this.#io.transport as Updatable).update({ baudRate }, (error) => resolve(!error)),
    );
  }

  #reader(): (data: Uint8Array) => void {
    return replyReader((reply) => this.#awaited?.(reply));
  }
}
