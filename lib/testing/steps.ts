import { stripVTControlCharacters } from "node:util";
import { checkBoolean, checkInteger, checkOptions, checkRange, LONGEST_DELAY, quote } from "../checks";
import { runExitWork } from "../board/at-exit";
import { isGuarded } from "../board/endings";
import type { FiveBoard } from "../board/five";
import { noise } from "../driver/periodic-refresh";
import { startSketch } from "../runner/sketch/sketch";
import { type SessionOptions, SimulatorSession } from "../runner/session";
import { type Simulation, simulationOf, type VirtualModule } from "../simulator";
import type { Move } from "../simulator/parts/controls";
import { DWELL_MS } from "../simulator/parts/input-driver";
import type { Part } from "../simulator/parts/part";
import { setSensor, type SensorValue } from "../simulator/parts/sensors/set-sensor";
import { compare, type Comparison } from "./compare";
import type { Time } from "./time";

export interface Start extends SessionOptions {
  path: string;
  args: string[];
  analog: Record<string, number>;
}

/** A sensor's reading takes up to 70 ms to come, and a menu looks at it only every 250. */
const NOTICE_MS = 350;

/** The link counts as idle after this long, since a display pauses a moment between some instructions. */
const QUIET_MS = 30;

/** A sketch that draws without end is waited for this long, and one that makes no board for this long. */
const LONGEST_DRAWING_MS = 2000;
const LONGEST_START_MS = 3000;

/** A sensor with a long `freq`, or one that is disabled, is waited for this long. */
const LONGEST_REPORT_MS = 3000;

/** A Mega that restarts while bytes come stays in its bootloader for nearly this long. */
const LONGEST_RESTART_MS = 20_000;

const LONGEST_OUTPUT = 100_000;

/** A sketch on its simulated board, inside its thread. A `Sketch` calls these methods from the test's. */
export class Steps {
  readonly #session: SimulatorSession;
  readonly #start: Start;
  readonly #time: Time;
  #output = "";
  #ended = false;

  constructor(start: Start, time: Time) {
    this.#session = new SimulatorSession(start);
    this.#start = start;
    this.#time = time;
    noise.isPossible = () => this.#session.modules.some(({ wasUpset }) => wasUpset);
  }

