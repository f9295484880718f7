import { checkBoolean, checkOptions, checkPlace } from "../../checks";
import { visualOrder } from "./bidi";
import { type Cell, type IconSource, NO_BREAK, tabWidth } from "./cells";
import { type Align, blanks, checkAlign, indent } from "./layout";
import { HASH, numbersIn } from "./numbers";
import { type Bitmap, checkInk, checkScale, type Ink, type Shape } from "../shapes/bitmap";
import type { Font, Glyph, Missing } from "../fonts/font";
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

interface TextGlyph extends LineGlyph {
  /** The same for all the glyphs of one number. */
  number?: symbol;
}

/** A glyph, and the dot at which the pen stands for it. */
type Placed = [glyph: TextGlyph, pen: Point];

interface Line {
  /** From left to right. */
  glyphs: readonly TextGlyph[];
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
  /** The glyphs of the lines that `height` leaves out. */
  readonly #leftOut: TextGlyph[];
  readonly #face: Typeface;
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
    this.#face = face;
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
    const unwrapped = rows.map((row) => withNumbers(face.glyphsFor(row, missing)));
    const lines = stacked(
      width ? unwrapped.flatMap((row) => wrapped(row, width / scale)) : unwrapped,
      face.font.height,
    );
    // The end of a reading that is too wide would go to a line which the next reading's background does not reach.
    const most = height ?? (background === undefined ? Infinity : bottomOfSplitNumber(lines) * scale);
    const shown = lines.filter(({ bottom }, i) => i === 0 || bottom * scale <= most);
    this.#lines = background === undefined ? shown : shown.map(withOverhang);
    this.#leftOut = lines.slice(shown.length).flatMap(({ glyphs }) => glyphs);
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
  at(corner: Point): Shape {
    const scale = this.#scale;
    return (target) => {
      const lines = this.#lines.map((line) => this.#placed(line, corner));
      const lost = lines.flat().filter((each) => each[0].number && !this.#fits(each, target));
      const cut = new Set([...this.#leftOut, ...lost.map(([glyph]) => glyph)].map(({ number }) => number));
      cut.delete(undefined);
      for (const [glyph, [x, y]] of lines.flatMap((line) => this.#withHashes(line, cut, target.width)))
        stamp(glyph.bitmap, [x + glyph.x * scale, y + glyph.y * scale], scale)(target);
    };
  }

  #placed({ glyphs, left, width, top }: Line, [x, y]: Point): Placed[] {
    const scale = this.#scale;
    let pen = x + this.#offsetOf(width * scale) + left * scale;
    return glyphs.map((glyph) => {
      const placed: Placed = [glyph, [pen, y + top * scale]];
      pen += glyph.advance * scale;
      return placed;
    });
  }

  /** Whether all of a glyph's width is on the screen, and some of its height. */
  #fits([glyph, pen]: Placed, { width, height }: Bitmap): boolean {
    const scale = this.#scale;
    const within = ({ x, y, bitmap }: Glyph) => {
      const [left, top] = [pen[0] + x * scale, pen[1] + y * scale];
      return (
        left >= 0 && left + bitmap.width * scale <= width && top < height && top + bitmap.height * scale > 0
      );
    };
    return within(glyph) || within(cropped(glyph));
  }

  /** Puts in place of each number that is `cut` as many `#` as fit in what shows of it. */
  #withHashes(line: Placed[], cut: Set<symbol | undefined>, screenWidth: number): Placed[] {
    const scale = this.#scale;
    return line.flatMap((placed, i): Placed[] => {
      const [{ number }, [start, y]] = placed;
      if (!cut.has(number)) return [placed];
      if (line[i - 1]?.[0].number === number) return [];
      let end = start;
      for (let j = i; line[j]?.[0].number === number; j++) end += line[j][0].advance * scale;
      if (end <= 0 || start >= screenWidth) return [];
      const hash = this.#face.glyphFor(HASH);
      const step = Math.max(1, hash.advance * scale);
      const room = Math.min(end, screenWidth + hash.gap * scale) - Math.max(0, start);
      const length = Math.max(1, Math.floor(room / step));
      const first = start < 0 && end <= screenWidth ? end - length * step : Math.max(0, start);
      return Array.from({ length }, (_, n) => [hash, [first + n * step, y]]);
    });
  }

  #offsetOf(width: number): number {
    return this.#box.width ? indent(this.#box.width - width, this.#align) : -indent(width, this.#align);
  }
}

function withNumbers(glyphs: TextGlyph[]): TextGlyph[] {
  for (const [start, end] of numbersIn(glyphs.map(({ cell }) => cell))) {
    const number = Symbol();
    for (let i = start; i < end; i++) glyphs[i].number = number;
  }
  return glyphs;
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

/** The bottom of the first line whose last number goes on in the next. */
function bottomOfSplitNumber(lines: readonly Line[]): number {
  const goesOn = ({ glyphs }: Line, i: number) => {
    const next = new Set(lines.at(i + 1)?.glyphs.map(({ number }) => number));
    return glyphs.some(({ number }) => number && next.has(number));
  };
  return lines.find(goesOn)?.bottom ?? Infinity;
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
function wrapped(line: readonly TextGlyph[], width: number): LineGlyph[][] {
  const lines: LineGlyph[][] = [];
  let current: TextGlyph[] = [];
  let pen = 0;
  for (const glyph of line) {
    current.push(glyph);
    pen += glyph.advance;
    while (!isBlank(glyph) && current.length > 1 && pen - glyph.gap > width) {
      const between = current.findLastIndex((each, i) => i > 0 && mayBreak(current[i - 1], each));
      // Within a word, a number moves whole to the next line if it can.
      const number = glyph.number ? current.findIndex((each) => each.number === glyph.number) : 0;
      const at = between < 0 && number > 0 ? number : between;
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
