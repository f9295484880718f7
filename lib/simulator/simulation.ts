import type { EventEmitter } from "node:events";
import type { FiveBoard } from "../board/five";
import { DISPLAY_REGISTERED } from "../board/registration";
import { checkBoolean, checkChoice, checkInteger, checkOptions, checkRange, quote } from "../checks";
import type { DisplayConfig } from "../catalog/display-config";
import { type Actual, actualConfig, checkActual } from "./actual";
import { Breadboard } from "./board/breadboard";
import { Cable } from "./board/cable";
import type { VirtualCharModule } from "./modules/char-module";
import type { Fault } from "./faults";
import { type BoardModel, type BoardName, FAST_BOARD, MODELS, FIRMWARES, withWinstar } from "./board/models";
import type { VirtualGraphicModule } from "./modules/graphic-module";
import type { VirtualModule } from "./modules/module";
import type { Part } from "./parts/part";
import { Parts } from "./parts/parts";
import { setSensor, type SensorValue } from "./parts/sensors/set-sensor";
import { VirtualArduino } from "./board/virtual-arduino";

/** The long form of `connect()`'s option `simulate`. */
export interface SimulationOptions {
  /** Which board to simulate. `"network"` is a fast board on Wi-Fi, with an Uno's pins. Default `"uno"`. */
  board?: BoardName;
  /**
   * The board's firmware: `"standard"` for StandardFirmata, or `"winstar"` for WinstarFirmata. Default `"standard"`.
   */
  firmware?: (typeof FIRMWARES)[number];
  /** The link's delay each way, in milliseconds. Default 1. */
  latency?: number;
  /** The most that is added to that delay at random, in milliseconds. Default 0. */
  jitter?: number;
  /** Chooses the random numbers for `jitter`. The same seed gives the same delays. Default 1. */
  seed?: number;
  /** Makes it a fast board, which carries out each message 2 µs after the one before. Default `false`. */
  fast?: boolean;
  /** Makes the displays differ from what the sketch says they are. Default: they do not differ. */
  actual?: Actual;
}

/** The simulated display that belongs to a display: a graphic one or a character one. */
export type ModuleFor<Display> = Display extends { drawPixel: unknown }
  ? VirtualGraphicModule
  : VirtualCharModule;

/** Longer than a board takes over a full receive buffer. */
const LAST_WORK_MS = 100;

const simulations = new WeakMap<object, Simulation>();

/** Gives the simulation behind a board that came from `connect({ simulate: true })`. */
export function simulationOf(board: object): Simulation {
  const simulation = simulations.get(board);
  if (simulation) return simulation;
  throw new TypeError("This is not a simulated board. Make one with await connect({ simulate: true }).");
}

/** A simulated board, with its cable and the displays that are wired to it. */
export class Simulation {
  /** @internal */
  readonly cable: Cable;
  /** @internal */
  readonly breadboard: Breadboard;
  readonly #arduino: VirtualArduino;
  readonly #actual: Actual;
  readonly #byDisplay = new WeakMap<object, VirtualModule>();
  #parts: Parts | undefined;
  #rejoining: NodeJS.Timeout | undefined;

