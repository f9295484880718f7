/** Bitmaps as C source: XBM, and the arrays that Adafruit GFX, u8g2 and their converters use. */
import { quote } from "../../checks";
import { cluesTo } from "./c-clues";
import { countFor, type Layout, layoutOf } from "./c-layout";
import { Question } from "./c-questions";
import { type CArray, type CSource, IMAGE2CPP, parseSource, withoutComments } from "./c-source";
import { type ImageFileOptions, type ImageFormat, monochrome, type Pixels } from "./format";
import { Refusal, textOf, unreadVariant } from "./format";

const SIGNS = [
  /#[ \t]*define\s+\S{0,200}(width|height)\s/i,
  /\][\w\s()]{0,80}=\s*\{[\s{]*[\dB(]/,
  /\{\s*(0[xb]|B[01])\w+\s*,/i,
  /^[\s{]*((0[xb]|B[01])\w+[\s,]|\d+\s*,\s*\d+\s*,)/i,
];

const GIMP = /GIMP (\w+ C-Source image dump|header image file)/;

/** Converters leave the pace to the sketch. */
const FRAME_MS = 100;

const startOf = (bytes: Buffer) => textOf(bytes.subarray(0, 65536));

export const C_BITMAP: ImageFormat = {
  name: "bitmap",
  matches(bytes) {
    const text = startOf(bytes);
    const code = withoutComments(text);
    if (code.includes("\0\0")) return false;
    return SIGNS.some((sign) => sign.test(code)) || IMAGE2CPP.test(text) || GIMP.test(text);
  },
  size(bytes, options) {
    const { size, frames } = read(bytes, options);
    return [...size, frames];
  },
  decode(bytes, options) {
    const layout = read(bytes, options);
    const frames = Array.from({ length: layout.frames }, (_, i) => frameOf(layout, i));
    const first = layout.advice ? { ...frames[0], advice: layout.advice } : frames[0];
    if (frames.length === 1) return first;
    return { ...first, animation: { frames: frames.map(({ data }) => ({ data, ms: FRAME_MS })) } };
  },
};

function frameOf({ numbers, bits, size, order }: Layout, frame: number): Pixels {
  const [width, height] = size;
  const [first, stride] = [frame * countFor(size, order, bits), Math.ceil(width / bits)];
  return monochrome(width, height, (x, y) => {
    const at = order === "vertical" ? Math.floor(y / bits) * width + x : y * stride + Math.floor(x / bits);
    const bit = order === "vertical" ? y % bits : order === "lsb" ? x % bits : bits - 1 - (x % bits);
    return ((numbers[first + at] >> bit) & 1) === 1;
  });
}

function read(bytes: Buffer, options: ImageFileOptions): Layout {
  if (bytes.length > 2 ** 25) throw new Refusal("it is C source of more than 32 MB, which is the limit");
  if (GIMP.test(startOf(bytes))) throw unreadVariant("GIMP's C source of colours", "PNG or XBM");
  const source = parseSource(bytes);
  if (/\bGFXglyph\b/.test(source.code)) throw new Refusal("it is a font for Adafruit GFX, not an image");
  if (/\blv_im(g|age)_dsc_t\b/.test(source.code)) throw unreadVariant("C source for LVGL");
  const array = chosen(source, options);
  return layoutOf(array, cluesTo(array, source), options);
}

/** A sketch may have other arrays, such as its pins, so those in flash memory are preferred. */
function chosen(source: CSource, options: ImageFileOptions): CArray {
  const { name } = options;
  const { arrays } = source;
  const inFlash = arrays.filter(({ declaration }) => /PROGMEM/.test(declaration));
  const likely = inFlash.length > 0 ? inFlash : arrays;
  const only = name === undefined && (likely.length === 1 || cluesTo(likely[0], source).xbm);
  const array = only ? likely[0] : arrays.find((each) => each.name === name);
  if (array) return array;
  const names = arrays.slice(0, 12).map((each) => each.name.slice(0, 60));
  const what = name === undefined ? "it has several arrays" : `it has no array ${quote(name)}`;
  const choose = `${what}. Choose from ${names.join(", ")}`;
  const also = questionOf(arrays[0], source, { ...options, name: names[0] });
  throw new Refusal(
    also
      ? `${choose}, with the option name. As for ${quote(names[0])}, ${also}`
      : `${choose}, as in loadImage(file, { name: "${names[0]}" })`,
  );
}

/** What would be asked next, so that it can be asked at once. */
function questionOf(array: CArray, source: CSource, options: ImageFileOptions): string | undefined {
  try {
    layoutOf(array, cluesTo(array, source), options);
  } catch (error) {
    if (error instanceof Question) return error.message;
  }
  return undefined;
}
