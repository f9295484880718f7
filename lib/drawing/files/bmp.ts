import { type ImageFormat, startsWith } from "./format";

interface BmpLibrary {
  decode(bytes: Buffer, options: { toRGBA: boolean }): { width: number; height: number; data: Buffer };
}

const CORE_HEADER = 12;
const INFO_HEADER = 40;
const UNCOMPRESSED = 0;

export const BMP: ImageFormat = {
  name: "BMP",
  matches: (bytes) => startsWith(bytes, "BM"),
  size: (bytes) =>
    bytes.readUInt32LE(14) === CORE_HEADER
      ? [bytes.readUInt16LE(18), bytes.readUInt16LE(20)]
      : // A negative height means that the top row comes first.
        [bytes.readInt32LE(18), Math.abs(bytes.readInt32LE(22))],
  decode(bytes) {
    const library = require("bmp-ts") as BmpLibrary;
    const { width, height, data } = library.decode(withMasks(withInfoHeader(bytes)), { toRGBA: true });
    // Most BMPs have no alpha, and the decoder then gives 0 for it.
    let alphas = 0;
    for (let at = 3; at < data.length; at += 4) alphas |= data[at];
    if (alphas === 0) for (let at = 3; at < data.length; at += 4) data[at] = 255;
    return { width, height, data };
  },
};

/** The decoder does not know OS/2's short header, whose palette has three bytes to a colour. */
function withInfoHeader(bytes: Buffer): Buffer {
  if (bytes.readUInt32LE(14) !== CORE_HEADER) return bytes;
  const bits = bytes.readUInt16LE(24);
  const colours = bits <= 8 ? 2 ** bits : 0;
  const head = Buffer.alloc(14 + INFO_HEADER + colours * 4);
  head.write("BM");
  [head.length, INFO_HEADER, ...BMP.size(bytes)].forEach((value, i) => head.writeUInt32LE(value, 10 + i * 4));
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
