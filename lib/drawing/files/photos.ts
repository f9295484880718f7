/** The formats that a library decodes. Each library is loaded when it is first needed. */
import { checkLength, type ImageFormat, type Pixels, startsWith } from "./format";

export const PNG: ImageFormat = {
  name: "PNG",
  matches: (bytes) => startsWith(bytes, "\x89PNG"),
  size: (bytes) => [bytes.readUInt32BE(16), bytes.readUInt32BE(20)],
  decode(bytes) {
    const end = bytes.lastIndexOf("IEND");
    if (end < 0) throw new Error("it is cut short");
    // Some programs leave bytes after the last chunk, which the decoder would refuse.
    const { width, height, data } = (require("pngjs") as typeof import("pngjs")).PNG.sync.read(
      bytes.subarray(0, end + 8),
    );
    return { width, height, data };
  },
};

export const GIF: ImageFormat = {
  name: "GIF",
  matches: (bytes) => startsWith(bytes, "GIF8"),
  size: (bytes) => [bytes.readUInt16LE(6), bytes.readUInt16LE(8)],
  decode(bytes) {
    const reader = new (require("omggif") as typeof import("omggif")).GifReader(bytes);
    const { width, height } = reader;
    const frame = reader.frameInfo(0);
    checkLength(frame.data_offset + frame.data_length, bytes.length, "bytes");
    if (frame.x + frame.width > width || frame.y + frame.height > height)
      throw new Error("its frame is outside it");
    const data = new Uint8Array(width * height * 4);
    reader.decodeAndBlitFrameRGBA(0, data);
    return { width, height, data };
  },
};

interface ExifLibrary {
  create(bytes: Buffer): { parse(): { tags: { Orientation?: number } } };
}

export const JPEG: ImageFormat = {
  name: "JPEG",
  matches: (bytes) => startsWith(bytes, "\xff\xd8\xff"),
  size(bytes) {
    for (let at = 2; ; at += bytes[at + 1] === 0xff ? 1 : 2 + bytes.readUInt16BE(at + 2)) {
      const marker = bytes.readUInt16BE(at);
      if (marker < 0xff00) throw new Error("its header is damaged");
      const startsFrame = marker >> 4 === 0xffc && ![0xffc4, 0xffc8, 0xffcc].includes(marker);
      if (startsFrame) return [bytes.readUInt16BE(at + 7), bytes.readUInt16BE(at + 5)];
    }
  },
  decode(bytes) {
    const options = { useTArray: true, maxMemoryUsageInMB: 4096 } as const;
    const { width, height, data } = (require("jpeg-js") as typeof import("jpeg-js")).decode(bytes, options);
    return upright({ width, height, data }, orientationOf(bytes));
  },
};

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
