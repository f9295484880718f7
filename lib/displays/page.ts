import { inspect } from "node:util";
import { addCalls, type Easel, setEasel } from "../surface/pictures/calls";
import type { Picture } from "../surface/pictures/picture";
import { TextCalls } from "../surface/pictures/text-calls";
import { printHelp } from "./help/print";

/**
 * A second picture for a display, from `createPage()` or `alert()`. It has the display's drawing methods, and a cursor
 * of its own.
 *
 * While a page is hidden or covered, drawing on it sends nothing to the board. Its marquees and animations still run,
 * until you call its `clear()` or `close()`. A page has no `flush()`, so use the display's.
 */
export interface Page extends TextCalls {}

/**
 * A picture that is kept apart from the display's own, with its own cursor, marquees, plots and animations. It has
 * the display's drawing calls. Drawing on a page that is hidden or covered sends nothing to the board.
 */
export abstract class Page {
  static {
    addCalls(this, TextCalls);
  }

  /** The number of text rows. */
  readonly rows: number;
  /** The number of characters in a row. */
  readonly cols: number;

  readonly #picture: Picture;
  readonly #describe: () => string;

  /** @internal */
  constructor(easel: Easel, describe: () => string) {
    this.#picture = easel.picture;
    this.#describe = describe;
    this.rows = easel.picture.grid.rows;
    this.cols = easel.picture.grid.cols;
    setEasel(this, easel);
  }

  /** `true` from `show()` until `hide()` or `close()`, also while something covers the page. */
  get isShown(): boolean {
    return this.#picture.isShown;
  }

  /**
   * Puts the page over the display's own picture and over the other pages. An open menu and alerts stay above it.
   * @group Pages
   * @example page.show()
   */
  show(): this {
    this.#picture.show();
    return this;
  }

  /**
   * Takes the page off the display, and uncovers what is below it. The page keeps its picture.
   * @group Pages
   * @example page.hide()
   */
  hide(): this {
    this.#picture.hide();
    return this;
  }

  /**
   * Hides the page for good, and stops its marquees and animations.
   * @group Upkeep
   * @example page.close()
   */
  close(): void {
    this.#picture.close();
  }

  /**
   * Lists the page's methods in the REPL, or explains one.
   * @group Upkeep
   * @example page.help("show")
   */
  help(name?: string): void {
    printHelp(this, this.#picture.grid.icons, name);
  }

  /**
   * Gives the page's picture as text.
   * @group Upkeep
   * @example page.toString()
   */
  toString(): string {
    return this.#describe();
  }

  /** @internal */
  [inspect.custom](): string {
    return this.toString();
  }
}
