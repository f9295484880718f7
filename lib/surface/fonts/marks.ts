/** Letters that a font lacks, put together from its plain letters and its combining marks. */
import type { Font, Glyph } from "./font";
import { cropped, overlaid } from "./glyphs";

const MOST_MARKS = 3;
const HORN = "\u031b";
const DOTLESS: Record<string, string | undefined> = { i: "ı", j: "ȷ" };

/** The font's own glyph, or else one with every mark. If the line has no room for a mark there is none. */
export function withMarks(grapheme: string, font: Font): Glyph | undefined {
  const own = font.find(grapheme);
  if (own || grapheme.length > MOST_MARKS + 2) return own;
  const [, rest, mark] = /^(\p{L}\p{Mn}*)(\p{Mn})$/u.exec(grapheme.normalize("NFD")) ?? [];
  const found = mark && font.find(mark);
  if (!found) return undefined;
  const accent = cropped(found);
  const above = accent.y < font.ascent - 1;
  const letter = (above && font.find(DOTLESS[rest] ?? rest)) || withMarks(rest.normalize(), font);
  if (!letter) return undefined;
  const base = cropped(letter);
  const placed = mark <= "\u036f" ? centred(base, accent, mark, above) : asDrawn(base, accent);
  const fits = placed.y >= 0 && placed.y + placed.bitmap.height <= font.height;
  return fits ? overlaid(base, placed) : undefined;
}

/** A Latin accent goes clear of its letter, whatever the letter's height. */
function centred(base: Glyph, accent: Glyph, mark: string, above: boolean): Glyph {
  const { width, height } = accent.bitmap;
  if (mark === HORN) return { ...accent, x: base.x + base.bitmap.width - 2, y: base.y - height + 2 };
  const x = base.x + Math.floor((base.bitmap.width - width) / 2);
  if (!above) return { ...accent, x, y: Math.max(accent.y, base.y + base.bitmap.height) };
  return { ...accent, x, y: base.y - height - (base.y > height ? 1 : 0) };
}

/** Other scripts' marks know their places: over the letter's cell, or back from the pen if they have no width. */
function asDrawn(base: Glyph, accent: Glyph): Glyph {
  return accent.advance <= 0 && accent.x < 0 ? { ...accent, x: base.advance + accent.x } : accent;
}
