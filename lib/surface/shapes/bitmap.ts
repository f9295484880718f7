import { checkChoice, checkOptions, checkPlace, quote } from "../../checks";

/** The limits of a picture or an animation, whether it comes from a file or from a list. */
export const MOST_PIXELS = 80_000_000;
export const MOST_FRAMES = 5000;

/** What drawing does to a dot: `true` turns it on, `false` turns it off, and `"invert"` flips it. */
export type Ink = boolean | 0 | 1 | "invert";

/** A picture, written as rows of `#` and `.`. Give a list of rows, or one string with a row on each line. */
export type DotRows = string | readonly string[];

/** A shape: something that turns dots of a bitmap on. It may touch a dot twice. */
export type Shape = (target: Bitmap) => void;

export function checkInk(ink: unknown, name = "ink"): Ink {
  return ink === 0 || ink === 1 ? ink : checkChoice(name, ink, [true, false, "invert"]);
}

/** The options of `drawBitmap()`. */
export interface BitmapOptions {
  /** How many dots wide each `#` is, from 1 to 32. Default 1. */
  scale?: number;
  /** What each `#` does to its dot. Default `true`, which turns it on. */
  ink?: Ink;
}

export function checkScale(scale: unknown): number {
  return checkPlace("scale", scale ?? 1, 1, 32);
}

/** A bare ink stands for `{ ink }`. */
export function checkBitmapOptions(given: Ink | BitmapOptions): Required<BitmapOptions> {
  if (typeof given !== "object") return { scale: 1, ink: checkInk(given) };
  checkOptions("drawBitmap()", given, ["scale", "ink"]);
  return { scale: checkScale(given.scale), ink: checkInk(given.ink ?? true) };
}

/** How many dots a picture has, without reading it. In one string, the line breaks count too. */
export function dotsIn(rows: DotRows): number {
  return typeof rows === "string" ? rows.length : rows.length * (String(rows[0]).length || 1);
}

const [ON, OFF] = Buffer.from("#.");

/** A rectangle of dots that are on or off. Whatever falls outside it is ignored. */
export class Bitmap {
  readonly width: number;
  readonly height: number;
  readonly #dots: Uint8Array;
  /** For each dot, the name of the overlay that has flipped it, if one has. */
  #flippedBy: (string | undefined)[] | undefined;

  constructor(width: number, height: number) {
    this.width = width;
    this.height = height;
    this.#dots = new Uint8Array(width * height);
  }

  static fromRows(given: DotRows): Bitmap {
    if (typeof given !== "string" && !Array.isArray(given))
      throw new TypeError(`A bitmap is a list of rows, such as [".#.", "###"], not ${quote(given)}.`);
    if (dotsIn(given) > MOST_PIXELS)
      throw new RangeError(`The bitmap has ${dotsIn(given)} dots, and the limit is 80 million.`);
    const rows = typeof given === "string" ? given.trim().split(/\s+/) : given;
    const bitmap = new Bitmap(typeof rows[0] === "string" ? rows[0].length : 0, rows.length);
    for (let y = 0; y < rows.length; y++) {
      if (bitmap.#readRow(y, rows[y])) continue;
      throw new RangeError(
        `Row ${y + 1} of the bitmap is ${quote(rows[y])}. All rows must be of one length, and made of "#" and ".".`,
      );
    }
    return bitmap;
  }

  get(x: number, y: number): boolean {
    return this.#has(x, y) && this.#dots[y * this.width + x] === 1;
  }

  set(x: number, y: number, on = true): void {
    if (!this.#has(x, y)) return;
    this.#dots[y * this.width + x] = on ? 1 : 0;
    if (this.#flippedBy) this.#flippedBy[y * this.width + x] = undefined;
  }

  /** Turns on the dots of a row from `left` to `right`, both included. */
  span(y: number, left: number, right: number): void {
    const [from, to] = [Math.max(0, left), Math.min(this.width - 1, right)];
    if (y >= 0 && y < this.height && from <= to)
      this.#fill(1, y * this.width + from, y * this.width + to + 1);
  }

  /** Visits the dots that are on, row by row. */
  forEachOn(visit: (x: number, y: number) => unknown): void {
    for (let i = this.#dots.indexOf(1); i >= 0; i = this.#dots.indexOf(1, i + 1))
      visit(i % this.width, Math.floor(i / this.width));
  }

  fill(on: boolean): void {
    this.#fill(on ? 1 : 0, 0, this.#dots.length);
  }

  /**
   * Lifts the overlay of this name off the dots, and gives a blank one to draw on. A dot that is drawn in the usual
   * way afterwards is the bitmap's own again, so lifting never undoes it.
   */
  overlay(name: string): Pick<Bitmap, "width" | "height" | "get" | "set"> {
    const flippedBy = (this.#flippedBy ??= Array<undefined>(this.#dots.length).fill(undefined));
    const flip = (i: number) => {
      this.#dots[i] ^= 1;
      flippedBy[i] = flippedBy[i] === undefined ? name : undefined;
    };
    for (let i = flippedBy.indexOf(name); i >= 0; i = flippedBy.indexOf(name, i + 1)) flip(i);
    return {
      width: this.width,
      height: this.height,
      get: (x, y) => this.get(x, y),
      set: (x, y, on = true) => {
        if (this.#has(x, y) && this.get(x, y) !== on) flip(y * this.width + x);
      },
    };
  }

  draw(shape: Shape, ink: Ink = true): void {
    if (ink === true || ink === 1) return shape(this);
    // Through a mask, so that a dot that the shape touches twice is flipped once.
    const mask = new Bitmap(this.width, this.height);
    shape(mask);
    mask.forEachOn((x, y) => this.set(x, y, ink === "invert" && !this.get(x, y)));
  }

  /** Moves the picture up, or down for a negative count. Blank rows come in. */
  scroll(rows: number): void {
    const by = Math.min(Math.abs(rows), this.height) * this.width;
    const [to, from, blank] = rows > 0 ? [0, by, this.#dots.length - by] : [by, 0, 0];
    this.#dots.copyWithin(to, from);
    this.#flippedBy?.copyWithin(to, from);
    this.#fill(0, blank, blank + by);
  }

  toRows(): string[] {
    return Array.from({ length: this.height }, (_, y) =>
      Array.from({ length: this.width }, (_, x) => (this.get(x, y) ? "#" : ".")).join(""),
    );
  }

  /** Tells whether the row is sound. A plain loop, since a picture may have millions of rows. */
  #readRow(y: number, row: unknown): boolean {
    const { width } = this;
    if (typeof row !== "string" || row.length !== width) return false;
    for (let x = 0; x < width; x++) {
      const code = row.charCodeAt(x);
      if (code === ON) this.#dots[y * width + x] = 1;
      else if (code !== OFF) return false;
    }
    return true;
  }

  #fill(dot: 0 | 1, start: number, end: number): void {
    this.#dots.fill(dot, start, end);
    this.#flippedBy?.fill(undefined, start, end);
  }

  #has(x: number, y: number): boolean {
    return x >= 0 && x < this.width && y >= 0 && y < this.height;
  }
}
