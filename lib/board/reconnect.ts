/** Finds the board of a `connect()` again after its port has gone away, and opens the same port object on it. */
import { statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { escaped } from "../checks";
import { firmataOf } from "../link/board-state";
import type { FirmataIo, Transport } from "../link/io";
import { listPorts } from "../link/usb-id";
import { beforeClosing } from "./endings";
import type { FiveBoard } from "./five";
import { guardOf } from "./guard";
import { greet, type Handshake } from "./handshake";
import { intercept } from "./intercept";
import { PortIdentity } from "./port-identity";
import { isInUse, usePort } from "./serial";
import type { WriteArguments } from "./serial-writes";

type Callback = (error: Error | null) => void;

interface SerialPort extends Transport {
  path: string;
  settings: { path: string; baudRate: number };
  open(callback?: Callback): void;
  close(callback?: Callback): void;
}

const LOOK_EVERY_MS = 500;

/** The events by which a sketch hears that its port has gone. */
const LOSS_EVENTS = ["close", "disconnect"];

const searching = new Set<Reconnector>();

/** Those that have found their board since the last `connect()`, and whose sketch heard of the loss. */
const found = new Set<Reconnector>();

/** Resolves once no port is being tried any more. */
export async function stopSearching(): Promise<void> {
  await Promise.all([...searching].map((each) => each.stop()));
}

/**
 * Runs `open`, which connects to that port or to any. A sketch that connects again by itself may come later than the
 * search. So if `open` fails, a port that the search has found is given up for it.
 */
export async function openForSketch<Result>(
  path: string | undefined,
  open: () => Promise<Result>,
): Promise<Result> {
  await stopSearching();
  const holder = [...found].find((each) => each.holds(path));
  if (holder) found.delete(holder);
  try {
    return await open();
  } catch (error) {
    if (!holder) throw error;
    await holder.giveUp();
    return open();
  }
}

/** A transport that is no `serialport`, such as a network's, comes back by its own means. */
export function keepConnected(board: FiveBoard, handshake: Handshake): void {
  const io = board.io as FirmataIo;
  const port = io.transport as Partial<SerialPort>;
  if (typeof port.settings?.path === "string" && port.open) new Reconnector(board, io, handshake).watch();
}

class Reconnector {
  readonly #board: FiveBoard;
  readonly #io: FirmataIo;
  readonly #port: SerialPort;
  readonly #handshake: Handshake & { baudRate: number };
  readonly #identity: Promise<PortIdentity>;
  readonly #firmware: string;
  #search: AbortController | undefined;
  #searched = Promise.resolve();
  #isLossHeard = false;

  constructor(board: FiveBoard, io: FirmataIo, handshake: Handshake) {
    const port = (this.#port = io.transport as SerialPort);
    this.#board = board;
    this.#io = io;
    // The rate at which the board starts, whatever is agreed later.
    const baudRate = firmataOf(io).window.raisedFrom ?? port.settings.baudRate;
    this.#handshake = { ...handshake, baudRate, findsRate: false, say: undefined };
    this.#identity = listPorts().then((ports) => new PortIdentity(port.path, ports));
    this.#firmware = firmwareOf(io);
  }

  watch(): void {
    const port = this.#port;
    port.prependListener(
      "close",
      (error?: { disconnected?: boolean } | null) => error?.disconnected && this.#start(),
    );
    // A write that fails closes the port. As an "error" too, it would end the sketch.
    intercept<WriteArguments>(port, "_write", (write, data, encoding, done) =>
      write(data, encoding, () => done()),
    );
    intercept<[Callback?, Error?]>(port, "close", (close, callback, error) => {
      if (port.isOpen && !error) beforeClosing(guardOf(this.#board));
      if (port.isOpen || !this.#search) close(callback, error);
      else void this.stop().then(() => (port.isOpen ? close(callback) : callback?.(null)));
    });
    intercept<[Callback?]>(port, "open", (open, callback) => {
      if (!this.#search) open(callback);
      else void this.stop().then(() => (port.isOpen ? callback?.(null) : open(callback)));
    });
  }

  stop(): Promise<void> {
    this.#search?.abort();
    this.#search = undefined;
    searching.delete(this);
    return this.#searched;
  }

  holds(path: string | undefined): boolean {
    return this.#port.isOpen === true && (path ?? this.#port.path) === this.#port.path;
  }

  /** The sketch knows that this board has gone, and is not told again. */
  giveUp(): Promise<unknown> {
    for (const event of LOSS_EVENTS) this.#board.removeAllListeners(event);
    return new Promise((closed) => this.#port.close(closed));
  }

  #start(): void {
    this.#isLossHeard = LOSS_EVENTS.some((event) => this.#board.listenerCount(event) > 0);
    const { signal } = (this.#search = new AbortController());
    searching.add(this);
    this.#searched = this.#look(signal).then(() => void (signal.aborted || this.stop()));
  }

  async #look(signal: AbortSignal): Promise<void> {
    const identity = await this.#identity;
    const strangers = new Set<string>();
    identity.noteOthers(await listPorts());
    if (signal.aborted) return;
    this.#board.warn("Board", `The port ${escaped(this.#port.path)} has gone. ${identity.advice}`);
    while (await sleep(LOOK_EVERY_MS, true, { signal }).catch(() => false)) {
      const paths = identity.pathsIn(await listPorts()).filter((path) => !isInUse(path));
      // Opening a port restarts its board, so another's is opened only once for as long as it stays plugged in.
      const plugged = paths.map(plugOf);
      for (const stranger of strangers) if (!plugged.includes(stranger)) strangers.delete(stranger);
      for (const [i, path] of paths.entries()) {
        if (signal.aborted || strangers.has(plugged[i])) continue;
        const isIt = identity.isCertain || (await this.#hasOurFirmware(path, signal));
        if (isIt === false) strangers.add(plugged[i]);
        if (isIt && !signal.aborted && (await this.#open(path))) return;
      }
    }
  }

  /** Asks through a port of its own, so that the sketch neither hears nor moves a stranger. Nothing if it cannot tell. */
  async #hasOurFirmware(path: string, signal: AbortSignal): Promise<boolean | undefined> {
    const ask = async (transport: Transport) => {
      const giveUp = () => transport.emit("close");
      signal.throwIfAborted();
      signal.addEventListener("abort", giveUp);
      try {
        const io = await greet(transport, { ...this.#handshake, path });
        io.on("error", () => undefined);
        await new Promise((closed) => (transport as SerialPort).close(closed));
        return firmwareOf(io) === this.#firmware;
      } finally {
        signal.removeEventListener("abort", giveUp);
      }
    };
    return usePort(path, this.#handshake.baudRate, ask).catch(() => undefined);
  }

  async #open(path: string): Promise<boolean> {
    const port = this.#port;
    Object.assign(port.settings, { path, baudRate: this.#handshake.baudRate });
    const open = (Object.getPrototypeOf(port) as SerialPort).open.bind(port);
    if (await new Promise(open)) return false;
    for (const named of [this.#board, this.#io]) Object.assign(named, { port: path });
    if (this.#isLossHeard) found.add(this);
    return true;
  }
}

function firmwareOf({ firmware, pins }: FirmataIo): string {
  return JSON.stringify([firmware, pins.map((pin) => pin?.supportedModes)]);
}

/** Tells one plugging-in from the next, where ports are files. */
function plugOf(path: string): string {
  try {
    return `${path} ${statSync(path).ctimeMs}`;
  } catch {
    return path;
  }
}