  async start(): Promise<void> {
    const { analog } = this.#start;
    const { boards } = this.#session;
    await startSketch(this.#start, this.#session);
    await this.#until(() => boards.length > 0 && boards.every(({ isReady }) => isReady), LONGEST_START_MS, 1);
    for (const [pin, reading] of Object.entries(analog)) this.#simulation().setAnalog(pin, reading);
    this.#simulation();
    await this.wait(NOTICE_MS);
  }

  async wait(ms: number, options: { exact?: boolean } = {}): Promise<void> {
    const exact = isExact("wait()", options);
    checkRange("The milliseconds to wait", ms, 0, LONGEST_DELAY);
    if (exact) return this.#time.during(new Promise((resolve) => setTimeout(resolve, ms)));
    await this.#time.pass(ms);
    let quiet = 0;
    await this.#until(
      () => (quiet = this.#session.settled ? quiet + 2 : 0) > QUIET_MS,
      LONGEST_DRAWING_MS,
      2,
    );
  }

  async press(which: string | number, options: { hold?: number; exact?: boolean }): Promise<void> {
    const exact = isExact("press()", options, "hold");
    const hold = checkRange("hold", options.hold ?? DWELL_MS, DWELL_MS, LONGEST_DELAY);
    const [id, { keys }] = this.#find(["button", "keypad"], "button or key", which);
    const key = Math.max(0, keys?.indexOf(String(which)) ?? 0);
    await this.#move(id, { key, down: true });
    await this.#time.pass(hold - DWELL_MS);
    await this.#move(id, { key, down: false });
    if (!exact) await this.wait(0);
  }

  async turn(clicks: number, which?: string | number): Promise<void> {
    await this.#move(this.#find(["encoder"], "encoder", which)[0], { turn: clicks });
    await this.wait(0);
  }

  async setAnalog(pin: string, reading: number): Promise<void> {
    this.#simulation().setAnalog(pin, reading);
    await this.wait(NOTICE_MS);
  }

  async setSensor(which: string | number, value: SensorValue, options: { exact?: boolean }): Promise<void> {
    const exact = isExact("setSensor()", options);
    const sensor = setSensor([...this.#session.parts.values()], which, value);
    await this.#until(() => sensor.isReported?.() ?? true, LONGEST_REPORT_MS, exact ? 1 : 10);
    if (!exact) await this.wait(NOTICE_MS);
  }

  async setDigital(pin: string | number, level?: 0 | 1): Promise<void> {
    this.#simulation().setDigital(pin, level);
    await this.wait(NOTICE_MS);
  }

  async reset(options: { powerLoss?: boolean }): Promise<void> {
    this.#simulation().reset(options);
    await this.#untilRestarted();
  }

  async unplug(): Promise<void> {
    this.#simulation().unplug();
    await this.#time.pass(NOTICE_MS);
  }

  async plugIn(): Promise<void> {
    if (this.#simulation().cable.isOpen) return;
    this.#simulation().plugIn();
    await this.#untilRestarted();
  }

  pinValue(pin: string | number): number {
    return this.#simulation().pinValue(pin);
  }

  names(): string[] {
    return this.#session.modules.map(({ name }) => name);
  }

  glass(index: number) {
    const module = this.#module(index);
    return {
      lines: module.lines(),
      dots: module.dots(),
      picture: module.toString(),
      backlight: module.backlight,
    };
  }

  shows(index: number, lines: readonly string[]): boolean {
    return this.#module(index).shows(lines);
  }

  compare(index: number, lines: readonly string[], exact: boolean): Comparison {
    return compare(this.#module(index), lines, exact);
  }

  faults() {
    return this.#session.faults;
  }

  output(): string {
    return stripVTControlCharacters(this.#output);
  }

  log(text: string): void {
    if (!this.#ended) this.#output = (this.#output + text).slice(-LONGEST_OUTPUT);
  }

  /** A thread that is stopped has no exit, at which a menu would save its settings. */
  prepareToStop(): void {
    runExitWork();
  }

  hasEnded(): boolean {
    return this.#ended;
  }

  /** The glass stays as it is, as when a real sketch ends. */
  end(): void {
    this.#ended = true;
    for (const board of this.#session.boards) simulationOf(board).close();
  }

  async #untilRestarted(): Promise<void> {
    const board = this.#session.boards[0] as unknown as FiveBoard;
    let restarted = false;
    const onRestart = () => (restarted = true);
    board.once("restart", onRestart);
    const isOver = () => restarted || !this.#simulation().cable.isOpen;
    await this.#until(isOver, isGuarded(board) ? LONGEST_RESTART_MS : LONGEST_START_MS, 10);
    board.off("restart", onRestart);
    await this.wait(NOTICE_MS);
  }

  async #until(condition: () => boolean, limit: number, step: number): Promise<void> {
    for (let waited = 0; waited < limit && !this.#ended && !condition(); waited += step)
      await this.#time.pass(step);
  }

  #move(id: string, move: Move): Promise<void> {
    return this.#time.during(this.#session.move(id, move));
  }

  #find(kinds: Part["kind"][], what: string, which?: string | number): [string, Part] {
    const parts = [...this.#session.parts].filter(([, { kind }]) => kinds.includes(kind));
    const namesOf = ({ keys, name, pins }: Part) => keys ?? [...pins, name];
    const found = parts.find(([, part]) => which === undefined || namesOf(part).includes(String(which)));
    if (found) return found;
    const known = parts.flatMap(
      ([, { keys, kind, name, pins }]) =>
        keys?.map(quote) ??
        (name.toLowerCase() === kind ? `pin ${pins[0]}` : `${quote(name)} on pin ${pins[0]}`),
    );
    const asked = which === undefined ? "" : ` ${quote(which)}`;
    throw new RangeError(
      `The sketch has no ${what}${asked}.${known.length > 0 ? ` It has ${known.join(", ")}.` : ""}`,
    );
  }

  #module(index: number): VirtualModule {
    const { modules } = this.#session;
    return modules[checkInteger("The display's number", index, 0, modules.length - 1)];
  }

  #simulation(): Simulation {
    const board = this.#session.boards.at(0);
    if (board) return simulationOf(board);
    throw new Error("The sketch made no board. It needs connect() or new five.Board().");
  }
}

function isExact(step: string, options: { exact?: boolean }, ...others: string[]): boolean {
  checkOptions(step, options, [...others, "exact"]);
  return checkBoolean("exact", options.exact ?? false);
}
