import { BUILT_IN_FONT, glyphFor, type Missing } from "../drawing/font";
import { BLANK, type Cell, tabWidth, type Token } from "../text/cells";
import { CELL_HEIGHT, CELL_WIDTH } from "../text/dots";
import type { Screen } from "./screen";

export const GRID_ROWS = 4;
export const GRID_COLS = 26;

const PITCH = CELL_WIDTH + 1;

/** The screen as rows of characters with a cursor, like a character module's. */
export class TextGrid {
  /** Whether text that passes the last row scrolls the picture, instead of being dropped. */
  scrolls = false;
  readonly #screen: Screen;
  readonly #missing: Missing;
  /** One past the last row or column until a character needs the room, so that a "\n" then moves only once. */
  #row = 0;
  #col = 0;

  constructor(screen: Screen, missing: Missing) {
    this.#screen = screen;
    this.#missing = missing;
  }

  moveTo(row: number, col: number): void {
    [this.#row, this.#col] = [row, col];
  }

  /** Replaces whole cells, with the gaps between them. */
  put(row: number, col: number, cells: readonly Cell[]): void {
    cells.forEach((cell, i) => {
      const { bitmap } = glyphFor(cell, BUILT_IN_FONT, this.#missing);
      for (let y = 0; y < CELL_HEIGHT; y++) {
        for (let x = 0; x < PITCH; x++) {
          this.#screen.bitmap.set((col + i) * PITCH + x, row * CELL_HEIGHT + y, bitmap.get(x, y));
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
