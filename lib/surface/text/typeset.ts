import { checkBoolean, checkOptions, checkPlace } from "../../checks";
import { visualOrder } from "./bidi";
import { type Cell, type IconSource, NO_BREAK, tabWidth } from "./cells";
import { type Align, blanks, checkAlign, indent } from "./layout";
import { type Bitmap, checkInk, checkScale, type Ink, type Shape } from "../shapes/bitmap";
import type { Font, Missing } from "../fonts/font";
import { cropped } from "../fonts/glyphs";
import type { FontName } from "../fonts/named";
import { type LineGlyph, Typeface } from "../fonts/typeface";
import { clipped, filled, type Point, rectangle, stamp } from "../shapes/shapes";

/** The options of `drawText()` and `measureText()`. */
export interface TextOptions {
  /** How many dots wide each dot of the font is, from 1 to 32. Default 1. */
  scale?: number;
  /**
   * Says whether x is the text's left edge, its middle or its right edge. With `width`, it says where each line stands
   * in the box. Default `"left"`.
   */
  align?: Align;
  /** What the letters do to their dots. Default `true`, which turns them on, or `false` on a background of `true`. */
  ink?: Ink;
  /**
   * Fills the text's box first, so that a new value replaces the old one. `false` turns its dots off. The box is `width`
   * wide and `height` high, if you give those. Default: the dots between the letters stay as they are.
   */
  background?: Ink;
  /** A built-in font's name, or a font from `loadFont`. Default: the 5x7 that `print` uses. */
  font?: FontName | Font;
  /** Makes each stroke one dot wider. Default `false`. */
  bold?: boolean;
  /** Wraps the text in a box this many dots wide, whose left edge is x. */
  width?: number;
  /** Leaves out the lines that do not fit in this many dots. The first line always shows. Default: no limit. */
  height?: number;
}

/** What `measureText()` gives. */
export interface TextSize {
  /** The text's width in dots. */
  width: number;
  /** The text's height in dots. */
  height: number;
}

interface Line {
  /** From left to right. */
  glyphs: readonly LineGlyph[];
  /** Where the pen starts. */
  left: number;
  width: number;
  /** Where the font's own line starts, below any taller letter. */
  top: number;
  bottom: number;
}

const LARGEST_BOX = 1_000_000;

/** A text as lines of glyphs, ready to be measured or drawn. */
export class Paragraph {
  readonly #lines: Line[];
  readonly #scale: number;
  readonly #align: Align;
  readonly #box: { width: number | undefined; height: number | undefined };
  readonly #ink: Ink;
  readonly #background: Ink | undefined;

  constructor(value: unknown, options: TextOptions, icons: IconSource, missing?: Missing) {
    checkOptions("Text", options, ["scale", "align", "ink", "background", "font", "bold", "width", "height"]);
    const face = new Typeface(options.font, checkBoolean("bold", options.bold ?? false));
    const [width, height] = (["width", "height"] as const).map((side) =>
      options[side] === undefined ? undefined : checkPlace(side, options[side], 1, LARGEST_BOX),
    );
    const scale = checkScale(options.scale);
    const background =
      options.background === undefined ? undefined : checkInk(options.background, "background");
    this.#scale = scale;
    this.#align = checkAlign(options.align);
    this.#box = { width, height };
    this.#background = background;
    this.#ink = checkInk(options.ink ?? !(background === true || background === 1));

    const rows: Cell[][] = [[]];
    for (const token of face.read(value, icons)) {
      const row = rows[rows.length - 1];
      if (token === "\n" || token === "\r") rows.push([]);
      else row.push(...(token === "\t" ? blanks(tabWidth(row.length)) : [token]));
    }
    const unwrapped = rows.map((row) => face.glyphsFor(row, missing));
    const lines = stacked(
      width ? unwrapped.flatMap((row) => wrapped(row, width / scale)) : unwrapped,
      face.font.height,
    );
    const shown = lines.filter(({ bottom }, i) => i === 0 || bottom * scale <= (height ?? Infinity));
    this.#lines = background === undefined ? shown : shown.map(withOverhang);
  }

