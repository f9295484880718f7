/**
 * A program: a board with a real bootloader, in real time. Its serial line is the standard input and output. A 16x2 is
 * on its pins 7 to 12. It takes its options as JSON in its argument, and `Order`s as messages from its parent.
 */
import { createHash } from "node:crypto";
import MemoryMap from "nrf-intel-hex";
import { HD44780 } from "../../lib/controllers/hd44780";
import { parseCharModule } from "../../lib/displays/modules";
import { Breadboard } from "../../lib/simulator/board/breadboard";
import { START_UP_MS } from "./atmega";
import { BootChip, RESET } from "./boot-chip";
import { BOOT_BOARDS } from "./bootloaders";

interface Order {
  /** `"on the next byte"` is for a program whose DTR cannot be seen. */
  reset?: true | "on the next byte";
  /** The rate of the computer's port. Until it is given, every rate fits. */
  baudRate?: number;
}

const options = JSON.parse(process.argv[2]) as { board: keyof typeof BOOT_BOARDS; wornAt?: number };
const board = BOOT_BOARDS[options.board];
const flash = new Uint8Array(board.flashBytes).fill(0xff);
for (const [address, bytes] of MemoryMap.fromHex(board.hex().trim())) flash.set(bytes, address);

const breadboard = new Breadboard(20);
const wires = { RS: 7, E: 8, DB4: 9, DB5: 10, DB6: 11, DB7: 12 };
const glass = breadboard.wire({
  kind: "char",
  module: parseCharModule("WH1602"),
  controller: HD44780.facts,
  split: false,
  wires,
});

const toBoard: number[] = [];
const toHost: number[] = [];
let hostRate: number | undefined;
let resetsOnNextByte = false;
let wireFreeAt = 0;

/** What a byte becomes when the two ends' rates differ. */
const across = (byte: number) =>
  hostRate && Math.abs(chip.usart.baudRate / hostRate - 1) > 0.05 ? 0xfe : byte;

const start = (reason: number, at: number): BootChip =>
  new BootChip(
    { board, flash, wornAt: options.wornAt, breadboard, transmit: (byte) => toHost.push(across(byte)) },
    reason,
    at,
  );

let chip = start(RESET.external, 0);
/** The board's time. It never runs ahead of the clock, and falls behind on a slow computer. */
let now = 0;
let lastTick = performance.now();

function reset(): void {
  toBoard.length = toHost.length = 0;
  breadboard.accident(() => (chip = start(RESET.external, now + START_UP_MS)));
}

process.stdin.on("end", () => process.exit());
process.stdin.on("data", (bytes: Buffer) => {
  if (resetsOnNextByte) {
    reset();
    wireFreeAt = now + 2 * START_UP_MS;
  }
  resetsOnNextByte = false;
  toBoard.push(...bytes);
});

process.on("message", (order: Order) => {
  hostRate = order.baudRate ?? hostRate;
  if (order.reset === true) reset();
  resetsOnNextByte = order.reset === "on the next byte";
  const program = createHash("sha256").update(flash.subarray(0, board.bootAddress)).digest("hex");
  process.send?.({ program, lines: glass.lines() });
});

function tick(): void {
  const end = now + Math.min(performance.now() - lastTick, 20);
  lastTick = performance.now();
  while (now < end) {
    const byteMs = 10_000 / (hostRate ?? chip.usart.baudRate);
    if (toBoard.length === 0) wireFreeAt = Math.max(wireFreeAt, end);
    now = Math.min(end, Math.max(now, wireFreeAt + byteMs));
    chip.runUntil(now);
    if (chip.timedOut) chip = start(RESET.watchdog, now);
    if (now < wireFreeAt + byteMs) continue;
    wireFreeAt = now;
    chip.receiver.receive(across(toBoard.shift() ?? 0));
  }
  if (toHost.length > 0) process.stdout.write(Buffer.from(toHost.splice(0)));
  setTimeout(tick, 1);
}
tick();
