import { EventEmitter } from "node:events";
import type { Board } from "johnny-five";
import { type FiveBoard, readyBoard } from "../../board/five";
import { registerInput, resolveAnalogPin, watchAnalog } from "../../board/inputs";
import type { Pin } from "../../board/pin-names";
import { POLL_MS, watchShieldKeys } from "../../board/shield-keys";
import { checkAddress, RGB_SHIELD, SHIELD_KEYS } from "../../catalog/i2c-interfaces";
import { checkChoice, checkOptions } from "../../checks";
import {
  checkReadings,
  keyAt,
  KEYPAD_KEYS,
  type KeypadKey,
  type KeypadReadings,
  LEAST_IDLE,
  NO_KEY,
  STEADY,
} from "./ladder";

/** The options of `KeypadShield`. The usual shield needs none. */
export interface KeypadShieldOptions {
  /** The board that the shield is on. Default: the sketch's first board. */
  board?: Board;
  /** The analog input that the keys share. Default `"A0"`. */
  pin?: Pin;
  /**
   * What `pin` reads for each key, on a shield with other resistors. `npx winstar-lcd doctor WH1602 --shield` measures
   * them. Give all five. They must be more than 30 apart, and at most 970. The key with the nearest reading counts, and
   * 1023 is no key. Default: those of the usual shields.
   */
  readings?: KeypadReadings;
  /** Give this for the RGB keypad shield, whose keys are on I2C. Default: the keys are on `pin`. */
  controller?: "MCP23017";
  /** The I2C address of the RGB keypad shield. Default 0x20. */
  address?: number;
  /** A name for the keypad, as on every Johnny-Five component. Default: Johnny-Five makes one up. */
  id?: string | number;
  /** Anything of your own, kept as `keypad.custom`. */
  custom?: Record<string, unknown>;
}

const OPTIONS = ["board", "pin", "readings", "controller", "address", "id", "custom"];

/** How long a key's contact may bounce, in milliseconds. */
const SETTLE_MS = 15;

/** A contact that is let go slowly adds resistance, which reads as a higher key. That key must last this long. */
const EASING_MS = 200;

/** A reading that fits no key for this long is of a key that is not known. */
const STRANGE_MS = 50;

/** The time between `"hold"` events, as on a `five.Button`. */
const HOLD_MS = 500;

/**
 * The five keys of an LCD keypad shield.
 *
 * It emits `"press"` and `"release"`, and `"hold"` every half second while a key is down. Each event gives the key's
 * name.
 * @example
 * const keypad = new KeypadShield();
 * keypad.on("press", (key) => lcd.printLine(0, key));
 */
export class KeypadShield extends EventEmitter<Record<"press" | "hold" | "release", [key: KeypadKey]>> {
  // Board.Component sets these three.
  /** The board that it is on. */
  declare readonly board: Board;
  /** Its name, from the option `id`. */
  declare readonly id: string | number;
  /** Whatever you gave as the option `custom`. */
  declare readonly custom: Record<string, unknown>;
  /** Whatever you gave as the option `readings`. */
  readonly readings: KeypadReadings | undefined;

  readonly #stops: (() => void)[] = [];
  #key: KeypadKey | undefined;
  /** The run of readings that agree, by its first one. */
  #run: { key?: KeypadKey; reading: number; length: number } = { reading: NaN, length: 0 };
  /** The reading that the key which is down began with. */
  #pressedAt = 0;
  #hinted = false;
  #heardSinceHold = false;
  #holdTimer: NodeJS.Timeout | undefined;

  constructor(options: KeypadShieldOptions = {}) {
    super();
    checkOptions("KeypadShield", options, OPTIONS);
    const board = readyBoard("KeypadShield", options.board);
    if (options.controller !== undefined) this.#stops = this.#watchI2c(board, options);
    else {
      this.readings = options.readings === undefined ? undefined : checkReadings(options.readings);
      this.#stops = this.#watchAnalog(board, options);
    }
  }

  /** The key that is down, if one is. */
  get key(): KeypadKey | undefined {
    return this.#key;
  }

  /**
   * Stops reading the keys. One that is down is released.
   *
   * @example
   * keypad.close();
   */
  close(): void {
    for (const stop of this.#stops.splice(0)) stop();
    this.#become(undefined);
  }

  #watchAnalog(board: FiveBoard, options: KeypadShieldOptions): (() => void)[] {
    if (options.address !== undefined)
      throw new TypeError('Only the RGB shield has an address. For that one, add controller: "MCP23017".');
    const pin = resolveAnalogPin(board.io, "The keypad's pin", options.pin ?? "A0");
    return [
      registerInput(board, this, { pin }, options),
      watchAnalog(board, pin, {
        heard: (reading, everyMs) => this.#sample(keyAt(reading, this.readings), reading, everyMs),
        cutOff: () => this.#become(undefined),
      }),
    ];
  }

  #watchI2c(board: FiveBoard, options: KeypadShieldOptions): (() => void)[] {
    checkChoice("The keypad's controller", options.controller, [RGB_SHIELD.chip]);
    const extra = (["pin", "readings"] as const).find((option) => options[option] !== undefined);
    if (extra) throw new TypeError(`The MCP23017 shield has no ${extra}: its keys are on I2C.`);
    const address = checkAddress(options.address ?? RGB_SHIELD.address, RGB_SHIELD);
    // Of two keys, the one that would win on the ladder.
    const keyIn = (down: number) => KEYPAD_KEYS.find((key) => (down >> SHIELD_KEYS[key]) & 1);
    return [
      registerInput(board, this, { address }, options),
      watchShieldKeys(board.io, address, (down) => this.#sample(keyIn(down), NO_KEY, POLL_MS)),
    ];
  }

  /** Counts readings and not time, since a busy computer hears several at once. */
  #sample(key: KeypadKey | undefined, reading: number, everyMs: number): void {
    if (this.#stops.length === 0) return;
    this.#heardSinceHold = true;
    const agrees = key === this.#run.key && Math.abs(reading - this.#run.reading) <= STEADY;
    if (!agrees) this.#run = { key, reading, length: 0 };
    const steadyMs = this.#run.length++ * everyMs;
    const isIdle = reading > LEAST_IDLE;
    const mayBeEasing = this.#key !== undefined && reading > this.#pressedAt && !isIdle;
    if (steadyMs < (mayBeEasing ? EASING_MS : SETTLE_MS)) return;
    if (key !== this.#key) this.#pressedAt = reading;
    if (!key && !isIdle && !mayBeEasing && steadyMs >= STRANGE_MS) this.#hint(reading);
    this.#become(key);
  }

  #hint(reading: number): void {
    if (this.#hinted) return;
    this.#hinted = true;
    (this.board as unknown as FiveBoard).warn(
      "KeypadShield",
      `The keypad reads ${reading}, which fits none of its keys, so this shield may have other resistors. Run npx ` +
        "winstar-lcd doctor WH1602 --shield. It asks for each key, and prints the option readings for your sketch.",
    );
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
