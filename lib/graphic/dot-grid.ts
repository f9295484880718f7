import type { TextGrid } from "../display/parts";
import type { Bitmap } from "../drawing/bitmap";
import { BUILT_IN_FONT, glyphFor, type Missing } from "../drawing/font";
import { BLANK, type Cell, tabWidth, type Token } from "../text/cells";
import { CELL_HEIGHT } from "../text/dots";
import type { Icons } from "../text/icons";
import { dotsUnder, PITCH, type Window } from "../widgets/grid";
import type { Screen } from "./screen";

const GRID_ROWS = 4;
const GRID_COLS = 26;

/** The screen as rows of characters with a cursor, like a character module's. */
export class DotGrid implements TextGrid {
  readonly rows = GRID_ROWS;
  readonly cols = GRID_COLS;
  readonly rowLength = GRID_COLS;
  readonly cursorAdvice = "They count characters. To place text by dots, use drawText().";
  readonly icons: Icons;
  readonly dots: Bitmap;
  /** Whether text that passes the last row scrolls the picture, instead of being dropped. */
  scrolls = false;
  readonly #screen: Screen;
  readonly #missing: Missing;
  /** How often text has been written to each cell. */
  readonly #writes = new Uint32Array(GRID_ROWS * GRID_COLS);
  /** One past the last row or column until a character needs the room, so that a "\n" then moves only once. */
  #row = 0;
  #col = 0;

  constructor(screen: Screen, icons: Icons, missing: Missing) {
    this.icons = icons;
    this.dots = screen.bitmap;
    this.#screen = screen;
    this.#missing = missing;
  }

  columnsIn(): number {
    return GRID_COLS;
  }

  home(): void {
    this.moveTo(0, 0);
  }

  clear(): void {
    this.dots.fill(false);
    this.home();
  }

  setVisible(visible: boolean): void {
    this.#screen.visible = visible;
  }

  /** Shapes are drawn past the grid, so the cell's dots are part of its stamp. */
  stampAt(row: number, col: number): string {
    let stamp = `${this.#writes[row * GRID_COLS + col]}:`;
    for (let y = 0; y < CELL_HEIGHT; y++)
      for (let x = 0; x < PITCH; x++) stamp += Number(this.dots.get(col * PITCH + x, row * CELL_HEIGHT + y));
    return stamp;
  }

  moveTo(row: number, col: number): void {
    [this.#row, this.#col] = [row, col];
  }

  hurry(windows: readonly Window[]): void {
    this.#screen.hurry(windows.map((window) => dotsUnder(window)));
  }

  /** Replaces whole cells, with the gaps between them. */
  put(row: number, col: number, cells: readonly Cell[]): void {
    cells.forEach((cell, i) => {
      const { bitmap } = glyphFor(cell, BUILT_IN_FONT, this.#missing);
      this.#writes[row * GRID_COLS + col + i]++;
      for (let y = 0; y < CELL_HEIGHT; y++) {
        for (let x = 0; x < PITCH; x++) {
          this.dots.set((col + i) * PITCH + x, row * CELL_HEIGHT + y, bitmap.get(x, y));
        }
      }
    });
  }

  print(source: Iterable<Token>): void {
    for (const token of source) {
      if (!this.#makeRoom()) return;
      if (token === "\n") this.moveTo(this.#row + 1, 0);
      else if (token === "\r") this.#col = 0;
      else if (token !== "\t") this.#write(token);
      else
        for (let left = Math.min(tabWidth(this.#col), GRID_COLS - this.#col); left > 0; left--)
          this.#write(BLANK);
    }
  }

  #write(cell: Cell): void {
    if (this.#col === GRID_COLS) this.moveTo(this.#row + 1, 0);
    if (this.#makeRoom()) this.put(this.#row, this.#col++, [cell]);
  }

  /** Whether the cursor is on the screen, after scrolling if that is allowed. */
  #makeRoom(): boolean {
    if (this.#row === GRID_ROWS && this.scrolls) {
      this.#screen.scroll(CELL_HEIGHT);
      this.#row--;
    }
    return this.#row < GRID_ROWS;
  }
}
