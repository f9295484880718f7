import { join } from "node:path";
import { messageOf } from "../../checks";
import type { Image } from "../image";
import { BMP } from "./bmp";
import { type ImageFormat, type Pixels, startsWith } from "./format";
import { PBM } from "./pbm";
import { GIF, JPEG, PNG } from "./photos";
import { type FileSource, load } from "./source";
import { XBM } from "./xbm";

const FORMATS = [PNG, JPEG, GIF, BMP, PBM, XBM];

const MOST_PIXELS = 80_000_000;

/** Larger images are decoded on another thread, so that the robot keeps running. */
const QUICK_PIXELS = 50_000;

export function readImage(source: FileSource): Promise<Image> {
  return load("image", source, (bytes) => {
    const format = formatOf(bytes);
    const [width, height] = explained(format, () => format.size(bytes));
    if (!(width > 0 && height > 0)) throw new Error(`its header gives a size of ${width}x${height}`);
    if (width * height > MOST_PIXELS) {
      throw new Error(`it is ${width}x${height}, and the limit is 80 million pixels. Save a smaller copy`);
    }
    return width * height <= QUICK_PIXELS ? decode(bytes) : decodeAside(bytes);
  });
}

export function decode(bytes: Buffer): Pixels {
  const format = formatOf(bytes);
  return explained(format, () => format.decode(bytes));
}

function decodeAside(bytes: Buffer): Promise<Pixels> {
  const { Worker } = require("node:worker_threads") as typeof import("node:worker_threads");
  const worker = new Worker(join(__dirname, "decode-worker.js"), { workerData: bytes, execArgv: [] });
  return new Promise((resolve, reject) => worker.once("message", resolve).once("error", reject));
}

function explained<Result>(format: ImageFormat, read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    const outOfBounds = /OUT_OF_(BOUNDS|RANGE)/.test(String((cause as NodeJS.ErrnoException).code));
    throw new Error(
      `it is a damaged ${format.name} (${outOfBounds ? "it is cut short" : messageOf(cause)})`,
      { cause },
    );
  }
}

function formatOf(bytes: Buffer): ImageFormat {
  const format = FORMATS.find((each) => each.matches(bytes));
  if (format) return format;
  const others = {
    WebP: startsWith(bytes, "WEBP", 8),
    "HEIC or AVIF": startsWith(bytes, "ftyp", 4),
    SVG: bytes.subarray(0, 1024).includes("<svg"),
    TIFF: startsWith(bytes, "II*\0") || startsWith(bytes, "MM\0*"),
    "PGM or PPM": /^P[2356]\s/.test(bytes.toString("latin1", 0, 3)),
  };
  const [other] = Object.entries(others).find(([, matches]) => matches) ?? [];
  const what = other
    ? `its format is ${other}, which is not read here`
    : "its content is not a known kind of image";
  throw new Error(`${what}. Save it as one of ${FORMATS.map(({ name }) => name).join(", ")}`);
}
