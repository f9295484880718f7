import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { checkChoice, checkOptions, quote } from "../checks";
import { findSketch } from "../runner/sketch/sketch";
import type { Fault, SensorValue, SimulationOptions } from "../simulator";
import { FIRMWARES, MODELS } from "../simulator/board/models";
import type { Comparison } from "./compare";
import { Thread } from "./thread";

/** The options of `runSketch()`. */
export interface SketchOptions {
  /** What the sketch finds in `process.argv`, after its own name. */
  args?: string[];
  /** The readings that analog inputs start with, such as `{ A0: 512 }`. Default: they go slowly up and down. */
  analog?: Record<string, number>;
  /** Which of the simulator's boards it runs on, such as `"mega"`. Default: the sketch's own choice, or `"uno"`. */
  board?: SimulationOptions["board"];
  /** `"winstar"` for WinstarFirmata. Default: the sketch's own choice, or `"standard"`. */
  firmware?: SimulationOptions["firmware"];
}

/** The simulated screen of one of a sketch's displays. Each call reads what it shows at that moment. */
export interface SketchGlass {
  /** The display's part number. */
  readonly name: string;
  /** How bright the backlight is, from 0 to 1. */
  readonly backlight: number;
  /** Gives the text on the screen, as one string for each row. */
  lines(): string[];
  /** Gives every dot of the screen, as rows of `#` and `.`. */
  dots(): string[];
  /** Tells whether the screen shows exactly this text, and is blank after it. */
  shows(lines: readonly string[]): boolean;
  /** Gives a picture of the screen, to print in a terminal. */
  toString(): string;
  /** @internal */
  compare(lines: readonly string[], exact: boolean): Comparison;
}

/**
 * Runs your sketch on the simulator. Put `await` before it, to wait until the first picture is on the screen.
 *
 * If Jest's fake timers are on, the sketch's clock stands still until the test moves it. A menu starts with no saved
 * settings, and never touches its real file.
 */
export async function runSketch(file: string | URL, options: SketchOptions = {}): Promise<Sketch> {
  checkOptions("runSketch()", options, ["args", "analog", "board", "firmware"]);
  const { args = [], analog = {}, board, firmware } = options;
  if (board !== undefined) checkChoice("board", board, Object.keys(MODELS));
  if (firmware !== undefined) checkChoice("firmware", firmware, FIRMWARES);
  if (typeof file !== "string" && file?.protocol !== "file:")
    throw new TypeError(`runSketch() takes the path of a sketch, not ${quote(file)}.`);
  if (!Array.isArray(args)) throw new TypeError(`args must be a list of strings, not ${quote(args)}.`);
  const path = findSketch(typeof file === "string" ? file : fileURLToPath(file.href));
  const start = { path, args: args.map(String), analog, board, firmware };
  return new Sketch((settings) => new Thread(start, settings)).start();
}

/**
 * A running sketch, from `runSketch()`.
 *
 * Its methods are the steps of your test. Put `await` before each one, except `pinValue`. A step ends when the sketch
 * has finished drawing. If the sketch crashes, the step fails with the sketch's error. You can then still read the
 * pins and the screen.
 */
export class Sketch {
  readonly #settings = mkdtempSync(join(tmpdir(), "winstar-settings-"));
  readonly #newThread: (settings: string) => Thread;
  #thread!: Thread;
  #closed = false;

  /** @internal */
  constructor(newThread: (settings: string) => Thread) {
    this.#newThread = newThread;
  }

