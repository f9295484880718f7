import { AVRTWI, type CPU, twiConfig } from "avr8js";
import type { Breadboard } from "../../lib/simulator/board/breadboard";

/** One I2C byte and its acknowledge bit at 100 kHz, in cycles of 16 MHz. */
const BYTE_CYCLES = 1440;

/** The addresses at which a sensor answers. */
const SENSORS = [0x48, 0x68];

/** Connects the chip's I2C bus to the breadboard's. */
export function addI2c(cpu: CPU, { i2cChips }: Breadboard, now: () => number): void {
  const twi = new AVRTWI(cpu, twiConfig, 16e6);
  const later = (bytes: number, done: () => void) => cpu.addClockEvent(done, bytes * BYTE_CYCLES);
  let address = 0;
  twi.eventHandler = {
    start: () => later(0.1, () => twi.completeStart()),
    stop: () => later(0.1, () => twi.completeStop()),
    connectToSlave: (wanted) => {
      address = wanted;
      i2cChips.get(address)?.start?.();
      later(1, () => twi.completeConnect(i2cChips.has(address) || SENSORS.includes(address)));
    },
    writeByte: (byte) =>
      later(1, () => {
        i2cChips.get(address)?.write(byte, now());
        twi.completeWrite(true);
      }),
    readByte: () => later(1, () => twi.completeRead(i2cChips.get(address)?.read() ?? 0x5a)),
  };
}
