import { messageOf } from "../checks";
import { oncePerTopic } from "../warnings";
import type { DisplayConfig } from "../catalog/display-config";
import { firmataOf, linkOf, perBoard, pinsOf } from "../link/board-state";
import { hostOf, isFirmata } from "../link/io";
import type { Traffic } from "../link/traffic";
import { checkClaim, claim, clashes, takeFreeAddress, unclaim } from "./claims";
import { five, type FiveBoard } from "./five";
import { guardOf } from "./guard";

/** The board's event for a new display, with the display and its `DisplayConfig`. The simulator listens to it. */
export const DISPLAY_REGISTERED = "winstar-display";

export interface ComponentOptions {
  id?: string | number;
  custom?: Record<string, unknown>;
}

/**
 * A write to a port that has gone makes the board emit "error", which ends a sketch that does not listen.
 * The display's own write must not do that: it warns, and `flush()` rejects with the cause. Any other error
 * takes its usual course.
 */
function surviveFailedWrites(board: FiveBoard): void {
  board.io.prependListener("error", (error: unknown) => {
    const { sending, lost } = linkOf(board.io);
    const warnedOf = lost?.cause !== undefined && messageOf(lost.cause) === messageOf(error);
    if (sending && warnedOf) board.once("error", () => undefined);
  });
}

/** A `five.Piezo` on one of the board's own pins makes its tone on the host. One on an I2C backpack does not. */
function buzzerPins({ register, io }: FiveBoard): number[] {
  return register.flatMap((component) => {
    const isHosts = "tone" in component && component.io === hostOf(io) && !("REGISTER" in component);
    return isHosts && typeof component.pin === "number" ? [component.pin] : [];
  });
}

/** A display's place on a Johnny-Five board: its registration, its pins and its warnings. */
export class BoardRegistration {
  readonly warnOnce = oncePerTopic((message) => this.warn(message));
  readonly #board: FiveBoard;
  readonly #display: object;
  readonly #config: DisplayConfig;
  readonly #traffic: Traffic | undefined;
  #componentsSeen = 0;
  /** A new component shows itself by its first write, and has its pins once its constructor has ended. */
  readonly #onWrite = () => {
    if (this.#componentsSeen !== this.#board.register.length) queueMicrotask(() => this.checkNeighbours());
  };

  constructor(board: FiveBoard, display: object, config: DisplayConfig, { id, custom }: ComponentOptions) {
    takeFreeAddress(board.io, config);
    checkClaim(board.io, config);
    this.#board = board;
    this.#display = display;
    this.#config = config;
    const { Board } = five();
    Board.Component.call(display, Board.Options({ board, id, custom }), { normalizePin: false });
    claim(board.io, display, config);
    perBoard(board, surviveFailedWrites);
    guardOf(board);
    const host = hostOf(board.io);
    this.#traffic = isFirmata(host) ? firmataOf(host).traffic.on("write", this.#onWrite) : undefined;
    board.emit(DISPLAY_REGISTERED, display, config);
    this.checkNeighbours();
  }

  /** Tells the link of buzzers and warns of shared pins, if components have come since the last look. */
  checkNeighbours(): void {
    if (this.#componentsSeen === this.#board.register.length) return;
    this.#componentsSeen = this.#board.register.length;
    linkOf(this.#board.io).listenForTones(buzzerPins(this.#board));
    for (const message of clashes(this.#board, this.#config)) this.warnOnce(message);
  }

  warn(message: string): void {
    this.#board.warn(this.#display.constructor.name, message);
  }

  /** Leaves the board to a new display. Returns what frees the pins, once the last words have gone out on them. */
  leave(): () => void {
    const { io, register } = this.#board;
    this.#traffic?.off("write", this.#onWrite);
    if (register.includes(this.#display)) register.splice(register.indexOf(this.#display), 1);
    const pins = unclaim(io, this.#display);
    return () => pinsOf(io).release(pins);
  }
}
