import { arduinoLike, type FirmataIo, hostOf, type Io, isFirmata } from "./io";
import type { Steps } from "./steps";

/** No board has this port, so Firmata reads a write to it and does nothing. */
const NO_PORT = 15;

const LONG_BURST = 15;

/** A USB adapter may report only every 16 ms. Starting at three points of that cycle finds a short wait. */
const PAUSES_MS = [0, 5, 10];

const verdicts = new WeakMap<Io, boolean>();

/**
 * Whether two strobes sent back to back are sure to be a short instruction's time apart. That takes a 16 MHz
 * AVR, which needs 96 µs for a strobe even when messages have piled up. Faster boards can have an Uno's pins,
 * but over native USB they ignore the baud rate, so the board must also show that bytes take their time.
 */
export function* wireTimeHolds(board: Io): Steps<boolean> {
  const io = hostOf(board);
  if (!isFirmata(io) || !arduinoLike(io)?.is16MHzUart) return false;
  const holds = verdicts.get(io) ?? (yield* bytesTakeTime(io));
  verdicts.set(io, holds);
  return holds;
}

function* bytesTakeTime(io: FirmataIo): Steps<boolean> {
  // Noise only ever adds time, so the quickest of each kind is the truest.
  let short = Infinity;
  let long = Infinity;
  for (const ms of PAUSES_MS) {
    yield { ms };
    short = Math.min(short, yield* timeBurst(io, 1));
    long = Math.min(long, yield* timeBurst(io, LONG_BURST));
  }
  const extraBits = (LONG_BURST - 1) * 3 * 10;
  const expectedMs = (extraBits * 1000) / (io.transport.baudRate ?? 57600);
  return long - short >= Math.max(1, expectedMs / 2);
}

function* timeBurst(io: FirmataIo, messages: number): Steps<number> {
  let start = 0;
  const send = () => {
    for (let i = 0; i < messages; i++) io.writeDigitalPort(NO_PORT);
    start = performance.now();
  };
  yield { bytes: messages * 3, send };
  yield { ms: 0 };
  return performance.now() - start;
}
