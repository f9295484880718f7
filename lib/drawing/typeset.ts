import { checkOptions, checkPlace, quote } from "../checks";
import { BLANK, type IconSource, tabWidth, tokens } from "../text/cells";
import { type Align, checkAlign, indent } from "../text/layout";
import type { Ink, Shape } from "./bitmap";
import { BUILT_IN_FONT, Font, type Glyph, glyphFor, type Missing } from "./font";
import { type Point, stamp } from "./shapes";

export interface TextOptions {
  /** How many dots wide each dot of the font is, from 1 to 32. Default 1. */
  scale?: number;
  /** Whether x is the text's left edge, its middle or its right edge. Default `"left"`. */
  align?: Align;
  /** Default `true`. */
  ink?: Ink;
  /** From `loadFont`. Default: the built-in 5x7. */
  font?: Font;
}

export interface TextSize {
  width: number;
  height: number;
}

/** A text as lines of glyphs, ready to be measured or drawn. */
export class Paragraph {
  readonly #lines: Glyph[][] = [[]];
  readonly #font: Font;
  readonly #scale: number;
  readonly #align: Align;

  constructor(value: unknown, options: TextOptions, icons: IconSource, missing?: Missing) {
    checkOptions("Text", options, ["scale", "align", "ink", "font"]);
    const { font = BUILT_IN_FONT } = options;
    if (!(font instanceof Font))
      throw new TypeError(`font must come from await loadFont(), unlike ${quote(font)}.`);
    this.#font = font;
    this.#scale = checkPlace("scale", options.scale ?? 1, 1, 32);
    this.#align = checkAlign(options.align);
    // A loaded font may have hiragana or curly quotes of its own.
    const whole = (grapheme: string) =>
      font !== BUILT_IN_FONT && !/\p{C}/u.test(grapheme) && !!font.find(grapheme);
    for (const token of tokens(value, icons, { whole })) {
      const line = this.#lines[this.#lines.length - 1];
      if (token === "\n" || token === "\r") this.#lines.push([]);
      else if (token === "\t") line.push(...Array<Glyph>(tabWidth(line.length)).fill(glyphFor(BLANK, font)));
      else line.push(glyphFor(token, font, missing));
    }
  }

  get size(): TextSize {
    const width = Math.max(...this.#lines.map((line) => this.#widthOf(line)));
    return { width, height: this.#lines.length * this.#font.height * this.#scale };
  }

  at([x, y]: Point): Shape {
    const scale = this.#scale;
    return (target) =>
      this.#lines.forEach((line, row) => {
        let pen = x - indent(this.#widthOf(line), this.#align);
        for (const glyph of line) {
          stamp(
            glyph.bitmap,
            [pen + glyph.x * scale, y + (row * this.#font.height + glyph.y) * scale],
            scale,
          )(target);
          pen += glyph.advance * scale;
        }
      });
  }

  #widthOf(line: readonly Glyph[]): number {
    return Math.max(0, line.reduce((sum, glyph) => sum + glyph.advance, 0) - this.#font.gap) * this.#scale;
  }
}
