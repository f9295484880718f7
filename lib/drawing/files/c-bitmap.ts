/** Bitmaps as C source: XBM, and the arrays that Adafruit GFX, u8g2 and their converters use. */
import { type BitOrder, cluesTo, IMAGE2CPP, type Size } from "./c-clues";
import { type CArray, type CSource, numbersIn, parseSource, withoutComments } from "./c-source";
import { checkLength, type ImageFileOptions, type ImageFormat, MOST_PIXELS } from "./format";
import { monochrome, type Pixels, Refusal, unreadVariant } from "./format";
import { textOf } from "./source";

const SIGNS = [
  /#[ \t]*define\s+\S{0,200}(width|height)\s/i,
  /\][\w\s()]{0,80}=\s*\{[\s{]*[\dB(]/,
  /^[\s{]*(0[xb]|B[01])\w+\s*,/,
];

/** Converters leave the pace to the sketch. */
const FRAME_MS = 100;

const startOf = (bytes: Buffer) => textOf(bytes.subarray(0, 65536));

export const C_BITMAP: ImageFormat = {
  name: "bitmap",
  matches(bytes) {
    const code = withoutComments(startOf(bytes));
    return (
      !code.includes("\0\0") && (SIGNS.some((sign) => sign.test(code)) || IMAGE2CPP.test(startOf(bytes)))
    );
  },
  size(bytes, options) {
    const { size, frames } = layoutOf(bytes, options);
    return [...size, frames];
  },
  decode(bytes, options) {
    const layout = layoutOf(bytes, options);
    const frames = Array.from({ length: layout.frames }, (_, i) => frameOf(layout, i));
    if (frames.length === 1) return frames[0];
    return { ...frames[0], animation: { frames: frames.map(({ data }) => ({ data, ms: FRAME_MS })) } };
  },
};

interface Layout {
  numbers: number[];
  /** In each number. */
  bits: number;
  size: Size;
  order: BitOrder;
  frames: number;
}

function countFor([width, height]: Size, order: BitOrder | undefined, bits: number): number {
  return order === "vertical" ? width * Math.ceil(height / bits) : Math.ceil(width / bits) * height;
}

function frameOf({ numbers, bits, size, order }: Layout, frame: number): Pixels {
  const [width, height] = size;
  const [first, stride] = [frame * countFor(size, order, bits), Math.ceil(width / bits)];
  return monochrome(width, height, (x, y) => {
    const at = order === "vertical" ? Math.floor(y / bits) * width + x : y * stride + Math.floor(x / bits);
    const bit = order === "vertical" ? y % bits : order === "lsb" ? x % bits : bits - 1 - (x % bits);
    return ((numbers[first + at] >> bit) & 1) === 1;
  });
}

function layoutOf(bytes: Buffer, options: ImageFileOptions): Layout {
  if (bytes.length > 2 ** 25) throw new Refusal("it is C source of more than 32 MB, which is the limit");
  const source = parseSource(bytes);
  if (/\bGFXglyph\b/.test(source.code)) throw new Refusal("it is a font for Adafruit GFX, not an image");
  const array = chosen(source, options.name);
  const clues = cluesTo(array, source);
  // X10's files hold shorts.
  const bits = Number(
    /int(16|32)_t/.exec(array.declaration)?.[1] ?? (/\bshort\b/.test(array.declaration) ? 16 : 8),
  );
  const numbers = numbersIn(array, bits);
  const order = options.bitOrder ?? clues.order;

  const fills = (size: Size, how = order) => countFor(size, how, bits) === numbers.length;
  const isFrames = (size: Size) => countFor(size, order, bits) * array.parts === numbers.length;
  const isColour = ([width, height]: Size) => [1, 2, 3, 4].includes(numbers.length / (width * height));
  const given = ([width, height]: Size): Size => [options.width ?? width, options.height ?? height];
  const [own, others] = [clues.own.map(given), clues.others.map(given)];
  const stated = [...own, ...others, ...sizeFrom(options, numbers.length, order, bits)];
  const size =
    stated.find((each) => fills(each) || isFrames(each)) ??
    stated.find((each) => fills(each, "vertical") || isColour(each)) ??
    (clues.xbm || options.height ? stated[0] : own[0]);
  if (!size) {
    const mend = "Pass it, as in loadImage(file, { width: 16, height: 16 })";
    throw new Refusal(
      `it is C source with ${numbers.length} numbers, whose width and height cannot be told. ${mend}`,
    );
  }

  const frames = array.parts > 1 && isFrames(size) ? array.parts : 1;
  if (frames > 5000) throw new Refusal("it has more than 5,000 frames, which is the limit");
  const layout = { numbers, bits, size, order: order ?? "msb", frames };
  // The limit is checked, and worded, in one place for every format.
  if (size[0] * size[1] > MOST_PIXELS) return layout;
  if (frames === 1 && !fills(size)) {
    if (!clues.xbm && isColour(size))
      throw unreadVariant("a C array of colours or greys", "PNG, or with 1 bit a pixel");
    if (clues.xbm || !fills(size, "vertical"))
      checkLength(countFor(size, order, bits), numbers.length, "numbers");
    if (!clues.xbm) {
      const mend = fills(size, "vertical")
        ? 'If its bytes are columns, pass { bitOrder: "vertical" }'
        : "Pass { width, height }";
      throw new Refusal(`its ${numbers.length} numbers do not make rows of ${size.join("x")}. ${mend}`);
    }
  }
  if (order) return layout;
  throw new Refusal(
    'it is C source whose bit order cannot be told. Pass { bitOrder: "msb" } if it was made for Adafruit GFX, ' +
      '"lsb" if for XBM or u8g2, or "vertical" if each byte is a column',
  );
}

/** From the options alone. The count of numbers gives a height that was left out. */
function sizeFrom(
  { width, height }: ImageFileOptions,
  count: number,
  order: BitOrder | undefined,
  bits: number,
): Size[] {
  if (!width) return [];
  const rows = order === "vertical" ? (count / width) * bits : count / Math.ceil(width / bits);
  return [[width, height ?? Math.ceil(rows)]];
}

/** A sketch may have other arrays, such as its pins, so those in flash memory are preferred. */
function chosen(source: CSource, name: string | undefined): CArray {
  const { arrays } = source;
  const inFlash = arrays.filter(({ declaration }) => /PROGMEM/.test(declaration));
  const likely = inFlash.length > 0 ? inFlash : arrays;
  const only = name === undefined && (likely.length === 1 || cluesTo(likely[0], source).xbm);
  const array = only ? likely[0] : arrays.find((each) => each.name === name);
  if (array) return array;
  const names = arrays.slice(0, 12).map((each) => each.name.slice(0, 60));
  const what = name === undefined ? "it has several arrays" : `it has no array "${name}"`;
  throw new Refusal(
    `${what}. Choose from ${names.join(", ")}, as in loadImage(file, { name: "${names[0]}" })`,
  );
}
