import { escaped, messageOf } from "../checks";
import { keepAliveOf } from "../bus/winstar/keep-alive";
import { firmataOf } from "../link/board-state";
import { whenKnown } from "../link/board-kinds";
import { uploadAdvice } from "../link/firmware-advice";
import { type FirmataIo, isFirmata, linkAdvice, type Transport } from "../link/io";
import { BAUD_RATES, findBaudRate } from "./baud-rate";
import { five, type FiveBoard } from "./five";
import { guardFully } from "./guard";

interface Handshaking extends FirmataIo {
  reportVersionTimeoutId: NodeJS.Timeout;
}

type FirmataClass = new (
  transport: Transport,
  options: object,
  ready: (error?: Error) => void,
) => Handshaking;

interface BoardOptions {
  repl?: boolean;
  sigint?: boolean;
  stopMotors?: boolean;
}

export interface Handshake {
  /** The port's name, for messages. */
  path: string;
  /** A network has none. */
  baudRate?: number;
  /** Whether the other of the usual rates is tried too. */
  findsRate?: boolean;
  /** Whether WinstarFirmata may go on at a higher rate. */
  raisesRate?: boolean;
  timeout: number;
  /** When to ask a board that has not greeted by itself, as one that does not restart on opening will not. */
  askAfter: number;
  /** Is told what is being waited for, if the board stays silent. */
  say?: (message: string) => void;
}

/** A board that restarts when its port is opened greets within four seconds. Any other is asked then, and answers at once. */
const SILENCE_MS = 4400;

/** The fault is on the board and not in a line of code, so this has no stack to bury its advice in. */
export class NoFirmataError extends Error {
  override stack = this.message;
}

/** Waits for Firmata on an open transport, and then for Johnny-Five. */
export async function startBoard(
  transport: Transport,
  handshake: Handshake,
  options: BoardOptions,
): Promise<FiveBoard> {
  const io = await greet(transport, handshake);
  // From now on a closed or failed port is noticed, also before the first display.
  firmataOf(io);
  await whenKnown(io);
  // A later board would start a second REPL on the same terminal.
  const running = wantsRepl(options) && five().Repl?.ref?.ready ? five().Repl?.ref : undefined;
  const board = new (five().Board)({ ...options, io, repl: wantsRepl(options) && !running });
  if (running) board.prependOnceListener("ready", () => (board.repl = running));
  keepInjectWorking(board);
  return whenReady(board, options, handshake);
}

export async function whenReady(
  board: FiveBoard,
  options: BoardOptions,
  { raisesRate }: Pick<Handshake, "raisesRate">,
): Promise<FiveBoard> {
  await new Promise((resolve) => board.once("ready", resolve));
  guardFully(board, options);
  if (isFirmata(board.io)) await keepAliveOf(board.io).start(raisesRate ?? false);
  // Sketches have the habit of `board.on("ready", …)`, so a listener that comes too late is called all the same.
  return board.on("newListener", (event, listener: () => void) => {
    if (event === "ready") queueMicrotask(() => listener.call(board.off("ready", listener)));
  });
}

/** Johnny-Five's REPL ends the process when its input ends, which without a terminal is at once. */
export function wantsRepl({ repl }: { repl?: boolean }): boolean {
  return repl ?? process.stdin.isTTY === true;
}

/** Sketches call `board.repl.inject()` without asking whether there is a REPL. */
export function keepInjectWorking(board: FiveBoard): void {
  board.prependOnceListener("ready", () => (board.repl ||= { inject: () => undefined }));
}

/** A `firmata-io` on the transport, which calls back when it is ready. */
export function firmataOn(
  transport: Transport,
  { path, askAfter }: Pick<Handshake, "path" | "askAfter">,
  ready: (error?: Error) => void,
): Handshaking {
  const { Firmata } = require("firmata-io") as { Firmata: FirmataClass };
  const io = new Firmata(transport, { reportVersionTimeout: askAfter }, ready);
  // Johnny-Five gives these to a Firmata that it opens itself.
  return Object.assign(io, { port: path, defaultLed: 13 });
}

/** Waits for Firmata to answer on an open transport. */
export function greet(transport: Transport, handshake: Handshake): Promise<Handshaking> {
  const { path, baudRate, findsRate, timeout, askAfter, say } = handshake;
  return new Promise((resolve, reject) => {
    const settle = (error?: Error) => {
      clearTimeout(timer);
      clearTimeout(notice);
      stopFinding?.();
      clearTimeout(io.reportVersionTimeoutId);
      transport.off("close", broken);
      if (error) reject(error);
      else resolve(io);
    };
    const broken = (cause?: Error) => {
      const detail = cause ? ` (${messageOf(cause)})` : "";
      settle(
        new Error(
          `${escaped(path)} closed before the board answered${detail}. ${linkAdvice({ baudRate })}.`,
          {
            cause,
          },
        ),
      );
    };
    const timer = setTimeout(() => settle(new NoFirmataError(explainSilence(io, handshake))), timeout);
    const notice = setTimeout(() => {
      if (!io.firmware?.name) say?.(`Waiting for the board on ${escaped(path)} to answer as Firmata…`);
    }, SILENCE_MS);
    const io = firmataOn(transport, { path, askAfter }, (error) => (error ? broken(error) : settle()));
    if (findsRate) clearTimeout(io.reportVersionTimeoutId);
    const stopFinding = findsRate ? findBaudRate(io, askAfter) : undefined;
    transport.once("close", broken);
    // The port is looked up while the board starts.
    void whenKnown(io);
  });
}

function explainSilence(io: FirmataIo, { path, baudRate, findsRate }: Handshake): string {
  if (baudRate === undefined) {
    return (
      `The board on ${escaped(path)} does not answer as Firmata. Check its address, that it is on the same network, and ` +
      "that it runs StandardFirmataWiFi or StandardFirmataEthernet."
    );
  }
  const rates = (findsRate ? BAUD_RATES : [baudRate]).map((rate) => rate.toLocaleString("en")).join(" or ");
  const otherRate = findsRate
    ? ""
    : "\nIf its firmware runs at another rate, leave baudRate out to have it found.";
  return `The board on ${escaped(path)} does not answer as Firmata at ${rates} baud.${otherRate}\n${uploadAdvice(io)}\n`;
}
