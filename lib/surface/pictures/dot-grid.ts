import { quote } from "../../checks";
import { Bitmap } from "../shapes/bitmap";
import { BUILT_IN_FONT, glyphFor, type Missing } from "../fonts/font";
import { isBuiltIn } from "../fonts/typeface";
import type { Warn } from "../widgets/range";
import type { Box } from "../shapes/shapes";
import { BLANK, type Cell, tabWidth, type Token } from "../text/cells";
import { CELL_HEIGHT } from "../text/dots";
import type { Icons } from "../text/icons";
import { HASH, putUntilFull } from "../text/numbers";
import { dotsUnder, PITCH, type Span } from "../widgets/grid";
import type { TextGrid } from "./picture";

export interface DotGridOptions {
  width: number;
  height: number;
  icons: Icons;
  warnOnce: Warn;
  /** Told when the picture has moved up by so many rows of dots. */
  onScroll?: (grid: DotGrid, rows: number) => void;
}

/** A picture of dots of any size, which is also rows of characters with a cursor. */
export class DotGrid implements TextGrid {
  readonly rows: number;
  readonly cols: number;
  readonly rowLength: number;
  readonly cursorAdvice = "They count characters. To place text by dots, use drawText().";
  readonly icons: Icons;
  readonly dots: Bitmap;
  readonly warnOnce: Warn;
  /** Whether text that passes the last row scrolls the picture, instead of being dropped. */
  scrolls = false;
  /** The boxes to send first. The planner takes them from here. */
  urgent: Box[] = [];
  readonly #onScroll: DotGridOptions["onScroll"];
  /** How often text has been written to each cell. */
  readonly #writes: Uint32Array;
  /** One past the last row or column until a character needs the room, so that a "\n" then moves only once. */
  #row = 0;
  #col = 0;

  constructor({ width, height, icons, warnOnce, onScroll }: DotGridOptions) {
    this.rows = Math.floor(height / CELL_HEIGHT);
    this.cols = this.rowLength = Math.floor(width / PITCH);
    this.icons = icons;
    this.dots = new Bitmap(width, height);
    this.warnOnce = warnOnce;
    this.#onScroll = onScroll;
    this.#writes = new Uint32Array(this.rows * this.cols);
  }

  readonly missing: Missing = (text, shownAs) => {
    const mend = isBuiltIn(text)
      ? "drawText() can show it."
      : "No built-in font has it. Give drawText() a font from loadFont(), or draw it with createChar().";
    this.warnOnce(`${quote(text)} shows as ${quote(shownAs)}, because the font lacks it. ${mend}`, "text");
  };

  columnsIn(): number {
    return this.cols;
  }

  home(): void {
    this.moveTo(0, 0);
  }

  clear(): void {
    this.dots.fill(false);
    this.home();
  }

  scroll(rows: number): void {
    this.dots.scroll(rows);
    this.#onScroll?.(this, rows);
  }

  /** Shapes are drawn past the grid, so the cell's dots are part of its stamp. */
  stampAt(row: number, col: number): string {
    let stamp = `${this.#writes[row * this.cols + col]}:`;
    for (let y = 0; y < CELL_HEIGHT; y++)
      for (let x = 0; x < PITCH; x++) stamp += Number(this.dots.get(col * PITCH + x, row * CELL_HEIGHT + y));
    return stamp;
  }

  moveTo(row: number, col: number): void {
    [this.#row, this.#col] = [row, col];
  }

  prioritize(spans: readonly Span[]): void {
    this.urgent = spans.map((span) => dotsUnder(span));
  }

  /** Replaces whole cells, with the gaps between them. */
  put(row: number, col: number, cells: readonly Cell[]): void {
    cells.forEach((cell, i) => {
      const { bitmap } = glyphFor(cell, BUILT_IN_FONT, this.missing);
      this.#writes[row * this.cols + col + i]++;
      for (let y = 0; y < CELL_HEIGHT; y++) {
        for (let x = 0; x < PITCH; x++) {
          this.dots.set((col + i) * PITCH + x, row * CELL_HEIGHT + y, bitmap.get(x, y));
        }
      }
    });
  }

  print(source: Iterable<Token>): void {
    const cut = putUntilFull(source, (token) => (this.#put(token) ? [this.#row, this.#col - 1] : undefined));
    for (const [row, col] of cut) this.put(row, col, [HASH]);
  }

  /** Tells whether there was room. */
  #put(token: Token): boolean {
    if (!this.#makeRoom()) return false;
    if (token === "\n") this.moveTo(this.#row + 1, 0);
    else if (token === "\r") this.#col = 0;
    else if (token !== "\t") this.#write(token);
    else
      for (let left = Math.min(tabWidth(this.#col), this.cols - this.#col); left > 0; left--)
        this.#write(BLANK);
    return typeof token === "string" || this.#row < this.rows;
  }

  #write(cell: Cell): void {
    if (this.#col === this.cols) this.moveTo(this.#row + 1, 0);
    if (this.#makeRoom()) this.put(this.#row, this.#col++, [cell]);
  }

  /** Whether the cursor is on the picture, after scrolling if that is allowed. */
  #makeRoom(): boolean {
    if (this.#row === this.rows && this.scrolls) {
      this.scroll(CELL_HEIGHT);
      this.#row--;
    }
    return this.#row < this.rows;
  }
}
