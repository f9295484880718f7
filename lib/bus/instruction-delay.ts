import { boardOf, isUartId } from "../link/board-kinds";
import { firmataOf } from "../link/board-state";
import { SHORT_MS } from "./bus";
import { winstarAdvice } from "../link/firmware-advice";
import { type FirmataIo, hostOf, type Io, isFirmata, knowsModes } from "../link/io";
import { idleMessages } from "../link/probes";
import type { Job, Steps } from "../link/steps";
import { usbIdOf } from "../link/usb-id";

export const PACINGS = ["auto", "wire", "padded", "round-trip"] as const;

/** What keeps short instructions apart: the time on the wire, idle messages, a round trip, or what proves safe. */
export type Pacing = (typeof PACINGS)[number];

/**
 * The idle messages for each millisecond of a wait. Timing them would prove nothing: a slow link looks like a slow
 * board, until a hiccup piles them up. So there are enough for a board that runs one in a microsecond. A stock network
 * firmware takes each byte through the network stack, and none is that fast.
 */
const PADDING_PER_MS = 1000;

/**
 * A look-alike of the Uno, such as the LGT8F328, may be twice as fast. When messages have piled up, these are then the
 * time from one strobe to the next, and that of an idle message: half of what an emulated Uno takes.
 */
const LOOK_ALIKE = { strobeMs: 0.048, idleMs: 0.0165 };

/** What an instruction of `SHORT_MS` truly takes, with the oscillator at its slowest. */
const SLOWEST_SHORT_MS = 0.061;

/** The padding goes in pieces that a narrow window can take. */
const PIECE = 10;

/** A round trip's reply and the next strobe are nine bytes, so at least this many pass on a UART within any wait. */
const WIRE_BYTES = 8;

/** If the round trips of a whole picture take this long, the picture takes about a second. */
const SLOW_PICTURE_MS = 800;

/**
 * Decides from evidence how a controller gets the time that it needs for an instruction. A wait on the host is no wait
 * at the pins, since messages pile up on a busy board or a jittery link. So a long wait is a round trip and then a timer.
 */
export class InstructionDelay {
  /** None for an IO plugin other than Firmata. */
  readonly #io: FirmataIo | undefined;
  readonly #pacing: Pacing;
  /** A round trip this long is worth a warning. */
  readonly #slowMs: number;
  /** Whether the board and its USB id allow wire pacing. Not known until the id is. */
  #isAvr: boolean | undefined;
  /** Only Arduino's own USB id rules a faster look-alike out. */
  #isGenuine = false;

  /** `pictureBytes` is the size of a whole picture. The default is a 20x4's. */
  constructor(io: Io, pacing: Pacing, pictureBytes = 80) {
    const host = hostOf(io);
    this.#io = isFirmata(host) ? host : undefined;
    this.#pacing = pacing;
    this.#slowMs = SLOW_PICTURE_MS / pictureBytes;
  }

