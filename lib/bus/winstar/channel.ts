import { EventEmitter } from "node:events";
import { firmataOf, linkOf, perBoard } from "../../link/board-state";
import { type FirmataIo, type Io, isFirmata, MODE } from "../../link/io";
import type { Link } from "../../link/link";
import type { Job, Steps } from "../../link/steps";
import { REPORT_VERSION } from "../../link/traffic";
import {
  type Identity,
  identityOf,
  NUMBERS,
  packetOf,
  QUERY,
  REPLY,
  type Reply,
  replyReader,
} from "./protocol";
import { BusTable } from "./bus-table";
import { type FailsafePart, fitted, StoredFailsafe } from "./failsafe";

/** A board that calls itself WinstarFirmata is asked this often, in case the wire loses the query. */
const QUERIES = 3;

/** Sending the same packet again this often, to a board that answers all else, counts as a refusal. */
const REPAIRS = 30;

/** After this many refusals in a row, the board gets digital writes. */
const REFUSALS = 3;

/** A board that still takes packets this long after a refusal has got over it. Setting up takes far less. */
const RECOVERED_MS = 3000;

/** A packet that went missing this long ago is not sent again: its display may have closed, and given up its pins. */
const STALE_MS = 4000;

/** What the board takes over a packet that only stores its commands. */
const STORE_MS = 0.5;

const GAVE_UP =
  "WinstarFirmata keeps refusing or losing what it is sent, so the display is now as slow as with StandardFirmata. " +
  "Check the USB cable, and upload the firmware afresh: npx winstar-lcd firmware --help";

interface Packet {
  bytes: Buffer;
  boardMs: number;
  isSent: boolean;
  /** Called once it has been carried out. */
  callbacks: (() => void)[];
}

interface ChannelEvents {
  identified: [];
  /** The board says that it has not heard the host for two seconds. */
  timedOut: [];
  /** Packets are being sent again. */
  repair: [];
  /** The board has no room for these parts of the failsafe. */
  leftOut: [names: string[]];
}

/** All that is void once the board has restarted. */
class Session {
  readonly begunAt = performance.now();
  readonly buses = new BusTable();
  failsafe = new StoredFailsafe();
  /** What it should have stored. It is worked out again whenever that may have changed. */
  wantedFailsafe: number[][] | undefined;
  isFailsafeStored = false;
  queries = 0;
  identity: Identity | undefined;
  readonly unconfirmed: Packet[] = [];
  /** The number of the first of them. */
  first = 0;
  /** One of them has had its time and was not carried out. */
  broken = false;
  /** Counts repairs, so that an earlier try's failure does not start another. */
  round = 0;
  fruitless = 0;

  addPacket(commands: readonly number[], boardMs: number): Packet {
    const number = (this.first + this.unconfirmed.length) % NUMBERS;
    const packet = { bytes: packetOf(number, commands), boardMs, isSent: false, callbacks: [] };
    this.unconfirmed.push(packet);
    return packet;
  }
}

/** Whether the firmware's name says that it has the extension. Only the query settles it. */
export function namedWinstar(io: Io): boolean {
  return isFirmata(io) && /\bWinstarFirmata\b/.test(io.firmware?.name ?? "");
}

const makeChannel = ({ io }: { io: FirmataIo }) => new Channel(io, linkOf(io));

export const channelOf = (io: FirmataIo): Channel => perBoard({ io }, makeChannel);

/**
 * A board's stream of packets, each carried out once and in order. The board drops all that follows a lost or changed
 * packet, so those are kept until it confirms them, and sent again if it does not.
 */
export class Channel extends EventEmitter<ChannelEvents> {
  readonly #link: Link;
  readonly #io: FirmataIo;
  #session = new Session();
  /** What the board does at the timeout: first these writes to its pins, then each display's notice. */
  #safeWrites: FailsafePart[] = [];
  readonly #notices = new Map<object, () => FailsafePart | undefined>();
  #hasEnded = false;
  #refusals = 0;
  #news: string | undefined;
  #watchesPwm = false;

