/** A font for Adafruit GFX: C source with an array of bits, a GFXglyph for each character, and a GFXfont. */
import { messageOf } from "../../checks";
import { checkFontSize, type Entry, packFont } from "./bitmap-font";
import { numbersIn, parseSource, valueOf } from "./c-source";
import { type FontFormat, textOf } from "./format";

/** A GFXglyph is its place in the bits, its width, height and advance, and its top left from the pen. */
const FIELDS = 6;

const FONT = /\bGFXfont\s+(\w{1,200})[\w\s]{0,80}=\s*\{((?:'.'|[^;}]){0,1000})\}/g;

export const GFX: FontFormat = {
  matches: (bytes) => /\bGFX(glyph|font)\b/.test(textOf(bytes)),
  decode(bytes, options) {
    const { bits, glyphs, first, last, lineHeight } = parse(bytes);
    const entries: Entry[] = [];
    let dots = 0;
    // Some converters write one glyph fewer than they count.
    for (let code = first, at = 0; code <= last && at < glyphs.length; code++, at += FIELDS) {
      const [start, width, height, advance, x, y] = glyphs.slice(at, at + FIELDS);
      const isSound =
        Math.min(start, width, height, advance) >= 0 && [width, height, advance, x, y].every(isByte);
      if (!isSound || (width * height > 0 && start * 8 + width * height > bits.length * 8))
        throw damaged(`the glyph of code ${code} does not fit its bitmaps`);
      checkFontSize(entries.length, (dots += width * height));
      const rows = rowsOf(bits, start, width, height);
      entries.push({ name: "", code, advance, x, top: -y, width, height, rows });
    }
    return packFont(entries, { encoding: "unicode", lineHeight }, options.encoding);
  },
};

const damaged = (why: string) => new Error(`it is a damaged Adafruit GFX font (${why})`);
const isByte = (number: number) => Math.abs(number) <= 255;

function parse(bytes: Buffer) {
  const { code, arrays, constants } = parseSource(bytes);
  const fonts = [...code.matchAll(FONT)];
  if (fonts.length === 0) throw damaged("it has no GFXfont, so it may be cut short");
  if (fonts.length > 1)
    throw new Error(`it has ${fonts.length} fonts. Put the one that you want in a file of its own`);
  const fields = fonts[0][2].replace(/'\\?(.)'/g, (_, char: string) => String(char.charCodeAt(0))).split(",");
  const [bits, glyphs] = [8, 32].map((size, i) => {
    const name = fields.at(i)?.match(/\w+/g)?.at(-1);
    const array = arrays.find((each) => each.name === name);
    if (!array) throw damaged("its GFXfont names an array that it does not have");
    // Adafruit's TomThumb has more characters behind an #if.
    const list = array.list.replace(/#\s*(if|endif).*/g, "");
    try {
      return numbersIn({ ...array, list }, size);
    } catch (cause) {
      throw damaged(messageOf(cause));
    }
  });
  const [first, last, lineHeight] = [2, 3, 4].map((i) => valueOf(fields.at(i) ?? "", constants));
  if (!(first >= 0 && last >= first && lineHeight >= 0 && isByte(lineHeight)))
    throw damaged("its GFXfont needs a first code, a last code and a line's height");
  if (glyphs.length % FIELDS > 0) throw damaged("each GFXglyph needs six numbers");
  return { bits, glyphs, first, last, lineHeight };
}

/** In the file a row goes on where the last one ends. Here each starts a byte. */
function rowsOf(bits: number[], start: number, width: number, height: number): Uint8Array {
  const stride = Math.ceil(width / 8);
  const rows = new Uint8Array(stride * height);
  for (let y = 0, bit = start * 8; y < height; y++) {
    for (let x = 0; x < width; x++, bit++)
      if ((bits[bit >> 3] << (bit & 7)) & 0x80) rows[y * stride + (x >> 3)] |= 0x80 >> (x & 7);
  }
  return rows;
}
