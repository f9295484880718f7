import { EventEmitter } from "node:events";
import { firmataOf, linkOf } from "../link/board-state";
import type { Connection } from "../link/connection";
import type { FirmataIo } from "../link/io";
import type { Client, Link } from "../link/link";
import type { Job, Message } from "../link/steps";
import { START_SYSEX } from "../link/traffic";
import { displayPins } from "./claims";
import { noteEarlierWrites } from "./earlier-writes";
import { type Component, componentsOn, five, type FiveBoard } from "./five";
import { filterWrites, intercept } from "./intercept";
import { LostSettings } from "./lost-settings";
import { OneWireReads } from "./one-wire";
import { recordWrites, type Safety, sequenceIn } from "./safety";
import { I2C, i2cKindOf, WantedBoard } from "./wanted-board";

const SYSTEM_RESET = 0xff;

/** PingFirmata reports a port only in the next round of its loop. */
const REPORT_MS = 5;

/** Enough for every channel of four PCA9685s. */
const MOST_WAITING = 64;

const RESTARTED = "The board restarted. If a motor had just started, give it a power supply of its own.";
const REOPENED = "The connection to the board has opened again.";
const ANSWERS = "The board answers again.";

interface RestartEvents {
  /** The board has restarted or is gone, so what was last heard from it no longer holds. */
  cutOff: [];
  /** It has been put back, and its inputs' levels have been heard. */
  restored: [];
}

/**
 * Keeps the wanted board, and puts the real one back when it has restarted or may have. From the first sign of that until
 * it is done, the sketch's writes change only the wanted board: a new board takes a pull-up's bit for a high output, and
 * a Mega stays in its bootloader while bytes come.
 */
export class Restarts extends EventEmitter<RestartEvents> {
  readonly #board: FiveBoard;
  readonly #io: FirmataIo;
  readonly #safety: Safety;
  readonly #link: Link;
  readonly #connection: Connection;
  readonly #wanted: WantedBoard;
  readonly #lostSettings: LostSettings;
  readonly #oneWire: OneWireReads;
  readonly #client: Client = {
    next: () => (this.#state === "away" ? this.#restore() : this.#awaitReports()),
    // Bytes that went missing may have been some of these.
    invalidate: () => this.#state === "restoring" && this.#cutOff(),
    reset: () => this.#state === "restoring" && this.#cutOff(),
    lost: () => undefined,
    failed: () => undefined,
  };
  #state: "live" | "away" | "restoring" = "live";
  /** The first sentence of the warning. */
  #news: string | undefined;
  /** While away, the writes that the wanted board does not stand for: the last to each I2C register, and a failsafe's. */
  readonly #waiting = new Map<string, Buffer>();
  /** While restoring, the sketch's newer writes. */
  #queue: Buffer[] = [];
  #isMakingSafe = false;
  #isSending = false;
  /** Whether the sketch's writes go out while the board is away. It may still hear them. */
  #writesBlind = false;
  #isEnding = false;
  #hearAll: (() => void) | undefined;
  readonly #awaitingReports = new Set<() => void>();

