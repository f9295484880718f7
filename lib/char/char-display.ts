import { readyBoard } from "../board/five";
import type { Pin } from "../board/pin-names";
import { checkChoice, checkInteger } from "../checks";
import { Display } from "../display/display";
import { checkDisplayOptions } from "../display/options";
import { handled } from "../display/painter";
import type { Cell, Token } from "../text/cells";
import { type CharShape, parseShape } from "../text/dots";
import { romNamed } from "../text/rom";
import { framed } from "../text/terminal";
import type { Program } from "../wire/bus";
import { Encoder } from "./encoder";
import { Geometry } from "./geometry";
import { hardwareFor } from "./hardware";
import { type Format, type Modes, READ_IDLE } from "./instructions";
import { CHAR_OPTIONS, type CharLCDOptions, configure } from "./options";
import { CharPlanner } from "./planner";
import { RawPort } from "./raw";
import * as reads from "./reads";
import { Screen } from "./screen";

/** The values of Johnny-Five's `REGISTER.COMMAND` and `REGISTER.DATA`, which differ between its controllers. */
const COMMAND_MODES = [0x00, 0x80];
const DATA_MODES = [0x01, 0x06, 0x40];

/** A character module, with a method for each of its controller's instructions. */
export abstract class CharDisplay extends Display {
  readonly #screen: Screen;
  readonly #encoder: Encoder;
  readonly #planner: CharPlanner;
  readonly #raw: RawPort;
  readonly #format: Format;