  /** @internal */
  constructor(options: SimulationOptions, baudRate: number) {
    checkOptions("simulate", options, ["board", "firmware", "latency", "jitter", "seed", "fast", "actual"]);
    const firmware = checkChoice("simulate.firmware", options.firmware ?? "standard", FIRMWARES);
    const model = firmware === "winstar" ? withWinstar(modelOf(options)) : modelOf(options);
    const link = {
      baudRate: model.link === "network" ? undefined : baudRate,
      portInfo: model.usb ?? {},
      byteMs: model.link === "uart" ? 10_000 / baudRate : 0,
      latency: checkRange("simulate.latency", options.latency ?? 1, 0, 100),
      jitter: checkRange("simulate.jitter", options.jitter ?? 0, 0, 100),
      seed: checkInteger("simulate.seed", options.seed ?? 1, 0, 2 ** 31 - 1),
    };
    this.#actual = checkActual(options.actual ?? {});
    this.breadboard = new Breadboard(model.pins);
    this.#arduino = new VirtualArduino(this.breadboard, model);
    this.cable = new Cable(this.#arduino, link);
    Object.assign(this.cable, { deliverAll: () => this.#deliverAll() });
    this.#arduino.interrupt(this.cable, () => this.#arduino.sketch.greet());
  }

  /** The simulated displays, in the order in which the sketch made them. */
  get modules(): VirtualModule[] {
    return this.breadboard.modules;
  }

  /** @internal */
  get parts(): Part[] {
    return this.#parts?.all ?? [];
  }

  /** Every rule of the hardware that has been broken. */
  get faults(): Fault[] {
    return this.breadboard.faults.all;
  }

  /** How many bytes the computer has sent to the board. */
  get bytesSent(): number {
    return this.cable.bytesSent;
  }

  /** Gives the simulated display that belongs to one of your displays, such as `lcd`. */
  moduleOf<Display extends object>(display: Display): ModuleFor<Display> {
    const module = this.#byDisplay.get(display);
    if (module) return module as ModuleFor<Display>;
    throw new TypeError("That is not a display on this simulated board.");
  }

  /**
   * Gives what the sketch last wrote to a pin. That is 1 for on, and 0 for off. For a dimmed LED or a motor, it is the
   * level from 0 to 255. For a servo, it is the length of its pulse in microseconds.
   */
  pinValue(pin: number | string): number {
    return this.#arduino.sketch.pins[this.#numberOf(pin)].value;
  }

  /** Holds an input at 0 or 1, as a button does. Call it with no level to let the input go. */
  setDigital(pin: number | string, level?: 0 | 1): void {
    const number = this.#numberOf(pin);
    this.breadboard.pins.hold(number, level === undefined ? level : checkChoice("The level", level, [0, 1]));
    this.#arduino.interrupt(this.cable, () => this.#arduino.sketch.reportInputs());
  }

  /**
   * Holds an analog input, such as `"A0"`, at a reading from 0 to 1023. Until you do, a sensor's reading goes slowly up
   * and down.
   */
  setAnalog(pin: string, reading: number): void {
    const names = analogNames(this.#arduino.model);
    const channel = names.indexOf(checkChoice("The pin", pin, names));
    this.#arduino.analog.set(channel, checkInteger("The reading", reading, 0, 1023));
  }

  /**
   * Holds a sensor at a value in its own unit, such as 42 for 42 cm. Name the sensor by its pin, its `id`, its I2C
   * address or its controller.
   *
   * For a sensor that measures several things, give an object, such as `{ temperature: 30, humidity: 80 }`.
   * @example simulation.setSensor(7, 42);
   */
  setSensor(pinOrId: number | string, value: SensorValue): void {
    setSensor(this.parts, pinOrId, value);
  }

  /**
   * Restarts the board, as a dip in its power does. With `powerLoss`, the displays lose their power too. A board on a
   * network then connects again.
   */
  reset(options: { powerLoss?: boolean } = {}): void {
    checkOptions("reset()", options, ["powerLoss"]);
    this.#arduino.reset(this.cable);
    if (options.powerLoss)
      for (const powered of [this.breadboard, this.#parts]) powered?.powerCycle(performance.now());
    if (this.#arduino.model.link !== "network") return;
    clearTimeout(this.#rejoining);
    const rejoin = () => this.cable.isOpen && this.cable.open();
    this.#rejoining = setTimeout(rejoin, Math.ceil(this.#arduino.time - performance.now()));
  }

  /** Loses the board's next `count` answers. A display waits for those to know that its bytes have arrived. */
  dropAcknowledgements(count = 1): void {
    this.cable.repliesToDrop += checkInteger("count", count, 0, 1e6);
  }

  /** Makes the board stop answering, or with `false` answer again. */
  mute(muted = true): void {
    this.cable.muted = checkBoolean("muted", muted);
  }

  /** Pulls the USB cable. */
  unplug(): void {
    this.#arduino.cutOff();
    this.cable.close(undefined, Object.assign(new Error("the cable was pulled"), { disconnected: true }));
  }

  /** Opens the same port again after `unplug()`, which restarts an Uno or a Mega. */
  plugIn(): void {
    if (this.cable.isOpen) return;
    if (this.#arduino.model.restartsOnOpen) this.#arduino.reset(this.cable);
    this.cable.open();
  }

  /** Ends the simulation, so that a sensor does not keep the process alive. */
  close(): void {
    this.cable.close();
  }

  /**
   * Gives each display made on the board a virtual module.
   * @internal
   */
  serve(board: EventEmitter): void {
    simulations.set(board, this);
    const parts = (this.#parts = new Parts(board as FiveBoard, this, this.#arduino));
    this.breadboard.pins.restingLevel = (pin) => parts.restingLevel(pin);
    this.#arduino.attachments = parts;
    board.on(DISPLAY_REGISTERED, (display: object, config: DisplayConfig) => {
      const module = this.breadboard.wire(actualConfig(config, this.#actual));
      module.display = display;
      this.#byDisplay.set(display, module);
    });
  }

  /** A real board takes what is on the wire also when the process has ended, and no timer runs any more. */
  #deliverAll(): void {
    const last = this.cable.toBoard.at(-1);
    if (last) this.#arduino.runUntil(Math.max(last.at, this.#arduino.time) + LAST_WORK_MS, this.cable);
  }

  #numberOf(pin: number | string): number {
    const { model } = this.#arduino;
    const names = analogNames(model);
    const number = names.includes(String(pin)) ? model.firstAnalog + names.indexOf(String(pin)) : Number(pin);
    if (Number.isInteger(number) && number >= model.firstFree && number < model.pins) return number;
    throw new RangeError(
      `The simulated ${model.name} has no pin ${quote(pin)}. It has ${model.firstFree} to ${model.firstAnalog - 1} ` +
        `and A0 to ${names.at(-1)}.`,
    );
  }
}

function modelOf({ board, fast = false }: SimulationOptions): BoardModel {
  if (!checkBoolean("simulate.fast", fast))
    return MODELS[checkChoice("simulate.board", board ?? "uno", Object.keys(MODELS) as BoardName[])];
  if (board === undefined) return FAST_BOARD;
  throw new TypeError("simulate.fast is a board of its own. Leave out fast, or board.");
}

function analogNames({ pins, firstAnalog }: BoardModel): string[] {
  return Array.from({ length: pins - firstAnalog }, (_, channel) => `A${channel}`);
}
