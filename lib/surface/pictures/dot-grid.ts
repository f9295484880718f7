import { quote } from "../../checks";
import type { Warn } from "../../warnings";
import { Bitmap } from "../shapes/bitmap";
import { BUILT_IN_FONT, glyphFor, type Missing } from "../fonts/font";
import { isBuiltIn } from "../fonts/typeface";
import type { Box } from "../shapes/shapes";
import { BLANK, type Cell, tabWidth, type Token } from "../text/cells";
import { CELL_HEIGHT } from "../text/dots";
import type { Icons } from "../text/icons";
import { HASH, putUntilFull } from "../text/numbers";
import { dotsUnder, PITCH, type Span } from "../widgets/grid";
import type { TextGrid } from "./picture";
import type { Screen } from "./screen";

export interface DotGridOptions {
  screen: Screen;
  icons: Icons;
  warnOnce: Warn;
  /** Told when the picture has moved up by so many rows of dots. */
  onScroll?: (grid: DotGrid, rows: number) => void;
}

/** All that a grid loses when its screen's size changes. */
interface Contents {
  readonly swaps: number;
  readonly dots: Bitmap;
  /** How often text has been written to each cell. */
  readonly writes: Uint32Array;
  urgent: Box[];
  /** The cursor. It is one past the last row or column until a character needs the room, so that a "\n" then moves only once. */
  row: number;
  col: number;
}

/** A picture of dots of any size, which is also rows of characters with a cursor. */
export class DotGrid implements TextGrid {
  readonly cursorAdvice = "They count characters. To place text by dots, use drawText().";
  readonly icons: Icons;
  readonly warnOnce: Warn;
  /** Whether text that passes the last row scrolls the picture, instead of being dropped. */
  scrolls = false;
  readonly #screen: Screen;
  readonly #onScroll: DotGridOptions["onScroll"];
  #lastContents: Contents | undefined;

  constructor({ screen, icons, warnOnce, onScroll }: DotGridOptions) {
    this.icons = icons;
    this.warnOnce = warnOnce;
    this.#screen = screen;
    this.#onScroll = onScroll;
  }

  get rows(): number {
    return Math.floor(this.#screen.height / CELL_HEIGHT);
  }

  get cols(): number {
    return Math.floor(this.#screen.width / PITCH);
  }

  get rowLength(): number {
    return this.cols;
  }

  get dots(): Bitmap {
    return this.#contents.dots;
  }

  /** The boxes to send first. The planner takes them from here. */
  get urgent(): Box[] {
    return this.#contents.urgent;
  }

  /** Nothing keeps a list of hidden pages, so each grid finds out by itself that the screen's size has changed. */
  get #contents(): Contents {
    if (this.#lastContents?.swaps === this.#screen.swaps) return this.#lastContents;
    const { width, height, swaps } = this.#screen;
    const [dots, writes] = [new Bitmap(width, height), new Uint32Array(this.rows * this.cols)];
    return (this.#lastContents = { swaps, dots, writes, urgent: [], row: 0, col: 0 });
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
    let stamp = `${this.#contents.writes[row * this.cols + col]}:`;
    for (let y = 0; y < CELL_HEIGHT; y++)
      for (let x = 0; x < PITCH; x++) stamp += Number(this.dots.get(col * PITCH + x, row * CELL_HEIGHT + y));
    return stamp;
  }

  moveTo(row: number, col: number): void {
    Object.assign(this.#contents, { row, col });
  }

  prioritize(spans: readonly Span[]): void {
    this.#contents.urgent = spans.map((span) => dotsUnder(span));
  }

  /** Replaces whole cells, with the gaps between them. */
  put(row: number, col: number, cells: readonly Cell[]): void {
    const { dots, writes } = this.#contents;
    cells.forEach((cell, i) => {
      const { bitmap } = glyphFor(cell, BUILT_IN_FONT, this.missing);
      writes[row * this.cols + col + i]++;
      for (let y = 0; y < CELL_HEIGHT; y++) {
        for (let x = 0; x < PITCH; x++) {
          dots.set((col + i) * PITCH + x, row * CELL_HEIGHT + y, bitmap.get(x, y));
        }
      }
    });
  }

  print(source: Iterable<Token>): void {
    const cursor = this.#contents;
    const cut = putUntilFull(source, (token) =>
      this.#put(token) ? [cursor.row, cursor.col - 1] : undefined,
    );
    for (const [row, col] of cut) this.put(row, col, [HASH]);
  }

  /** Tells whether there was room. */
  #put(token: Token): boolean {
    const cursor = this.#contents;
    if (!this.#makeRoom()) return false;
    if (token === "\n") this.moveTo(cursor.row + 1, 0);
    else if (token === "\r") cursor.col = 0;
    else if (token !== "\t") this.#write(token);
    else
      for (let left = Math.min(tabWidth(cursor.col), this.cols - cursor.col); left > 0; left--)
        this.#write(BLANK);
    return typeof token === "string" || cursor.row < this.rows;
  }

  #write(cell: Cell): void {
    const cursor = this.#contents;
    if (cursor.col === this.cols) this.moveTo(cursor.row + 1, 0);
    if (this.#makeRoom()) this.put(cursor.row, cursor.col++, [cell]);
  }

  /** Whether the cursor is on the picture, after scrolling if that is allowed. */
  #makeRoom(): boolean {
    const cursor = this.#contents;
    if (cursor.row === this.rows && this.scrolls) {
      this.scroll(CELL_HEIGHT);
      cursor.row--;
    }
    return cursor.row < this.rows;
  }
}
