/** Experiments that time a link, with messages that do nothing. */
import type { FirmataIo } from "./io";
import type { Message, Steps } from "./steps";
import { usbIdOf } from "./usb-id";
import { windowOf } from "./window";

/** A write to port 15. No board has one, so Firmata reads the message and does nothing. */
const IDLE_MESSAGE = Buffer.of(0x9f, 0, 0);

/** As many as fit a receive buffer with room to spare. */
const SMALL_BURST = 15;

/** At 57,600 baud these take twice as long as a wireless link's jitter. */
const LARGE_BURST = 60;

/** A USB adapter may report only every 16 ms. Starting at other points of that cycle finds a short wait. */
const PAUSES_MS = [0, 5, 10, 0];

const GROWING_BURSTS = [20, 80, 320, 1280, 5120];

/** A burst that holds the link for this long is large enough to time, and a larger one would hold up a motor. */
const LONG_ENOUGH_MS = 8;

/** A byte at 500,000 baud, which is as fast as an AVR can read. */
const FASTEST_UART_MS = 0.02;

export function idleMessages(io: FirmataIo, count: number): Message {
  const bytes = count * IDLE_MESSAGE.length;
  return { bytes, send: () => io.transport.write(Buffer.alloc(bytes, IDLE_MESSAGE)) };
}

/** Whether bytes take their time at the baud rate. Over native USB, which ignores it, they take none. */
export function* bytesTakeTime(io: FirmataIo, baudRate: number): Steps<boolean> {
  const wireMs = (messages: number) => ((messages - 1) * IDLE_MESSAGE.length * 10_000) / baudRate;
  yield { ms: 0 };
  const [short, long] = yield* timePairs(io, SMALL_BURST, [0, 0]);
  const expected = wireMs(SMALL_BURST);
  if (Math.min(...long) < expected) return false;
  const times = [...short, ...long.map((ms) => ms - expected)];
  if (Math.max(...times) - Math.min(...times) < expected / 3) return true;

  // The link is noisy. Off USB it is a radio's noise, which only a large burst stands out from.
  const messages = usbIdOf(io).id === undefined && windowOf(io).isWide ? LARGE_BURST : SMALL_BURST;
  const [shorter, longer] = yield* timePairs(io, messages, PAUSES_MS);
  // Noise only ever adds time, so the quickest of each kind is the truest.
  return Math.min(...longer) - Math.min(...shorter) >= Math.max(1, wireMs(messages) / 2);
}

/** Finds how fast a link takes bytes when no baud rate says, and whether that is faster than any UART. */
export function* measureRate(io: FirmataIo): Steps {
  const window = windowOf(io);
  for (let i = 0; i < 3; i++) yield { ms: 0 };
  const { delayMs, worstDelayMs } = window;
  const enough = worstDelayMs + LONG_ENOUGH_MS;
  for (const messages of GROWING_BURSTS) {
    let ms = Infinity;
    for (let tries = 0; tries < 3 && ms > enough && window.isSafe; tries++)
      ms = Math.min(ms, yield* timeBurst(io, messages));
    if (ms === Infinity) return;
    const bytes = messages * IDLE_MESSAGE.length;
    window.msPerByte = Math.max(ms - delayMs, LONG_ENOUGH_MS / 4) / bytes;
    window.hasFlowControl ||= ms < bytes * FASTEST_UART_MS;
    if (ms > enough) return;
  }
}

function* timePairs(
  io: FirmataIo,
  messages: number,
  pausesMs: readonly number[],
): Steps<[short: number[], long: number[]]> {
  const [short, long]: number[][] = [[], []];
  for (const ms of pausesMs) {
    if (ms > 0) yield { ms };
    short.push(yield* timeBurst(io, 1));
    long.push(yield* timeBurst(io, windowOf(io).isSafe ? messages : SMALL_BURST));
  }
  return [short, long];
}

function* timeBurst(io: FirmataIo, messages: number): Steps<number> {
  const burst = idleMessages(io, messages);
  let start = 0;
  const send = () => {
    burst.send();
    start = performance.now();
  };
  yield { ...burst, send, awaited: true };
  return performance.now() - start;
}
