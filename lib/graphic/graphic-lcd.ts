import { readyBoard } from "../board/five";
import { checkBoolean, checkChoice, checkInteger } from "../checks";
import type { PrintOptions } from "../display/display";
import { checkDisplayOptions } from "../display/options";
import type { Bitmap } from "../drawing/bitmap";
import { whole } from "../drawing/coordinates";
import type { Chip } from "../modules/chip-layouts";
import type { Cell, Token } from "../text/cells";
import { CELL_HEIGHT } from "../text/dots";
import { TEXT_LIMIT } from "../text/graphemes";
import { braille, ruled } from "../text/terminal";
import type { Program } from "../wire/bus";
import { Canvas } from "./canvas";
import { assemble, GRAPHIC_OPTIONS, type GraphicLCD160x32Options, hardwareFor, slowClock } from "./options";
import { GraphicPlanner } from "./planner";
import * as reads from "./reads";
import { Screen } from "./screen";
import { GRID_COLS, GRID_ROWS, TextGrid } from "./text-grid";

/**
 * The WG16032A as one canvas of 160x32 dots, which is also a text screen of 26x4.
 *
 * @example
 * const lcd = new GraphicLCD160x32({
 *   pins: { a0: 2, cs1: 3, cs2: 4, cl: 5, en: "A1", data: [8, 9, 10, 11, 12, 13, "A0", 7] },
 * });
 * lcd.print("Hello").drawCircle(140, 15, 12);
 */
export class GraphicLCD160x32 extends Canvas {
  readonly #screen = new Screen();
  readonly #grid = new TextGrid(this.#screen, (...both) => this.warnMissing(...both));
  readonly #chips: readonly Required<Chip>[];
  readonly #planner: GraphicPlanner;

  constructor(given: GraphicLCD160x32Options) {
    const options = given ?? {};
    checkDisplayOptions("GraphicLCD160x32", options, GRAPHIC_OPTIONS);
    const board = readyBoard("GraphicLCD160x32", options.board);
    const assembly = assemble(board.io, options);
    const rotation = checkChoice("rotation", options.rotation ?? 0, [0, 180]);
    const size = { rows: GRID_ROWS, cols: GRID_COLS, rowLength: GRID_COLS, cellHeight: CELL_HEIGHT };
    super({ board, options, assembly }, size);

    this.#screen.upsideDown = rotation === 180;
    this.#chips = assembly.chips;
    this.#planner = new GraphicPlanner(this.#screen, assembly.chips);
    this.start({ ...hardwareFor(board.io, assembly), planner: this.#planner });
    const warning = slowClock(board.io, assembly.wires.CL, options.clockHz);
    if (warning) this.warnOnce(warning);
  }

  /** Blanks the screen and takes the cursor home. What is drawn again straight away does not flicker. */
  clear(): this {
    this.bitmap.fill(false);
    return this.home();
  }

  override print(value: unknown, options?: PrintOptions): this {
    // In a log it is the end of a long text that stays on the screen.
    return super.print(this.#grid.scrolls ? String(value).slice(-TEXT_LIMIT) : value, options);
  }

  /** Takes the text cursor to the top left. */
  home(): this {
    return this.cursor(0, 0);
  }

  /** Moves the text cursor on the 26x4 grid. Both count from 0. This module has no cursor to show. */
  cursor(row: number, col: number): this;
  cursor(...place: [row?: number, col?: number]): this {
    if (place.length === 0)
      this.warnOnce("A graphic module has no cursor to show. cursor(row, col) moves it.");
    else this.#moveTo(place[0], place[1]);
    return this.changed();
  }

  /** Moves the text cursor, with the column first as on Arduino. */
  setCursor(col: number, row: number): this {
    return this.cursor(row, col);
  }

  /** Moves the picture up by rows of dots, or down for a negative count. Blank rows come in. */
  scroll(rows: number): this {
    this.#screen.scroll(whole("rows", rows));
    return this.changed();
  }

  /** In log mode, text that passes the last row scrolls the picture up, as in a terminal. */
  logMode(on = true): this {
    this.#grid.scrolls = checkBoolean("on", on);
    return this;
  }

  /** Shows every dot the other way round. Drawing and `getPixel` go on as before. */
  invert(on = true): this {
    this.#screen.inverted = checkBoolean("on", on);
    return this.changed();
  }

  /** Turns the picture on the glass, for a module that is mounted upside down. */
  rotate(degrees: 0 | 180 = 180): this {
    this.#screen.upsideDown = checkChoice("The rotation", degrees, [0, 180]) === 180;
    return this.changed();
  }

  /** Reads each chip's status, from left to right. Needs R/W on a pin. */
  readStatus(): Promise<reads.ChipStatus[]> {
    return this.runReads(() => reads.readStatus(this.#chips));
  }

  /** Reads the chips' memory: four pages of 160 bytes, each byte eight rows with bit 0 at the top. */
  readMemory(): Promise<number[][]> {
    return this.runReads(() => {
      this.#planner.forgetAddress();
      return reads.readMemory(this.#chips);
    });
  }

  toString(): string {
    const { bitmap, visible, inverted } = this.#screen;
    const picture = ruled(
      braille(this.width, this.height, (x, y) => visible && bitmap.get(x, y) !== inverted),
    );
    return visible ? picture : `${picture.slice(0, -4)} off`;
  }

  /** @internal */
  protected get bitmap(): Bitmap {
    return this.#screen.bitmap;
  }

  /** @internal */
  protected printTokens(source: Iterable<Token>): void {
    this.#grid.print(source);
  }

  /** @internal */
  protected putCells(row: number, col: number, cells: readonly Cell[]): void {
    this.#grid.put(row, col, cells);
  }

  /** @internal */
  protected setVisible(visible: boolean): void {
    this.#screen.visible = visible;
  }

  /** @internal */
  protected findProblems(): Program<string[]> {
    return reads.findProblems(this.diagnosis, this.#chips);
  }

  #moveTo(row: unknown, col: unknown): void {
    const hint =
      "cursor() counts characters, row first, on a grid of 26x4. To place text by dots, use drawText().";
    this.#grid.moveTo(this.checkRow(row, hint), checkInteger("col", col, 0, GRID_COLS - 1, hint));
  }
}
