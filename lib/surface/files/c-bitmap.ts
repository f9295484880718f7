/** Bitmaps as C source: XBM, and the arrays that Adafruit GFX, u8g2 and their converters use. */
import { escaped, LONGEST_DELAY, quote } from "../../checks";
import { MOST_PIXELS } from "../shapes/bitmap";
import { type Clues, cluesIn } from "./c-clues";
import { countFor, type Layout, layoutOf } from "./c-layout";
import { Question } from "./c-questions";
import { type CArray, type CSource, IMAGE2CPP, parseSource, withoutComments } from "./c-source";
import { type ImageFileOptions, type ImageFormat, monochrome, type Pixels } from "./format";
import { checkFrames, Refusal, startOf, unreadVariant } from "./format";

const SIGNS = [
  /#[ \t]*define\s+\S{0,200}(width|height)\s/i,
  /\][\w\s()]{0,80}=\s*\{[\s{]*[\dB(]/,
  /\{\s*(0[xb]|B[01])\w+\s*,/i,
  /^[\s{]*((0[xb]|B[01])\w+[\s,]|\d+\s*,\s*\d+\s*,)/i,
];

const GIMP = /GIMP (\w+ C-Source image dump|header image file)/;

/** For a file that states no delay. */
const FRAME_MS = 100;

const MOST_NAMES = 12;

export const C_BITMAP: ImageFormat = {
  name: "bitmap",
  matches(bytes) {
    const text = startOf(bytes);
    const code = withoutComments(text);
    if (code.includes("\0\0")) return false;
    return SIGNS.some((sign) => sign.test(code)) || IMAGE2CPP.test(text) || GIMP.test(text);
  },
  size(bytes, options) {
    const { layouts, count } = read(bytes, options);
    return [...layouts[0].size, count];
  },
  decode(bytes, options) {
    const { layouts, count, ms } = read(bytes, options);
    const frames = layouts.flatMap((layout) =>
      Array.from({ length: layout.frames }, (_, i) => frameOf(layout, i)),
    );
    const advice = layouts.find((layout) => layout.advice)?.advice;
    const first = advice ? { ...frames[0], advice } : frames[0];
    if (count === 1) return first;
    return { ...first, animation: { frames: frames.map(({ data }) => ({ data, ms })) } };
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

/** The layout of one array, or of each that a table lists, and the count of their frames. */
function read(bytes: Buffer, options: ImageFileOptions): { layouts: Layout[]; count: number; ms: number } {
  if (bytes.length > 2 ** 25) throw new Refusal("it is C source of more than 32 MB, which is the limit");
  if (GIMP.test(startOf(bytes))) throw unreadVariant("GIMP's C source of colours", "PNG or XBM");
  const source = parseSource(bytes);
  if (/\bGFXglyph\b/.test(source.code))
    throw new Refusal("it is a font for Adafruit GFX. Load it with loadFont()");
  if (/\blv_im(g|age)_dsc_t\b/.test(source.code)) throw unreadVariant("C source for LVGL");
  const cluesTo = cluesIn(source);
  const arrays = source.tables.get(options.name ?? "") ?? [chosen(source, cluesTo, options)];
  checkFrames(arrays.length);
  // A table may list a picture many times.
  const distinct = new Map(
    [...new Set(arrays)].map((array) => [array, layoutOf(array, cluesTo(array), options)]),
  );
  const layouts = arrays.flatMap((array) => distinct.get(array) ?? []);
  const count = layouts.reduce((sum, { frames }) => sum + frames, 0);
  checkFrames(count);
  const [width, height] = layouts[0].size;
  if (layouts.some(({ size }) => size[0] !== width || size[1] !== height))
    throw new Refusal(
      `the pictures of ${quote(options.name)} differ in size. Choose one from ${listed(arrays.map(nameOf))}`,
    );
  if (count > 1 && width * height * count > MOST_PIXELS)
    throw new Refusal(
      `it has ${count} frames of ${width}x${height}, and the limit is 80 million pixels in all`,
    );
  return { layouts, count, ms: Math.min(cluesTo(arrays[0]).ms ?? FRAME_MS, LONGEST_DELAY) };
}

/** A sketch may have other arrays, such as its pins, so those in flash memory are preferred. */
function chosen(
  { arrays, tables }: CSource,
  cluesTo: (array: CArray) => Clues,
  options: ImageFileOptions,
): CArray {
  const { name } = options;
  const inFlash = arrays.filter(({ declaration }) => /PROGMEM/.test(declaration));
  const likely = inFlash.length > 0 ? inFlash : arrays;
  const only = name === undefined && (likely.length === 1 || cluesTo(likely[0]).xbm);
  const array = only ? likely[0] : arrays.find((each) => each.name === name);
  if (array) return array;
  const first = arrays[0].name.slice(0, 60);
  const what = name === undefined ? "it has several arrays" : `it has no array ${quote(name)}`;
  const choose = `${what}. Choose from ${listed(arrays.map(nameOf))}`;
  const also = questionOf(arrays[0], cluesTo(arrays[0]), { ...options, name: first });
  const how = also
    ? `with the option name. As for ${quote(first)}, ${also}`
    : `as in loadImage(file, { name: "${first}" })`;
  const animations = tables.size > 0 ? `. For an animation, name a table: ${listed([...tables.keys()])}` : "";
  throw new Refusal(`${choose}, ${how}${animations}`);
}

const nameOf = ({ name }: CArray) => name;

function listed(names: string[]): string {
  const shown = names.slice(0, MOST_NAMES).map((name) => escaped(name.slice(0, 60)));
  return shown.join(", ") + (names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : "");
}

/** What would be asked next, so that it can be asked at once. */
function questionOf(array: CArray, clues: Clues, options: ImageFileOptions): string | undefined {
  try {
    layoutOf(array, clues, options);
  } catch (error) {
    if (error instanceof Question) return error.message;
  }
  return undefined;
}
