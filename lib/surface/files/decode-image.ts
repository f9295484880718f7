import { messageOf } from "../../checks";
import { MOST_PIXELS } from "../shapes/bitmap";
import { BMP } from "./bmp";
import { C_BITMAP } from "./c-bitmap";
import { checkUnpacked, type ImageFileOptions, type ImageFormat, type Pixels, Refusal } from "./format";
import { GIF } from "./gif";
import { JPEG } from "./jpeg";
import { PBM } from "./pbm";
import { PNG } from "./png";

const FORMATS = [PNG, JPEG, GIF, BMP, PBM, C_BITMAP];

/** Formats that an error can name, by their first bytes as Latin-1. */
const UNREAD = {
  WebP: /^RIFF.{4}WEBP/s,
  "HEIC, AVIF or video": /^.{4}ftyp/s,
  SVG: /<svg/,
  TIFF: /^(II[*+]\0|MM\0[*+])/,
  "PGM, PPM or PAM": /^P[23567]\s/,
  XPM: /^(\/\* XPM|! XPM2)/,
  "ICO or CUR": /^\0\0[^\0]\0[^\0]\0/,
  "JPEG 2000": /^(.{4}jP {2}|\xff\x4f\xff\x51)/s,
  "JPEG XL": /^(.{4}JXL |\xff\n)/s,
  Photoshop: /^8BPS/,
  GIMP: /^gimp xcf/,
  PDF: /^%PDF/,
  QOI: /^qoif/,
};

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
  if (!format) {
    checkUnpacked(bytes);
    const [name] =
      Object.entries(UNREAD).find(([, magic]) => magic.test(bytes.toString("latin1", 0, 4096))) ?? [];
    const what = name
      ? `its format is ${name}, which is not read here`
      : "its content is not a known kind of image";
    throw new Error(`${what}. Save it as one of PNG, JPEG, GIF, BMP, PBM, XBM`);
  }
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
