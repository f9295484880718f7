import { hex } from "../../checks";
import { type CellGrid, modulo } from "../../surface/pictures/cell-grid";
import type { Cell } from "../../surface/text/cells";
import { type Geometry, MEMORY_CELLS } from "../../driver/char/geometry";
import type { CharEasel } from "../char/state";
import type { RawPort } from "../char/raw";

interface Address {
  address: number;
  /** On a 40x4, the half that it is meant for. */
  controller: number;
}

/** The address that `five.LCD` sends for a place. */
export type Addressing = (row: number, col: number) => number;

/**
 * Moves a picture's cursor as the controller moves its address counter, which is all the cursor that `five.LCD`
 * has. It knows no rows: it runs through hidden memory, from one line into the other and back to the start.
 */
export class Counter {
  /** The entry mode's shift: each character moves the picture. */
  shifts = false;
  readonly #grid: CellGrid;
  readonly #raw: RawPort;
  readonly #geometry: Geometry;
  readonly #addressing: Addressing;
  /** Where the counter is while the cursor is on no cell. */
  #stray: Address = { address: 0, controller: 0 };

  constructor({ picture, raw }: CharEasel, geometry: Geometry, addressing: Addressing) {
    this.#grid = picture.grid;
    this.#raw = raw;
    this.#geometry = geometry;
    this.#addressing = addressing;
  }

  moveToPlace(row: number, col: number): void {
    const whole = Math.floor(row);
    const lowerHalf = this.#geometry.controllers.length > 1 && (whole === 2 || whole === 3);
    this.#moveTo(this.#addressing(lowerHalf ? whole - 2 : whole, Number(col)), Number(lowerHalf));
  }

  /** A character code, or a cell for the encoder to find one for. */
  write(char: number | Cell): void {
    const grid = this.#grid;
    const inGlyphMemory = typeof char === "number" && this.#raw.glyphAddress !== undefined;
    const index = grid.nextIndex;
    if (typeof char === "number") this.#raw.write(char);
    else grid.print([char]);
    if (inGlyphMemory) return;
    this.#step(index, grid.direction);
    if (this.shifts) grid.scroll(grid.direction);
  }

  /** The instructions that move the counter are carried out here, and the rest as for `CharLCD`. */
  command(byte: number): void {
    const index = this.#grid.nextIndex;
    if (byte >= 0x80) return this.#moveTo(byte, this.#addressOf(index).controller);
    if ((byte & 0xf8) === 0x10) return this.#step(index, byte & 0x04 ? 1 : -1);
    if ((byte & 0xe0) === 0x20) {
      const mend = "The display sets its controller up by itself, so leave that call out.";
      return this.#grid.warnOnce(`The Function Set ${hex(byte)} is ignored. ${mend}`, "function set");
    }
    const isEntryMode = (byte & 0xfc) === 0x04;
    if (isEntryMode) this.shifts = (byte & 1) === 1;
    this.#raw.byte(isEntryMode ? byte & ~1 : byte);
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
