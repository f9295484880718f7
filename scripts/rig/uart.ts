import { type CPU, usart0Config } from "avr8js";

const { UBRRH, UBRRL, UCSRA } = usart0Config;
const [DOUBLE_SPEED, DATA_REGISTER_EMPTY] = [0x02, 0x20];

/** The rate that a 16 MHz chip's serial port is set to. */
export function baudRateOf({ data }: CPU): number {
  return 16e6 / (data[UCSRA] & DOUBLE_SPEED ? 8 : 16) / (((data[UBRRH] << 8) | data[UBRRL]) + 1);
}

/** avr8js forgets that its transmitter is free when the firmware sets another rate. The chip does not. */
export function keepTransmitterFree(cpu: CPU): void {
  const write = cpu.writeHooks[UCSRA];
  cpu.writeHooks[UCSRA] = (...args) => {
    const free = cpu.data[UCSRA] & DATA_REGISTER_EMPTY;
    const handled = write(...args);
    cpu.data[UCSRA] |= free;
    return handled;
  };
}
