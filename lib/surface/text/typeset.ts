import { checkBoolean, checkOptions, checkPlace } from "../../checks";
import { BLANK, type IconSource, NO_BREAK, tabWidth } from "./cells";
import { type Align, checkAlign, indent } from "./layout";
import { checkScale, type Ink, type Shape } from "../shapes/bitmap";
import type { Font, Missing } from "../fonts/font";
import type { FontName } from "../fonts/named";
import { type LineGlyph, Typeface } from "../fonts/typeface";
import { type Point, stamp } from "../shapes/shapes";

/** The options of `drawText()` and `measureText()`. */
export interface TextOptions {
  /** How many dots wide each dot of the font is, from 1 to 32. Default 1. */
  scale?: number;
  /**
   * Says whether x is the text's left edge, its middle or its right edge. With `width`, it says where each line stands
   * in the box. Default `"left"`.
   */
  align?: Align;
  /** What the letters do to their dots. Default `true`, which turns them on. */
  ink?: Ink;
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
  glyphs: LineGlyph[];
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
  readonly #boxWidth: number | undefined;

  constructor(value: unknown, options: TextOptions, icons: IconSource, missing?: Missing) {
    checkOptions("Text", options, ["scale", "align", "ink", "font", "bold", "width", "height"]);
    const face = new Typeface(options.font, checkBoolean("bold", options.bold ?? false));
    const [width, height] = (["width", "height"] as const).map((side) =>
      options[side] === undefined ? undefined : checkPlace(side, options[side], 1, LARGEST_BOX),
    );
    const scale = checkScale(options.scale);
    this.#scale = scale;
    this.#align = checkAlign(options.align);
    this.#boxWidth = width;

    const rows: LineGlyph[][] = [[]];
    for (const token of face.read(value, icons)) {
      const row = rows[rows.length - 1];
      if (token === "\n" || token === "\r") rows.push([]);
      else if (token === "\t") row.push(...Array<LineGlyph>(tabWidth(row.length)).fill(face.glyphFor(BLANK)));
      else row.push(face.glyphFor(token, missing));
    }
    const lines = stacked(
      width ? rows.flatMap((row) => wrapped(row, width / scale)) : rows,
      face.font.height,
    );
    this.#lines = lines.filter(({ bottom }, i) => i === 0 || bottom * scale <= (height ?? Infinity));
  }

  get size(): TextSize {
    const width = Math.max(...this.#lines.map(({ glyphs }) => widthOf(glyphs)));
    return { width: width * this.#scale, height: this.#lines[this.#lines.length - 1].bottom * this.#scale };
  }

  at([x, y]: Point): Shape {
    const scale = this.#scale;
    return (target) => {
      for (const { glyphs, top } of this.#lines) {
        let pen = x + this.#offsetOf(widthOf(glyphs) * scale);
        for (const glyph of glyphs) {
          stamp(glyph.bitmap, [pen + glyph.x * scale, y + (top + glyph.y) * scale], scale)(target);
          pen += glyph.advance * scale;
        }
      }
    };
  }

  #offsetOf(width: number): number {
    return this.#boxWidth ? indent(this.#boxWidth - width, this.#align) : -indent(width, this.#align);
  }
}

function stacked(rows: LineGlyph[][], height: number): Line[] {
  let bottom = 0;
  return rows.map((glyphs) => {
    const held = glyphs.filter((glyph) => glyph.needsRoom && glyph.bitmap.height > 0);
    const top = bottom - Math.min(0, ...held.map(({ y }) => y));
    bottom = top + Math.max(height, ...held.map(({ y, bitmap }) => y + bitmap.height));
    return { glyphs, top, bottom };
  });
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
