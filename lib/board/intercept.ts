/** Neither Johnny-Five nor `firmata-io` has an event for what a sketch writes, so these wrap their methods. */
import { type Io, isFirmata } from "../link/io";
import { linkOf } from "../link/board-state";
import { END_SYSEX, REPORT_VERSION, START_SYSEX } from "../link/traffic";

type Method = (...args: never[]) => unknown;

/** WinstarFirmata's packets, and the queries for the analog mapping, the capabilities, a pin's state and the name. */
const LINK_SYSEX = [0x0b, 0x69, 0x6b, 0x6d, 0x79];

/** Puts `replacement` in the place of an object's method, if it has one of that name. Returns what undoes that. */
export function intercept<Args extends unknown[]>(
  target: object,
  name: string,
  replacement: (original: (...args: Args) => unknown, ...args: Args) => unknown,
): () => void {
  const methods = target as Record<string, Method | undefined>;
  const original = methods[name]?.bind(target) as ((...args: Args) => unknown) | undefined;
  if (!original) return () => undefined;
  const before = Object.getOwnPropertyDescriptor(target, name);
  const value = (...args: Args) => replacement(original, ...args);
  // An Expander's methods are fixed. Reflect leaves them so, and does not throw.
  Reflect.defineProperty(target, name, { value, configurable: true, writable: true });
  return () => void (before ? Reflect.defineProperty(target, name, before) : delete methods[name]);
}

/**
 * Shows `admits` each message that is written to a Firmata board, before the link sees it. Queries change nothing on the
 * board, and are not shown. A message that is not admitted counts as written. Returns what undoes this.
 */
export function filterWrites(io: Io, admits: (data: Buffer, bySketch: boolean) => boolean): () => void {
  if (!isFirmata(io)) return () => undefined;
  const link = linkOf(io);
  return intercept<[data: Buffer, ...rest: unknown[]]>(io.transport, "write", (write, data, ...rest) => {
    if (isQuery(data) || admits(data, !link.isWriting)) return write(data, ...rest);
    const callback = rest.at(-1);
    if (typeof callback === "function") process.nextTick(callback);
    return true;
  });
}

function isQuery(data: Buffer): boolean {
  if (data[0] === START_SYSEX) return LINK_SYSEX.includes(data[1]);
  return data.length === 1 && (data[0] === REPORT_VERSION || data[0] === END_SYSEX);
}
