import { EventEmitter } from "node:events";
import type { Board } from "johnny-five";
import { readyBoard } from "../board/five";
import { mountInput } from "../board/inputs";
import type { Pin } from "../board/pin-names";
import { checkOptions } from "../checks";
import { type KeypadKey, keysOf } from "./keypad-keys";

export type { KeypadKey };

export interface KeypadShieldOptions {
  /** Default: the sketch's first board. */
  board?: Board;
  /** The analog input that the keys share. Default `"A0"`. */
  pin?: Pin;
  /** For the RGB shield, whose keys are on I2C. Default: the keys are on `pin`. */
  controller?: "MCP23017";
  /** The RGB shield's address. Default 0x20. */
  address?: number;
  /** Johnny-Five's component id. */
  id?: string | number;
  /** Anything of your own, kept as `keypad.custom`. */
  custom?: Record<string, unknown>;
}

/** Readings further apart than this are of a voltage that is still on its way. */
const STEADY = 30;

/** How long a key's contact may bounce, in milliseconds. */
const SETTLE_MS = 15;

/** The time between `"hold"` events, as on a `five.Button`. */
const HOLD_MS = 500;

/**
 * The five keys of an LCD keypad shield. It emits `"press"`, `"hold"` and `"release"` with the key's name.
 *
 * @example
 * const keypad = new KeypadShield();
 * keypad.on("press", (key) => lcd.printLine(0, key));
 */
export class KeypadShield extends EventEmitter<Record<"press" | "hold" | "release", [key: KeypadKey]>> {
  // Board.Component sets these three.
  declare readonly board: Board;
  declare readonly id: string | number;
  declare readonly custom: Record<string, unknown>;

  readonly #stops: (() => void)[];
  #key: KeypadKey | undefined;
  /** The run of readings that agree, by its first one. */
  #run: { key?: KeypadKey; reading: number; length: number } = { reading: NaN, length: 0 };
  #heardSinceHold = false;
  #holdTimer: NodeJS.Timeout | undefined;

  constructor(options: KeypadShieldOptions = {}) {
    super();
    checkOptions("KeypadShield", options, ["board", "pin", "controller", "address", "id", "custom"]);
    const board = readyBoard("KeypadShield", options.board);
    const { place, watch } = keysOf(board, options);
    this.#stops = [mountInput(board, this, place, options), watch((...heard) => this.#sample(...heard))];
  }

  /** The key that is down, if one is. */
  get key(): KeypadKey | undefined {
    return this.#key;
  }

  /** Stops reading the keys. One that is down is released. */
  close(): void {
    for (const stop of this.#stops.splice(0)) stop();
    this.#become(undefined);
  }

  /** Counts readings and not time, since a busy computer hears several at once. */
  #sample(key: KeypadKey | undefined, reading: number, everyMs: number): void {
    if (this.#stops.length === 0) return;
    this.#heardSinceHold = true;
    const agrees = key === this.#run.key && Math.abs(reading - this.#run.reading) <= STEADY;
    if (!agrees) this.#run = { key, reading, length: 0 };
    if (this.#run.length++ * everyMs >= SETTLE_MS) this.#become(key);
  }

  /** A key that was down when the board fell silent must not go on repeating. */
  #hold(key: KeypadKey): void {
    const heard = this.#heardSinceHold;
    this.#heardSinceHold = false;
    if (heard) this.emit("hold", key);
    else this.#become(undefined);
  }

  #become(key: KeypadKey | undefined): void {
    const before = this.#key;
    if (key === before) return;
    this.#key = key;
    clearInterval(this.#holdTimer);
    if (key) this.#holdTimer = setInterval(() => this.#hold(key), HOLD_MS).unref();
    if (before) this.emit("release", before);
    if (key && key === this.#key) this.emit("press", key);
  }
}
