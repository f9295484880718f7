import { messageOf } from "../../checks";
import { BMP } from "./bmp";
import { C_BITMAP } from "./c-bitmap";
import { type ImageFileOptions, type ImageFormat, MOST_PIXELS, type Pixels, Refusal } from "./format";
import { GIF } from "./gif";
import { JPEG } from "./jpeg";
import { notAnImage } from "./other-formats";
import { PBM } from "./pbm";
import { PNG } from "./png";

const FORMATS = [PNG, JPEG, GIF, BMP, PBM, C_BITMAP];

/** How many pixels there are to decode, from the header. */
export function pixelsIn(bytes: Buffer, options: ImageFileOptions): number {
  const [width, height, frames = 1] = explained(bytes, (format) => format.size(bytes, options));
  if (!(width > 0 && height > 0)) throw new Error(`its header gives a size of ${width}x${height}`);
  if (width * height <= MOST_PIXELS) return width * height * frames;
  throw new Error(`it is ${width}x${height}, and the limit is 80 million pixels. Save a smaller copy`);
}

export function decodeImage(bytes: Buffer, options: ImageFileOptions = {}): Pixels {
  pixelsIn(bytes, options);
  return explained(bytes, (format) => format.decode(bytes, options));
}

function explained<Result>(bytes: Buffer, read: (format: ImageFormat) => Result): Result {
  const format = FORMATS.find((each) => each.matches(bytes));
  if (!format) throw notAnImage(bytes);
  try {
    return read(format);
  } catch (cause) {
    if (cause instanceof Refusal) throw cause;
    throw new Error(`it is a damaged ${format.name} (${inWords(cause as NodeJS.ErrnoException)})`, { cause });
  }
}

/** A decoder that trips over bad bytes throws the engine's errors, which tell a user nothing. */
function inWords(cause: NodeJS.ErrnoException): string {
  if (/OUT_OF_(BOUNDS|RANGE)/.test(String(cause.code))) return "it is cut short";
  return /^(Type|Range)Error$/.test(cause.name) ? "its data is garbled" : messageOf(cause);
}
