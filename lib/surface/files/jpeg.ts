import { type ImageFormat, type Pixels, startsWith, unreadVariant } from "./format";

interface ExifLibrary {
  create(bytes: Buffer): { parse(): { tags: { Orientation?: number } } };
}

const JFIF = 0xe0;
const ADOBE = 0xee;
const START_OF_SCAN = 0xda;

/** The markers that start a frame, with the name of each coding that the decoder lacks. */
const CODINGS = new Map<number, string | undefined>([
  ...[0xc0, 0xc1, 0xc2].map((marker) => [marker, undefined] as const),
  ...[0xc3, 0xcb].map((marker) => [marker, "a lossless JPEG"] as const),
  ...[0xc9, 0xca].map((marker) => [marker, "an arithmetic-coded JPEG"] as const),
  ...[0xc5, 0xc6, 0xc7, 0xcd, 0xce, 0xcf, 0xde].map((marker) => [marker, "a hierarchical JPEG"] as const),
  [0xf7, "a JPEG-LS"],
]);

export const JPEG: ImageFormat = {
  name: "JPEG",
  matches: (bytes) => startsWith(bytes, "\xff\xd8\xff"),
  size(bytes) {
    const { frame } = headerOf(bytes, (marker) => CODINGS.has(marker));
    return [frame.readUInt16BE(3), frame.readUInt16BE(1)];
  },
  decode(bytes) {
    const { frame, segments } = headerOf(bytes, (marker) => marker === START_OF_SCAN);
    if (frame[5] === 4 && !segments.has(ADOBE)) throw unread("a CMYK JPEG without Adobe's marker");
    const colorTransform = storesRgb(frame, segments) ? false : undefined;
    const options = { useTArray: true, maxMemoryUsageInMB: 4096, colorTransform } as const;
    const { width, height, data } = (require("jpeg-js") as typeof import("jpeg-js")).decode(bytes, options);
    return upright({ width, height, data }, orientationOf(bytes));
  },
};

const unread = (what: string) => unreadVariant(what, "PNG, or as an ordinary JPEG");

/** The segments up to the one that `isLast` picks, by marker. */
function headerOf(bytes: Buffer, isLast: (marker: number) => boolean) {
  const segments = new Map<number, Buffer>();
  for (let at = 2; ; at += bytes[at + 1] === 0xff ? 1 : 2 + bytes.readUInt16BE(at + 2)) {
    if (bytes.readUInt16BE(at) < 0xff00) throw new Error("its header is damaged");
    segments.set(bytes[at + 1], bytes.subarray(at + 4));
    if (isLast(bytes[at + 1])) break;
  }
  const [marker = 0, frame] = [...segments].find(([each]) => CODINGS.has(each)) ?? [];
  if (!frame) throw new Error("it has no frame");
  const coding = CODINGS.get(marker) ?? (frame[0] === 12 ? "a 12-bit JPEG" : undefined);
  if (coding) throw unread(coding);
  return { frame, segments };
}

/** By libjpeg's rule: JFIF is always YCbCr, Adobe's marker says which, and otherwise the channels' names do. */
function storesRgb(frame: Buffer, segments: Map<number, Buffer>): boolean {
  if (frame[5] !== 3 || segments.has(JFIF)) return false;
  const adobe = segments.get(ADOBE);
  return adobe ? adobe[11] === 0 : String.fromCharCode(frame[6], frame[9], frame[12]) === "RGB";
}

function orientationOf(bytes: Buffer): number {
  const library = require("exif-parser") as ExifLibrary;
  try {
    return library.create(bytes).parse().tags.Orientation ?? 1;
  } catch {
    // A damaged Exif block is no reason to refuse the picture.
    return 1;
  }
}

/** A phone stores its sensor's rows, and says in an Exif tag which way up it was held. */
function upright(stored: Pixels, orientation: number): Pixels {
  if (!(orientation >= 2 && orientation <= 8)) return stored;
  const turned = orientation >= 5;
  const [mirrorX, mirrorY] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)];
  const [width, height] = turned ? [stored.height, stored.width] : [stored.width, stored.height];
  const from = new Uint32Array(stored.data.buffer, stored.data.byteOffset, width * height);
  const to = new Uint32Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const column = turned ? y : x;
      const row = turned ? x : y;
      to[y * width + x] =
        from[
          (mirrorY ? stored.height - 1 - row : row) * stored.width +
            (mirrorX ? stored.width - 1 - column : column)
        ];
    }
  }
  return { width, height, data: new Uint8Array(to.buffer) };
}
