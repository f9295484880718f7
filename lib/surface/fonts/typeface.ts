import { quote } from "../../checks";
import { type Cell, type IconSource, type Token, tokens } from "../text/cells";
import { cellsOf, TEXT_LIMIT } from "../text/graphemes";
import { twinsOf } from "../text/twins";
import { BUILT_IN_FONT, Font, type Glyph, glyphFor, type Missing } from "./font";
import { cropped, emboldened, enlarged, withMarks } from "./glyphs";
import { fallbacksFor, FONT_NAMES, type FontName, fontNamed } from "./named";

/** A glyph with what a line needs to know of it. */
export interface LineGlyph extends Glyph {
  cell: Cell;
  /** The blank columns at its end. */
  gap: number;
  /** Whether its line grows to hold it, as for a tall letter or one from another font. */
  needsRoom: boolean;
}

/** What tidying a text would change or drop: controls, spaces, and characters that Unicode takes for others. */
const UNTIDY = /[^\t\n\r -~]/gu;

/** A font as `drawText` uses it: in one weight, with other fonts for what it lacks. */
export class Typeface {
  readonly font: Font;
  readonly #loaded: boolean;
  readonly #bold: boolean;
  /** Composing, borrowing and emboldening are slow, and a long text has few different characters. */
  readonly #glyphs = new Map<string, LineGlyph>();

  constructor(given: unknown, bold: boolean) {
    this.#loaded = given instanceof Font;
    this.#bold = bold;
    if (given === undefined || given instanceof Font) this.font = given ?? BUILT_IN_FONT;
    else if (FONT_NAMES.includes(given as FontName)) this.font = fontNamed(given as FontName);
    else {
      const names = FONT_NAMES.map(quote).join(", ");
      throw new TypeError(
        `font must come from await loadFont(), or be one of ${names}, unlike ${quote(given)}.`,
      );
    }
  }

  /** Reads a value as cells, respelling only what the font has no glyph of its own for. */
  *read(value: unknown, icons: IconSource): Generator<Token> {
    const text = String(value).slice(0, TEXT_LIMIT);
    const whole = (grapheme: string) => this.#showsWhole(grapheme);
    let done = 0;
    for (const { 0: char, index } of this.font === BUILT_IN_FONT ? [] : text.matchAll(UNTIDY)) {
      if (!this.#showsRaw(char) || icons.numbered(char.charCodeAt(0))) continue;
      yield* tokens(text.slice(done, index), icons, { whole });
      yield { text: char };
      done = index + char.length;
    }
    yield* tokens(text.slice(done), icons, { whole });
  }

  glyphFor(cell: Cell, missing?: Missing): LineGlyph {
    if (cell.dots) return this.#icon(cell);
    const glyph = this.#glyphs.get(cell.text) ?? this.#character(cell, missing);
    this.#glyphs.set(cell.text, glyph);
    return { ...glyph, cell };
  }

  #character(cell: Cell, missing?: Missing): LineGlyph {
    const { text } = cell;
    const own = glyphIn(this.font, text);
    const [from, other] = (own || this.#keepsOwnLook(text) ? undefined : this.#borrow(text)) ?? [this.font];
    const tall = own && this.#sticksOut(own, text) ? cropped(own) : undefined;
    const glyph = tall ?? own ?? other ?? glyphFor(cell, this.font, missing);
    return { ...(this.#bold ? emboldened(glyph) : glyph), cell, gap: from.gap, needsRoom: !!(tall ?? other) };
  }

  /** Signs such as those that draw boxes are meant to reach the next line. */
  #sticksOut({ y, bitmap }: Glyph, text: string): boolean {
    return (y < 0 || y + bitmap.height > this.font.height) && (this.font.symbolic || /\p{L}/u.test(text));
  }

  #showsRaw(char: string): boolean {
    const altered = char.normalize() !== char || (this.font.symbolic && /[\p{C}\p{Z}]/u.test(char));
    const glyph = altered && this.font.find(char);
    return !!glyph && cropped(glyph).bitmap.width > 0;
  }

  #showsWhole(grapheme: string): boolean {
    if (this.font === BUILT_IN_FONT || /[\p{Cc}\p{Cf}]/u.test(grapheme)) return false;
    if (this.font.find(grapheme)) return true;
    // Hiragana from another font is better than half-width katakana from another font.
    const respelt = cellsOf(grapheme);
    return respelt.some((char) => !this.font.find(char)) && !!this.#borrow(grapheme);
  }

  /** In a sketch's own font, its e is a better é than one of another shape and size. */
  #keepsOwnLook(text: string): boolean {
    const [, letter] = /^(\p{L})[\u0300-\u036f]$/u.exec(text.normalize("NFD")) ?? [];
    return text === " " || (this.#loaded && !!letter && !!this.font.find(letter));
  }

  #borrow(text: string): [from: Font, glyph: Glyph] | undefined {
    const { height, ascent } = this.font;
    for (const other of fallbacksFor(height)) {
      const found = glyphIn(other, text);
      if (!found) continue;
      // On the same baseline, unless that alone would take it out of a line that has room for it.
      const [glyph, drop] = [cropped(found), ascent - other.ascent];
      const room = height - glyph.bitmap.height;
      const y = other.height > height ? glyph.y + drop : Math.max(0, Math.min(room, glyph.y + drop));
      return [other, { ...glyph, y }];
    }
    return undefined;
  }

  /** Beside a built-in font, an icon is about as tall as the capitals. */
  #icon(cell: Cell): LineGlyph {
    const glyph = glyphFor(cell, BUILT_IN_FONT);
    const { ascent, gap } = this.font;
    if (this.#loaded || this.font === BUILT_IN_FONT) return { ...glyph, cell, gap, needsRoom: false };
    const scale = Math.max(1, Math.floor(ascent / BUILT_IN_FONT.ascent));
    const large = enlarged(glyph, scale);
    return {
      ...cropped({ ...large, y: ascent - BUILT_IN_FONT.ascent * scale }),
      cell,
      gap: scale,
      needsRoom: true,
    };
  }
}

/** An emoji makes do with the plain sign that looks like it. */
function glyphIn(font: Font, text: string): Glyph | undefined {
  const glyph = withMarks(text, font);
  return glyph ?? (/\p{Extended_Pictographic}/u.test(text) ? font.find(twinsOf(text)[0]) : undefined);
}
