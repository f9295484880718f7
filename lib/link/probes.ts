import type { FirmataIo } from "./io";
import type { LinkState } from "./rules";
import type { Message, Steps } from "./steps";

/** A write to port 15. No board has one, so Firmata reads the message and does nothing. */
const IDLE_MESSAGE = Buffer.of(0x9f, 0, 0);

/** As many as fit a receive buffer with room to spare. */
const SMALL_BURST = 15;

/** At 57,600 baud these take twice as long as a wireless link's jitter, and can hold a motor's write for 31 ms. */
const LARGE_BURST = 60;

/** A round trip this short has had no time for jitter. */
const CABLE_MS = 5;

/** So many pairs of a short and a long burst do not mislead by chance. */
const SURE_PAIRS = 5;

const GROWING_BURSTS = [20, 80, 320, 1280, 5120, 10_240];

/** A burst that holds the link for this long is large enough to time, and a larger one would hold up a motor. */
const LONG_ENOUGH_MS = 8;

export function idleMessages(io: FirmataIo, count: number): Message {
  const bytes = count * IDLE_MESSAGE.length;
  return { bytes, send: () => io.transport.write(Buffer.alloc(bytes, IDLE_MESSAGE)) };
}

/** Experiments that time a link, with messages that do nothing. */
export class Probes {
  readonly #io: FirmataIo;
  readonly #link: LinkState;
  #bytesTakeTime: boolean | undefined;

  constructor(io: FirmataIo, link: LinkState) {
    this.#io = io;
    this.#link = link;
  }

  /** Whether bytes have proved to take their time at the baud rate. Over native USB, which ignores it, they take none. */
  get bytesTakeTime(): boolean {
    return this.#bytesTakeTime === true;
  }

  /**
   * Finds that out, once for a board, from round trips behind short and long bursts. Jitter only adds time, so one answer
   * that is too quick for the baud rate proves a fast board. It is `vouched` for if the port's USB id is a UART's.
   */
  *timeBytes(baudRate: number, vouched: boolean): Steps {
    this.#bytesTakeTime ??= yield* this.#compareBursts(baudRate, vouched);
  }

  /** Times round trips until the link has proved quick, or has been slow too often for a stall of the host to explain. */
  *measureDelay(slowMs: number): Steps {
    const { ledger } = this.#link;
    for (let i = 0; i < 4 && (ledger.roundTripMs === 0 || ledger.roundTripMs >= slowMs); i++) yield { ms: 0 };
  }

  /**
   * Finds how fast a link takes bytes when no baud rate says, and whether that is faster than any UART. Bytes that are
   * sent too fast pile up on the board, in front of a motor's. So the more jitter there is, the slower the link is
   * taken to be.
   */
  *measureRate(): Steps {
    const { ledger, window } = this.#link;
    for (let i = 0; i < 3; i++) yield { ms: 0 };
    const idle = [...ledger.roundTrips];
    let quickest = Math.min(...idle);
    for (const messages of GROWING_BURSTS) {
      const times: number[] = [];
      const isLast = messages === GROWING_BURSTS.at(-1);
      const standsOut = () => Math.min(...times) > Math.max(...idle) + LONG_ENOUGH_MS;
      while (times.length < 3 && (isLast || standsOut()) && window.isSafe) {
        times.push(yield* this.#timeBurst(messages));
        // It may only be jitter.
        if (!isLast && standsOut()) idle.push(yield* this.#timeBurst(1));
      }
      if (times.length === 0) return;
      times.sort((a, b) => a - b);
      const jitterMs = Math.max(...idle) - quickest;
      const bytesMs = Math.max(times[times.length >> 1] - quickest + jitterMs / 4, LONG_ENOUGH_MS / 4);
      window.timedBurst(messages * IDLE_MESSAGE.length, times[0], bytesMs);
      if (standsOut()) return;
      quickest = Math.min(quickest, ...times, ...idle);
    }
  }

  *#compareBursts(baudRate: number, vouched: boolean): Steps<boolean> {
    const wireMs = (messages: number) => ((messages - 1) * IDLE_MESSAGE.length * 10_000) / baudRate;
    const expected = wireMs(SMALL_BURST);
    const [short, long]: number[][] = [[], []];
    yield { ms: 0 };
    for (;;) {
      short.push(yield* this.#timeBurst(1));
      long.push(yield* this.#timeBurst(SMALL_BURST));
      if (Math.min(...long) < expected) return false;
      // A USB adapter may report only every 16 ms, so with its id nothing but too quick an answer counts against it.
      if (vouched) return true;
      const delays = [...short, ...long.map((ms) => ms - expected)];
      if (Math.max(...delays) - Math.min(...delays) > expected / 3)
        return yield* this.#standsOut(wireMs(LARGE_BURST), short);
      // Jitter can make a few times agree by chance, but not on a cable that answers at once.
      if (short.length >= (Math.max(...short) < CABLE_MS ? 2 : SURE_PAIRS)) return true;
    }
  }

  /** Whether a large burst takes its time, on a link whose noise hides that of a small one. */
  *#standsOut(expectedMs: number, short: number[]): Steps<boolean> {
    const large: number[] = [];
    // Noise only ever adds time, so the quickest of each kind is the truest.
    const share = () => (Math.min(...large) - Math.min(...short)) / expectedMs;
    while (large.length < SURE_PAIRS) {
      if (!this.#link.window.isWide) return false;
      large.push(yield* this.#timeBurst(LARGE_BURST));
    }
    // Each pause starts it at another point of an adapter's cycle.
    for (let ms = 0; ms < 24 && share() > 0.2 && share() < 0.8; ms++) {
      yield { ms: ms % 16 };
      short.push(yield* this.#timeBurst(1));
    }
    return share() >= 0.8;
  }

  *#timeBurst(messages: number): Steps<number> {
    const burst = idleMessages(this.#io, messages);
    let start = 0;
    const send = () => {
      burst.send();
      start = performance.now();
    };
    yield { ...burst, send, awaited: true };
    return performance.now() - start;
  }
}
