import { firmataOf, linkOf } from "../../link/board-state";
import type { Bus, Feed, Instruction, Write } from "../bus";
import type { I2cBus } from "../i2c-bus";
import type { FirmataIo } from "../../link/io";
import type { Job, Steps } from "../../link/steps";
import { type Channel, channelOf } from "./channel";
import { Commands, controlOf, selectBus, storedTransfers, storedWrites } from "./commands";
import type { FailsafePart } from "./failsafe";
import { packetSize } from "./protocol";

/** A packet is full at this many bytes of commands. Three of the larger size fit an Uno's credit, and two of the
 * smaller a board that may be blocked. */
const FULL = { wide: 35, narrow: 19 };

/** Or when it takes this long to travel and be carried out, since a motor's write may have to wait for it. */
const FULL_MS = 10.5;

/** What a 16 MHz AVR takes to receive, check and unpack a byte, and to define a bus. */
const [UNPACK_MS, DEFINE_MS] = [0.015, 0.3];

/** After a longer wait than this the host holds back too, so that other components do not queue behind it. */
const LONGEST_HOLD_MS = 3;

export interface Notice {
  /** The display's, for a warning. */
  name: string;
  writes: Write[];
}

/** What differs between pins, a backpack and a controller on I2C. */
export interface Route {
  /** For a board without the extension. */
  stock: Bus;
  /** For what stays ordinary messages on a board with it: setting up, and reads. */
  plain: Bus;
  /** The commands that tell the board of the wiring, and put the lines at rest. */
  definition?(): number[];
  /** A controller on I2C has no lines to define. It gets its bytes in transfers. */
  i2c?: Pick<I2cBus, "address" | "openingOf">;
  /** How much of a controller's busy time the route itself covers. */
  coversMs: number;
  /** What a 16 MHz AVR takes for a byte, with this version of the firmware. None if the display gets no packets. */
  byteMs?(version: number, repeatsLast: boolean): number;
  /** What the board writes by itself at the timeout. */
  notice: Notice;
  /** The board has moved the lines since `plain` last did. */
  beforeRead?(): void;
  warning?(): Promise<string | undefined>;
}

/** A bus that WinstarFirmata strobes, if the board has it, and that is the stock one if not. */
export class WinstarBus implements Bus {
  readonly #io: FirmataIo;
  readonly #channel: Channel;
  readonly #route: Route;
  #found = false;
  /** The controller's busy time after the last write. */
  #busyMs = 0;

  constructor(io: FirmataIo, route: Route) {
    this.#io = io;
    this.#channel = channelOf(io);
    this.#route = route;
    this.#channel.setNotice(this, () => this.#notice());
  }

  get cannotRead(): Bus["cannotRead"] {
    return this.#route.stock.cannotRead;
  }

  /** Whether the board had the extension at the last set-up. */
  get found(): boolean {
    return this.#found;
  }

  *setUp(): Steps {
    this.#found = (yield* this.#channel.find()) && this.#route.byteMs !== undefined;
    this.#channel.buses.forget(this);
    yield* (this.#found ? this.#route.plain : this.#route.stock).setUp();
  }

  retire(): void {
    this.#channel.setNotice(this);
  }

  async warning(): Promise<string | undefined> {
    return (this.#found ? this.#route : this.#route.stock).warning?.();
  }

  news(): string | undefined {
    return this.#channel.takeNews();
  }

  repair(): Job | undefined {
    return this.#channel.repair();
  }

  whenDone(callback: () => void): void {
    (this.#found ? this.#channel : linkOf(this.#io)).whenDone(callback);
  }

  *run(first: Instruction, feed: Feed): Job {
    if (!this.#found) return yield* this.#route.stock.run(first, feed);
    const read = "read" in first ? first : yield* this.#writePacket(first, feed);
    if (!read) return this.#busyMs > LONGEST_HOLD_MS ? this.#busyMs : 0;

    yield* this.#channel.settle();
    if (this.#busyMs > 0) yield { ms: this.#busyMs };
    this.#busyMs = 0;
    this.#route.beforeRead?.();
    this.#channel.buses.forget(this);
    return yield* this.#route.plain.run(read, feed);
  }

  /** Sends commands of the light's, and tells the board of any change that they make to the definition. */
  *send(more: number[], boardMs: number): Steps {
    const commands = new Commands();
    commands.add(more);
    const defineMs = this.#select(commands);
    yield* this.#channel.send(commands.bytes, boardMs + defineMs);
  }

  /** Returns the board's time for it. */
  #select(commands: Commands): number {
    const definition = this.#route.definition?.();
    if (!definition || !this.#channel.buses.select(commands, this, definition)) return 0;
    this.#channel.failsafeChanged();
    return DEFINE_MS;
  }

  #notice(): FailsafePart | undefined {
    const { i2c, notice } = this.#route;
    const { name, writes } = notice;
    if (i2c) return { name, commands: storedTransfers(writes, i2c.address, (write) => i2c.openingOf(write)) };
    const number = this.#channel.buses.numberOf(this);
    return number === undefined
      ? undefined
      : { name, commands: [selectBus(number), ...storedWrites(writes)] };
  }

  /** Sends as many writes as fill a packet. Returns a read, if that is what ended it. */
  *#writePacket(first: Write, feed: Feed): Steps<Instruction | undefined> {
    const [window, commands] = [firmataOf(this.#io).window, new Commands()];
    const full = window.isWide || window.hasCredit ? FULL.wide : FULL.narrow;
    let boardMs = this.#select(commands);
    let next: Instruction | undefined = first;
    while (next && !("read" in next)) {
      boardMs += this.#add(commands, next);
      const { size } = commands;
      const ms = boardMs + packetSize(size) * (UNPACK_MS + (window.msPerByte ?? 0));
      const isFull = size >= full || ms >= FULL_MS || commands.endsInFullTransfer;
      next = isFull || next.busyMs > LONGEST_HOLD_MS ? undefined : feed.take();
    }
    const { bytes } = commands;
    yield* this.#channel.send(bytes, boardMs + packetSize(bytes.length) * UNPACK_MS);
    return next;
  }

  /** Returns the board's time for it, with the wait that follows unless the host keeps that. */
  #add(commands: Commands, write: Write): number {
    const { byte, halfByte, busyMs, enable = 1 } = write;
    const { coversMs, i2c } = this.#route;
    const byteMs = (repeats: boolean) =>
      this.#route.byteMs?.(this.#channel.identity?.version ?? 1, repeats) ?? 0;
    // A new transfer also has its start, the address and the control byte.
    if (i2c) return byteMs(false) * (commands.transfer(i2c.address, i2c.openingOf(write), byte) ? 4 : 1);
    const waitMs = busyMs > coversMs ? busyMs : 0;
    const levels = controlOf(write);
    this.#busyMs = busyMs;
    this.#channel.buses.adjust(commands, enable, Math.ceil(waitMs * 1000));
    const repeats = halfByte ? void commands.writeHalf(levels, byte) : commands.write(levels, byte);
    // With a wait after each, the board looks at the time between bytes, and a repeat saves it nothing.
    return byteMs(repeats === true && waitMs === 0) + (waitMs > LONGEST_HOLD_MS ? 0 : waitMs);
  }
}
