import type { Token } from "../text/cells";
import type { Icons } from "../text/icons";
import type { Grid } from "../widgets/grid";
import type { Device } from "./device";

/** The wanted picture as a grid with a cursor, which each kind of display keeps in its own way. */
export interface TextGrid extends Grid {
  readonly icons: Icons;
  /** What to tell someone whose cursor is off the glass. */
  readonly cursorAdvice: string;
  /** How many columns the cursor can be given in a row. */
  columnsIn(row: number): number;
  /** `col` may be one past the last. Below the last row, what is printed is dropped. */
  moveTo(row: number, col: number): void;
  print(source: Iterable<Token>): void;
  home(): void;
  clear(): void;
  setVisible(visible: boolean): void;
}

/** What every display holds. */
export interface Parts {
  device: Device;
  grid: TextGrid;
}

/** How the rest of the package gets from a display to its parts, without a name that would show in the REPL. */
export const partsOf = new WeakMap<object, Parts>();
