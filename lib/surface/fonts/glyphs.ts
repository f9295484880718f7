/** Ways to make one glyph from others. */
import { Bitmap } from "../shapes/bitmap";
import type { Glyph } from "./font";
import { stamp } from "../shapes/shapes";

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
