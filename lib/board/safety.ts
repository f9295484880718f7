import { EventEmitter } from "node:events";
import { hex, messageOf } from "../checks";
import { type Io, isFirmata } from "../link/io";
import { START_SYSEX } from "../link/traffic";
import { type Component, componentsOn, five, type FiveBoard } from "./five";
import { filterWrites, intercept } from "./intercept";

export interface PinWrite {
  kind: "digital" | "pwm" | "servo";
  pin: number;
  value: number;
}

/** A write to one of the board's own pins, or the name of any other. */
export type SafeWrite = PinWrite | { kind: "other"; name: string };

/** A `Motor`, an `ESC` or a continuous `Servo`. */
export interface Mover extends Component {
  type?: unknown;
  stop?(): void;
  /** Johnny-Five 2 has no `stop()` for an ESC. This sets it to neutral. */
  brake?(): void;
}

const PIN_METHODS = {
  digitalWrite: "digital",
  analogWrite: "pwm",
  pwmWrite: "pwm",
  servoWrite: "servo",
} as const;

const I2C_REQUEST = 0x76;

const NO_TIMEOUT =
  "This firmware has no timeout, so nothing can make the board safe after kill -9, while a laptop sleeps, or when " +
  "the cable is pulled from a board that has its own power supply. The latest WinstarFirmata has a timeout.";

/** What makes a board safe: its motors' stops, and then the sketch's failsafes. */
export class Safety extends EventEmitter<{ added: [] }> {
  /** What `connect()` was given as `stopMotors`. A board from `new five.Board()` has nothing here. */
  stopMotors: boolean | undefined;
  /** What each failsafe wrote in its first call, in order. */
  readonly writes: SafeWrite[] = [];
  /** Whether the firmware does these writes by itself when the computer falls silent. */
  hasTimeout: () => boolean | Promise<boolean> = () => false;
  readonly #board: FiveBoard;
  readonly #failsafes: (() => unknown)[] = [];

  constructor(board: FiveBoard) {
    super();
    this.#board = board;
  }

  /** The components that are stopped when the sketch ends or the board is lost. */
  get movers(): Mover[] {
    return this.stopMotors ? moversOn(this.#board) : [];
  }

  /** Whether `makeSafe()` could have anything to do. */
  get isInUse(): boolean {
    return this.#failsafes.length + this.movers.length > 0;
  }

  add(failsafe: () => unknown, writes: readonly SafeWrite[]): void {
    this.#failsafes.push(failsafe);
    this.writes.push(...writes);
    this.emit("added");
    if (this.#failsafes.length > 1) return;
    void Promise.resolve(this.hasTimeout()).then((has) => has || this.#board.warn("failsafe", NO_TIMEOUT));
  }

  makeSafe(): void {
    this.#run(this.movers);
  }

  /** A restart has stopped the motors of any board, and to put it back must not start them. */
  makeSafeForRestart(): void {
    this.#run(this.stopMotors === false ? [] : moversOn(this.#board));
  }

  /** One step that fails must not keep the others from running. */
  #run(movers: readonly Mover[]): void {
    const stops = movers.map((mover) => () => (mover.stop ? mover.stop() : mover.brake?.()));
    for (const step of [...stops, ...this.#failsafes]) {
      try {
        step();
      } catch (error) {
        this.#board.warn("failsafe", `A step that makes the board safe has failed: ${messageOf(error)}`);
      }
    }
  }
}

function moversOn(board: FiveBoard): Mover[] {
  const { Motor, ESC, Servo } = five();
  const moves = (it: Mover) =>
    it instanceof Motor || it instanceof ESC || (it instanceof Servo && it.type === "continuous");
  return componentsOn(board).filter(moves);
}

/** Collects what is written to a board, until the function that this gives is called. */
export function recordWrites(io: Io): () => SafeWrite[] {
  const writes: SafeWrite[] = [];
  let inPinMethod = false;
  // A port message does not say which of its eight pins was meant, so the methods are watched.
  const stops = Object.entries(PIN_METHODS).map(([name, kind]) =>
    intercept<[pin: number, value: number]>(io, name, (write, ...args) => {
      if (inPinMethod) return write(...args);
      const [pin, value] = args;
      writes.push({ kind, pin: Number(pin), value: kind === "digital" ? Number(Boolean(value)) : value });
      inPinMethod = true;
      try {
        return write(...args);
      } finally {
        inPinMethod = false;
      }
    }),
  );
  const noteOther = (data: Buffer) => {
    if (!inPinMethod) writes.push({ kind: "other", name: nameOfMessage(data) });
    return true;
  };
  if (isFirmata(io)) stops.push(filterWrites(io, noteOther));
  return () => {
    for (const stop of stops) stop();
    return writes;
  };
}

/** The writes to pins that go up and down, as a shift register's do. Their order matters, and not only the last level. */
export function sequenceIn(writes: readonly SafeWrite[]): PinWrite[] {
  const onPins = writes.filter((write) => write.kind !== "other");
  return onPins.filter(({ pin, value }) =>
    onPins.some((other) => other.pin === pin && other.value !== value),
  );
}

function nameOfMessage([command, first, second]: Buffer): string {
  if (command !== START_SYSEX) return `the Firmata message ${hex(command)}`;
  return first === I2C_REQUEST
    ? `a write to the I2C chip at ${hex(second)}`
    : `the firmware's command ${hex(first)}`;
}
