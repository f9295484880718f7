import type { Drive } from "./pin-bank";

export const [INPUT, OUTPUT, ANALOG, PWM, SERVO, I2C, PULLUP] = [0, 1, 2, 3, 4, 6, 11];

/** One pin, as StandardFirmata 2.5.8 records it and as the chip drives it. The two do not always agree. */
export class FirmataPin {
  mode = INPUT;
  /** What Firmata answers when it is asked for the pin's state. Any change of mode makes it 0, whatever the level. */
  state = 0;
  /** Whether its level is in its port's report. */
  isReported = false;
  /** WinstarFirmata makes a display's CL on it, until it gets another mode. */
  isCl = false;
  #isOutput = false;
  /** One bit of the chip is both an output's level and an input's pull-up, so each can turn into the other. */
  #high = false;
  /** Set while a timer has the pin. */
  #duty: number | undefined;

  /** Its level, or its duty from 0 to 255, or its servo's pulse. */
  get value(): number {
    return this.mode === PWM || this.mode === SERVO ? this.state : Number(this.#high);
  }

  get drive(): Drive {
    if (this.#isOutput) return this.#duty ?? Number(this.#high);
    return this.#high ? "pull-up" : "float";
  }

  /** The mode must be one that the pin has. */
  setMode(mode: number): void {
    if (this.isCl || mode === PWM || mode === SERVO || (mode === OUTPUT && this.mode === PWM))
      this.digitalWrite(0);
    this.isCl = false;
    this.mode = mode;
    this.state = Number(mode === PULLUP);
    if (mode === I2C) return;
    this.#isOutput = mode === OUTPUT || mode === PWM || mode === SERVO;
    if (!this.#isOutput) this.#high = mode === PULLUP;
  }

  /** Its bit of a port message. A 1 turns an input's pull-up on, and a 0 does not turn it off. */
  writeBit(level: number): void {
    if (this.mode !== OUTPUT && this.mode !== INPUT) return;
    if (this.mode === OUTPUT || level > this.state) this.#high = level === 1;
    this.state = level;
  }

  /** Arduino's own call, which also takes the pin from its timer. */
  digitalWrite(level: number): void {
    this.#high = level !== 0;
    this.#duty = undefined;
  }

  analogWrite(value: number): void {
    if (this.isCl || (this.mode !== PWM && this.mode !== SERVO)) return;
    this.state = value;
    if (this.mode === SERVO) return;
    if (value === 0 || value === 255) this.digitalWrite(value);
    else this.#duty = (value & 0xff) / 255;
  }

  startCl(): void {
    this.setMode(PWM);
    this.analogWrite(128);
    this.isCl = true;
  }
}
