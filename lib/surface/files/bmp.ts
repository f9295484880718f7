import { type ImageFormat, startsWith, unreadVariant } from "./format";

interface BmpLibrary {
  decode(bytes: Buffer, options: { toRGBA: boolean }): { width: number; height: number; data: Buffer };
}

const CORE_HEADER = 12;
const INFO_HEADER = 40;
const UNCOMPRESSED = 0;

export const BMP: ImageFormat = {
  name: "BMP",
  matches: (bytes) => startsWith(bytes, "BM"),
  size: sizeOf,
  decode(bytes) {
    const variant = variantOf(bytes);
    if (variant) throw unreadVariant(variant, "PNG, or as a 24-bit BMP");
    const library = require("bmp-ts") as BmpLibrary;
    const { width, height, data } = library.decode(withMasks(withInfoHeader(bytes)), { toRGBA: true });
    // Most BMPs have no alpha, and the decoder then gives 0 for it.
    let alphas = 0;
    for (let at = 3; at < data.length; at += 4) alphas |= data[at];
    if (alphas === 0) for (let at = 3; at < data.length; at += 4) data[at] = 255;
    return { width, height, data };
  },
};

function sizeOf(bytes: Buffer): [width: number, height: number] {
  if (bytes.readUInt32LE(14) === CORE_HEADER) return [bytes.readUInt16LE(18), bytes.readUInt16LE(20)];
  // A negative height means that the top row comes first.
  return [bytes.readInt32LE(18), Math.abs(bytes.readInt32LE(22))];
}

function variantOf(bytes: Buffer): string | undefined {
  const header = bytes.readUInt32LE(14);
  if (header === CORE_HEADER) return undefined;
  if (header === 16 || header === 64) return "an OS/2 2.x BMP";
  const [bits, compression] = [bytes.readUInt16LE(28), bytes.readUInt32LE(30)];
  if (compression === 4 || compression === 5)
    return `a BMP that holds a ${compression === 4 ? "JPEG" : "PNG"}`;
  if (compression >= 11 && compression <= 13) return "a CMYK BMP";
  return bits === 2 || bits === 64 ? `a ${bits}-bit BMP` : undefined;
}

/** The decoder does not know OS/2's short header, whose palette has three bytes to a colour. */
function withInfoHeader(bytes: Buffer): Buffer {
  if (bytes.readUInt32LE(14) !== CORE_HEADER) return bytes;
  const bits = bytes.readUInt16LE(24);
  const colours = bits <= 8 ? 2 ** bits : 0;
  const head = Buffer.alloc(14 + INFO_HEADER + colours * 4);
  head.write("BM");
  [head.length, INFO_HEADER, ...sizeOf(bytes)].forEach((value, i) => head.writeUInt32LE(value, 10 + i * 4));
  head.writeUInt16LE(bits, 28);
  for (let i = 0; i < colours; i++) bytes.copy(head, 14 + INFO_HEADER + i * 4, 26 + i * 3, 29 + i * 3);
  return Buffer.concat([head, bytes.subarray(bytes.readUInt32LE(10))]);
}

/** The colour masks of a long header mean nothing in an uncompressed file, but the decoder goes by them. */
function withMasks(bytes: Buffer): Buffer {
  const masks = { 16: [0x7c00, 0x03e0, 0x001f], 32: [0xff0000, 0xff00, 0xff] }[bytes.readUInt16LE(28)];
  if (!masks || bytes.readUInt32LE(14) <= INFO_HEADER || bytes.readUInt32LE(30) !== UNCOMPRESSED)
    return bytes;
  const copy = Buffer.from(bytes);
  masks.forEach((mask, i) => copy.writeUInt32LE(mask, 14 + INFO_HEADER + i * 4));
  return copy;
}