  /** Runs the probes that can change the decision, or the link's window. */
  *probe(): Steps {
    const io = this.#io;
    if (!io) return;
    const [{ window, probes }, { baudRate }] = [firmataOf(io), io.transport];
    const rateUnknown = !baudRate && window.knownSketch && window.msPerByte === undefined;
    if (rateUnknown || (this.#pacing === "padded" && !window.hasFlowControl)) yield* probes.measureRate();
    if (this.#pacing === "auto" && baudRate && hasAvrPins(io))
      yield* probes.timeBytes(baudRate, isUartId(usbIdOf(io).id));
    if (this.#pacing === "auto" && this.#decide() === "round-trip") yield* probes.measureDelay(this.#slowMs);
  }

  /** Follows an instruction. What it returns is still to be waited, after a round trip. */
  *after(busyMs: number): Job {
    if (busyMs === 0) return 0;
    if (busyMs > SHORT_MS) return yield* this.#afterLong(busyMs);
    const how = this.#decide(busyMs);
    if (how === "padded" && this.#io)
      for (let left = paddingFor(busyMs); left > 0; left -= PIECE)
        yield idleMessages(this.#io, Math.min(left, PIECE));
    if (how === "wire" && this.#pacing === "auto" && !this.#isGenuine && this.#io && mayPileUp(this.#io)) {
      const neededMs = busyMs === SHORT_MS ? SLOWEST_SHORT_MS : busyMs;
      const count = Math.round((neededMs - LOOK_ALIKE.strobeMs) / LOOK_ALIKE.idleMs);
      if (count > 0) yield idleMessages(this.#io, count);
    }
    return how === "round-trip" ? busyMs : 0;
  }

  /** A warning, if round trips that nobody chose make the display slow. */
  slowness(): string | undefined {
    const io = this.#io;
    if (!io || this.#pacing !== "auto" || this.#decide() !== "round-trip") return undefined;
    const { roundTripMs } = firmataOf(io).ledger;
    if (roundTripMs < this.#slowMs) return undefined;
    // Idle messages are no quicker than a round trip through a UART.
    const padded = isUartId(usbIdOf(io).id) ? "" : 'the option pacing: "padded" on a fast board, ';
    const wire = boardOf(io)?.pacing === "round-trip" ? "" : 'pacing: "wire" on a classic Uno or Mega, ';
    return (
      `Each character, or byte of dots, waits ${Math.round(roundTripMs)} ms for a round trip to the board and ` +
      `back. Without that wait, this board might write before the display is ready. The faster ways are ` +
      `${padded}${wire}an I2C backpack, and WinstarFirmata: ${winstarAdvice(io)} A backpack fits only a character module.`
    );
  }

  *#afterLong(busyMs: number): Job {
    const baudRate = this.#io && this.#wireHolds(this.#io) ? this.#io.transport.baudRate : undefined;
    const left = baudRate ? busyMs - (WIRE_BYTES * 10_000) / baudRate : busyMs;
    if (left > 0) return left;
    yield { ms: 0 };
    return 0;
  }

  #decide(busyMs = SHORT_MS): Exclude<Pacing, "auto"> {
    const [io, pacing] = [this.#io, this.#pacing];
    if (pacing === "wire" || pacing === "round-trip") return pacing;
    if (!io) return "round-trip";
    if (pacing === "auto" && this.#wireHolds(io)) return "wire";
    const { ledger, window } = firmataOf(io);
    const safe =
      pacing === "padded" || (!io.transport.baudRate && window.knownSketch && window.hasFlowControl);
    const quicker =
      window.isWide && paddingFor(busyMs) * 3 * (window.msPerByte ?? Infinity) < ledger.roundTripMs;
    return safe && quicker ? "padded" : "round-trip";
  }

  /**
   * A 16 MHz AVR needs 96 µs for a strobe even when messages have piled up, so a short instruction needs no wait. Faster
   * boards can have its pins, so it also takes a real baud rate, no fast board's USB id, and bytes that take their time.
   */
  #wireHolds(io: FirmataIo): boolean {
    const { id = "", pending } = usbIdOf(io);
    if (!pending && this.#isAvr === undefined) {
      this.#isAvr = hasAvrPins(io);
      this.#isGenuine = boardOf(io)?.usbIds.includes(id) ?? false;
    }
    return this.#isAvr === true && firmataOf(io).probes.bytesTakeTime;
  }
}

/** That takes a stall as long as two messages, which the report of one analog input cannot make. */
function mayPileUp(io: FirmataIo): boolean {
  const { window } = firmataOf(io);
  const reported =
    io.analogPins?.filter((_, channel) => io.listenerCount(`analog-read-${channel}`) > 0) ?? [];
  return !window.knownSketch || !window.isSafe || reported.length > 1;
}

function paddingFor(busyMs: number): number {
  return Math.ceil(busyMs * PADDING_PER_MS);
}

function hasAvrPins(io: FirmataIo): boolean {
  return knowsModes(io) && boardOf(io)?.pacing === "wire";
}
