import { AVRIOPort, type CPU, portBConfig, portCConfig, portDConfig } from "avr8js";
import type { Breadboard } from "../../lib/simulator/board/breadboard";
import type { Drive } from "../../lib/simulator/board/pin-bank";

/** For each PWM pin: its timer's control register, the bit that connects the pin, and the compare register. */
const PWM: Record<number, [control: number, bit: number, compare: number] | undefined> = {
  3: [0xb0, 0x20, 0xb4],
  5: [0x44, 0x20, 0x48],
  6: [0x44, 0x80, 0x47],
  9: [0x80, 0x80, 0x88],
  10: [0x80, 0x20, 0x8a],
  11: [0xb0, 0x80, 0xb3],
};

/** In the order of avr8js's `PinState`. */
export const DRIVES: Drive[] = [0, 1, "float", "pull-up"];

/** A CL line counts as clocked while its last two edges are no older than this. */
const CLOCKED_MS = 2;

/** The Uno's pins, between the chip's ports and the breadboard. */
export class Ports {
  /** Called for each edge of a CL line that the firmware toggles itself, which the breadboard sees as a duty. */
  onClEdge: ((at: number) => void) | undefined;
  readonly #cpu: CPU;
  readonly #breadboard: Breadboard;
  readonly #now: () => number;
  readonly #pins: { port: AVRIOPort; bit: number; drive?: Drive; edges: [number, number] }[] = [];

  constructor(cpu: CPU, breadboard: Breadboard, now: () => number) {
    this.#cpu = cpu;
    this.#breadboard = breadboard;
    this.#now = now;
    for (const config of [portDConfig, portBConfig, portCConfig]) {
      const port = new AVRIOPort(cpu, config);
      for (let bit = 0; bit < (config === portDConfig ? 8 : 6); bit++)
        this.#pins.push({ port, bit, edges: [-Infinity, -Infinity] });
      port.addListener(() => this.sync());
    }
    this.sync();
  }

  sync(): void {
    const { pins } = this.#breadboard;
    const now = this.#now();
    const changes: [number, Drive][] = [];
    for (let pin = 0; pin < this.#pins.length; pin++) {
      const drive = this.#driveOf(pin, now);
      if (drive !== pins.driveOf(pin)) changes.push([pin, drive]);
    }
    if (changes.length > 0) pins.drive(changes, now);
    this.#pins.forEach(({ port, bit, drive }, pin) => {
      if (typeof drive === "string") port.setPin(bit, pins.levelOf(pin) === 1);
    });
  }

  #driveOf(number: number, now: number): Drive {
    const [pin, pwm, { data }] = [this.#pins[number], PWM[number], this.#cpu];
    const drive = DRIVES[pin.port.pinState(pin.bit)];
    // A timer reaches only a pin that is an output.
    if (pwm && data[pwm[0]] & pwm[1] && typeof drive === "number") return (pin.drive = data[pwm[2]] / 255);
    if (drive !== pin.drive && this.#isCl(number)) {
      pin.edges = [pin.edges[1], now];
      this.onClEdge?.(now);
    }
    pin.drive = drive;
    return now - pin.edges[0] < CLOCKED_MS ? 0.5 : drive;
  }

  #isCl(pin: number): boolean {
    return this.#breadboard.modules.some(({ config }) => config.wires.CL === pin);
  }
}
