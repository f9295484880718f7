import type { I2cTarget } from "../board/i2c-target";

interface Controller {
  writeByte(rs: number, byte: number, at: number): void;
}

/**
 * The I2C side of a controller that has one of its own. Each transfer starts with a control byte: its bit 6 is
 * RS, and its bit 7 says that another control byte follows the next byte.
 */
export class I2cControlPort implements I2cTarget {
  readonly #controller: Controller;
  #control: number | undefined;

  constructor(controller: Controller) {
    this.#controller = controller;
  }

  start(): void {
    this.#control = undefined;
  }

  write(byte: number, at: number): void {
    const control = this.#control;
    if (control === undefined) return void (this.#control = byte);
    this.#controller.writeByte((control >> 6) & 1, byte, at);
    if (control >= 128) this.#control = undefined;
  }

  /** It only listens, so the pull-ups win. */
  read(): number {
    return 0xff;
  }

  powerOn(): void {
    this.start();
  }
}
