/**
 * However a sketch ends: (1) what moves is stopped, (2) the failsafes run, (3) the "exit" handlers have the last word,
 * (4) the displays show their last picture, and (5) every write leaves.
 */
import type { EventEmitter } from "node:events";
import { linkOf } from "../link/board-state";
import { type Failure, failAfter, firstAtExit, hookExit } from "./at-exit";
import { allBoards, type Component, componentsOn, five, type FiveBoard, isConnected } from "./five";
import { filterWrites, intercept } from "./intercept";
import type { Restarts } from "./restarts";
import type { Safety } from "./safety";

export interface EndingEvents {
  /** The board is safe, and the "exit" handlers run next. `process.exit()` leaves this event and the next out. */
  handlers: [];
  /** They have run. Nothing that the sketch writes from now on reaches the board. */
  handled: [failure: Failure | undefined];
  /** The last moment at which to write. No timer runs after it. */
  exit: [];
}

export interface Guarded {
  board: FiveBoard;
  safety: Safety;
  /** Only a board that speaks Firmata is put back. */
  restarts: Restarts | undefined;
  /** Sends what the port has queued, without the event loop. */
  drain: () => void;
  events: EventEmitter<EndingEvents>;
}

/** Johnny-Five ends the process a second after Ctrl-C, whatever is pending. */
const LONGEST_MS = 950;

/** The methods by which a component changes a pin, on any IO plugin. */
const WRITES = [
  "pinMode",
  "digitalWrite",
  "analogWrite",
  "pwmWrite",
  "servoWrite",
  "i2cWrite",
  "i2cWriteReg",
];

const all = new Set<Guarded>();
/** Those whose ending has not begun. */
const running = new Set<Guarded>();
const heard = new WeakSet<EventEmitter>();
let current: Ending | undefined;

export function watchForEnding(guard: Guarded): void {
  running.add(guard);
  all.add(guard);
  // The REPL of five.Boards emits "exit" on the collection, and on none of its boards.
  const sources = [...allBoards(), guard.board, five().Repl?.ref?.context?.board];
  for (const source of sources) {
    if (!source?.prependListener || heard.has(source)) continue;
    heard.add(source);
    source.prependListener("exit", () => beginEnding().handledBy(source));
  }
  // Ahead of the sketch's own listeners, whose writes must be neither muted nor held back.
  process.off("exit", onExitEvent).prependListener("exit", onExitEvent);
  firstAtExit(atLastMoment);
}

export function isGuarded(board: FiveBoard): boolean {
  return [...all].some((guard) => guard.board === board);
}

/** For a port that the sketch is about to close. After that, nothing can make its board safe. */
export function beforeClosing(guard: Guarded): void {
  linkOf(guard.board.io).end();
  if (running.has(guard)) guard.safety.makeSafe();
  guard.drain();
}

/** Takes every board through the five steps, which last a second at most. */
export function endSketch(failure?: Failure): Promise<void> {
  const ending = beginEnding();
  ending.runHandlers(failure);
  return ending.done;
}

function beginEnding(): Ending {
  if (!current || running.size > 0) current = new Ending(takeRunning());
  return current;
}

function takeRunning(): Guarded[] {
  const taken = [...running];
  running.clear();
  return taken;
}

function onExitEvent(): void {
  current?.unmute();
  beforeExit();
}

function beforeExit(): void {
  for (const { restarts, board } of all) {
    restarts?.withholdNothing();
    linkOf(board.io).end();
  }
  for (const { safety } of takeRunning()) safety.makeSafe();
}

/** `process.exit()` calls this twice: at "exit", and after the sketch's listeners to that, which may write too. */
function atLastMoment(): void {
  beforeExit();
  for (const { events } of all) {
    events.emit("exit");
    events.removeAllListeners("exit");
  }
  for (const { drain } of all) drain();
}

