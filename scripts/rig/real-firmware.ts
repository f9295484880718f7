import type { Board } from "johnny-five";
import { startBoard } from "../../lib/board/handshake";
import { DISPLAY_REGISTERED } from "../../lib/board/registration";
import type { DisplayConfig } from "../../lib/catalog/display-config";
import { Breadboard } from "../../lib/simulator/board/breadboard";
import { Cable, type TimedByte } from "../../lib/simulator/board/cable";
import { MODELS } from "../../lib/simulator/board/models";
import { Atmega, flashOf } from "./atmega";
import { binaryOf, type Firmware } from "./binaries";
import type { VirtualClock } from "./clock";
import { baudRateOf, keepTransmitterFree } from "./uart";

export interface LinkOptions {
  /** Default `"2.4"`, the only one that needs no compiler. */
  firmware?: Firmware;
  /** A HEX file to run in its place. */
  hex?: string;
  /** As for `connect()`: with none, the board starts at 57,600 and the rate is raised if it can be. */
  baudRate?: 57600 | 115200 | 250000;
  /** The rate that the USB adapter makes when it is asked for one. */
  adapter?: Cable["adapter"];
  latency?: number;
  pollMs?: number;
  /** The port's, such as `"0403:6001"`. By default it has none. */
  usbId?: string;
}

export interface Rig {
  board: Board;
  breadboard: Breadboard;
  cable: Cable;
  /** The chip since the last reset. */
  chip(): Atmega;
  reset(): void;
  /** Holds an analog input at a voltage. Until then it has 2.5 V. */
  setVolts(channel: number, volts: number): void;
  /** Holds an input at a level, as a button does. No level lets it go. */
  setDigital(pin: number, level?: 0 | 1): void;
}

/** What a 16 MHz Uno makes of 57,600 baud. */
const TRUE_BAUD = 16e6 / 16 / 17;

/** Nobody watches most of the first start, so the clock need not step through it. */
const HEAD_START_MS = 1900;

/** A ready board on a real binary. Each display made on it gets a virtual module. */
export async function realFirmware(clock: VirtualClock, link: LinkOptions = {}): Promise<Rig> {
  const uno = emulatedUno(clock, link);
  return { ...uno, board: await hostFor(uno, link.baudRate) };
}

/** Connects to a board as `connect()` does. One that has greeted already is asked after `askAfter` milliseconds. */
export async function hostFor(
  { cable, breadboard }: Pick<Rig, "cable" | "breadboard">,
  baudRate?: number,
  askAfter = 4000,
): Promise<Board> {
  const handshake = {
    path: "avr8js",
    baudRate: cable.baudRate,
    raisesRate: !baudRate,
    timeout: 10_000,
    askAfter,
  };
  const quiet = { repl: false, debug: false, sigint: false };
  const board = await startBoard(cable, handshake, quiet);
  board.on(DISPLAY_REGISTERED, (_: object, config: DisplayConfig) => breadboard.wire(config));
  return board as unknown as Board;
}

/** The board alone, as it starts. */
export function emulatedUno(clock: VirtualClock, link: LinkOptions = {}): Omit<Rig, "board"> {
  const { firmware = "2.4", baudRate = 57600, latency = 1, pollMs } = link;
  const flash = flashOf(link.hex ?? binaryOf(firmware, baudRate));
  const breadboard = new Breadboard(MODELS.uno.pins);
  const heard = { toBoard: [] as TimedByte[] };
  const runUntil = (time: number) => {
    const { toBoard } = cable;
    const waiting = toBoard.findIndex(({ at }) => at > time);
    cable.boardRate = baudRateOf(chip.cpu);
    for (const { byte, at } of toBoard.splice(0, waiting < 0 ? Infinity : waiting))
      heard.toBoard.push(
        ...cable.asHeardByBoard(byte).map((each, i) => ({ byte: each, at: at + i * cable.byteMs })),
      );
    chip.runUntil(time, heard);
  };
  const device = { runUntil, nextEvent: () => Infinity };
  const byteMs = 10_000 / ((TRUE_BAUD * baudRate) / 57600);
  const [vendorId, productId] = link.usbId?.split(":") ?? [];
  const portInfo = { vendorId, productId };
  const cable: Cable = new Cable(device, { baudRate, byteMs, latency, pollMs, portInfo });
  cable.adapter = link.adapter ?? cable.adapter;
  const volts = Array<number>(8).fill(2.5);
  const switches = new Map<number, 0 | 1 | undefined>();
  breadboard.pins.loads.add({ sense: () => undefined, forces: (pin) => switches.get(pin) });
  const start = (resetAt: number): Atmega => {
    const started = new Atmega({
      flash,
      breadboard,
      volts,
      transmit: (byte, at) => {
        cable.boardRate = baudRateOf(started.cpu);
        cable.reply(byte, at);
      },
      doubleSpeed: baudRate === 115200 && firmware !== "winstar",
      resetAt,
    });
    keepTransmitterFree(started.cpu);
    return started;
  };
  let chip = start(performance.now() - HEAD_START_MS);
  cable.once(
    "close",
    clock.drive(() => cable.advance()),
  );

  return {
    breadboard,
    cable,
    chip: () => chip,
    reset: () => breadboard.accident(() => (chip = start(performance.now()))),
    setVolts: (channel, value) => (volts[channel] = value),
    setDigital(pin, level) {
      switches.set(pin, level);
      chip.ports.sync();
    },
  };
}
