import { controllersOf } from "../../catalog/headers";
import { type CellLayout, modulo } from "../../surface/pictures/cell-grid";

/** The cells of one controller's display memory (DDRAM). A cell's index counts through them, and on into a second's. */
export const MEMORY_CELLS = 80;

export interface Shape {
  rows: number;
  cols: number;
  twoLines: boolean;
  /** A 16x1 whose right half is the controller's second line. */
  split: boolean;
  tallDots: boolean;
}

/** Where rows and columns are in display memory, and where pictures are in glyph memory (CGRAM). */
export class Geometry implements CellLayout {
  readonly rows: number;
  readonly cols: number;
  /** Their numbers: 0, and on a 40x4 also 1, which has the lower two rows. */
  readonly controllers: readonly number[];
  readonly size: number;
  readonly lineLength: number;
  readonly linePerRow: boolean;
  readonly split: boolean;
  readonly slots: number;
  /** The bytes from one slot to the next. */
  readonly slotSize: number;
  /** The dot rows of a cell, the cursor's included. */
  readonly cellHeight: number;

  constructor({ rows, cols, twoLines, split, tallDots }: Shape) {
    this.rows = rows;
    this.cols = cols;
    this.split = split;
    this.controllers = [...Array(controllersOf({ rows, cols })).keys()];
    this.size = MEMORY_CELLS * this.controllers.length;
    this.linePerRow = rows <= 2 && !split;
    this.lineLength = twoLines ? MEMORY_CELLS / 2 : MEMORY_CELLS;
    [this.slots, this.slotSize, this.cellHeight] = tallDots ? [4, 16, 11] : [8, 8, 8];
  }

  /** The cell at a place on the glass, with the display moved `shift` cells to the left. */
  indexOf(row: number, col: number, shift = 0): number {
    // A split row is the start of the first line, all of the second, and then the rest of the first.
    if (this.split && col >= this.cols / 2 && col < this.cols / 2 + this.lineLength)
      return this.lineLength + this.#along(col - this.cols / 2 + shift);
    const line = this.#folded ? row & 1 : row;
    return line * this.lineLength + this.#along(this.#startOf(row) + col + shift);
  }

  controllerOf(index: number): number {
    return Math.floor(index / MEMORY_CELLS);
  }

  /** The cell that many further along the same line, which is a ring. */
  moved(index: number, cells: number): number {
    return index - (index % this.lineLength) + this.#along(index + cells);
  }

  /** The row and column of a cell. One beyond the glass has a column beyond `cols`. */
  placeOf(index: number): [row: number, col: number] {
    const [line, along] = [Math.floor(index / this.lineLength), index % this.lineLength];
    if (this.split && line === 1) return [0, this.cols / 2 + along];
    if (this.split) return [0, along < this.cols / 2 ? along : this.lineLength + along];
    return this.#folded && along >= this.cols && line + 2 < this.rows
      ? [line + 2, along - this.cols]
      : [line, along];
  }

  /** How many cells there are from a row's start to the end of its line in memory. */
  reach(row: number): number {
    return this.split ? MEMORY_CELLS : this.lineLength - this.#startOf(row);
  }

  /** A controller's first line runs on into its second. */
  rowAfter(row: number): number {
    return !this.#folded ? row + 1 : row % 2 === 0 ? 1 : this.rows;
  }

  /** The cells on the glass, row by row. */
  visible(shift: number): number[][] {
    return Array.from({ length: this.rows }, (_, row) =>
      Array.from({ length: this.cols }, (_, col) => this.indexOf(row, col, shift)),
    );
  }

  addressOf(index: number): number {
    return index < this.lineLength ? index : 0x40 + index - this.lineLength;
  }

  indexAt(address: number): number | undefined {
    const index = address < 0x40 || this.lineLength > 0x40 ? address : address - 0x40 + this.lineLength;
    return index < MEMORY_CELLS && this.addressOf(index) === address ? index : undefined;
  }

  codeOfSlot(slot: number): number {
    return (slot * this.slotSize) / 8;
  }

  /** The slot that a character code shows, if it shows one. */
  slotOf(code: number): number | undefined {
    return code >= 0 && code < 16 ? Math.floor(((code & 7) * 8) / this.slotSize) : undefined;
  }

  /** With one controller, rows three and four continue rows one and two. */
  get #folded(): boolean {
    return this.controllers.length === 1;
  }

  #startOf(row: number): number {
    return this.#folded ? (row >> 1) * this.cols : 0;
  }

  #along(offset: number): number {
    return modulo(offset, this.lineLength);
  }
}