  get size(): TextSize {
    const width = Math.max(...this.#lines.map((line) => line.width));
    return { width: width * this.#scale, height: this.#lines[this.#lines.length - 1].bottom * this.#scale };
  }

  /** Draws the background and the letters, each in its ink. */
  draw(target: Bitmap, [x, y]: Point): void {
    if (this.#background === undefined) return target.draw(this.at([x, y]), this.#ink);
    const { size } = this;
    const { width = size.width, height = 0 } = this.#box;
    const box = { x: x + this.#offsetOf(width), y, width, height: Math.max(height, size.height) };
    target.draw(filled(rectangle(box)), this.#background);
    // A dot outside the box would outlast the next value.
    target.draw(clipped(this.at([x, y]), box), this.#ink);
  }

  /** The letters alone. */
  at([x, y]: Point): Shape {
    const scale = this.#scale;
    return (target) => {
      for (const { glyphs, left, width, top } of this.#lines) {
        let pen = x + this.#offsetOf(width * scale) + left * scale;
        for (const glyph of glyphs) {
          stamp(glyph.bitmap, [pen + glyph.x * scale, y + (top + glyph.y) * scale], scale)(target);
          pen += glyph.advance * scale;
        }
      }
    };
  }

  #offsetOf(width: number): number {
    return this.#box.width ? indent(this.#box.width - width, this.#align) : -indent(width, this.#align);
  }
}

function stacked(rows: LineGlyph[][], height: number): Line[] {
  let bottom = 0;
  return rows.map((glyphs) => {
    const held = glyphs.filter((glyph) => glyph.needsRoom && glyph.bitmap.height > 0);
    const top = bottom - Math.min(0, ...held.map(({ y }) => y));
    bottom = top + Math.max(height, ...held.map(({ y, bitmap }) => y + bitmap.height));
    return { glyphs: visualOrder(glyphs), left: 0, width: widthOf(glyphs), top, bottom };
  });
}

/** Widens a line to hold the ink that hangs over its ends, as that of a J or of italics does. */
function withOverhang(line: Line): Line {
  const { glyphs } = line;
  if (glyphs.length === 0) return line;
  const [first, last] = [cropped(glyphs[0]), cropped(glyphs[glyphs.length - 1])];
  const left = Math.max(0, -first.x);
  const right = advanceOf(glyphs) - last.advance + last.x + last.bitmap.width;
  return { ...line, left, width: left + Math.max(line.width, right) };
}

/** Chinese and Japanese have no spaces, and break between any two characters but before a closing sign. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\u3001-\u303f\uff01-\uff60]/u;
const CLOSES = /[\p{Pe}\p{Pf},.!?:;、。，．！？：；ー]/u;
const OPENS = /[\p{Ps}\p{Pi}]/u;

function widthOf(line: readonly LineGlyph[]): number {
  return Math.max(0, advanceOf(line) - (line.at(-1)?.gap ?? 0));
}

/** Breaks a line between words. A word that is wider than the box is cut where the box ends. */
function wrapped(line: readonly LineGlyph[], width: number): LineGlyph[][] {
  const lines: LineGlyph[][] = [];
  let current: LineGlyph[] = [];
  let pen = 0;
  for (const glyph of line) {
    current.push(glyph);
    pen += glyph.advance;
    while (!isBlank(glyph) && current.length > 1 && pen - glyph.gap > width) {
      const at = current.findLastIndex((each, i) => i > 0 && mayBreak(current[i - 1], each));
      const before = current.slice(0, at);
      // An indent that leaves a word no room goes, and leaves no empty line.
      if (!before.every(isBlank)) lines.push(before);
      current = current.slice(at);
      pen = advanceOf(current);
    }
  }
  return [...lines, current].map((each) => each.slice(0, each.findLastIndex((glyph) => !isBlank(glyph)) + 1));
}

function advanceOf(line: readonly LineGlyph[]): number {
  return line.reduce((sum, glyph) => sum + glyph.advance, 0);
}

function isBlank({ cell }: LineGlyph): boolean {
  return cell.text === " " && cell !== NO_BREAK;
}

function mayBreak(before: LineGlyph, after: LineGlyph): boolean {
  const [last, next] = [before.cell.text, after.cell.text];
  if (isBlank(after)) return false;
  if (isBlank(before) || (last === "-" && /^\p{L}/u.test(next))) return true;
  return UNSPACED.test(last + next) && !CLOSES.test(next) && !OPENS.test(last);
}