  constructor(io: FirmataIo, link: Link) {
    super();
    const { connection, window } = firmataOf(io);
    this.#link = link;
    this.#io = io;
    // A receipt must be heard before the version reply that follows it.
    io.transport.prependListener(
      "data",
      replyReader((reply) => this.#hear(reply)),
    );
    for (const event of ["reset", "outage"] as const) {
      connection.on(event, () => {
        this.#session = new Session();
        window.creditBytes = undefined;
      });
    }
    connection.on("reset", () => (this.#refusals = 0));
  }

  /** What the board has answered since it last started, if it has the extension. */
  get identity(): Identity | undefined {
    return this.#session.identity;
  }

  /** Whether `find` has nothing more to ask. */
  get wasAsked(): boolean {
    const queries = this.#refusals >= REFUSALS ? 0 : namedWinstar(this.#io) ? QUERIES : 1;
    return this.identity !== undefined || this.#session.queries >= queries;
  }

  get buses(): BusTable {
    return this.#session.buses;
  }

  /** What the user has yet to be told. */
  takeNews(): string | undefined {
    const news = this.#news;
    this.#news = undefined;
    return news;
  }

  /** Resolves when the sketch has PWM on a pin whose timer also makes CL, which may be never. Once for a board. */
  async pwmWarning(): Promise<string | undefined> {
    if (this.#watchesPwm) return undefined;
    this.#watchesPwm = true;
    const [io, { traffic }, pins] = [this.#io, firmataOf(this.#io), this.identity?.spedUp ?? []];
    const withPwm = () => pins.find((pin) => io.pins[pin]?.mode === MODE.pwm);
    while (withPwm() === undefined) await new Promise((resolve) => traffic.once("pinMode", resolve));
    return (
      `PWM on pin ${withPwm()} runs at 3.9 kHz instead of 490 Hz, since WinstarFirmata makes CL with the timer of ` +
      `pin${pins.length > 1 ? "s" : ""} ${pins.join(" and ")}. An LED looks the same. A motor may whine or be weaker: move it to another PWM pin.`
    );
  }

  setSafeWrites(parts: FailsafePart[]): void {
    this.#safeWrites = parts;
    this.failsafeChanged();
  }

  /** Gives a display a notice, or takes it away. */
  setNotice(owner: object, notice?: () => FailsafePart | undefined): void {
    if (notice) this.#notices.set(owner, notice);
    else this.#notices.delete(owner);
    this.failsafeChanged();
  }

  failsafeChanged(): void {
    this.#session.wantedFailsafe = undefined;
    this.#session.isFailsafeStored = false;
    this.#link.wake();
  }

  /**
   * Stores the failsafe among the sketch's own writes, since a sketch may hang before the link's next turn. If another
   * packet must go first, it is left for that turn.
   */
  storeFailsafeNow(): void {
    const [session, { traffic }] = [this.#session, firmataOf(this.#io)];
    if (session.broken || this.#link.lost || !session.unconfirmed.every(({ isSent }) => isSent)) return;
    for (let commands; session.unconfirmed.length < NUMBERS / 2 && (commands = this.#nextToStore(session));) {
      const packet = session.addPacket(commands, STORE_MS);
      traffic.write([...packet.bytes]);
      traffic.write([REPORT_VERSION]);
      this.#awaitReceipt(session, packet, session.round);
    }
  }

  storeFailsafeAgain(): void {
    this.#session.failsafe = new StoredFailsafe();
    this.failsafeChanged();
  }

  /** The board is about to be disarmed, and must stay so. */
  endFailsafe(): void {
    this.#hasEnded = true;
  }

  /** Finds out whether the board has the extension. It is asked once for each time that it starts. */
  *find(): Steps<boolean> {
    const session = this.#session;
    while (session === this.#session && !this.wasAsked) {
      session.queries++;
      yield { bytes: QUERY.length, awaited: true, send: () => this.#io.transport.write(QUERY) };
    }
    return session.identity !== undefined;
  }

  /** `boardMs` is how long the board will take over these commands. */
  *send(commands: readonly number[], boardMs: number): Steps {
    const session = this.#session;
    if (!session.identity) return;
    yield* this.#transmit(session, session.addPacket(commands, boardMs));
    // With one more, a receipt for all of them would look like one for none.
    if (session.unconfirmed.length >= NUMBERS - 1) yield* this.settle();
  }

  /** Ends once every packet has been carried out. */
  *settle(): Steps {
    const session = this.#session;
    while (session === this.#session && session.unconfirmed.length > 0) {
      yield* this.repair() ?? [];
      yield { ms: 0 };
    }
  }

  /** The job of sending again what has gone missing, or else of bringing the stored failsafe up to date. */
  repair(): Job | undefined {
    const session = this.#session;
    if (session.broken) return this.#sendAgain(session);
    const commands = this.#nextToStore(session);
    return commands && this.#store(commands);
  }

  /** Calls back once the board has carried out all that was sent, unless it resets first. */
  whenDone(callback: () => void): void {
    const session = this.#session;
    const last = session.unconfirmed.at(-1);
    const done = () => session === this.#session && callback();
    this.#link.whenDone(() =>
      last && session.unconfirmed.includes(last) ? last.callbacks.push(done) : done(),
    );
  }

  #nextToStore(session: Session): number[] | undefined {
    const room = session.identity?.features?.failsafeBytes;
    if (room === undefined || session.isFailsafeStored || this.#hasEnded) return undefined;
    const commands = session.failsafe.nextPacket((session.wantedFailsafe ??= this.#failsafeWithin(room)));
    session.isFailsafeStored = commands === undefined;
    return commands;
  }

  #failsafeWithin(room: number): number[][] {
    const notices = [...this.#notices.values()].flatMap((notice) => notice() ?? []);
    const { commands, leftOut } = fitted([...this.#safeWrites, ...notices], room);
    if (leftOut.length > 0) queueMicrotask(() => this.emit("leftOut", leftOut));
    return commands;
  }

  *#store(commands: number[]): Job {
    yield* this.send(commands, STORE_MS);
    return 0;
  }

  *#sendAgain(session: Session): Job {
    queueMicrotask(() => this.emit("repair"));
    session.broken = false;
    session.round++;
    if (++session.fruitless > REPAIRS) this.#startOver(session);
    else for (const packet of [...session.unconfirmed]) yield* this.#transmit(session, packet);
    return 0;
  }

  *#transmit(session: Session, packet: Packet): Steps {
    const { bytes, boardMs } = packet;
    const { round } = session;
    yield {
      bytes: bytes.length,
      boardMs,
      send: () => session === this.#session && this.#io.transport.write(bytes),
    };
    this.#awaitReceipt(session, packet, round);
  }

  #awaitReceipt(session: Session, packet: Packet, round: number): void {
    const sentAt = performance.now();
    packet.isSent = true;
    // This puts a version query straight after the packet.
    this.#link.whenDone(() => {
      if (round !== session.round || !session.unconfirmed.includes(packet)) return;
      if (performance.now() - sentAt > STALE_MS) this.#startOver(session);
      else session.broken = true;
    });
  }

  #hear(reply: Reply): void {
    const session = this.#session;
    if (reply.kind === REPLY.timedOut) return void this.emit("timedOut");
    if (!session.identity) {
      if (reply.kind !== REPLY.identity || session.queries === 0) return;
      session.identity = identityOf(reply);
      session.first = reply.expected;
      firmataOf(this.#io).window.creditBytes = session.identity.features?.creditBytes;
      return void this.emit("identified");
    }
    const count = (reply.expected - session.first + NUMBERS) % NUMBERS;
    if (count === 0) return;
    if (reply.kind === REPLY.refusal || count > session.unconfirmed.length) return this.#startOver(session);
    session.first = reply.expected;
    session.fruitless = 0;
    if (performance.now() - session.begunAt > RECOVERED_MS) this.#refusals = 0;
    for (const { callbacks } of session.unconfirmed.splice(0, count)) for (const done of callbacks) done();
  }

  /** Most likely the board has restarted, and then its own greeting may be in the same batch of bytes. */
  #startOver(session: Session): void {
    session.identity = undefined;
    session.queries = Infinity;
    queueMicrotask(() => {
      if (session !== this.#session) return;
      this.#refusals++;
      if (this.#refusals === REFUSALS) this.#news = GAVE_UP;
      firmataOf(this.#io).connection.emit("outage");
      this.#link.startOver();
    });
  }
}
