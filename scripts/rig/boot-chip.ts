import * as avr from "avr8js";
import type { Breadboard } from "../../lib/simulator/board/breadboard";
import type { Drive } from "../../lib/simulator/board/pin-bank";
import { CYCLES_PER_MS } from "./atmega";
import type { BootBoard } from "./bootloaders";
import { Core } from "./core";
import { DRIVES } from "./ports";
import { Receiver } from "./receiver";
import { addTimer } from "./timers";

/** The reasons for a reset, as MCUSR has them. */
export const RESET = { external: 2, watchdog: 8 };

const [MCUSR, SPMCSR, RAMPZ, EIND] = [0x54, 0x57, 0x5b, 0x5c];

/** The low bits of SPMCSR. */
const [FILL, ERASE, WRITE] = [1, 3, 5];

/** The datasheet's longest time to erase or to write a page. */
const PAGE_MS = 4.5;

export interface BootChipOptions {
  board: BootBoard;
  /** It outlives the chip's resets. */
  flash: Uint8Array;
  /** A byte of flash that cannot be programmed. */
  wornAt?: number;
  breadboard: Breadboard;
  transmit(byte: number): void;
}

/** An emulated ATmega that starts in its bootloader and can write its own flash, from one reset to the next. */
export class BootChip {
  readonly usart: avr.AVRUSART;
  readonly receiver: Receiver;
  /** Its watchdog has run out, so it must be replaced. */
  timedOut = false;
  readonly #cpu: avr.CPU;
  readonly #core: Core;
  readonly #startedAt: number;

  constructor(options: BootChipOptions, reason: number, startedAt: number) {
    const { board, flash, breadboard } = options;
    const cpu = (this.#cpu = new avr.CPU(new Uint16Array(flash.buffer), board.ramBytes));
    this.#startedAt = startedAt;
    addTimer(cpu, board.timer);
    new avr.AVRADC(cpu, avr.adcConfig);
    this.usart = new avr.AVRUSART(cpu, board.usart, CYCLES_PER_MS * 1000);
    this.usart.onByteTransmit = (byte) => this.timedOut || options.transmit(byte);
    this.receiver = new Receiver(cpu, this.usart);
    new avr.AVRWatchdog(cpu, avr.watchdogConfig, new avr.AVRClock(cpu, CYCLES_PER_MS * 1000));
    cpu.reset = () => (this.timedOut = true);
    cpu.pc = board.bootAddress / 2;
    cpu.data[MCUSR] = reason;
    cpu.data[EIND] = 0;
    for (const config of new Set(board.pins.map(([port]) => port))) {
      const port = new avr.AVRIOPort(cpu, config);
      const drives = () =>
        board.pins.flatMap(([its, bit], i): [number, Drive][] =>
          its === config ? [[7 + i, DRIVES[port.pinState(bit)]]] : [],
        );
      port.addListener(() => breadboard.pins.drive(drives(), this.now));
    }
    this.#addSelfProgramming(options);
    this.#core = new Core(cpu);
  }

  get now(): number {
    return this.#startedAt + this.#cpu.cycles / CYCLES_PER_MS;
  }

  runUntil(time: number): void {
    if (time > this.now) this.#core.runUntil(Math.ceil((time - this.#startedAt) * CYCLES_PER_MS));
  }

  /** avr8js ignores the SPM instruction. It must follow the write to SPMCSR at once, so that write does its work here. */
  #addSelfProgramming({ board: { pageBytes }, flash, wornAt }: BootChipOptions): void {
    const cpu = this.#cpu;
    const buffer = new Uint8Array(pageBytes).fill(0xff);
    cpu.writeHooks[SPMCSR] = (value) => {
      const address = cpu.dataView.getUint16(30, true) + (flash.length > 0x10000 ? cpu.data[RAMPZ] << 16 : 0);
      const [page, operation] = [address - (address % pageBytes), value & 0x1f];
      if (operation === FILL) buffer.set(cpu.data.subarray(0, 2), (address - page) & ~1);
      if (operation === ERASE) flash.fill(0xff, page, page + pageBytes);
      if (operation === WRITE) {
        buffer.forEach((byte, i) => page + i !== wornAt && (flash[page + i] &= byte));
        buffer.fill(0xff);
      }
      if (operation === ERASE || operation === WRITE) {
        this.#core.reload(page / 2, pageBytes / 2);
        cpu.data[SPMCSR] = value;
        cpu.addClockEvent(() => (cpu.data[SPMCSR] = 0), PAGE_MS * CYCLES_PER_MS);
      }
      return true;
    };
  }
}
