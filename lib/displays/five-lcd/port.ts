import { hex } from "../../checks";
import { type CellGrid, modulo } from "../../surface/pictures/cell-grid";
import type { Cell } from "../../surface/text/cells";
import { type Geometry, MEMORY_CELLS } from "../../driver/char/geometry";
import type { Picture } from "../../surface/pictures/picture";
import { RawPort } from "../char/raw";
import type { CharState } from "../char/state";
import type { FiveLcdSetup } from "./options";

interface Address {
  address: number;
  /** On a 40x4, the half that it is meant for. */
  controller: number;
}

/**
 * Moves a picture's cursor as the controller moves its address counter, which is all the cursor that `five.LCD`
 * has. It knows no rows: it runs through hidden memory, from one line into the other and back to the start.
 */
export class FiveLcdPort extends RawPort {
  /** The entry mode's shift: each character moves the picture. */
  shifts = false;
  readonly #grid: CellGrid;
  readonly #geometry: Geometry;
  readonly #setup: FiveLcdSetup;
  /** Where the counter is while the cursor is on no cell. */
  #stray: Address = { address: 0, controller: 0 };

  constructor(state: CharState, picture: Picture<CellGrid>, setup: FiveLcdSetup) {
    super(state, picture);
    this.#grid = picture.grid;
    this.#geometry = state.wanted.geometry;
    this.#setup = setup;
  }

  override strobe(bits: number): void {
    if (this.#setup.kind === "grove") this.write(bits & 0xff);
    else super.strobe(bits & 0xff);
  }

  /** Any number will do for a mode. `five.LCD` heeds it only on I2C, and `hilo()` only on the board's own pins. */
  override byte(byte: number, mode = 0): void {
    super.byte(byte & 0xff, Number((mode & 0x7f) !== 0 && this.#setup.kind !== "parallel"));
  }

  override asData(callback: () => void): void {
    if (this.#setup.kind === "parallel") super.asData(callback);
    else callback();
  }

  moveToPlace(row: number, col: number): void {
    const whole = Math.floor(row);
    const lowerHalf = this.#geometry.controllers.length > 1 && (whole === 2 || whole === 3);
    this.#moveTo(this.#addressOfPlace(lowerHalf ? whole - 2 : whole, Number(col)), Number(lowerHalf));
  }

  /** A character code, or a cell for the encoder to find one for. */
  override write(char: number | Cell): void {
    const grid = this.#grid;
    const inGlyphMemory = typeof char === "number" && this.glyphAddress !== undefined;
    const index = grid.nextIndex;
    if (typeof char === "number") super.write(char);
    else grid.print([char]);
    if (inGlyphMemory) return;
    this.#step(index, grid.direction);
    if (this.shifts) grid.scroll(grid.direction);
  }

  /** The instructions that move the counter are carried out here, and the rest as for `CharLCD`. */
  override command(byte: number): void {
    const index = this.#grid.nextIndex;
    if (byte >= 0x80) return this.#moveTo(byte, this.#addressOf(index).controller);
    if ((byte & 0xf8) === 0x10) return this.#step(index, byte & 0x04 ? 1 : -1);
    if ((byte & 0xe0) === 0x20) {
      const mend = "The display sets its controller up by itself, so leave that call out.";
      return this.#grid.warnOnce(`The Function Set ${hex(byte)} is ignored. ${mend}`, "function set");
    }
    const isEntryMode = (byte & 0xfc) === 0x04;
    if (isEntryMode) this.shifts = (byte & 1) === 1;
    super.command(isEntryMode ? byte & ~1 : byte);
  }

  /** The address that `five.LCD` sends for a place. */
  #addressOfPlace(row: number, col: number): number {
    const { kind, knowsWidth } = this.#setup;
    if (kind === "grove") return row === 0 ? col : col | 0x40;
    // A sketch that does not say its size most likely has a 20x4, for which five.LCD's rows are right.
    const third = knowsWidth && this.#geometry.rows === 4 && this.#geometry.cols === 16 ? 16 : 20;
    return [0, 0x40, third, 0x40 + third][row] + col;
  }

  /** What is written to an address that has no cell is dropped. */
  #moveTo(address: number, controller: number): void {
    this.#stray = { address: address & 0x7f, controller };
    const index = this.#geometry.indexAt(address & 0x7f);
    if (index === undefined) this.#grid.pointAt(this.#grid.rows, 0);
    else this.#grid.pointAt(...this.#geometry.placeOf(controller * MEMORY_CELLS + index));
  }

  #addressOf(index: number | undefined): Address {
    const geometry = this.#geometry;
    if (index === undefined) return this.#stray;
    return { address: geometry.addressOf(index % MEMORY_CELLS), controller: geometry.controllerOf(index) };
  }

  #step(from: number | undefined, step: number): void {
    if (from === undefined) return this.#moveTo(this.#stray.address + step, this.#stray.controller);
    const { address, controller } = this.#addressOf(modulo(from + step, this.#geometry.size));
    this.#moveTo(address, controller);
  }
}
