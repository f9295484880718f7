import type { FirmataIo, Transport } from "../link/io";

/** StandardFirmata's, and then ConfigurableFirmata 3's, which is the fastest that a 16 MHz AVR keeps up with. */
export const BAUD_RATES = [57600, 115200] as const;

/** How long the board has to answer at one rate, in milliseconds. */
const TURN_MS = 500;

/** Each rate is tried twice. More questions could hold a Mega in its bootloader. */
const TURNS = [...BAUD_RATES, ...BAUD_RATES];

/** Earlier bytes may be left over from before the restart, so they do not show that the bootloader has ended. */
const BOOTLOADER_MS = 1000;

/** Longer than a greeting takes to arrive. */
const GREETING_MS = 250;

const VERSION_QUERY = Buffer.of(0xf9);
const NAME_QUERY = Buffer.of(0xf0, 0x79, 0xf7);

interface Starting extends FirmataIo {
  transport: Transport & { update?(settings: { baudRate: number }, done: () => void): void };
  version: { major?: number };
  /** The message that `firmata-io` is in the middle of. */
  buffer: number[];
}

/**
 * Leaves a port that was opened at the first rate at the one that its board answers at. The rate is changed on the open
 * port, since opening it again would restart the board. Nothing is sent until `askAfter`, or until the board has
 * spoken. Returns what stops it.
 */
export function findBaudRate(firmata: FirmataIo, askAfter: number): () => void {
  const io = firmata as Starting;
  const { transport } = io;
  const openedAt = performance.now();
  const turnMs = Math.min(TURN_MS, askAfter / 2);
  let state: "listening" | "about to ask" | "asking" | "stopped" = "listening";
  let timer: NodeJS.Timeout | undefined;

  const later = (ms: number, turn: number) => {
    clearTimeout(timer);
    timer = setTimeout(() => take(turn), ms);
  };
  function take(turn: number): void {
    const baudRate = TURNS[turn % TURNS.length];
    const ask = () => {
      if (state === "stopped") return;
      state = turn < TURNS.length ? "asking" : "listening";
      if (state === "listening") return;
      io.buffer.length = 0;
      // At the other rate this one byte becomes one that Firmata ignores. A longer message might not.
      transport.write(VERSION_QUERY);
      later(turnMs, turn + 1);
    };
    if (baudRate === transport.baudRate || !transport.update) ask();
    else transport.update({ baudRate }, ask);
  }
  const onBytes = () => {
    if (state !== "listening" || performance.now() - openedAt < BOOTLOADER_MS) return;
    state = "about to ask";
    later(GREETING_MS, 0);
  };
  const onVersion = () => {
    // Noise can look like a version, but hardly like Firmata's.
    if (state !== "asking" || ![2, 3].includes(io.version.major ?? 0)) return;
    timer?.refresh();
    transport.write(NAME_QUERY);
  };
  const stop = () => {
    state = "stopped";
    clearTimeout(timer);
    transport.off("data", onBytes);
    io.off("reportversion", onVersion).off("queryfirmware", stop);
  };

  transport.on("data", onBytes);
  io.on("reportversion", onVersion).on("queryfirmware", stop);
  later(askAfter, 0);
  return stop;
}
