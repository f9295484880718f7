import { inspect } from "node:util";
import { checkChoice, checkInteger } from "../../checks";
import { type DisplayConfig, headerOf } from "../../catalog/display-config";
import { type Colours, coloursOf } from "../../catalog/colours";
import { type Signal, wiresOf } from "../../catalog/headers";
import { BLANK, type Cell } from "../../surface/text/cells";
import { type Dots, dotsKey } from "../../surface/text/dots";
import { glyphOf } from "../../surface/fonts/5x7";
import { cellsOf, graphemes } from "../../surface/text/graphemes";
import { narrow, thumbnail } from "../../surface/text/terminal";
import { respelt } from "../../surface/text/twins";
import type { BusPort } from "../controllers/bus-port";
import type { Report } from "../faults";
import type { Contrast, Glass } from "./glass";
import { toPng } from "./png";
import { type Random, seeded } from "../random";
import type { Socket } from "./socket";

/** What a module asks of each of its controllers. */
export interface ControllerModel {
  powerOn(at: number, random: Random): void;
  scramble(random: Random): void;
}

/** A simulated display. You can read its screen, and give it faults. */
export abstract class VirtualModule {
  /** The part number. */
  readonly name: string;
  /** @internal Whether it has ever been scrambled, or lost its power alone. */
  wasUpset = false;
  /** @internal */
  readonly config: DisplayConfig;
  /** @internal */
  readonly socket: Socket;
  /** @internal */
  protected readonly report: Report;
  /**
   * The display that it was wired for, whose icons `toShow` knows by name.
   * @internal
   */
  display: object | undefined;
  #contrast: Contrast = "good";

  /** @internal */
  constructor(config: DisplayConfig, socket: Socket, report: Report) {
    this.name = config.module.name;
    this.config = config;
    this.socket = socket;
    this.report = report;
  }

  /** How brightly the backlight shines, from 0 to 1. */
  get backlight(): number {
    return Math.max(...this.socket.brightness);
  }

  /** The backlight's red, green and blue, each from 0 to 255. They are equal unless it is an RGB one. */
  get bgColor(): [red: number, green: number, blue: number] {
    const [red, green = red, blue = red] = this.socket.brightness.map((level) => Math.round(level * 255));
    return [red, green, blue];
  }

  /** Gives every dot of the screen, as rows of `#` and `.`. */
  dots(): string[] {
    return this.glass().dots.toRows();
  }

  /**
   * Gives the text on the screen, as one string for each row.
   *
   * It reads the text from the dots. So a Cyrillic word such as "СОК" may come back in Latin letters, which `shows()`
   * allows for. On a graphic display, it also reads a row of light letters on dark. The blocks on a display that was
   * never started are no text.
   */
  lines(): string[] {
    return this.cellsAsRead().map(textOf);
  }

  /** Tells whether the screen shows exactly this text, and is blank after it. */
  shows(lines: readonly string[]): boolean {
    const wanted = lines.map((line) => [...graphemes(line)].flatMap(cellsOf).map((text) => ({ text })));
    const rows = this.cells().length;
    return lines.length <= rows && this.rowsUnlike(wanted).length === 0;
  }

  /**
   * The numbers of the rows that do not have these cells and then blanks. Unless it must be `exact`, a cell that is no
   * icon also counts as whatever `lines()` has for it.
   * @internal
   */
  rowsUnlike(wanted: readonly Cell[][], exact = true): number[] {
    const rows = exact ? this.cells() : this.cellsAsRead();
    const isLike = (dots: Dots, { text, dots: icon }: Cell = BLANK, read?: string) => {
      // A character may come from the ROM, or from the font by way of a glyph slot.
      const pictures = icon ? [icon] : [glyphOf(this.drawnAs(text)), glyphOf(text)];
      return text === read || pictures.some((picture) => picture && dotsKey(picture) === dotsKey(dots));
    };
    const matches = (cells: Dots[] = [], row: Cell[] = []) => {
      const read = exact ? [] : [...textOf(cells)];
      return row.length <= cells.length && cells.every((dots, col) => isLike(dots, row[col], read[col]));
    };
    return [...Array(Math.max(rows.length, wanted.length)).keys()].filter(
      (i) => !matches(rows[i], wanted[i]),
    );
  }

  /** Gives a PNG picture of the display in its own colours. Each dot is `scale` pixels wide. */
  toPNG(scale = 5): Buffer {
    return toPng(this.glass(), checkInteger("scale", scale, 1, 32));
  }

  /** Gives a picture of the screen, to print in a terminal. With `colour`, it has the display's colours. */
  toString({ colour = false } = {}): string {
    const { paper, ink } = this.colours();
    const paint = (line: string) => `\x1b[48;2;${paper.join(";")};38;2;${ink.join(";")}m${line}\x1b[0m`;
    return this.draw(colour ? paint : undefined);
  }

