import type { EventEmitter } from "node:events";
import { firmataOf } from "../link/board-state";
import { hostOf, type Io, isFirmata } from "../link/io";

/** A registered component, as far as its pins go. */
export interface Component {
  pin?: unknown;
  pins?: unknown;
  mode?: unknown;
  io?: unknown;
  expander?: unknown;
  address?: unknown;
  controller?: unknown;
}

type ComponentClass = abstract new (...args: never[]) => object;
type ComponentName = "Button" | "ESC" | "LedControl" | "Motor" | "Servo" | "ShiftRegister" | "Stepper";

/** What is used of a `five.Board`. Part of it is missing from Johnny-Five's published types. */
export interface FiveBoard extends EventEmitter {
  io: Io;
  isReady: boolean;
  register: Component[];
  repl: false | { inject(values: object): void };
  warn(owner: string, message: string): void;
}

/** What is used of the `johnny-five` module. */
export interface Five extends Record<ComponentName, ComponentClass> {
  Board: {
    new (options: object): FiveBoard;
    mount(options: object | number): FiveBoard | null;
    Options(options: object): object;
    Component(this: object, options: object, how: object): void;
  };
  Led: { RGB: { ToRGB(...colour: unknown[]): Record<"red" | "green" | "blue", unknown> } };
  /** Johnny-Five has one REPL, however many boards there are. */
  Repl?: { ref: { ready: boolean; context?: { board?: EventEmitter }; inject(values: object): void } | null };
  LCD: ComponentClass & { Characters: { DEFAULT: Record<string, number[]> } };
}

/** Marks a `five.Board` class that `winstar-lcd simulate` has made virtual, for any copy of this package to see. */
export const ALWAYS_SIMULATED = Symbol.for("johnny-five-winstar.always-simulated");

/** Under this a menu notes on each of its buttons which key that is, so that the simulator can label it. */
export const MENU_KEY = Symbol.for("johnny-five-winstar.menu-key");

let chosen: Five | undefined;

/** The sketch's copy of Johnny-Five: the one it handed over, or else the one installed beside this package. */
export function five(): Five {
  return (chosen ??= require("johnny-five") as Five);
}

export function useFive(module: unknown): void {
  if (typeof (module as Partial<Five> | null | undefined)?.Board?.mount !== "function") {
    throw new TypeError('Pass Johnny-Five itself: require("johnny-five-winstar")(require("johnny-five")).');
  }
  chosen = module as Five;
}

/** The sketch's boards, in the order in which it made them. */
export function allBoards(): FiveBoard[] {
  const boards: FiveBoard[] = [];
  // A test may have stubbed `mount` to give one board for every index.
  for (let board; (board = five().Board.mount(boards.length)) && !boards.includes(board);) boards.push(board);
  return boards;
}

/** The board with the cable. The pins of a `five.Board.Virtual` are an expander's, on another board. */
export function hostBoardOf(board: FiveBoard): FiveBoard {
  const host = hostOf(board.io);
  return host === board.io ? board : (allBoards().find(({ io }) => io === host) ?? board);
}

/** A board's components, with those on its expanders. */
export function componentsOn(board: FiveBoard): Component[] {
  const virtual = allBoards().filter(
    (other) => other.io && other.io !== board.io && hostOf(other.io) === board.io,
  );
  return [board, ...virtual].flatMap(({ register }) => register);
}

/** A board that is still starting counts as connected. */
export function isConnected({ isReady, io }: FiveBoard): boolean {
  if (!isReady) return true;
  const host = hostOf(io);
  return !isFirmata(host) || !firmataOf(host).connection.closed;
}

/** The board that a display is for: the one given, or else the sketch's first that is still connected. */
export function readyBoard(owner: string, given: unknown): FiveBoard {
  const board = five().Board.mount({ board: given ?? allBoards().find(isConnected) });
  if (!board) {
    throw new Error(`${owner} needs a board. Make one first, with await connect() or new five.Board().`);
  }
  if (!Array.isArray(board.register)) {
    throw new TypeError(
      `The board option of ${owner} is not a five.Board. If it comes from connect(), await it.`,
    );
  }
  if (!board.isReady) {
    throw new Error(
      `The board is not ready yet. ${owner.endsWith(")") ? "Call" : "Make the"} ${owner} inside board.on("ready", () => { … }), or inside connect().then(() => { … }).`,
    );
  }
  return board;
}
