/** TrueType and OpenType. Glyphs are drawn when a text first needs them, so the font stays on the sketch's thread. */
import { type Cluster, Font, type Glyph } from "../fonts/font";
import { openRasterizer, type Rasterizer } from "../fonts/freetype";
import { overlaid } from "../fonts/glyphs";
import { openShaper, type ShapedGlyph } from "../fonts/harfbuzz";
import { type FontFileOptions, startsWith } from "./format";

const USUAL_SIZE = 16;

/** About as many bytes of glyphs are kept. That is all of ASCII at the largest size. */
const MOST_KEPT = 2_000_000;
const BYTES_PER_GLYPH = 300;

/** More than a syllable of any script has. The rest is a pile of marks. */
const MOST_IN_CLUSTER = 16;

/** A part that is more dots than this from its letter is damage, and would take a huge bitmap. */
const FARTHEST = 1024;

const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;

export function isTrueType(bytes: Buffer): boolean {
  return ["\0\x01\0\0", "OTTO", "true", "ttcf"].some((magic) => startsWith(bytes, magic));
}

export async function openTrueType(bytes: Buffer, options: FontFileOptions): Promise<Font> {
  const { size = USUAL_SIZE, encoding } = options;
  if (encoding !== undefined) throw new Error("it is a TrueType or OpenType font, which takes no encoding");
  checkWhole(bytes);
  const { ascent, descent, draw } = await openRasterizer(bytes, size);
  const shaper = await openShaper(bytes, size);
  const glyphAt = cached(draw);

  const shape = (text: string, rightToLeft: boolean): Cluster[] => {
    const clusters = new Map<number, ShapedGlyph[]>();
    for (const each of shaper.shape(text, rightToLeft)) {
      const parts = clusters.get(each.cluster) ?? [];
      if (parts.length < MOST_IN_CLUSTER) clusters.set(each.cluster, [...parts, each]);
    }
    return [...clusters].map(([start, parts]) => ({ start, glyph: joined(parts, glyphAt) }));
  };
  const find = (grapheme: string) => {
    const indices = [...grapheme.replace(INVISIBLE, "")].map((char) =>
      shaper.indexOf(char.codePointAt(0) ?? 0),
    );
    if (indices.length === 0 || indices.includes(0)) return undefined;
    return indices.length === 1 ? glyphAt(indices[0]) : joined(shaper.shape(grapheme, false), glyphAt);
  };
  return new Font({ height: ascent + descent, ascent, find, shape });
}

/** FreeType passes over a table that is cut short, and would then draw nothing. Of a collection it reads the first. */
function checkWhole(bytes: Buffer): void {
  const number = (at: number, length: number) =>
    at + length <= bytes.length ? bytes.readUIntBE(at, length) : Infinity;
  const start = startsWith(bytes, "ttcf") ? number(12, 4) : 0;
  for (let table = 0; table < number(start + 4, 2); table++) {
    const record = start + 12 + table * 16;
    if (number(record + 8, 4) + number(record + 12, 4) > bytes.length)
      throw new Error("it is a damaged TrueType or OpenType font (it is cut short)");
  }
}

/** Keeps the glyphs that were used last. */
function cached(draw: Rasterizer["draw"]): Rasterizer["draw"] {
  const kept = new Map<number, Glyph | undefined>();
  const bytesOf = (glyph?: Glyph) => BYTES_PER_GLYPH + (glyph ? glyph.bitmap.width * glyph.bitmap.height : 0);
  let total = 0;
  return (index) => {
    const glyph = kept.has(index) ? kept.get(index) : draw(index);
    if (!kept.delete(index)) total += bytesOf(glyph);
    kept.set(index, glyph);
    for (const [oldest, its] of kept) {
      if (total <= MOST_KEPT) break;
      total -= bytesOf(its);
      kept.delete(oldest);
    }
    return glyph;
  };
}

/**
 * A letter and its marks, or a syllable, as one glyph. Advances are the hinted ones, which keep letters evenly apart
 * and joined letters joined. Kerning counts only in whole dots, so that small letters do not run together.
 */
function joined(parts: ShapedGlyph[], glyphAt: Rasterizer["draw"]): Glyph | undefined {
  let whole: Glyph | undefined;
  let pen = 0;
  // Marks are placed from where the letter before them would end without hinting.
  let unhintedPen = 0;
  for (const { index, x, y, advance, kerning } of parts.slice(0, MOST_IN_CLUSTER)) {
    const glyph = index === 0 ? undefined : glyphAt(index);
    if (!glyph) return undefined;
    const left = advance === 0 ? Math.round(unhintedPen + x) : pen + Math.trunc(x);
    if (Math.max(Math.abs(left), Math.abs(y)) > FARTHEST) return undefined;
    const placed = { ...glyph, x: glyph.x + left, y: glyph.y - Math.round(y) };
    whole = whole ? overlaid(whole, placed) : placed;
    if (advance === 0) continue;
    unhintedPen = pen + advance;
    pen += glyph.advance + Math.trunc(kerning);
  }
  return whole && { ...whole, advance: pen };
}
