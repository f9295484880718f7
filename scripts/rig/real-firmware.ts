import type { Board } from "johnny-five";
import { startBoard } from "../../lib/board/handshake";
import { DISPLAY_MOUNTED } from "../../lib/board/mount";
import type { Assembly } from "../../lib/modules/assembly";
import { Breadboard } from "../../lib/simulator/board/breadboard";
import { Cable } from "../../lib/simulator/board/cable";
import { UNO_PINS } from "../../lib/simulator/board/firmata-sketch";
import { Atmega } from "./atmega";
import type { VirtualClock } from "./clock";

export interface LinkOptions {
  baudRate?: 57600 | 115200;
  latency?: number;
  pollMs?: number;
}

export interface Rig {
  board: Board;
  breadboard: Breadboard;
  cable: Cable;
  reset(): void;
}

/** What a 16 MHz Uno makes of 57,600 baud. */
const TRUE_BAUD = 16e6 / 16 / 17;

/** A ready board on the real StandardFirmata binary. Each display made on it gets a virtual module. */
export async function realFirmware(clock: VirtualClock, link: LinkOptions = {}): Promise<Rig> {
  const { baudRate = 57600, latency = 1, pollMs } = link;
  const breadboard = new Breadboard(UNO_PINS);
  const device = { runUntil: (time: number) => chip.runUntil(time, cable), nextEvent: () => Infinity };
  const byteMs = 10_000 / ((TRUE_BAUD * baudRate) / 57600);
  const cable: Cable = new Cable(device, { baudRate, byteMs, latency, pollMs });
  const start = () => new Atmega(breadboard, (byte, at) => cable.reply(byte, at), baudRate === 115200);
  let chip = start();
  cable.once(
    "close",
    clock.drive(() => cable.advance()),
  );

  const handshake = { path: "avr8js", baudRate, timeout: 10_000, askAfter: 4000 };
  const quiet = { repl: false, debug: false, sigint: false };
  const board = await startBoard(cable, handshake, quiet);
  board.on(DISPLAY_MOUNTED, (_: object, assembly: Assembly) => breadboard.wire(assembly));
  const reset = () => breadboard.faults.excuse(() => (chip = start()));
  return { board: board as unknown as Board, breadboard, cable, reset };
}