  constructor(given: CharLCDOptions | readonly Pin[] = {}) {
    const options = (Array.isArray(given) ? { pins: given } : given) as CharLCDOptions;
    checkDisplayOptions("CharLCD", options, CHAR_OPTIONS);
    const board = readyBoard("CharLCD", options.board);
    const config = configure(board.io, options);
    const { assembly, format, wrap } = config;
    const geometry = new Geometry(config.shape);
    const { rows, cols, cellHeight } = geometry;
    const rowLength = wrap || rows > 2 || geometry.split ? cols : geometry.lineLength;
    super({ board, options, assembly }, { rows, cols, rowLength, cellHeight });

    this.#format = format;
    this.#screen = new Screen(geometry, wrap);
    this.#encoder = new Encoder(this.#screen, romNamed(assembly.module.rom), (text) => this.warnOnce(text));
    this.#planner = new CharPlanner(this.#screen, this.#encoder, format);
    this.#raw = new RawPort(this.#screen, this.icons, format);
    this.start({ ...hardwareFor(board.io, config, options.bus), planner: this.#planner });
  }

  /** Blanks the screen and takes the cursor home. What is printed again straight away does not flicker. */
  clear(): this {
    return this.#atCursor(() => this.#screen.clear());
  }

  /** Takes the cursor to the top left, and undoes any display shift. */
  home(): this {
    return this.#atCursor(() => this.#screen.home());
  }

  /** Arduino's name for `on()`, which Johnny-Five's examples use. */
  display(): this {
    return this.on();
  }

  /** Arduino's name for `off()`. */
  noDisplay(): this {
    return this.off();
  }

  /** Shows the cursor, as an underline. */
  cursor(): this;
  /** Moves the cursor. Both count from 0. */
  cursor(row: number, col: number): this;
  cursor(...place: [row?: number, col?: number]): this {
    return place.length === 0 ? this.#setModes({ cursor: true }) : this.#moveTo(place[0], place[1]);
  }

  /** Moves the cursor, with the column first as on Arduino. */
  setCursor(col: number, row: number): this {
    return this.#moveTo(row, col);
  }

  noCursor(): this {
    return this.#setModes({ cursor: false });
  }

  /** Blinks the cursor's cell. */
  blink(): this {
    return this.#setModes({ blink: true });
  }

  noBlink(): this {
    return this.#setModes({ blink: false });
  }

  cursorLeft(): this {
    return this.#atCursor(() => this.#screen.moveBy(-1));
  }

  cursorRight(): this {
    return this.#atCursor(() => this.#screen.moveBy(1));
  }

  /** Moves the whole picture, not the cursor's place in it. See the option `wrap`. */
  scrollDisplayLeft(cells = 1): this {
    this.#screen.scroll(checkInteger("cells", cells, 0, 1e9));
    return this.changed();
  }

  scrollDisplayRight(cells = 1): this {
    this.#screen.scroll(-checkInteger("cells", cells, 0, 1e9));
    return this.changed();
  }

  leftToRight(): this {
    this.#screen.direction = 1;
    return this.changed();
  }

  /** Each character goes to the left of the last, until `leftToRight()` or `clear()`. */
  rightToLeft(): this {
    this.#screen.direction = -1;
    return this.changed();
  }

  /** Each character printed moves the picture, so that the cursor stays where it is on the glass. */
  autoscroll(): this {
    this.#screen.autoscroll = true;
    return this.changed();
  }

  noAutoscroll(): this {
    this.#screen.autoscroll = false;
    return this.changed();
  }

  /**
   * Declares a picture of your own, so that `:name:` prints it. Names are unlimited; a number from 0 to 7 takes
   * that slot for good. As in Johnny-Five, this returns the character's code and does not chain.
   */
  override createChar(name: string | number, shape: CharShape): number {
    if (typeof name !== "number") return super.createChar(name, shape);
    const { geometry } = this.#screen;
    const codes = Array.from({ length: geometry.slots }, (_, slot) => geometry.codeOfSlot(slot));
    const slot = codes.indexOf(checkChoice("A character's number", name, codes));
    this.#raw.pin(slot, parseShape(name, shape, geometry.cellHeight));
    this.changed();
    return name;
  }

  /** Writes one character code as it is: the ROM's, or one that `createChar` returned. */
  write(code: number): this {
    this.#raw.write(checkInteger("The character code", code, 0, 0xffff, "For text, use print()."));
    return this.changed();
  }

  /** Carries out one of the datasheet's instructions, such as 0x01 for Clear. */
  command(byte: number): this;
  /** Johnny-Five's long form, in which a `mode` of 0x40 or 1 means data. */
  command(mode: number, byte: number): this;
  command(first: number, second?: number): this {
    const mode = second === undefined ? 0 : checkChoice("mode", first, [...COMMAND_MODES, ...DATA_MODES]);
    const byte = checkInteger("The command", second ?? first, 0, 255);
    if (DATA_MODES.includes(mode)) this.#raw.write(byte);
    else this.#raw.byte(byte);
    return this.changed();
  }

  /** Johnny-Five's single strobe: half a byte on a 4-bit bus. */
  send(bits: number): this {
    this.#raw.strobe(checkInteger("The value", bits, 0, 255));
    return this.changed();
  }

  /** Johnny-Five's way to raise RS: inside the callback, `command()` and `send()` write data. */
  hilo(callback: (this: this) => void): void {
    this.#raw.sendsData = true;
    try {
      callback.call(this);
    } finally {
      this.#raw.sendsData = false;
    }
  }

  /** Reads the busy flag and the address counter. Needs R/W on a pin, or a backpack. */
  readStatus(): Promise<reads.CharStatus> {
    return this.#read(reads.readStatus);
  }

  /** Reads the character codes of each row from the module. */
  readDisplayMemory(): Promise<number[][]> {
    return this.#read(() => reads.readDisplayMemory(this.#screen.geometry, this.rowLength));
  }

  /** Reads the rows of dots of each glyph slot from the module. */
  readGlyphMemory(): Promise<number[][]> {
    return this.#read(() => reads.readGlyphMemory(this.#screen.geometry));
  }

  toString(): string {
    const { geometry, shift, modes } = this.#screen;
    const text = (index: number) => (modes.display ? this.#encoder.textAt(index) : " ");
    const lines = geometry.visible(shift).map((row) => row.map(text).join(""));
    return framed(lines, this.cols) + (modes.display ? "" : " off");
  }

  /** @internal */
  protected get screen(): Screen {
    return this.#screen;
  }

  /** @internal */
  protected override changed(): this {
    this.#encoder.invalidate();
    return super.changed();
  }

  /** @internal */
  protected printTokens(source: Iterable<Token>): void {
    this.#raw.leaveGlyphMemory();
    this.#screen.print(source);
  }

  /** @internal */
  protected putCells(row: number, col: number, cells: readonly Cell[]): void {
    this.#screen.put(row, col, cells);
  }

  /** @internal */
  protected setVisible(visible: boolean): void {
    this.#screen.modes.display = visible;
  }

  /** @internal */
  protected findProblems(): Program<string[]> {
    return reads.findProblems(this.diagnosis, this.#format);
  }

  #setModes(modes: Partial<Modes>): this {
    Object.assign(this.#screen.modes, modes);
    return this.changed();
  }

  #moveTo(givenRow: unknown, givenCol: unknown): this {
    const order = `cursor() takes the row first, and setCursor() the column. This is a ${this.cols}x${this.rows}.`;
    const row = this.checkRow(givenRow, order);
    const last = this.#screen.columnsIn(row) - 1;
    const beyond = last < this.cols && Number(givenCol) > last;
    const hint = beyond
      ? "Cells beyond the glass need the option wrap: false."
      : "Give both a row and a column.";
    const col = checkInteger("col", givenCol, 0, last, hint);
    return this.#atCursor(() => this.#screen.moveTo(row, col));
  }

  #atCursor(change: () => void): this {
    this.#raw.leaveGlyphMemory();
    change();
    return this.changed();
  }

  #read<Result>(program: () => Program<Result>): Promise<Result> {
    const planner = this.#planner;
    const reading = this.runReads(function* (): Program<Result | undefined> {
      if ((yield READ_IDLE).length === 0) return undefined;
      yield* planner.placeCursor();
      const result = yield* program();
      planner.forgetAddress();
      yield* planner.placeCursor();
      return result;
    });
    return handled(
      reading.then((result) => result ?? Promise.reject(new Error(this.diagnosis.noBackpack()))),
    );
  }
}
