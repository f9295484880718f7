import type { Token } from "../text/cells";
import type { Icons } from "../text/icons";
import { Effects } from "../widgets/effects";
import type { Grid } from "../widgets/grid";

/**
 * From the bottom up. Within a layer, the picture that was shown last is the highest. `home` is for a menu's home screen
 * that has failed, and `last` for a sketch that has ended.
 */
export const LAYERS = ["own", "home", "page", "menu", "alert", "last"] as const;

export type Layer = (typeof LAYERS)[number];

/** Whatever shows the top of a stack. */
export interface Viewer {
  /** The top picture has been drawn on, or is another one. */
  changed(): void;
  flush(): Promise<void>;
}

/** What a picture needs of the stack that it belongs to. */
interface PictureStack {
  readonly viewer: Viewer;
  readonly effects: Effects;
  readonly top: Picture;
  readonly shown: readonly Picture[];
  raise(picture: Picture): void;
  remove(picture: Picture): void;
  emit(event: "drawn", picture: Picture): unknown;
}

/** A grid with a cursor. There is one of cells and one of dots. */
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
}

/** What a page is inside: a grid, what moves on it, and its place in a stack. */
export class Picture<G extends TextGrid = TextGrid> {
  readonly grid: G;
  readonly layer: Layer;
  readonly effects: Effects;
  readonly stack: PictureStack;

  constructor(grid: G, layer: Layer, stack: PictureStack) {
    this.grid = grid;
    this.layer = layer;
    this.stack = stack;
    this.effects = new Effects(() => this.#repaint(), stack.effects);
  }

  /** Whether it is in the stack. Another picture may cover it. */
  get isShown(): boolean {
    return this.stack.shown.includes(this);
  }

  get isOnTop(): boolean {
    return this.stack.top === this;
  }

  /** The last step of every call that draws. An animation's step ends with `effects.changed()` instead. */
  changed(): void {
    if (this.effects.isClosed) return this.#warnClosed();
    this.stack.emit("drawn", this);
    this.#repaint();
  }

  /** Resolves once the glass has what was drawn, or at once if the picture is not on top. Never rejects. */
  async painted(): Promise<void> {
    // A lost board has been warned of, and may come back.
    if (this.isOnTop) await this.stack.viewer.flush().catch(() => undefined);
  }

  clear(): void {
    this.effects.stopAll();
    this.grid.clear();
  }

  show(): void {
    if (this.effects.isClosed) this.#warnClosed();
    else this.stack.raise(this);
  }

  hide(): void {
    this.stack.remove(this);
  }

  close(): void {
    this.effects.close();
    this.hide();
  }

  #repaint(): void {
    if (this.isOnTop) this.stack.viewer.changed();
  }

  #warnClosed(): void {
    this.grid.warnOnce("This page is closed, so it shows nothing. Make a new one with lcd.createPage().");
  }
}