  /**
   * Does what the noise from a motor does. It changes the display's memory and modes at random, and may add a pulse on
   * E.
   */
  scramble(seed = 1): void {
    this.wasUpset = true;
    const random = seeded(seed);
    for (const controller of this.controllers) controller?.scramble(random);
  }

  /** Takes the display's power away and gives it back. */
  powerCycle(): void {
    this.wasUpset = true;
    this.powerOn(performance.now());
  }

  /** Holds one wire, such as `"DB2"`, at 0 or 1. Call it with no level to let the wire go. */
  stick(signal: Signal, level?: 0 | 1): void {
    checkChoice("The line", signal, this.#parallelLines("hold"));
    if (level === undefined) this.socket.stuck.delete(signal);
    else this.socket.stuck.set(signal, checkChoice("The level", level, [0, 1]));
  }

  /** Makes two wires, such as `"DB4"` and `"DB5"`, change places on the header. Doing it again undoes it. */
  swap(one: Signal, other: Signal): void {
    const wired = this.#parallelLines("swap").filter((line) => this.socket.hasWire(line));
    checkChoice("The first line", one, wired);
    checkChoice(
      "The second line",
      other,
      wired.filter((line) => line !== one),
    );
    this.socket.swap(one, other);
  }

  /**
   * Turns the potentiometer. `"low"` shows nothing, and `"high"` shows every dot.
   *
   * A display whose sketch sets the contrast has no potentiometer. Its screen looks the same way, until the sketch makes up for that
   * with `contrast()`.
   */
  setContrast(contrast: "good" | "low" | "high"): void {
    if (this.config.module.oled) throw new RangeError("An OLED has no contrast to set with a potentiometer.");
    this.#contrast = checkChoice("contrast", contrast, ["good", "low", "high"]);
  }

  /** @internal */
  get contrast(): Contrast {
    return this.#contrast;
  }

  /**
   * The marks are what shows but is no text: the cursor, and the blocks of a module that was never started.
   * @internal
   */
  glass(withMarks = true): Glass {
    const picture = this.picture(withMarks);
    const { contrast } = this;
    if (contrast !== "good") picture.dots.fill(contrast === "high");
    return { ...picture, colours: this.colours() };
  }

  /** @internal */
  powerOn(at: number): void {
    const random = seeded(0);
    for (const controller of this.controllers) controller?.powerOn(at, random);
  }

  /** @internal */
  sense(at: number): void {
    this.listen(at);
    const isBeingRead = this.ports.some((port) => port.isBeingRead);
    this.socket.checkForDamage(isBeingRead, this.report);
  }

  /** @internal */
  cutShort(): void {
    for (const port of this.ports) port.cutShort();
  }

  /** @internal */
  forces(pin: number): 0 | 1 | undefined {
    const driving = this.ports.find(({ output }) => output !== undefined);
    return this.socket.forces(pin, driving?.output);
  }

  /** @internal */
  [inspect.custom](): string {
    return this.toString();
  }

  /**
   * The character whose dots stand for one on this module.
   * @internal
   */
  protected drawnAs(char: string): string {
    return char;
  }

  /** @internal */
  protected colours(): Colours {
    return coloursOf(this.config.module, this.socket.brightness);
  }

  /** @internal */
  protected cellsAsRead(): Dots[][] {
    return this.cells();
  }

  /** @internal */
  protected abstract readonly controllers: readonly (ControllerModel | undefined)[];

  /** @internal */
  protected abstract readonly ports: readonly BusPort[];

  /** @internal */
  protected abstract listen(at: number): void;

  /** @internal */
  protected abstract picture(withMarks: boolean): Omit<Glass, "colours">;

  /**
   * The dots of each text cell, row by row.
   * @internal
   */
  abstract cells(): Dots[][];

  /** @internal */
  protected abstract draw(paint?: (line: string) => string): string;

  #parallelLines(purpose: string): Signal[] {
    if (this.config.i2c && !this.config.i2c.expander)
      throw new RangeError(`The ${this.name} is an I2C module, with no parallel lines to ${purpose}.`);
    // A module whose header is not known still has its wires.
    const lines = new Set([...headerOf(this.config), ...wiresOf(this.config.wires).map(([line]) => line)]);
    return [...lines].filter((line) => /^(DB\d|RS|R\/W|E2?|A0|CS\d|CL|RST|PSB)$/.test(line));
  }
}

function textOf(cells: Dots[]): string {
  return respelt(cells.map((dots) => narrow(thumbnail(dots))).join(""));
}

/** @internal */
export function cellAt(
  { dots }: { dots: Pick<Glass["dots"], "get"> },
  left: number,
  top: number,
  height: number,
): Dots {
  return Array.from({ length: height }, (_, y) =>
    [0, 1, 2, 3, 4].reduce((row, x) => (row << 1) | Number(dots.get(left + x, top + y)), 0),
  );
}
