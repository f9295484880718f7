import { quote } from "../checks";
import { boardOf } from "../link/board-kinds";
import { hasMode, type Io, isFirmata, knowsModes, MODE } from "../link/io";

/** A pin's number, or its name, such as `"A0"`. */
export type Pin = number | string;

/**
 * The number of the pin that `option` gives, which must be able to drive a line.
 * Johnny-Five's own normalising is of no use here: it turns both "A0" and 14 into 0.
 */
export function resolvePin(io: Io, option: string, given: unknown): number {
  if (typeof given !== "number" && typeof given !== "string") {
    const fault = given === undefined ? "is missing" : `is ${quote(given)}`;
    throw new TypeError(`${option} ${fault}. Give the number of its pin, or a name such as "A0".`);
  }
  const pin = numberOf(io, given);
  const refuse = (fault: string) =>
    new RangeError(`${option} is ${quote(given)}, ${fault}. Use one of ${usable(io)}.`);
  if (typeof pin !== "number" || !io.pins[pin]) throw refuse("which is not a pin of this board");
  if (isUsable(io, pin)) return pin;
  throw refuse(isSerial(io, pin) ? "a serial pin, which carries the USB link" : "which cannot be an output");
}

/** A pin as it is printed on the board. */
export function pinLabel(io: Io, pin: number): string {
  const channel = isFirmata(io) ? (io.analogPins?.indexOf(pin) ?? -1) : -1;
  return channel < 0 ? String(pin) : `A${channel}`;
}

function numberOf(io: Io, given: Pin): unknown {
  if (!isFirmata(io) && io.normalize) {
    try {
      return io.normalize(given);
    } catch {
      return undefined;
    }
  }
  const [, prefix, digits] = /^([AD]?)(\d+)$/.exec(String(given).trim().toUpperCase()) ?? [];
  if (digits === undefined) return undefined;
  return prefix === "A" ? io.analogPins?.[Number(digits)] : Number(digits);
}

function isUsable(io: Io, pin: number): boolean {
  return knowsModes(io) ? hasMode(io, pin, MODE.output) : !isSerial(io, pin);
}

function isSerial(io: Io, pin: number): boolean {
  return boardOf(io)?.serial.includes(pin) ?? false;
}

/** Such as "2 to 13, A0 to A5". */
function usable(io: Io): string {
  const runs: string[][] = [];
  for (const pin of io.pins.keys()) {
    if (!isUsable(io, pin)) continue;
    const label = pinLabel(io, pin);
    if (runs.length > 0 && label !== "A0" && isUsable(io, pin - 1)) runs[runs.length - 1][1] = label;
    else runs.push([label]);
  }
  return runs.map((run) => run.join(" to ")).join(", ");
}
