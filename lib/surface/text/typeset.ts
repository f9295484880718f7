import { checkBoolean, checkOptions, checkPlace } from "../../checks";
import { BLANK, type IconSource, tabWidth } from "./cells";
import { type Align, checkAlign, indent } from "./layout";
import { checkScale, type Ink, type Shape } from "../shapes/bitmap";
import type { Font, Missing } from "../fonts/font";
import type { FontName } from "../fonts/named";
import { type Sort, Typeface } from "../fonts/typeface";
import { type Point, stamp } from "../shapes/shapes";
import { widthOf, wrapped } from "./wrap";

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
  sorts: Sort[];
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

    const rows: Sort[][] = [[]];
    for (const token of face.read(value, icons)) {
      const row = rows[rows.length - 1];
      if (token === "\n" || token === "\r") rows.push([]);
      else if (token === "\t") row.push(...Array<Sort>(tabWidth(row.length)).fill(face.sortFor(BLANK)));
      else row.push(face.sortFor(token, missing));
    }
    const lines = stacked(
      width ? rows.flatMap((row) => wrapped(row, width / scale)) : rows,
      face.font.height,
    );
    this.#lines = lines.filter(({ bottom }, i) => i === 0 || bottom * scale <= (height ?? Infinity));
  }

  get size(): TextSize {
    const width = Math.max(...this.#lines.map(({ sorts }) => widthOf(sorts)));
    return { width: width * this.#scale, height: this.#lines[this.#lines.length - 1].bottom * this.#scale };
  }

  at([x, y]: Point): Shape {
    const scale = this.#scale;
    return (target) => {
      for (const { sorts, top } of this.#lines) {
        let pen = x + this.#offsetOf(widthOf(sorts) * scale);
        for (const sort of sorts) {
          stamp(sort.bitmap, [pen + sort.x * scale, y + (top + sort.y) * scale], scale)(target);
          pen += sort.advance * scale;
        }
      }
    };
  }

  #offsetOf(width: number): number {
    return this.#boxWidth ? indent(this.#boxWidth - width, this.#align) : -indent(width, this.#align);
  }
}

function stacked(rows: Sort[][], height: number): Line[] {
  let bottom = 0;
  return rows.map((sorts) => {
    const held = sorts.filter((sort) => sort.needsRoom && sort.bitmap.height > 0);
    const top = bottom - Math.min(0, ...held.map(({ y }) => y));
    bottom = top + Math.max(height, ...held.map(({ y, bitmap }) => y + bitmap.height));
    return { sorts, top, bottom };
  });
}
