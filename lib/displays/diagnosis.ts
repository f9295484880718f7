import { pinLabel } from "../board/pin-names";
import { hex } from "../checks";
import { type DisplayConfig, headerPin, printedName } from "../catalog/display-config";
import type { I2cInterface } from "../catalog/i2c-interfaces";
import { DATA_LINES, onKeypadShield, type Signal } from "../catalog/headers";
import type { Bus } from "../bus/bus";
import { type Io, isFirmata } from "../link/io";

/** What `selfTest()` found. */
export interface SelfTestResult {
  /** `true` if it found no problem. */
  ok: boolean;
  /** One text for each problem. It names the display's pin, and says what to check. */
  problems: string[];
}

/** Puts what a self-test has read into the words of the module's header. */
export class Diagnosis {
  readonly #io: Io;
  readonly #config: DisplayConfig;

  constructor(io: Io, config: DisplayConfig) {
    this.#io = io;
    this.#config = config;
  }

  /** Such as "DB2 (header pin 9, Arduino pin 10)". */
  name(signal: Signal): string {
    const config = this.#config;
    const pin = config.wires[signal];
    const { i2c } = config;
    const output = i2c?.wires[signal];
    const number = headerPin(config, signal);
    const places = number > 0 ? [`header pin ${number}`] : [];
    if (pin !== undefined)
      places.push(`${isFirmata(this.#io) ? "Arduino" : "board"} pin ${pinLabel(this.#io, pin)}`);
    if (i2c && output !== undefined) places.push(`backpack ${i2c.outputs?.[output]}`);
    return printedName(config, signal) + (places.length > 0 ? ` (${places.join(", ")})` : "");
  }

  names(signals: readonly Signal[]): string {
    return new Intl.ListFormat("en-GB").format(signals.map((signal) => this.name(signal)));
  }

  stuck(signal: Signal, level: "low" | "high"): string {
    const short = level === "low" ? "ground" : "5 V";
    return `${this.name(signal)} is stuck ${level}. Look for a loose wire, or a short to ${short}.`;
  }

  noBackpack(): string {
    const { form, address } = this.#config.i2c as I2cInterface;
    const [what, check] =
      form === "shield" ? ["shield", "that all its pins are in"] : ["backpack", "SDA, SCL and its power"];
    return `No ${what} answers at the address ${hex(address)}. Check ${check}.`;
  }

  /** Why a module cannot be read, and what would help if anything would. */
  unreadable(cause: NonNullable<Bus["cannotRead"]>): string {
    const { i2c } = this.#config;
    if (cause === "not Firmata")
      return "A module can be read only on a Firmata board's own pins or a backpack.";
    if (cause === "write-only") return `The module cannot be read: over I2C, the ${i2c?.chip} only listens.`;
    if (i2c) return `The module cannot be read, because an ${i2c.chip} backpack grounds its R/W.`;
    if (onKeypadShield(this.#config))
      return "The module cannot be read, because a keypad shield grounds its R/W on the board.";
    return (
      `The module cannot be read while ${this.name("R/W")} is grounded. Wire it to a free pin instead, and give ` +
      "that pin as pins.rw."
    );
  }

  /** From the data lines as read while nothing drives them, when their pull-ups should win. */
  stuckLow(idle: number, width: number): string[] {
    return this.#stuckLines(~idle, width, "low");
  }

  /** From readings in which every line should have been low at least once. */
  stuckHigh(readings: readonly number[], width: number): string[] {
    const always = readings.reduce((bits, byte) => bits & byte, 0xff);
    // On a 4-bit bus a line carries a bit of each half.
    return this.#stuckLines(width === 4 ? always & (always << 4) : always, width, "high");
  }

  /** For a module that answers on every line, but wrongly. */
  garbled(): string {
    return (
      `The module answers, but not with what was written. Check that ${this.dataInOrder()} and do not touch, ` +
      `then ${this.name("R/W")}.`
    );
  }

  dataInOrder(): string {
    const first = this.#config.wires.DB0 === undefined ? "DB4" : "DB0";
    return `the data wires run in order from ${this.name(first)} to ${this.name("DB7")}`;
  }

  noAnswer(): string {
    const signals: Signal[] = [
      "VSS",
      "VDD",
      "E",
      ...(this.#config.wires.E2 === undefined ? [] : ["E2" as const]),
      "R/W",
      ...(headerPin(this.#config, "RST") > 0 ? ["RST" as const] : []),
    ];
    return `The module gives no answer at all. Check ${signals.map((signal) => this.name(signal)).join(", ")}.`;
  }

  #stuckLines(bits: number, width: number, level: "low" | "high"): string[] {
    const lines = DATA_LINES.filter((_, bit) => bit >= 8 - width && (bits >> bit) & 1);
    return lines.length === width ? [this.noAnswer()] : lines.map((line) => this.stuck(line, level));
  }
}
