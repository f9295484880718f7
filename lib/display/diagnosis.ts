import { pinLabel } from "../board/pin-names";
import { hex } from "../checks";
import type { Assembly } from "../modules/assembly";
import { DATA_LINES, headerPin, type Signal } from "../modules/headers";
import { type Io, isFirmata } from "../wire/io";

/** What `selfTest()` found. */
export interface SelfTestResult {
  ok: boolean;
  /** Each says what is wrong, in the terms of the module's header, and what to check. */
  problems: string[];
}

/** Puts what a self-test has read into the words of the module's header. */
export class Diagnosis {
  readonly #io: Io;
  readonly #assembly: Assembly;

  constructor(io: Io, assembly: Assembly) {
    this.#io = io;
    this.#assembly = assembly;
  }

  /** Such as "DB2 (header pin 9, Arduino pin 10)". */
  name(signal: Signal): string {
    const assembly = this.#assembly;
    const pin = assembly.wires[signal];
    const output = assembly.backpack?.wires[signal];
    const places = [`header pin ${headerPin(assembly.kind, signal)}`];
    if (pin !== undefined)
      places.push(`${isFirmata(this.#io) ? "Arduino" : "board"} pin ${pinLabel(this.#io, pin)}`);
    if (output !== undefined) places.push(`backpack P${output}`);
    return `${signal} (${places.join(", ")})`;
  }

  stuck(signal: Signal, level: "low" | "high"): string {
    const short = level === "low" ? "ground" : "5 V";
    return `${this.name(signal)} is stuck ${level}. Look for a loose wire, or a short to ${short}.`;
  }

  noBackpack(): string {
    const address = this.#assembly.backpack?.address ?? 0;
    return (
      `No backpack answers at the address ${hex(address)}. Check SDA, SCL and its power, or try address: ` +
      `${address === 0x27 ? "0x3F" : "0x27"}. Bridges on its A0, A1 and A2 lower the address by 1, 2 and 4.`
    );
  }

  /** From the data lines as read while nothing drives them, when their pull-ups should win. */
  stuckLow(idle: number, width: number): string[] {
    const lines = this.#linesIn(~idle, width);
    if (lines.length === width) return [this.noAnswer()];
    return lines.map((line) => this.stuck(line, "low"));
  }

  /** From readings in which every line should have been low at least once. */
  stuckHigh(readings: readonly number[], width: number): string[] {
    const always = readings.reduce((bits, byte) => bits & byte, 0xff);
    // On a 4-bit bus a line carries a bit of each half.
    const lines = this.#linesIn(width === 4 ? always & (always << 4) : always, width);
    if (lines.length === width) return [this.noAnswer()];
    return lines.map((line) => this.stuck(line, "high"));
  }

  /** For a module that answers on every line, but wrongly. */
  garbled(): string {
    return (
      `The module answers, but not with what was written. Check that ${this.dataInOrder()} and do not touch, ` +
      `then ${this.name("R/W")}.`
    );
  }

  dataInOrder(): string {
    const first = this.#assembly.wires.DB0 === undefined ? "DB4" : "DB0";
    return `the data wires run in order from ${this.name(first)} to ${this.name("DB7")}`;
  }

  noAnswer(): string {
    const signals: Signal[] = [
      "VSS",
      "VDD",
      "E",
      "R/W",
      ...(this.#assembly.kind === "graphic" ? ["RST" as const] : []),
    ];
    return `The module gives no answer at all. Check ${signals.map((signal) => this.name(signal)).join(", ")}.`;
  }

  #linesIn(bits: number, width: number): Signal[] {
    return DATA_LINES.filter((_, bit) => bit >= 8 - width && (bits >> bit) & 1);
  }
}