  /** @internal */
  async start(): Promise<this> {
    try {
      if (this.#closed) throw new Error("The sketch has been closed.");
      this.#thread = this.#newThread(this.#settings);
      await this.#thread.tell("start");
      return this;
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  /** The screen of the sketch's first display. */
  get glass(): SketchGlass {
    const glass = this.glasses.at(0);
    if (glass) return glass;
    throw new Error("The sketch has made no display. If it makes one later, first await sketch.wait(ms).");
  }

  /** The screens of all its displays, in the order in which the sketch made them. */
  get glasses(): SketchGlass[] {
    const thread = () => this.#thread;
    return thread()
      .ask("names")
      .map((name, index) => ({
        name,
        get backlight() {
          return thread().ask("glass", index).backlight;
        },
        lines: () => thread().ask("glass", index).lines,
        dots: () => thread().ask("glass", index).dots,
        shows: (lines) => thread().ask("shows", index, lines),
        compare: (lines, exact) => thread().ask("compare", index, lines, exact),
        toString: () => thread().ask("glass", index).picture,
      }));
  }

  /** Every rule of the hardware that has been broken. */
  get faults(): Fault[] {
    return this.#thread.ask("faults");
  }

  /** What the sketch has printed in the terminal, with its warnings. */
  get output(): string {
    return this.#thread.ask("output");
  }

  /**
   * Gives what the sketch last wrote to a pin. That is 1 for on, and 0 for off. For a dimmed LED or a motor, it is the
   * level from 0 to 255. For a servo, it is the length of its pulse in microseconds.
   */
  pinValue(pin: number | string): number {
    return this.#thread.ask("pinValue", pin);
  }

  /**
   * Presses a button, and lets it go. Name a button by its pin or its `id`, and a keypad's key by its name.
   *
   * `hold` says how many milliseconds it stays down, and is 80 by default. With `exact: true`, the step does not wait
   * for the display. It ends 80 ms after the button comes up.
   * @example await sketch.press("select");
   */
  press(key: string | number, options: { hold?: number; exact?: boolean } = {}): Promise<void> {
    return this.#thread.tell("press", key, options);
  }

  /**
   * Turns an encoder by this many clicks clockwise. A negative number turns it the other way. If there are several
   * encoders, give a `pin` of the one that you mean.
   */
  turn(clicks: number, pin?: number | string): Promise<void> {
    return this.#thread.tell("turn", clicks, pin);
  }

  /**
   * Holds an analog input, such as `"A0"`, at a reading from 0 to 1023. Until you do, its reading goes slowly up and
   * down.
   */
  setAnalog(pin: string, reading: number): Promise<void> {
    return this.#thread.tell("setAnalog", pin, reading);
  }

  /**
   * Holds a sensor at a value in its own unit, such as 42 for 42 cm. Name the sensor by its pin, its `id`, its I2C
   * address or its controller.
   *
   * For a sensor that measures several things, give an object, such as `{ temperature: 30, humidity: 80 }`.
   *
   * The step waits up to three seconds for the sensor to report. If your sensor's `freq` is longer, call `wait()`
   * afterwards. With `exact: true`, the step does not wait for the display, and ends soon after that report.
   * @example await sketch.setSensor(7, 42);
   */
  setSensor(pinOrId: number | string, value: SensorValue, options: { exact?: boolean } = {}): Promise<void> {
    return this.#thread.tell("setSensor", pinOrId, value, options);
  }

  /** Holds an input at 0 or 1. Call it with no level to let the input go. */
  setDigital(pin: number | string, level?: 0 | 1): Promise<void> {
    return this.#thread.tell("setDigital", pin, level);
  }

  /**
   * Restarts the board, as a dip in its power does. The sketch runs on. With `powerLoss`, the displays and the sensors lose
   * their power too. The step ends when the board is set up again, about two seconds later.
   * @example await sketch.reset();
   */
  reset(options: { powerLoss?: boolean } = {}): Promise<void> {
    return this.#thread.tell("reset", options);
  }

  /** Pulls the USB cable. The board keeps its power, as a robot with a battery does. */
  unplug(): Promise<void> {
    return this.#thread.tell("unplug");
  }

  /** Plugs the cable in again. The step ends when the board is set up again. */
  plugIn(): Promise<void> {
    return this.#thread.tell("plugIn");
  }

  /**
   * Lets the sketch run for this many milliseconds. With fake timers, that takes almost no real time.
   *
   * It then waits for the displays to finish drawing, which can add two seconds. To test a timeout, give `exact: true`,
   * and nothing is added.
   * @example await sketch.wait(3000, { exact: true });
   */
  wait(ms = 0, options: { exact?: boolean } = {}): Promise<void> {
    return this.#thread.tell("wait", ms, options);
  }

  /**
   * Ends the sketch and runs it again on a fresh board. Only a menu's saved settings are kept.
   *
   * @example await sketch.restart();
   */
  async restart(): Promise<void> {
    // A sketch that has thrown can be started again too.
    await this.#thread.tell("prepareToStop").catch(() => undefined);
    await this.#thread.close();
    await this.start();
  }

  /** Ends the sketch and all its timers, and forgets what its menus have saved. */
  async close(): Promise<void> {
    this.#closed = true;
    await this.#thread?.close();
    rmSync(this.#settings, { recursive: true, force: true, maxRetries: 2 });
  }
}
