import { type AVRUSART, type CPU, usart0Config } from "avr8js";

/** What the serial port holds while nothing empties it. avr8js would keep only the last. */
const UART_BYTES = 2;

const UDRE = 0x20;

/** The receiving half of a chip's serial port. */
export class Receiver {
  /** How many bytes came while it was full. */
  lostBytes = 0;
  readonly #usart: AVRUSART;
  readonly #unread: number[] = [];

  constructor({ data, readHooks, writeHooks }: CPU, usart: AVRUSART) {
    this.#usart = usart;
    // The chip's "free to send" flag outlasts its interrupt. Arduino 1.0, and so Firmata 2.3, relies on that.
    Object.assign(Reflect.get(usart, "UDRE") as object, { constant: true });
    const { UDR, UCSRA, UCSRB } = usart0Config;
    const read = readHooks[UDR];
    readHooks[UDR] = (address) => {
      const byte = read(address);
      this.#unread.shift();
      this.#offer();
      return byte;
    };
    // When the firmware writes a control register, avr8js forgets a received byte, and that it is free to send. The chip
    // does not.
    for (const register of [UCSRA, UCSRB]) {
      const write = writeHooks[register];
      writeHooks[register] = (...args) => {
        const empty = data[UCSRA] & UDRE;
        const handled = write(...args);
        data[UCSRA] |= empty;
        this.#offer();
        return handled;
      };
    }
  }

  receive(byte: number): void {
    if (!this.#usart.rxEnable) return;
    if (this.#unread.length < UART_BYTES) this.#unread.push(byte);
    else this.lostBytes++;
    this.#offer();
  }

  #offer(): void {
    if (this.#unread.length > 0) this.#usart.writeByte(this.#unread[0], true);
  }
}