  constructor(board: FiveBoard, io: FirmataIo, safety: Safety) {
    super();
    this.setMaxListeners(0);
    this.#board = board;
    this.#io = io;
    this.#safety = safety;
    this.#link = linkOf(io);
    this.#wanted = new WantedBoard(io);
    this.#lostSettings = new LostSettings(board);
    this.#oneWire = new OneWireReads(io);
    noteEarlierWrites(board, io, this.#wanted);
    filterWrites(io, (data, bySketch) => this.#isSending || this.#admits(data, bySketch));
    io.transport.prependListener("data", (data: Buffer) => dropCutReport(io, data));
    this.#link.onLost.add(() => this.#onLost());
    this.#connection = firmataOf(io)
      .connection.on("broken", () => this.#connection.closed && this.#onLost())
      .on("returned", () => this.restart(this.#news ?? ANSWERS))
      .on("reopened", () => this.restart(REOPENED))
      .on("reset", () => this.restart(this.#news === REOPENED ? REOPENED : RESTARTED));
  }

  /** Makes the board safe and puts it back, as soon as it answers. `news` says why, in a sentence for the user. */
  restart(news: string): void {
    this.#news = news;
    this.#writesBlind = this.#isEnding;
    this.#cutOff();
  }

  /** Calls back once the board has reported the inputs that have been set up so far. */
  whenReported(callback: () => void): void {
    this.#awaitingReports.add(callback);
    this.#link.add(this.#client, { first: true });
  }

  /** The sketch is ending, and there is no time to wait for a board that is silent. */
  end(): void {
    this.#isEnding = this.#writesBlind = true;
  }

  /** The process is ending, and no timer will run. */
  withholdNothing(): void {
    this.end();
    if (this.#state !== "restoring") return;
    this.#state = "away";
    this.#send(this.#queue.splice(0));
  }

  #admits(data: Buffer, bySketch: boolean): boolean {
    if (data[0] === SYSTEM_RESET) {
      this.#wanted.forgetOutputs();
      this.#io.ports.fill(0);
    }
    // A display sets its own chips up again, but it shares ports with the sketch.
    const isWanted = (bySketch || i2cKindOf(data) === undefined) && this.#wanted.note(data);
    if (bySketch) this.#lostSettings.note(data, isWanted);
    if (!bySketch || this.#state === "live") return true;
    if (this.#state === "restoring") this.#queue.push(data);
    else if (this.#writesBlind && !this.#connection.closed) return true;
    else if (!isWanted) this.#keep(data);
    return false;
  }

  #keep(data: Buffer): void {
    const isI2cWrite = i2cKindOf(data) === I2C.write;
    if (!isI2cWrite && !this.#isMakingSafe) return;
    // A chip that takes one byte has no registers.
    const key = data.toString("hex", 0, !isI2cWrite ? data.length : data.length > 7 ? 6 : 3);
    this.#waiting.delete(key);
    this.#waiting.set(key, data);
    if (this.#waiting.size > MOST_WAITING) this.#waiting.delete([...this.#waiting.keys()][0]);
  }

  #onLost(): void {
    if (this.#state === "away") return;
    this.#cutOff();
    // A board that cannot answer may still hear. After the failsafes, it must hear nothing that old readings cause.
    this.#writesBlind = true;
    if (!this.#isEnding) this.#safety.makeSafe();
    this.#writesBlind = this.#isEnding || !this.#safety.isInUse;
  }

  #cutOff(): void {
    const wasLive = this.#state === "live";
    this.#state = "away";
    this.#wanted.cutOff();
    this.#oneWire.cutOff();
    this.#queue = [];
    this.#link.add(this.#client, { first: true });
    if (!wasLive) return;
    this.emit("cutOff");
    this.#hearAll = hearOnlyChanges(this.#io);
    releaseButtons(componentsOn(this.#board));
  }

  *#restore(): Job {
    this.#writesBlind = false;
    this.#isMakingSafe = true;
    const stopRecording = recordWrites(this.#io);
    if (!this.#isEnding) this.#safety.makeSafeForRestart();
    const sequence = sequenceIn(stopRecording()).filter(({ kind }) => kind === "digital");
    this.#isMakingSafe = false;
    for (const pin of edgePins(this.#board)) this.#io.digitalWrite(pin, 0);
    // The displays set their own pins up next. Until then, no write to their ports may raise an E.
    const leftOut = displayPins(this.#io);
    for (const pin of leftOut) this.#io.ports[pin >> 3] &= ~(1 << (pin % 8));
    const groups = [...this.#wanted.messages(leftOut), ...[...this.#waiting.values()].map((it) => [it])];
    this.#state = "restoring";
    // A shift register keeps its outputs through a restart, and the wanted board has only its pins' last levels.
    for (const { pin, value } of sequence) this.#io.digitalWrite(pin, value);
    for (const group of groups) yield this.#message(group);
    yield { ms: REPORT_MS };
    for (let count = this.#queue.length; count > 0; count--)
      yield { bytes: this.#queue.at(0)?.length ?? 0, send: () => this.#send(this.#queue.splice(0, 1)) };
    // What has joined the queue since goes all at once, or a sketch that fills the wire would never let this end.
    yield { bytes: 1, send: () => this.#finish() };
    return 0;
  }

  #finish(): void {
    if (this.#state !== "restoring") return;
    const news = this.#news ?? ANSWERS;
    this.#state = "live";
    this.#news = undefined;
    this.#send(this.#queue.splice(0));
    this.#waiting.clear();
    this.#wanted.restored();
    this.#hearAll?.();
    this.#oneWire.resume();
    // A listener may throw or write, and neither may happen in the link's turn.
    queueMicrotask(() => {
      this.emit("restored");
      const done = "Its pins, sensors and displays are set up again.";
      const motors = this.#safety.stopMotors === false ? "" : " Motors wait for the next command.";
      this.#board.warn("Restart", `${news} ${done}${motors}${String(this.#lostSettings)}`);
      this.#board.emit("restart");
    });
  }

  #awaitReports(): Job | undefined {
    if (this.#awaitingReports.size > 0) return this.#callWhenReported([...this.#awaitingReports]);
    queueMicrotask(() => {
      if (this.#state === "live" && this.#awaitingReports.size === 0) this.#link.remove(this.#client);
    });
    return undefined;
  }

  *#callWhenReported(callbacks: readonly (() => void)[]): Job {
    yield { ms: REPORT_MS };
    for (const callback of callbacks) if (this.#awaitingReports.delete(callback)) queueMicrotask(callback);
    return 0;
  }

  #message(group: readonly Buffer[]): Message {
    return { bytes: Buffer.concat(group).length, send: () => this.#send(group) };
  }

  #send(messages: readonly Buffer[]): void {
    this.#isSending = true;
    try {
      for (const data of messages) this.#io.transport.write(data);
    } finally {
      this.#isSending = false;
    }
  }
}

/** Raising these again would make a shift register take a stray bit, and show it. Each write to one begins by lowering them. */
function edgePins({ register, io }: FiveBoard): number[] {
  const { LedControl, ShiftRegister } = five();
  return register
    .filter((it) => it.io === io && (it instanceof ShiftRegister || it instanceof LedControl))
    .flatMap((it) =>
      ["clock", "latch", "cs"].map((name) => (it.pins as Record<string, unknown> | undefined)?.[name]),
    )
    .filter((pin) => typeof pin === "number");
}

/** A reset can cut a report short, and `firmata-io` would take the greeting's first byte for the rest of the reading. */
function dropCutReport(io: FirmataIo, [next]: Buffer): void {
  const { buffer } = io as { buffer?: number[] };
  if (next >= 0x80 && buffer?.length && buffer[0] !== START_SYSEX) buffer.length = 0;
}

/** A board tells of no release while it is away. */
function releaseButtons(components: readonly Component[]): void {
  type Button = Component & { io: EventEmitter; isDown: boolean; upValue: number };
  for (const button of components.filter((it) => it instanceof five().Button) as Button[])
    if (button.isDown) button.io.emit(`digital-read-${String(button.pin)}`, button.upValue);
}

/** A port is reported as its reports are turned on, and a `five.Switch` would repeat its event. Returns what ends this. */
function hearOnlyChanges(io: FirmataIo): () => void {
  const levels = new Map(io.pins.map((pin, number) => [`digital-read-${number}`, pin?.value]));
  return intercept<[event: string, level?: number]>(io, "emit", (emit, ...args) => {
    const [event, level] = args;
    if (!levels.has(event)) return emit(...args);
    if (levels.get(event) === level) return true;
    levels.set(event, level);
    return emit(...args);
  });
}
