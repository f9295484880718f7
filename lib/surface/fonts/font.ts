import { getOrInsert } from "../../maps";
import type { Cell } from "../text/cells";
import { CELL_HEIGHT, CELL_WIDTH, type Dots, rowToText } from "../text/dots";
import { glyphOf } from "./5x7";
import { substitute } from "../text/substitute";
import { Bitmap } from "../shapes/bitmap";

export interface Glyph {
  bitmap: Bitmap;
  /** Where the bitmap's top left is, from the pen and from the top of the line. */
  x: number;
  y: number;
  /** How far the pen moves on. */
  advance: number;
}

/** Characters that are drawn as one: a letter with its marks, a ligature or a syllable. */
export interface Cluster {
  /** Where they start in the text. */
  start: number;
  /** There is none if the font is damaged. */
  glyph: Glyph | undefined;
}

/** A font from `loadFont`. */
export class Font {
  /** The height of a line, in dots. */
  readonly height: number;
  /** @internal The rows above the baseline. */
  readonly ascent: number;
  /** @internal */
  readonly find: (grapheme: string) => Glyph | undefined;
  /** @internal The blank columns that end every glyph, and are no part of a text's width. */
  readonly gap: number;
  /** @internal Whether control codes are pictures too, as in an icon font. */
  readonly symbolic: boolean;
  /** @internal Joins and places the letters of a text in one script, if the font has rules for that. */
  readonly shape: ((text: string, rightToLeft: boolean) => Cluster[]) | undefined;

  /** @internal */
  constructor(parts: Pick<Font, "height" | "ascent" | "find"> & Partial<Font>) {
    this.height = parts.height;
    this.ascent = parts.ascent;
    this.find = parts.find;
    this.gap = parts.gap ?? 0;
    this.symbolic = parts.symbolic ?? false;
    this.shape = parts.shape;
  }
}

const glyphs = new WeakMap<Dots, Glyph>();

function glyphFrom(dots: Dots): Glyph {
  return getOrInsert(glyphs, dots, () => {
    const bitmap = Bitmap.fromRows(dots.map(rowToText));
    return { bitmap, x: 0, y: 0, advance: CELL_WIDTH + 1 };
  });
}

export const BUILT_IN_FONT = new Font({
  height: CELL_HEIGHT,
  ascent: CELL_HEIGHT - 1,
  gap: 1,
  find(grapheme) {
    const dots = glyphOf(grapheme);
    return dots && glyphFrom(dots);
  },
});

/** Told of a character that the font lacks, and of the one that takes its place. */
export type Missing = (text: string, shownAs: string) => void;

export function glyphFor({ text, dots }: Cell, font: Font, missing?: Missing): Glyph {
  const own = dots ? glyphFrom(dots) : font.find(text);
  if (own) return own;
  if (text === " ") return { ...glyphFrom([]), advance: Math.ceil(font.height / 3) };
  const char = substitute(text, (other) => font.find(other) !== undefined);
  missing?.(text, char);
  return font.find(char) ?? glyphFor({ text: "?" }, BUILT_IN_FONT);
}
