import { readFileSync } from "node:fs";
import * as avr from "avr8js";
import MemoryMap from "nrf-intel-hex";
import type { Breadboard } from "../../lib/simulator/board/breadboard";
import type { Cable } from "../../lib/simulator/board/cable";
import { Core } from "./core";
import { addI2c } from "./i2c";
import { Ports } from "./ports";
import { Receiver } from "./receiver";
import { addTimer } from "./timers";

export const CYCLES_PER_MS = 16_000;

/** The Uno's fuses hold the chip this long after a reset. What arrives meanwhile is lost. */
export const START_UP_MS = 65;

/** Reads an Intel HEX file into an ATmega328P's flash. */
export function flashOf(hexFile: string): Uint16Array {
  const flash = new Uint8Array(32768);
  for (const [address, bytes] of MemoryMap.fromHex(readFileSync(hexFile, "ascii"))) flash.set(bytes, address);
  return new Uint16Array(flash.buffer);
}

export interface AtmegaOptions {
  flash: Uint16Array;
  breadboard: Breadboard;
  /** What each analog input has. */
  volts: number[];
  transmit: (byte: number, at: number) => void;
  /** Sets the serial port's U2X bit once the firmware has started, which makes 115,200 baud of 57,600. */
  doubleSpeed: boolean;
  resetAt: number;
}

/** An emulated ATmega328P that runs a real binary, from one reset to the next. */
export class Atmega {
  readonly cpu: avr.CPU;
  readonly ports: Ports;
  readonly #core: Core;
  readonly #usart: avr.AVRUSART;
  readonly #startedAt: number;
  #booting = true;
  readonly #receiver: Receiver;
  #heardAt = -Infinity;
  #syncedAt = -Infinity;

  constructor({ flash, breadboard, volts, transmit, doubleSpeed, resetAt }: AtmegaOptions) {
    this.#startedAt = resetAt + START_UP_MS;
    const cpu = (this.cpu = new avr.CPU(flash, 2048));
    this.ports = new Ports(cpu, breadboard, () => this.#now);
    for (const config of [avr.timer0Config, avr.timer1Config, avr.timer2Config]) addTimer(cpu, config);
    Object.assign(new avr.AVRADC(cpu, avr.adcConfig), { channelValues: volts });
    addI2c(cpu, breadboard, () => this.#now);
    this.#usart = new avr.AVRUSART(cpu, avr.usart0Config, CYCLES_PER_MS * 1000);
    this.#usart.onByteTransmit = (byte) => {
      if (doubleSpeed) cpu.data[avr.usart0Config.UCSRA] |= 2;
      this.#booting = false;
      transmit(byte, this.#now);
    };
    this.#receiver = new Receiver(cpu, this.#usart);
    this.#core = new Core(cpu);
  }

  /** How many bytes came while the serial port was full, as it gets when the firmware turns interrupts off. */
  get lostBytes(): number {
    return this.#receiver.lostBytes;
  }

  get #now(): number {
    return this.#startedAt + this.cpu.cycles / CYCLES_PER_MS;
  }

  runUntil(time: number, { toBoard }: Pick<Cable, "toBoard">): void {
    while (this.#now < time) {
      while (toBoard.length > 0 && toBoard[0].at < this.#startedAt) toBoard.shift();
      const next = toBoard.at(0);
      const end = Math.floor((Math.min(time, next?.at ?? time) - this.#startedAt) * CYCLES_PER_MS) + 1;
      // The firmware spends its first 1.9 s blinking. Skipping cycles gets through that sooner.
      if (this.#booting && !next) this.#core.hurryUntil(end);
      else this.#core.runUntil(end);
      if (!next || next.at > this.#now) continue;
      toBoard.shift();
      this.#heardAt = next.at;
      this.#receiver.receive(next.byte);
    }
    // A change of PWM duty reaches no port listener.
    if (time < this.#heardAt + 20 && time > this.#syncedAt + 0.45) {
      this.#syncedAt = time;
      this.ports.sync();
    }
  }
}
