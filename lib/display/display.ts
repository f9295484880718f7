import { five } from "../board/five";
import { checkInteger, checkOptions, quote } from "../checks";
import { type Cell, type Token, tokens } from "../text/cells";
import type { CharShape } from "../text/dots";
import { Icons } from "../text/icons";
import { type Align, checkAlign, fit, oneLine } from "../text/layout";
import { Component, type Setup } from "./component";

export interface PrintOptions {
  /** Prints `:name:` as it stands, even for a declared icon. Default `false`. */
  dontProcessSpecials?: boolean;
}

export interface AlignOptions {
  /** Default `"left"`. */
  align?: Align;
}

/** @internal */
interface Grid {
  rows: number;
  cols: number;
  /** The cells of a row, any beyond the glass included. */
  rowLength: number;
  /** The dot rows of one character. */
  cellHeight: number;
}

/** What both displays have. A call changes the wanted picture and returns; the glass follows by itself. */
export abstract class Display extends Component {
  /** The number of text rows. */
  readonly rows: number;
  /** The number of characters in a row. */
  readonly cols: number;

  readonly #icons: Icons;
  readonly #rowLength: number;

  /** @internal */
  protected constructor(setup: Setup, { rows, cols, rowLength, cellHeight }: Grid) {
    super(setup);
    this.rows = rows;
    this.cols = cols;
    this.#rowLength = rowLength;
    this.#icons = new Icons(five().LCD.Characters.DEFAULT, cellHeight);
  }

  /** The declared icons, each with the code that prints it. */
  get characters(): Record<string, number> {
    return this.#icons.codes;
  }

  /**
   * Prints at the cursor, wrapping in reading order. `\n` starts the next row, and what passes the last cell is
   * dropped. `:name:` is an icon once `useChar` or `createChar` has declared it.
   */
  print(value: unknown, options: PrintOptions = {}): this {
    checkOneValue("print()", options, ["dontProcessSpecials"]);
    this.printTokens(tokens(value, this.#icons, { readNames: !options.dontProcessSpecials }));
    return this.changed();
  }

  /** Replaces one whole row. The cursor stays where it is. */
  printLine(row: number, value: unknown, options: AlignOptions = {}): this {
    if (typeof row !== "number") this.checkRow(row, 'The row comes first, as in printLine(0, "Hello").');
    checkOneValue("printLine()", options, ["align"]);
    const cells = oneLine(tokens(value, this.#icons), this.#rowLength);
    const aligned = fit(cells, Math.max(this.cols, cells.length), checkAlign(options.align));
    this.putCells(this.checkRow(row), 0, fit(aligned, this.#rowLength));
    return this.changed();
  }

  /** Declares one of Johnny-Five's icons, such as `"heart"`, so that `:heart:` prints it. */
  useChar(name: string | number): this {
    this.#icons.use(name);
    return this;
  }

  /**
   * Declares a picture of your own, so that `:name:` prints it. As in Johnny-Five, this returns the character's
   * code and does not chain.
   */
  createChar(name: string, shape: CharShape): number {
    const code = this.#icons.define(name, shape);
    this.changed();
    return code;
  }

  /** @internal */
  protected abstract printTokens(source: Iterable<Token>): void;

  /** @internal */
  protected abstract putCells(row: number, col: number, cells: readonly Cell[]): void;

  /** @internal */
  protected get icons(): Icons {
    return this.#icons;
  }

  /** @internal */
  protected get rowLength(): number {
    return this.#rowLength;
  }

  /** @internal */
  protected checkRow(row: unknown, hint?: string): number {
    return checkInteger(
      "row",
      row,
      0,
      this.rows - 1,
      hint ?? `This display has ${this.rows} rows, counted from 0.`,
    );
  }
}

/** Unlike `console.log`, a print takes one value, and then options. */
function checkOneValue(owner: string, options: unknown, known: readonly string[]): void {
  if (typeof options === "object") return checkOptions(owner, options, known);
  throw new TypeError(
    `${owner} prints one value, but ${quote(options)} follows it. Join them, as in "Temp: " + 21.`,
  );
}
