import { boardOf } from "../../link/board-kinds";
import { firmataOf, perBoard } from "../../link/board-state";
import { type FirmataIo, type Io, isFirmata } from "../../link/io";
import type { Client } from "../../link/link";
import type { Job } from "../../link/steps";
import { trace } from "../../link/trace";
import { CAPABILITY_QUERY, REPORT_VERSION, START_SYSEX } from "../../link/traffic";
import { BaudRate, isUpdatable } from "./baud-rate";
import { type Channel, channelOf, namedWinstar } from "./channel";
import { type Identity, REQUEST, requestOf } from "./protocol";

/** An eighth of the board's timeout. */
const TICK_MS = 250;

/** A board that has been reset takes bytes again after 1.5 s. The host must be back at the first rate before then. */
const SILENT_TICKS = 3;

const makeKeepAlive = ({ io }: { io: FirmataIo }) => new KeepAlive(io);

export const keepAliveOf = (io: FirmataIo): KeepAlive => perBoard({ io }, makeKeepAlive);

/** What a board says of its extension. Gives nothing if it has none, or cannot be reached. */
export async function identify(io: Io): Promise<Identity | undefined> {
  if (!isFirmata(io)) return undefined;
  await keepAliveOf(io).settled();
  return channelOf(io).identity;
}

/**
 * Looks after a board that has a timeout, with or without a display: stores its failsafe, raises its rate, and lets it
 * hear the host. Any other board is asked for its identity, and then left alone until it restarts.
 */
export class KeepAlive implements Client {
  /** Must put the board back, since it has made itself safe and has dropped all that it was sent since. */
  onTimeout: (() => void) | undefined;
  readonly #io: FirmataIo;
  readonly #channel: Channel;
  #rate: BaudRate | undefined;
  #timer: NodeJS.Timeout | undefined;
  /** The ticks since any byte came, and since a version query was answered. */
  #ticks = { heard: 0, answered: 0 };
  /** The board repeats that it has timed out until it has got our answer. */
  #resuming = false;
  #waiting: (() => void)[] = [];
  #isClient = false;
  /** The board has said so since it last restarted. */
  #hasTimeout = false;

  constructor(io: FirmataIo) {
    const { connection, traffic } = firmataOf(io);
    this.#io = io;
    this.#channel = channelOf(io)
      .on("timedOut", () => this.#resume())
      .on("identified", () => this.#onIdentified())
      .on("repair", () => this.#rate?.noteFault());
    io.on("reportversion", () => (this.#ticks.answered = 0));
    connection
      .on("heard", () => (this.#ticks.heard = 0))
      .on("broken", () => connection.closed && this.#stopTicking())
      .on("reset", () => {
        this.#hasTimeout = false;
        this.#join();
      })
      .on("reopened", () => this.#rate?.follow());
    // The board takes that query for a new program's, and disarms.
    traffic.on("write", ([start, id]) => {
      if (start === START_SYSEX && id === CAPABILITY_QUERY) this.#channel.storeFailsafeAgain();
    });
    this.#join();
  }

  /**
   * Resolves when a board that may have the extension is ready for the sketch. With `raisesRate` its rate is raised if
   * the board and the port can, now and after each restart.
   */
  start(raisesRate: boolean): Promise<void> {
    const { transport } = this.#io;
    if (raisesRate && isUpdatable(transport)) this.#rate ??= new BaudRate(this.#io, transport.baudRate);
    return this.#rate || namedWinstar(this.#io) ? this.settled() : Promise.resolve();
  }

  /** Resolves once the board has been asked, and its rate is agreed. */
  async settled(): Promise<void> {
    const { link } = firmataOf(this.#io);
    if (!this.#isClient || link.lost) return;
    await new Promise<void>((resolve) => {
      this.#waiting.push(resolve);
      link.wake();
    });
  }

  /** For the end of the process, after the last picture. */
  disarm(): void {
    if (!(this.#timer || this.#hasTimeout) || firmataOf(this.#io).connection.closed) return;
    this.#channel.endFailsafe();
    firmataOf(this.#io).traffic.write([...requestOf(REQUEST.disarm)]);
  }

  next(): Job | undefined {
    const channel = this.#channel;
    if (!channel.wasAsked) return this.#find();
    const features = channel.identity?.features;
    const job = channel.repair() ?? (features && this.#rate?.canRise(features.highestRate) && this.#raise());
    if (job) return job;
    this.#settle();
    if (!this.#hasTimeout && !this.#rate?.isRaised) this.#leave();
    return undefined;
  }

  invalidate(outage: boolean): void {
    if (!outage) this.#rate?.noteFault();
  }

  reset(): void {
    // The channel has forgotten the board, so it is asked again.
  }

  lost(): void {
    this.#settle();
  }

  failed(): void {
    this.#settle();
    this.#leave();
  }

  #onIdentified(): void {
    this.#resuming = false;
    this.#hasTimeout = this.#channel.identity?.features !== undefined;
    if (!this.#hasTimeout) return;
    this.#ticks = { heard: 0, answered: 0 };
    this.#timer ??= setInterval(() => this.#tick(), TICK_MS).unref();
    this.#join();
  }

  #join(): void {
    if (!this.#isClient) firmataOf(this.#io).link.add(this);
    this.#isClient = true;
  }

  /** Until the board is next identified. Opening a Mega's port restarts it, and a tick would hold it in its bootloader. */
  #stopTicking(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  #leave(): void {
    this.#stopTicking();
    this.#isClient = false;
    firmataOf(this.#io).link.remove(this);
  }

  #settle(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }

  *#find(): Job {
    yield* this.#channel.find();
    return 0;
  }

  /** A board that has timed out says so before it answers, and then this job is dropped. */
  *#raise(): Job {
    yield { ms: 0 };
    this.#rate?.raise(this.#channel.identity?.features?.highestRate ?? 0);
    return 0;
  }

  /** Ticks are counted, and not the time, since the host may itself have stalled. */
  #tick(): void {
    const { traffic } = firmataOf(this.#io);
    const ticks = this.#ticks;
    if (this.#rate?.isChanging) return void (this.#ticks = { heard: 0, answered: 0 });
    if (ticks.answered++ >= SILENT_TICKS && this.#rate?.isRaised) {
      this.#rate.noteFault();
      this.#rate.fallBack();
    } else if (ticks.heard++ < SILENT_TICKS) {
      traffic.write([REPORT_VERSION]);
    } else if (!boardOf(this.#io)?.needsSilence) {
      // The link would keep a record of each query to a silent board. A Mega would stay in its bootloader for them.
      traffic.writeDirect(Buffer.of(REPORT_VERSION));
    }
  }

  #resume(): void {
    if (this.#resuming) return;
    trace("the board has timed out");
    this.#resuming = true;
    // In case the answer is lost.
    const timer = setTimeout(() => (this.#resuming = false), SILENT_TICKS * TICK_MS).unref();
    this.#channel.once("identified", () => clearTimeout(timer));
    this.#rate?.follow();
    firmataOf(this.#io).traffic.write([...requestOf(REQUEST.disarm)]);
    this.onTimeout?.();
  }
}
