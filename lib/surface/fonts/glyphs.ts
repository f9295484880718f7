/** Ways to make one glyph from others. */
import { Bitmap } from "../shapes/bitmap";
import type { Font, Glyph } from "./font";
import { stamp } from "../shapes/shapes";
import { DOTLESS } from "./5x7";

const MOST_MARKS = 3;
const HORN = "\u031b";

/** The same glyph in the smallest box that holds its ink. One without ink has a width of 0. */
export function cropped({ bitmap, x, y, advance }: Glyph): Glyph {
  let [left, top, right, bottom] = [Infinity, Infinity, 0, 0];
  bitmap.forEachOn((across, down) => {
    [left, top] = [Math.min(left, across), Math.min(top, down)];
    [right, bottom] = [Math.max(right, across + 1), down + 1];
  });
  if (right === 0) return { bitmap: new Bitmap(0, 0), x: 0, y: 0, advance };
  const ink = new Bitmap(right - left, bottom - top);
  ink.draw(stamp(bitmap, [-left, -top]));
  return { bitmap: ink, x: x + left, y: y + top, advance };
}

export function overlaid(base: Glyph, other: Glyph): Glyph {
  const both = [base, other];
  const [x, y] = [Math.min(base.x, other.x), Math.min(base.y, other.y)];
  const bitmap = new Bitmap(
    Math.max(...both.map((it) => it.x + it.bitmap.width)) - x,
    Math.max(...both.map((it) => it.y + it.bitmap.height)) - y,
  );
  for (const each of both) bitmap.draw(stamp(each.bitmap, [each.x - x, each.y - y]));
  return { bitmap, x, y, advance: base.advance };
}

export function enlarged({ bitmap, x, y, advance }: Glyph, scale: number): Glyph {
  const large = new Bitmap(bitmap.width * scale, bitmap.height * scale);
  large.draw(stamp(bitmap, [0, 0], scale));
  return { bitmap: large, x: x * scale, y: y * scale, advance: advance * scale };
}

/** Every stroke a dot wider, except where that would close a gap, as in an m. */
export function emboldened({ bitmap, x, y, advance }: Glyph): Glyph {
  const bold = new Bitmap(bitmap.width + 1, bitmap.height);
  bitmap.forEachOn((left, top) => bold.span(top, left, bitmap.get(left + 2, top) ? left : left + 1));
  return { bitmap: bold, x, y, advance: advance > 0 ? advance + 1 : advance };
}

/** The font's own glyph, or else one made of its letter and its combining marks, if the line has room for them. */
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
