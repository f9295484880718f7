import { quote } from "../../checks";
import { levelsOf, mirrored } from "../text/bidi";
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
  /** Odd if it runs from right to left. */
  level: number;
}

interface Run {
  cells: Cell[];
  level: number;
  shaped: boolean;
  /** Digits, spaces and signs have none, and go with the letters beside them. */
  script: number | undefined;
}

/** What tidying a text would change or drop: controls, spaces, and characters that Unicode takes for others. */
const UNTIDY = /[^\t\n\r -~]/gu;

const BIDI_CONTROL = /^\p{Bidi_Control}$/u;

/** The scripts that have rules of their own. The shaper takes one at a time, and all others count as one. */
const SCRIPTS =
  "Arab Hebr Syrc Thaa Nkoo Deva Beng Guru Gujr Orya Taml Telu Knda Mlym Sinh Thai Laoo Tibt Mymr Khmr Mong Hang"
    .split(" ")
    .map((name) => new RegExp(`\\p{sc=${name}}`, "u"));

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

  /** The glyphs of a paragraph, in the order in which they are read. `visualOrder` puts a line of them in place. */
  glyphsFor(cells: readonly Cell[], missing?: Missing): LineGlyph[] {
    // The codes of an icon font are no letters, and have no direction.
    if (this.font.symbolic) return cells.map((cell) => this.glyphFor(cell, missing));
    return this.#runsOf(cells).flatMap(({ cells: run, level, shaped }) => {
      const alone = (cell: Cell) => ({ ...this.glyphFor(mirrored(cell, level), missing), level });
      if (!shaped) return run.map(alone);
      const cellAt = run.flatMap((cell) => Array<Cell>(cell.text.length).fill(cell));
      const clusters = this.font.shape?.(run.map(({ text }) => text).join(""), level % 2 === 1) ?? [];
      return clusters
        .sort((a, b) => a.start - b.start)
        .map(({ start, glyph }) =>
          glyph ? { ...this.#own(cellAt[start], glyph), level } : alone(cellAt[start]),
        );
    });
  }

  /** Cuts a paragraph where its direction or its script changes, and around what the font cannot shape. */
  #runsOf(cells: readonly Cell[]): Run[] {
    const levels = levelsOf(cells);
    const runs: Run[] = [];
    cells.forEach((cell, i) => {
      if (BIDI_CONTROL.test(cell.text)) return;
      const shaped = !!this.font.shape && !cell.dots && !!this.font.find(cell.text);
      const script =
        shaped && /\p{L}/u.test(cell.text) ? SCRIPTS.findIndex((it) => it.test(cell.text)) : undefined;
      const run = runs.at(-1);
      if (
        run?.level === levels[i] &&
        run.shaped === shaped &&
        (script ?? run.script) === (run.script ?? script)
      ) {
        run.cells.push(cell);
        run.script ??= script;
      } else runs.push({ cells: [cell], level: levels[i], shaped, script });
    });
    return runs;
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
    if (own) return this.#own(cell, own);
    const borrowed = this.#keepsOwnLook(text) ? undefined : this.#borrow(text);
    const [gap, glyph] = borrowed ?? [this.font.gap, glyphFor(cell, this.font, missing)];
    return { ...this.#weighted(glyph), cell, gap, needsRoom: !!borrowed, level: 0 };
  }

  #own(cell: Cell, glyph: Glyph): LineGlyph {
    const needsRoom = this.#sticksOut(glyph, cell.text);
    return {
      ...this.#weighted(needsRoom ? cropped(glyph) : glyph),
      cell,
      gap: this.font.gap,
      needsRoom,
      level: 0,
    };
  }

  #weighted(glyph: Glyph): Glyph {
    return this.#bold ? emboldened(glyph) : glyph;
  }

  /** Letters and icons count. Signs such as those that draw boxes are meant to reach the next line. */
  #sticksOut({ y, bitmap }: Glyph, text: string): boolean {
    const { height, symbolic, shape } = this.font;
    const counts = shape ? /[^\u2500-\u259f]/ : /\p{L}/u;
    return (y < 0 || y + bitmap.height > height) && (symbolic || counts.test(text));
  }

  #showsRaw(char: string): boolean {
    const altered = char.normalize() !== char || (this.font.symbolic && /[\p{C}\p{Z}]/u.test(char));
    const glyph = altered && this.font.find(char);
    return !!glyph && cropped(glyph).bitmap.width > 0;
  }

  #showsWhole(grapheme: string): boolean {
    if (this.font === BUILT_IN_FONT || /\p{Cc}/u.test(grapheme)) return false;
    if (BIDI_CONTROL.test(grapheme)) return !this.font.symbolic;
    // Joiners choose a letter's form, so a font that shapes needs them.
    if (/\p{Cf}/u.test(grapheme)) return !!this.font.shape && !!this.font.find(grapheme);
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

  #borrow(text: string): [gap: number, glyph: Glyph] | undefined {
    const { height, ascent } = this.font;
    for (const other of fallbacksFor(height)) {
      const found = glyphIn(other, text);
      if (!found) continue;
      if (other === BUILT_IN_FONT && ascent >= 2 * other.ascent) return this.#enlarged(found);
      // On the same baseline, unless that alone would take it out of a line that has room for it.
      const [glyph, drop] = [cropped(found), ascent - other.ascent];
      const room = height - glyph.bitmap.height;
      const y = other.height > height ? glyph.y + drop : Math.max(0, Math.min(room, glyph.y + drop));
      return [other.gap, { ...glyph, y }];
    }
    return undefined;
  }

  #icon(cell: Cell): LineGlyph {
    const small = glyphFor(cell, BUILT_IN_FONT);
    // A bitmap font of the sketch's own keeps its icons at the top of the line.
    const needsRoom = this.#loaded ? !!this.font.shape : this.font !== BUILT_IN_FONT;
    const [gap, glyph] = needsRoom ? this.#enlarged(small) : [this.font.gap, small];
    return { ...glyph, cell, gap, needsRoom, level: 0 };
  }

  /** An icon or a sign of 5x7 dots, on the baseline and about as tall as the capitals. */
  #enlarged(glyph: Glyph): [gap: number, glyph: Glyph] {
    const { ascent } = this.font;
    const scale = Math.max(1, Math.floor(ascent / BUILT_IN_FONT.ascent));
    return [scale, cropped({ ...enlarged(glyph, scale), y: ascent - BUILT_IN_FONT.ascent * scale })];
  }
}

/** Whether `drawText` can show a character with no font of the sketch's. */
export function isBuiltIn(text: string): boolean {
  for (const font of fallbacksFor(BUILT_IN_FONT.height)) if (glyphIn(font, text)) return true;
  return false;
}

/** An emoji makes do with the plain sign that looks like it. */
function glyphIn(font: Font, text: string): Glyph | undefined {
  const glyph = withMarks(text, font);
  return glyph ?? (/\p{Extended_Pictographic}/u.test(text) ? font.find(twinsOf(text)[0]) : undefined);
}
