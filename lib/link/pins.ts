import type { Connection } from "./connection";
import { type FirmataIo, type Io, type Level, MODE } from "./io";
import type { PinStates } from "./pin-state";
import type { Message, Steps } from "./steps";
import type { Traffic } from "./traffic";

export type Levels = readonly (readonly [pin: number, level: Level])[];

/** A board's pins, shared by all its displays. Only levels that differ are sent. */
export abstract class Pins<BoardIo extends Io = Io> {
  readonly io: BoardIo;
  /** The modes set since the board last started. */
  readonly #modes = new Map<number, number>();

  constructor(io: BoardIo, host: Connection | undefined) {
    this.io = io;
    for (const event of ["reset", "outage"] as const) host?.on(event, () => this.#modes.clear());
  }

  abstract write(levels: Levels): Steps;

  /** Whether one message sets both pins. */
  abstract together(a: number, b: number): boolean;

  protected abstract sendMode(pin: number, mode: number): void;

  /** The firmware has written these pins by itself. */
  forgetLevels?(pins: readonly number[]): void;

  /** Learns what it must before the first write. */
  *prepare(): Steps {
    // Most boards need nothing.
  }

  modeOf(pin: number): number | undefined {
    return this.#modes.get(pin);
  }

  /** Sets the mode of each pin that does not have it yet. */
  *setMode(pins: readonly number[], mode: number): Steps {
    for (const pin of pins) {
      if (this.#modes.get(pin) === mode) continue;
      yield { bytes: 3, send: () => this.sendMode(pin, mode) };
      this.#modes.set(pin, mode);
    }
  }

  /** Drives a pin with a duty from 0 to 1. */
  *pwm(pin: number, duty: number): Steps {
    yield* this.setMode([pin], MODE.pwm);
    yield {
      bytes: 5,
      send: () => this.io.analogWrite(pin, Math.round(duty * (this.io.RESOLUTION?.PWM ?? 255))),
    };
  }

  /** Forgets pins that another component may now take. */
  release(pins: readonly number[]): void {
    for (const pin of pins) this.#modes.delete(pin);
  }
}

/** Firmata's pins: eight to a message. */
export class PortPins extends Pins<FirmataIo> {
  /** Each pin's bit in the last message that set it, anyone's. For an input this is its pull-up. */
  readonly #lastSent = new Map<number, number>();
  readonly #pinStates: PinStates;

  constructor(io: FirmataIo, connection: Connection, traffic: Traffic, pinStates: PinStates) {
    super(io, connection);
    this.#pinStates = pinStates;
    traffic
      .on("port", (port, levels) => {
        for (let bit = 0; bit < 8; bit++) this.#lastSent.set(port * 8 + bit, (levels >> bit) & 1);
      })
      .on("pinMode", (pin) => {
        // A new output is low on StandardFirmata 2.4, and keeps its old level on later ones.
        if (io.pins[pin]?.mode === MODE.output) this.#lastSent.delete(pin);
        else this.#lastSent.set(pin, 0);
      });
    for (const event of ["reset", "outage"] as const) connection.on(event, () => this.#lastSent.clear());
  }

  together(a: number, b: number): boolean {
    return a >> 3 === b >> 3;
  }

  /** Asks for the pull-ups of inputs that were set up before anything here was listening. */
  override *prepare(): Steps {
    const unknown = [...this.io.pins.keys()].filter((pin) => !this.#lastSent.has(pin) && this.#isInput(pin));
    for (const pin of unknown) yield { bytes: 4, send: () => this.#pinStates.ask(pin) };
    if (unknown.length > 0) yield { ms: 0 };
    for (const pin of unknown.filter((pin) => !this.#lastSent.has(pin)))
      this.#lastSent.set(pin, this.io.pins[pin]?.state ? 1 : 0);
  }

  *write(levels: Levels): Steps {
    const changed = levels.filter(([pin, level]) => this.#lastSent.get(pin) !== level);
    for (const port of new Set(changed.map(([pin]) => pin >> 3))) {
      yield { bytes: 3, send: () => this.#sendPort(port, changed) };
    }
  }

  override forgetLevels(pins: readonly number[]): void {
    for (const pin of pins) this.#lastSent.delete(pin);
  }

  /** The levels of pins that are inputs. */
  *read(pins: readonly number[]): Steps<Level[]> {
    // Turning a port's reporting on makes the board send it at once. It stays on: a button may rely on it.
    for (const pin of new Map(pins.map((pin) => [pin >> 3, pin])).values()) {
      yield { bytes: 2, send: () => this.io.reportDigitalPin(pin, 1) };
    }
    yield { ms: 0 };
    return pins.map((pin) => (this.io.pins[pin]?.value ? 1 : 0));
  }

  protected sendMode(pin: number, mode: number): void {
    // The mode may drive the pin low, so the host's copy must say so before anyone writes this port.
    this.io.digitalWrite(pin, 0, true);
    this.io.pinMode(pin, mode);
  }

  #sendPort(port: number, changed: Levels): void {
    const { io } = this;
    // firmata-io copies an input's level into the port, where the board takes it for the pull-up.
    for (let pin = port * 8; pin < port * 8 + 8; pin++) {
      if (!this.#isInput(pin)) continue;
      const bit = 1 << (pin & 7);
      io.ports[port] = this.#lastSent.get(pin) ? io.ports[port] | bit : io.ports[port] & ~bit;
    }
    for (const [pin, level] of changed) if (pin >> 3 === port) io.digitalWrite(pin, level, true);
    io.writeDigitalPort(port);
  }

  #isInput(pin: number): boolean {
    return this.io.pins[pin]?.mode === MODE.input;
  }
}

/** What one write costs when an expander turns it into an I2C message. */
const EXPANDER_WRITE_BYTES = 9;

/** Any other plugin's pins: one at a time. */
export class SinglePins extends Pins {
  readonly #levels = new Map<number, Level>();

  together(a: number, b: number): boolean {
    return a === b;
  }

  *write(levels: Levels): Steps {
    const changed = levels.filter(([pin, level]) => this.#levels.get(pin) !== level);
    yield* changed.map(([pin, level], index): Message => ({
      bytes: EXPANDER_WRITE_BYTES,
      send: () => this.#sendLevel(pin, level),
      more: index < changed.length - 1,
    }));
  }

  protected sendMode(pin: number, mode: number): void {
    this.io.pinMode(pin, mode);
    if (mode === MODE.output) this.#sendLevel(pin, 0);
  }

  #sendLevel(pin: number, level: Level): void {
    this.io.digitalWrite(pin, level);
    this.#levels.set(pin, level);
  }
}
