import type { TextGrid } from "../display/parts";
import { BLANK, type Cell, tabWidth, type Token } from "../text/cells";
import type { Dots } from "../text/dots";
import type { Icons } from "../text/icons";
import type { Window } from "../widgets/grid";
import { type Geometry, MEMORY_CELLS, modulo } from "./geometry";
import type { Modes } from "./instructions";

/** The wanted picture of a character module: all of its memory, its cursor and its modes. */
export class Screen implements TextGrid {
  readonly geometry: Geometry;
  readonly icons: Icons;
  readonly rows: number;
  readonly cols: number;
  readonly rowLength: number;
  readonly cursorAdvice: string;
  readonly cells: Cell[];
  /** When each cell was last written, as a count of writes. */
  readonly stamps: number[];
  /** The pictures of the slots that the sketch has taken by number. */
  readonly pinned: (Dots | undefined)[];
  readonly modes: Modes = { display: true, cursor: false, blink: false };
  /** How many cells the display has moved to the left. */
  shift = 0;
  direction: 1 | -1 = 1;
  autoscroll = false;
  /** Where raw data goes after Set CGRAM Address, until the cursor is used again. */
  glyphAddress: number | undefined;
  /** The cells to paint first. The planners take them from here. */
  urgent: number[] = [];

  readonly #wrap: boolean;
  #writes = 0;
  /** Equal to `rows` once the text has passed the last one. */
  #row = 0;
  /** One past either end while a full row waits for its next character, so that a "\n" then moves only once. */
  #col = 0;
  /** A raw address has put the cursor beyond the glass, where there are no rows to wrap in. */
  #offGlass = false;

  constructor(geometry: Geometry, icons: Icons, wrap: boolean) {
    this.geometry = geometry;
    this.icons = icons;
    this.rows = geometry.rows;
    this.cols = geometry.cols;
    this.rowLength = wrap || this.rows > 2 || geometry.split ? this.cols : geometry.lineLength;
    this.cursorAdvice = wrap
      ? "Cells beyond the glass need the option wrap: false."
      : "A line ends at its 40th cell.";
    this.#wrap = wrap;
    this.cells = Array<Cell>(MEMORY_CELLS * geometry.controllers.length).fill(BLANK);
    this.stamps = this.cells.map(() => 0);
    this.pinned = Array<Dots | undefined>(geometry.slots).fill(undefined);
  }

  /** The cell in which the cursor shows. */
  get cursorIndex(): number {
    const { rows } = this.geometry;
    const [row, col] = this.#nextPlace();
    if (row < rows) return this.geometry.indexOf(row, col);
    return this.geometry.indexOf(rows - 1, this.#startOf(rows - 1, -this.direction));
  }

  columnsIn(row: number): number {
    return this.#wrap && !this.autoscroll ? this.geometry.cols : this.geometry.reach(row);
  }

  moveTo(row: number, col: number): void {
    this.pointAt(row, col);
    // One past the last column is where a full row leaves the cursor.
    if (col === this.columnsIn(row)) this.#offGlass = false;
  }

  /** Moves the cursor to any cell of memory, as a raw address does. */
  pointAt(row: number, col: number): void {
    this.glyphAddress = undefined;
    [this.#row, this.#col] = [row, col];
    this.#offGlass = col >= this.geometry.cols;
  }

  /** Moves the cursor one cell, on into the row above or below, and no further than the screen. */
  moveBy(step: 1 | -1): void {
    const { rows } = this.geometry;
    const [row, col] = this.#nextPlace();
    this.glyphAddress = undefined;
    if (row >= rows) {
      // Only a cursor just past the last cell comes back. One that was put off the glass stays there.
      if (row === rows && step !== this.direction) this.pointAt(rows - 1, this.#startOf(rows - 1, step));
    } else if (col + step >= 0 && col + step < this.#width(row)) {
      this.pointAt(row, col + step);
    } else if (row + step >= 0 && row + step < rows) {
      this.pointAt(row + step, this.#startOf(row + step, step));
    }
  }

  scroll(cells: number): void {
    this.shift = modulo(this.shift + cells, this.geometry.lineLength);
  }

  home(): void {
    this.shift = 0;
    this.moveTo(0, 0);
  }

  /** As the controller's own Clear, this also makes the writing go left to right. */
  clear(): void {
    this.cells.fill(BLANK);
    this.stamps.fill(++this.#writes);
    this.direction = 1;
    this.home();
  }

  hurry(windows: readonly Window[]): void {
    this.urgent = windows.flatMap(({ row, col, width }) =>
      Array.from({ length: width }, (_, i) => this.geometry.indexOf(row, col + i)),
    );
  }

  put(row: number, col: number, cells: readonly Cell[]): void {
    cells.forEach((cell, i) => this.#set(this.geometry.indexOf(row, col + i), cell));
  }

  stampAt(row: number, col: number): number {
    return this.stamps[this.geometry.indexOf(row, col)];
  }

  setVisible(visible: boolean): void {
    this.modes.display = visible;
  }

  print(source: Iterable<Token>): void {
    this.glyphAddress = undefined;
    for (const token of source) {
      if (this.#row >= this.geometry.rows) return;
      if (token === "\n") this.#startRow(this.#row + 1);
      else if (token === "\r") this.#startRow(this.#row);
      else if (token === "\t") this.#tab();
      else this.#write(token);
    }
  }

  #write(cell: Cell): void {
    [this.#row, this.#col] = this.#nextPlace();
    if (this.#row >= this.geometry.rows) return;
    this.#set(this.geometry.indexOf(this.#row, this.#col), cell);
    this.#col += this.direction;
    if (this.autoscroll) this.scroll(this.direction);
  }

  #tab(): void {
    const room = this.direction > 0 ? this.#width(this.#row) - this.#col : this.#col + 1;
    for (let left = Math.min(room, tabWidth(this.#col)); left > 0; left--) this.#write(BLANK);
  }

  /** Where the next character goes. */
  #nextPlace(): [row: number, col: number] {
    const [row, col] = [this.#row, this.#col];
    const { rows, lineLength, controllers } = this.geometry;
    // Autoscroll goes round and round its own line, as a ticker does.
    if (this.autoscroll) return [row, modulo(col, lineLength)];
    if (row >= rows || (col >= 0 && col < this.#width(row))) return [row, col];
    // Unwrapped, the controller's first line runs on into its second.
    const next = this.#wraps() || controllers.length > 1 ? row + 1 : row % 2 === 0 ? 1 : rows;
    return [next, this.#startOf(next, this.direction)];
  }

  #startRow(row: number): void {
    this.#offGlass = false;
    [this.#row, this.#col] = [row, this.direction > 0 ? 0 : this.geometry.cols - 1];
  }

  #startOf(row: number, direction: number): number {
    return direction > 0 ? 0 : this.#width(row) - 1;
  }

  #wraps(): boolean {
    return this.#wrap && !this.#offGlass && !this.autoscroll;
  }

  #width(row: number): number {
    return this.#wraps() ? this.geometry.cols : this.geometry.reach(row);
  }

  #set(index: number, cell: Cell): void {
    this.cells[index] = cell;
    this.stamps[index] = ++this.#writes;
  }
}
