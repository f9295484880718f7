import { checkLength, type ImageFormat, monochrome } from "./format";
import { textOf } from "./source";

function sourceOf(bytes: Buffer): string {
  return textOf(bytes).replace(/\/\*[^]*?(\*\/|$)|\/\/.*/g, " ");
}

function sizeIn(source: string): [number, number] {
  const [width, height] = ["width", "height"].map((side) => {
    const found = new RegExp(`#\\s*define\\s+\\S*${side}\\s+(\\d+)`, "i").exec(source);
    if (!found) throw new Error(`it has no "#define …_${side}" line`);
    return Number(found[1]);
  });
  return [width, height];
}

/** X BitMap: C source, with the leftmost dot in the lowest bit. */
export const XBM: ImageFormat = {
  name: "XBM",
  matches: (bytes) => /#\s*define\s+\S*(width|height)\s/i.test(sourceOf(bytes.subarray(0, 65536))),
  size: (bytes) => sizeIn(sourceOf(bytes.subarray(0, 65536))),
  decode(bytes) {
    const source = sourceOf(bytes);
    const [width, height] = sizeIn(source);
    const [, declaration = "", list = ""] = /^([^{]*)\{([^}]*)/.exec(source) ?? [];
    // X10 files hold shorts.
    const bits = /\bshort\b/.test(declaration) ? 16 : 8;
    const values = (list.match(/[^\s,]+/g) ?? []).map((word) => {
      if (/^(0x[\da-f]+|0b[01]+|\d+)$/i.test(word) && Number(word) < 2 ** bits) return Number(word);
      throw new Error(`"${word.slice(0, 20)}" is not a number of ${bits} bits`);
    });
    const stride = Math.ceil(width / bits);
    checkLength(stride * height, values.length, "numbers");
    return monochrome(
      width,
      height,
      (x, y) => ((values[y * stride + Math.floor(x / bits)] >> (x % bits)) & 1) === 1,
    );
  },
};
