import { type Class, CONTEXT, type TextSurface } from "./surface";

/**
 * A second picture for a display, from `createPage()` or `alert()`. It has the display's drawing methods, and a cursor
 * of its own.
 *
 * While a page is hidden or covered, drawing on it sends nothing to the board. Its marquees and animations still run,
 * until you call its `clear()` or `close()`. A page has no `flush()`, so use the display's.
 *
 * A page is a `CharPage`, a `GraphicPage` or an `LCDPage`.
 */
export interface Page extends TextSurface {
  /** `true` from `show()` until `hide()` or `close()`, also while something covers the page. */
  readonly isShown: boolean;

  /**
   * Puts the page over the display's own picture and over the other pages. An open menu and alerts stay above it.
   * @group Pages
   * @example page.show()
   */
  show(): this;

  /**
   * Takes the page off the display, and uncovers what is below it. The page keeps its picture.
   * @group Pages
   * @example page.hide()
   */
  hide(): this;

  /**
   * Hides the page for good, and stops its marquees and animations.
   * @group Upkeep
   * @example page.close()
   */
  close(): void;
}

/** Extends a class that draws with what every page has. */
export function asPage<Base extends Class<TextSurface>>(Surface: Base): Base & Class<Page> {
  return class extends Surface implements Page {
    get isShown(): boolean {
      return this[CONTEXT].picture.isShown;
    }

    show(): this {
      this[CONTEXT].picture.show();
      return this;
    }

    hide(): this {
      this[CONTEXT].picture.hide();
      return this;
    }

    close(): void {
      this[CONTEXT].picture.close();
    }
  };
}
