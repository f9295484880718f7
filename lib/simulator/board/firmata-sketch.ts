import type { Breadboard } from "./breadboard";
import { ANALOG, FirmataPin, I2C, INPUT, OUTPUT, PULLUP, PWM, SERVO } from "./firmata-pin";
import { type I2cTarget, isDisplayAddress } from "./i2c-target";
import type { BoardModel } from "./models";
import { ONE_WIRE_SYSEX, oneWireReply } from "./one-wire";
import type { Processor } from "./processor";
import { STEPPER_SYSEX, Steppers } from "./steppers";
import type { Peripherals } from "./winstar-bus";
import { WINSTAR_SYSEX, WinstarExtension } from "./winstar-extension";

const I2C_SYSEX = 0x76;

const VERSION = [2, 5];

/** PingFirmata's command, which is also its mode. */
const PING = 0x75;

/** The modes that other firmwares add: 1-Wire, a stepper's and that one. Johnny-Five looks for them before it starts. */
const BORROWED_MODES = [7, 1, 8, 21, PING, 1];

/** The modes that the board takes without a complaint, also on a pin that lacks them. 10 is a serial port's. */
const KNOWN_MODES = [INPUT, OUTPUT, ANALOG, PWM, SERVO, I2C, PULLUP, 7, 8, 10, PING];

const SAMPLING_MS = 19;

/** The most continuous reads that Firmata keeps, and the most bytes that Arduino's Wire takes in one read. */
const [MOST_I2C_READS, WIRE_BUFFER] = [8, 32];

/** One byte and its acknowledge bit at 100 kHz, in milliseconds. */
const I2C_BYTE_MS = 0.09;
const ANALOG_READ_MS = 0.112;

/** How many pins WinstarFirmata can make CL on. */
const MOST_CL = 4;

const sevenBits = (value: number) => [value & 0x7f, (value >> 7) & 0x7f];
const spelt = (text: string) => [...Buffer.from(text)].flatMap(sevenBits);

/** What StandardFirmata 2.5.8 does with each message, and what other firmwares do for echoes, 1-Wire and steppers. */
export class FirmataSketch {
  pins: FirmataPin[] = [];
  readonly steppers = new Steppers();
  readonly extension: WinstarExtension | undefined;
  samplingMs = SAMPLING_MS;
  readonly #cpu: Processor;
  readonly #model: BoardModel;
  readonly #breadboard: Breadboard;
  /** The ports that report, each with the levels that it last reported. */
  readonly #ports = new Map<number, number>();
  readonly #channels = new Set<number>();
  #i2cEnabled = false;
  #hasOneWire = false;
  #i2cReads: { address: number; register?: number; count: number }[] = [];

