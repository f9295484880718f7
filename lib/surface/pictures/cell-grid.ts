import type { Warn } from "../../warnings";
import { BLANK, type Cell, tabWidth, type Token } from "../text/cells";
import type { Icons } from "../text/icons";
import { HASH, putUntilFull } from "../text/numbers";
import type { Span } from "../widgets/grid";
import type { TextGrid } from "./picture";

/** How rows and columns lie in a list of cells. The list is made of lines, which are rings and may be longer than a row. */
export interface CellLayout {
  readonly rows: number;
  readonly cols: number;
  /** How many cells there are, those beyond the glass included. */
  readonly size: number;
  readonly lineLength: number;
  /** Whether every row has a line of its own. */
  readonly linePerRow: boolean;
  indexOf(row: number, col: number): number;
  /** How many cells there are from a row's start to the end of its line. */
  reach(row: number): number;
  /** The row that unwrapped text runs on into at the end of a line. */
  rowAfter(row: number): number;
}

export interface CellGridOptions {
  layout: CellLayout;
  /** Whether text wraps at the edge of the glass, and not at the end of its line. */
  wrap: boolean;
  icons: Icons;
  warnOnce: Warn;
}

export function modulo(value: number, size: number): number {
  return ((value % size) + size) % size;
}

/** A picture of character cells of any size, with its cursor. */
export class CellGrid implements TextGrid {
  readonly icons: Icons;
  readonly warnOnce: Warn;
  readonly rows: number;
  readonly cols: number;
  readonly rowLength: number;
  readonly cursorAdvice: string;
  readonly cells: Cell[];
  /** When each cell was last written, as a count of writes. */
  readonly stamps: number[];
  /** Whether the cursor shows as an underline, and as a blinking cell. */
  readonly marks = { cursor: false, blink: false };
  /** How many cells the picture has moved to the left. */
  shift = 0;
  direction: 1 | -1 = 1;
  autoscroll = false;
  /** Counts how often the cursor has been moved or printed at. */
  cursorUses = 0;
  /** The cells to send first. The planner takes them from here. */
  urgent: number[] = [];

  readonly #layout: CellLayout;
  readonly #wrap: boolean;
  #writes = 0;
  /** Equal to `rows` once the text has passed the last one. */
  #row = 0;
  /** One past either end while a full row waits for its next character, so that a "\n" then moves only once. */
  #col = 0;
  /** A raw address has put the cursor beyond the glass, where there are no rows to wrap in. */
  #offGlass = false;

  constructor({ layout, wrap, icons, warnOnce }: CellGridOptions) {
    this.icons = icons;
    this.warnOnce = warnOnce;
    this.rows = layout.rows;
    this.cols = layout.cols;
    this.rowLength = !wrap && layout.linePerRow ? layout.lineLength : this.cols;
    this.cursorAdvice = wrap
      ? "Cells beyond the screen need the option wrap: false."
      : "A line ends at its 40th cell.";
    this.#layout = layout;
    this.#wrap = wrap;
    this.cells = Array<Cell>(layout.size).fill(BLANK);
    this.stamps = this.cells.map(() => 0);
  }

  /** The cell that the next character goes into. Below the last row there is none. */
  get nextIndex(): number | undefined {
    const [row, col] = this.#nextPlace();
    return row < this.rows ? this.#layout.indexOf(row, col) : undefined;
  }

  /** The cell in which the cursor shows. */
  get cursorIndex(): number {
    const last = this.rows - 1;
    return this.nextIndex ?? this.#layout.indexOf(last, this.#startOf(last, -this.direction));
  }

  columnsIn(row: number): number {
    return this.#wrap && !this.autoscroll ? this.#layout.cols : this.#layout.reach(row);
  }

  moveTo(row: number, col: number): void {
    this.pointAt(row, col);
    // One past the last column is where a full row leaves the cursor.
    if (col === this.columnsIn(row)) this.#offGlass = false;
  }

  /** Moves the cursor to any cell of memory, as a raw address does. */
  pointAt(row: number, col: number): void {
    this.cursorUses++;
    [this.#row, this.#col] = [row, col];
    this.#offGlass = col >= this.#layout.cols;
  }

  /** Moves the cursor one cell, on into the row above or below, and no further than the picture. */
  moveBy(step: 1 | -1): void {
    const { rows } = this.#layout;
    const [row, col] = this.#nextPlace();
    this.cursorUses++;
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
    this.shift = modulo(this.shift + cells, this.#layout.lineLength);
  }

  home(): void {
    this.shift = 0;
    this.moveTo(0, 0);
  }

  /** As a character controller's own Clear, this also makes the writing go left to right. */
  clear(): void {
    this.cells.fill(BLANK);
    this.stamps.fill(++this.#writes);
    this.direction = 1;
    this.home();
  }

  prioritize(spans: readonly Span[]): void {
    this.urgent = spans.flatMap(({ row, col, width }) =>
      Array.from({ length: width }, (_, i) => this.#layout.indexOf(row, col + i)),
    );
  }

  put(row: number, col: number, cells: readonly Cell[]): void {
    cells.forEach((cell, i) => this.#set(this.#layout.indexOf(row, col + i), cell));
  }

  stampAt(row: number, col: number): number {
    return this.stamps[this.#layout.indexOf(row, col)];
  }

  print(source: Iterable<Token>): void {
    this.cursorUses++;
    for (const index of putUntilFull(source, (token) => this.#put(token))) this.#set(index, HASH);
  }

  /** Gives the cell that the token went into, or -1 if it only moved the cursor. */
  #put(token: Token): number | undefined {
    if (this.#row >= this.#layout.rows) return undefined;
    if (token === "\n") this.#startRow(this.#row + 1);
    else if (token === "\r") this.#startRow(this.#row);
    else if (token === "\t") this.#tab();
    else return this.#write(token);
    return -1;
  }

  #write(cell: Cell): number | undefined {
    [this.#row, this.#col] = this.#nextPlace();
    if (this.#row >= this.#layout.rows) return undefined;
    const index = this.#layout.indexOf(this.#row, this.#col);
    this.#set(index, cell);
    this.#col += this.direction;
    if (this.autoscroll) this.scroll(this.direction);
    return index;
  }

  #tab(): void {
    const room = this.direction > 0 ? this.#width(this.#row) - this.#col : this.#col + 1;
    for (let left = Math.min(room, tabWidth(this.#col)); left > 0; left--) this.#write(BLANK);
  }

  /** Where the next character goes. */
  #nextPlace(): [row: number, col: number] {
    const [row, col] = [this.#row, this.#col];
    const { rows, lineLength } = this.#layout;
    // Autoscroll goes round and round its own line, as a ticker does.
    if (this.autoscroll) return [row, modulo(col, lineLength)];
    if (row >= rows || (col >= 0 && col < this.#width(row))) return [row, col];
    const next = this.#wraps() ? row + 1 : this.#layout.rowAfter(row);
    return [next, this.#startOf(next, this.direction)];
  }

  #startRow(row: number): void {
    this.#offGlass = false;
    [this.#row, this.#col] = [row, this.direction > 0 ? 0 : this.#layout.cols - 1];
  }

  #startOf(row: number, direction: number): number {
    return direction > 0 ? 0 : this.#width(row) - 1;
  }

  #wraps(): boolean {
    return this.#wrap && !this.#offGlass && !this.autoscroll;
  }

  #width(row: number): number {
    return this.#wraps() ? this.#layout.cols : this.#layout.reach(row);
  }

  #set(index: number, cell: Cell): void {
    this.cells[index] = cell;
    this.stamps[index] = ++this.#writes;
  }
}
