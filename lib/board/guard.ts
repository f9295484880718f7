import type { Board } from "johnny-five";
import { EventEmitter } from "node:events";
import { types } from "node:util";
import { checkOptions, quote } from "../checks";
import { perBoard } from "../link/board-state";
import { isFirmata } from "../link/io";
import { delayErrors, delaySignals } from "./at-exit";
import { endSketch, type Guarded, watchForEnding } from "./endings";
import { allBoards, type FiveBoard, hostBoardOf, isConnected, readyBoard } from "./five";
import { readOnAfterErrors } from "./listener-errors";
import { Restarts } from "./restarts";
import { recordWrites, Safety } from "./safety";
import { writeAtOnce } from "./serial-writes";
import { armTimeout } from "./timeout";

/**
 * What looks after a board through restarts and at the end of the sketch. A board has it from `connect()`, or else from
 * its first display, input or `failsafe()`.
 */
export function guardOf(board: FiveBoard): Guarded {
  return perBoard(hostBoardOf(board), makeGuard);
}

function makeGuard(board: FiveBoard): Guarded {
  const { io } = board;
  const safety = new Safety(board);
  const guard: Guarded = {
    board,
    safety,
    restarts: isFirmata(io) ? new Restarts(board, io, safety) : undefined,
    drain: isFirmata(io) ? writeAtOnce(io.transport) : () => undefined,
    events: new EventEmitter(),
  };
  guard.events.setMaxListeners(0);
  watchForEnding(guard);
  if (isFirmata(io)) armTimeout(guard, io);
  return guard;
}

/** For a board from `connect()`, whose motors are stopped, and for which signals and errors are endings too. */
export function guardFully(board: FiveBoard, options: { sigint?: boolean; stopMotors?: boolean }): void {
  guardOf(board).safety.stopMotors = options.stopMotors ?? true;
  delayErrors(endSketch);
  if (isFirmata(board.io)) readOnAfterErrors(board.io);
  if (options.sigint !== false) delaySignals(endSketch);
}

/** The options of `failsafe()`. */
export interface FailsafeOptions {
  /** The board that it makes safe. Default: each board that `makeSafe` writes to, or else the first. */
  board?: Board;
}

/**
 * Says how to make your robot safe, such as by switching its heater off. `makeSafe` is called at once. It is called again
 * when the sketch ends, and whenever the board is lost or has restarted. It must not be `async`.
 *
 * You need not stop motors here. A board from `connect()` does that by itself.
 *
 * @example
 * const heater = new five.Relay(4);
 * failsafe(() => heater.open());
 */
export function failsafe(makeSafe: () => unknown, options: FailsafeOptions = {}): void {
  if (typeof makeSafe !== "function")
    throw new TypeError(
      `failsafe() takes a function, as in failsafe(() => heater.open()), not ${quote(makeSafe)}.`,
    );
  checkOptions("failsafe()", options, ["board"]);
  if (types.isAsyncFunction(makeSafe)) throw notAsync();
  const named = guardOf(readyBoard("failsafe()", options.board));
  const boards = allBoards().filter((it) => it.isReady && isConnected(it) && hostBoardOf(it) === it);
  const recordings = boards.map((board) => ({ board, stop: recordWrites(board.io) }));
  let result: unknown, written;
  try {
    result = makeSafe();
  } finally {
    written = new Map(recordings.map(({ board, stop }) => [board, stop()]));
  }
  if (types.isPromise(result)) throw notAsync();
  const guards = new Set(
    [...written].flatMap(([board, writes]) => (writes.length > 0 ? [guardOf(board)] : [])),
  );
  if (options.board || guards.size === 0) guards.add(named);
  for (const { board, safety } of guards) safety.add(makeSafe, written.get(board) ?? []);
}

function notAsync(): TypeError {
  return new TypeError(
    "The function for failsafe() must not be async or give a promise, because nothing can wait for it when the " +
      "sketch ends. Switch everything off directly.",
  );
}