  constructor(cpu: Processor, breadboard: Breadboard) {
    this.#cpu = cpu;
    this.#model = cpu.model;
    this.#breadboard = breadboard;
    if (cpu.model.winstar) this.extension = new WinstarExtension(this.#peripherals());
    this.restart();
  }

  get samples(): boolean {
    return this.#channels.size + this.#i2cReads.length > 0 && !this.extension?.silencesFirmata;
  }

  /** The chip starts afresh, as after its reset button. */
  restart(): void {
    this.pins = Array.from({ length: this.#model.pins }, () => new FirmataPin());
    this.samplingMs = SAMPLING_MS;
    this.#systemReset();
    this.extension?.restart();
  }

  greet(): void {
    this.run([0xf9]);
    this.run([0xf0, 0x79]);
  }

  /** Carries out a whole message. A sysex comes without its last byte. */
  run([command, ...data]: readonly number[]): void {
    const [target, value] = [command & 0x0f, data[0] | (data[1] << 7)];
    if (this.extension?.filter([command, ...data]) === false) return this.reportInputs();
    if (command === 0xf0) this.#sysex(data);
    else if (command === 0xf4) this.#setMode(data[0], data[1]);
    else if (command === 0xf5) this.#writePin(data[0], data[1]);
    else if (command === 0xf9) this.#cpu.send([0xf9, ...VERSION]);
    else if (command === 0xff) this.#breadboard.accident(() => this.#systemReset());
    else if (command >> 4 === 0x9) this.#writePort(target, value);
    else if (command >> 4 === 0xe) this.#writeAnalog(target, value);
    else if (command >> 4 === 0xc) this.#reportAnalog(target, data[0] !== 0);
    else if (command >> 4 === 0xd) this.#reportPort(target, data[0] !== 0);
    this.reportInputs();
  }

  reportInputs(): void {
    if (this.extension?.silencesFirmata) return;
    for (const [port, before] of this.#ports) {
      const inputs = this.#pinsOf(port).filter((pin) => this.pins[pin].isReported);
      const levels = inputs.reduce(
        (bits, pin) => bits | (this.#breadboard.pins.levelOf(pin) << (pin % 8)),
        0,
      );
      if (levels !== before) this.#cpu.send([0x90 | port, ...sevenBits(levels)]);
      this.#ports.set(port, levels);
    }
  }

  /** Reads the sensors. No message is taken from the receive buffer meanwhile. */
  sample(): void {
    for (const channel of this.#channels)
      if (this.pins[this.#model.firstAnalog + channel].mode === ANALOG) this.#sendAnalog(channel);
    for (const { address, register, count } of this.#i2cReads) this.#readI2c(address, register, count);
  }

  reportSteppers(): void {
    for (const number of this.steppers.finish(this.#cpu.time))
      this.#cpu.send([0xf0, STEPPER_SYSEX, number, 0xf7]);
  }

  /** Only the modes are set. So a high output stays high, and an input with its pull-up on becomes a high output. */
  #systemReset(): void {
    const { firstFree, firstAnalog } = this.#model;
    for (let pin = firstFree; pin < this.pins.length; pin++) {
      this.pins[pin].setMode(pin < firstAnalog ? OUTPUT : ANALOG);
      this.pins[pin].isReported = false;
      this.#drive([pin]);
    }
    this.#ports.clear();
    this.#channels.clear();
    this.#disableI2c();
    this.#hasOneWire = false;
    this.steppers.stop(this.#cpu.time);
    this.extension?.player.forgetBuses();
  }

  /** No levels match -1, so a port is reported as soon as its reporting is turned on. */
  #reportPort(port: number, on: boolean): void {
    if (on && port * 8 < this.pins.length) this.#ports.set(port, -1);
    else this.#ports.delete(port);
  }

  /** The first reading is sent at once. */
  #reportAnalog(channel: number, on: boolean): void {
    if (channel < 0 || this.#model.firstAnalog + channel >= this.pins.length) return;
    if (!on) return void this.#channels.delete(channel);
    this.#channels.add(channel);
    this.#sendAnalog(channel);
  }

  #sendAnalog(channel: number): void {
    this.#cpu.spend(ANALOG_READ_MS);
    this.#cpu.send([0xe0 | channel, ...sevenBits(this.#cpu.readAnalog(channel))]);
  }

  #complain(text: string): void {
    this.#cpu.send([0xf0, 0x71, ...spelt(text), 0xf7]);
  }

  #sysex([kind, ...data]: readonly number[]): void {
    const reply = (answer: number, bytes: number[]) => this.#cpu.send([0xf0, answer, ...bytes, 0xf7]);
    const each = (describe: (pin: number) => number[]) => this.pins.flatMap((_, pin) => describe(pin));
    const { firmware, firstAnalog } = this.#model;
    const capabilities = (number: number) => capabilitiesOf(this.#model, number);
    const channel = (number: number) => [number < firstAnalog ? 127 : number - firstAnalog];
    if (kind === 0x79) reply(0x79, [...VERSION, ...spelt(firmware)]);
    else if (kind === 0x6b) reply(0x6c, each(capabilities));
    else if (kind === 0x69) reply(0x6a, each(channel));
    else if (kind === 0x6d) reply(0x6e, [data[0], ...stateOf(this.pins.at(data[0]))]);
    else if (kind === 0x6f) this.#writeAnalog(data[0], data[1] | (data[2] << 7));
    else if (kind === 0x70) this.#setMode(data[0], SERVO);
    else if (kind === 0x7a) this.samplingMs = Math.max(1, data[0] | (data[1] << 7));
    else if (kind === 0x78) this.#enableI2c();
    else if (kind === I2C_SYSEX) this.#i2c(data);
    else if (kind === PING) reply(PING, this.#ping(data[0]));
    else if (kind === ONE_WIRE_SYSEX) this.#oneWire(data);
    else if (kind === STEPPER_SYSEX) this.steppers.receive(data, this.#cpu.time);
    // Lost bytes can leave a message empty.
    else if (kind !== undefined && kind !== WINSTAR_SYSEX) this.#cpu.attachments?.unheard({ command: kind });
  }

  /** The pin, and the echo's microseconds. The board takes no message while it listens. */
  #ping(pin: number): number[] {
    const micros = this.#cpu.attachments?.echo(pin) ?? 0;
    // Johnny-Five's bursts of 1-Wire requests would overflow the buffer meanwhile. No stock firmware has both.
    if (!this.#hasOneWire) this.#cpu.spend(micros / 1000);
    return [pin, ...[24, 16, 8, 0].map((shift) => (micros >> shift) & 0xff)].flatMap(sevenBits);
  }

  #oneWire(request: readonly number[]): void {
    this.#hasOneWire = true;
    const reply = oneWireReply(request, this.#cpu.attachments?.oneWire(request[1]) ?? []);
    if (reply) this.#cpu.send([0xf0, ONE_WIRE_SYSEX, ...reply, 0xf7]);
  }

  #peripherals(): Peripherals {
    return {
      cpu: this.#cpu,
      writeI2c: (address, bytes) => this.#writeI2c(address, bytes),
      writeAnalog: (pin, value) => {
        if (!this.#isFree(pin)) return false;
        if (this.pins[pin].mode === OUTPUT) this.#writePin(pin, Number(value > 127));
        else this.#writeAnalog(pin, value);
        return true;
      },
      enableI2c: () => this.#enableI2c(),
      write: (pin, level) => {
        if (![INPUT, OUTPUT, PULLUP].includes(this.pins[pin].mode)) return;
        this.pins[pin].digitalWrite(level);
        this.#drive([pin]);
      },
      hold: (pin, level) => {
        if (!this.#isFree(pin)) return false;
        const isCl = level === 0.5;
        if (isCl && this.pins.filter((other, i) => other.isCl && i !== pin).length >= MOST_CL) return false;
        this.#leaveMode(pin, OUTPUT);
        if (isCl) this.pins[pin].startCl();
        else {
          this.pins[pin].setMode(OUTPUT);
          this.pins[pin].digitalWrite(level);
        }
        this.#drive([pin]);
        return true;
      },
    };
  }

  #enableI2c(): void {
    if (this.#i2cEnabled) return;
    this.#i2cEnabled = true;
    for (const line of this.#model.i2c) {
      this.#setMode(line, I2C);
      // Wire turns the pull-ups on.
      this.pins[line].digitalWrite(1);
    }
    this.#drive(this.#model.i2c);
  }

  #disableI2c(): void {
    this.#i2cEnabled = false;
    this.#i2cReads = [];
  }

  #i2c([address, mode, ...halves]: readonly number[]): void {
    // A pulled cable can cut a request short.
    if (mode === undefined) return;
    const bytes = halves.flatMap((low, i) => (i % 2 === 0 ? [low | (halves[i + 1] << 7)] : []));
    const [register, count] = bytes.length > 1 ? bytes : [undefined, bytes[0]];
    const kind = ["write", "read", "read on", "stop"][(mode >> 3) & 3];
    const reads = this.#i2cReads;
    if (mode & 0x20) return this.#complain("10-bit addressing not supported");
    if (kind === "read") return this.#readI2c(address, register, count);
    if (kind === "read on" && reads.length >= MOST_I2C_READS) return this.#complain("too many queries");
    if (kind === "read on") return void reads.push({ address, register, count });
    if (kind === "stop") {
      // One read ends: the first of that address, or else the first of all.
      const index = reads.findIndex((read) => read.address === address);
      return void reads.splice(Math.max(0, index), 1);
    }
    if (!this.#deviceAt(address)) this.#cpu.attachments?.unheard({ command: I2C_SYSEX, address });
    this.#writeI2c(address, bytes);
  }

  #deviceAt(address: number): I2cTarget | undefined {
    return this.#breadboard.i2cChips.get(address) ?? this.#cpu.attachments?.i2c(address);
  }

  #writeI2c(address: number, bytes: readonly number[]): void {
    const device = this.#deviceAt(address);
    this.#cpu.spend(I2C_BYTE_MS);
    device?.start?.();
    for (const byte of bytes) {
      this.#cpu.spend(I2C_BYTE_MS);
      device?.write(byte, this.#cpu.time);
    }
  }

  /** A sensor that is not simulated reads as zeros. Where a display could be and is not, nothing answers. */
  #readI2c(address: number, register: number | undefined, count: number): void {
    const device = this.#deviceAt(address);
    if (register !== undefined) this.#writeI2c(address, [register]);
    this.#cpu.spend((count + 1) * I2C_BYTE_MS);
    device?.start?.();
    const length = device || !isDisplayAddress(address) ? Math.min(count, WIRE_BUFFER) : 0;
    const bytes = Array.from({ length }, () => device?.read() ?? 0);
    if (length < count) this.#complain("I2C: Too few bytes received");
    this.#cpu.send([0xf0, 0x77, ...[address, register ?? 0, ...bytes].flatMap(sevenBits), 0xf7]);
  }

  #setMode(pin: number, mode: number): void {
    if (!this.#isFree(pin) || mode === PING) return;
    this.#leaveMode(pin, mode);
    if (!KNOWN_MODES.includes(mode)) return this.#complain("Unknown pin mode");
    if (capabilitiesOf(this.#model, pin).some((each, i) => i % 2 === 0 && each === mode))
      this.pins[pin].setMode(mode);
    this.#drive([pin]);
  }

  /** Firmata does this much before it looks whether the pin has the new mode. */
  #leaveMode(number: number, next: number): void {
    const pin = this.pins[number];
    if (pin.mode === I2C && next !== I2C && this.#i2cEnabled) this.#disableI2c();
    this.#reportAnalog(number - this.#model.firstAnalog, next === ANALOG);
    pin.isReported = next === INPUT || next === PULLUP;
    pin.state = 0;
  }

  #writePin(pin: number, level: number): void {
    if (!this.#isFree(pin) || this.pins[pin].mode !== OUTPUT) return;
    this.pins[pin].state = level;
    this.pins[pin].digitalWrite(level);
    this.#drive([pin]);
  }

  #writePort(port: number, levels: number): void {
    if (port * 8 >= this.#model.pins) return;
    const pins = this.#pinsOf(port).filter((pin) => [INPUT, OUTPUT].includes(this.pins[pin].mode));
    for (const pin of pins) this.pins[pin].writeBit((levels >> (pin % 8)) & 1);
    for (const together of this.#model.pinByPin ? pins.map((pin) => [pin]) : [pins]) {
      this.#drive(together);
      this.#cpu.spend(0.0001);
    }
  }

  #writeAnalog(pin: number, value: number): void {
    if (!this.#isFree(pin)) return;
    this.pins[pin].analogWrite(value);
    this.#drive([pin]);
  }

  #drive(pins: readonly number[]): void {
    const changes = pins.map((pin) => [pin, this.pins[pin].drive] as const);
    this.#breadboard.pins.drive(changes, this.#cpu.time);
  }

  #pinsOf(port: number): number[] {
    return [0, 1, 2, 3, 4, 5, 6, 7].map((bit) => port * 8 + bit).filter((pin) => this.#isFree(pin));
  }

  #isFree(pin: number): boolean {
    return pin >= this.#model.firstFree && pin < this.#model.pins;
  }
}

/** A pin's mode, and its state in as few bytes as that needs. */
function stateOf(pin?: FirmataPin): number[] {
  if (!pin) return [];
  return [pin.mode, ...(pin.state > 0x7f ? sevenBits(pin.state) : [pin.state])];
}

/** Each mode with its resolution, and then 127. */
function capabilitiesOf(model: BoardModel, pin: number): number[] {
  if (pin < model.firstFree) return [127];
  const analog = pin >= model.firstAnalog ? [ANALOG, 10] : [];
  const pwm = model.pwm.includes(pin) ? [PWM, 8] : [];
  const i2c = model.i2c.includes(pin) ? [I2C, 1] : [];
  return [INPUT, 1, PULLUP, 1, OUTPUT, 1, ...analog, ...pwm, SERVO, 14, ...i2c, ...BORROWED_MODES, 127];
}