class Ending {
  readonly done: Promise<void>;
  readonly #guards: readonly Guarded[];
  /** The boards whose "exit" has not been emitted. */
  readonly #unhandled = new Set<EventEmitter>(allBoards().filter(({ isReady }) => isReady));
  readonly #unmutes: (() => void)[] = [];
  #isHandled = false;
  #unconfirmed = 0;

  constructor(guards: readonly Guarded[]) {
    this.#guards = guards;
    hookExit();
    this.done = this.#waitForWrites();
    // Johnny-Five has its listener for each board, and the sketch may have its own. All of them come before this tick,
    // and it comes before any timer and before a motor's "stop" event.
    process.nextTick(() => this.runHandlers());
    for (const { restarts } of guards) restarts?.end();
    for (const { safety } of guards) safety.makeSafe();
    for (const { events } of guards) events.emit("handlers");
  }

  handledBy(board: EventEmitter): void {
    this.#unhandled.delete(board);
  }

  /** Runs the "exit" handlers that Johnny-Five has not, and then mutes the sketch. */
  runHandlers(failure?: Failure): void {
    if (this.#isHandled) return;
    this.#isHandled = true;
    for (const board of [...this.#unhandled]) {
      for (const handler of board.rawListeners("exit")) {
        try {
          handler.call(board);
        } catch (error) {
          // An earlier error or a signal keeps the exit code, and this one must not go unseen.
          if (!failAfter(() => this.done, { error })) console.error(error);
        }
      }
    }
    // A second Ctrl-C, or a REPL that closes with its terminal, would run them again.
    for (const board of allBoards()) if (board.isReady) board.removeAllListeners("exit");
    for (const { board, events } of this.#guards) {
      this.#unmutes.push(...mute(board));
      events.emit("handled", failure);
      const link = linkOf(board.io);
      if (!isConnected(board) || link.lost) continue;
      this.#unconfirmed++;
      // The first answer may be to a query that left before the last write.
      link.whenDone(() => link.whenDone(() => this.#unconfirmed--));
    }
  }

  unmute(): void {
    for (const unmute of this.#unmutes.splice(0)) unmute();
  }

  /** Johnny-Five ends the process once any one board has nothing pending, so each is kept pending until all are done. */
  async #waitForWrites(): Promise<void> {
    const boards = allBoards().filter(({ isReady }) => isReady);
    const ios = [...new Set(boards.map(({ io }) => io))];
    const hold = (count: number) => ios.forEach((io) => (io.pending = (io.pending ?? 0) + count));
    const isBusy = (board: FiveBoard) => isConnected(board) && (board.io.pending ?? 0) > 1;
    const until = performance.now() + LONGEST_MS;
    hold(1);
    do await new Promise((resolve) => setTimeout(resolve, 1));
    while (performance.now() < until && (this.#unconfirmed > 0 || boards.some(isBusy)));
    hold(-1);
  }
}

/**
 * Lets only the displays write. The methods are muted and not just the bytes, because `firmata-io` keeps each level for
 * the next message to its port, which may be a display's. A plugin such as node-pixel writes bytes by itself.
 */
function mute(board: FiveBoard): (() => void)[] {
  const { io } = board;
  const link = linkOf(io);
  const methods = WRITES.map((name) =>
    intercept(io, name, (write, ...args) => (link.isWriting ? write(...args) : io)),
  );
  const onExpanders = componentsOn(board).filter((component) => component.io && component.io !== io);
  return [...methods, ...onExpanders.map(muteOnExpander), filterWrites(io, (_, bySketch) => !bySketch)];
}

/** An `Expander` keeps levels for its next message too, but its methods are fixed. So the component gets a stand-in. */
function muteOnExpander(component: Component): () => void {
  const expander = component.io as Record<string | symbol, unknown>;
  const get = (_: object, name: string | symbol) => {
    const member = WRITES.includes(String(name)) ? () => expander : expander[name];
    return typeof member === "function" ? (member.bind(expander) as unknown) : member;
  };
  component.io = new Proxy({}, { get });
  return () => (component.io = expander);
}
