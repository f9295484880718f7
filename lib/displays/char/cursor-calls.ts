import type { CellGrid } from "../../surface/pictures/cell-grid";
import { drawing } from "../../surface/pictures/calls";
import type { CharEasel } from "./state";

/** How the cursor shows on a character display. Each page has a cursor of its own. */
export abstract class CursorCalls {
  /**
   * Hides the underline that `cursor()` shows.
   * @group Cursor
   * @example lcd.noCursor()
   */
  noCursor(): this {
    return onCells(this, ({ marks }) => (marks.cursor = false));
  }

  /**
   * Makes the cursor's cell blink.
   * @group Cursor
   * @example lcd.blink()
   */
  blink(): this {
    return onCells(this, ({ marks }) => (marks.blink = true));
  }

  /**
   * Stops the blinking.
   * @group Cursor
   * @example lcd.noBlink()
   */
  noBlink(): this {
    return onCells(this, ({ marks }) => (marks.blink = false));
  }
}

/** @internal */
export function onCells<Owner extends object>(owner: Owner, change: (grid: CellGrid) => unknown): Owner {
  return drawing(owner, ({ picture }: CharEasel) => change(picture.grid));
}
