/** Files that are sound but not read here. Each is named, with what to save it as. */
import { startsWith } from "./format";

/** Matched against a file's first bytes, read as Latin-1. */
const IMAGES = {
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

const FONTS: [magic: RegExp, name: string, mend: string][] = [
  [/^.fcp/s, "a PCF font", "Convert it with pcf2bdf"],
  [/^(\0.\0\0\0|OTTO|true|ttcf)/s, "a TrueType or OpenType font", "Convert it with otf2bdf"],
  [/^wOF[F2]/, "a web font", "Save it as BDF with FontForge"],
  [/^(r\xb5J\x86|6[^ -~])/, "a PSF console font", "Convert it with psf2bdf"],
  [/^MZ/, "a Windows FON font", "Save it as BDF with FontForge"],
  [/GFXglyph|GFXfont|_FONT_SECTION|Bitmaps\[\]/, "a font as C source", "Load the BDF that it was made from"],
];

const startOf = (bytes: Buffer) => bytes.toString("latin1", 0, 4096);

function packedAs(bytes: Buffer): string | undefined {
  const packing = startsWith(bytes, "\x1f\x8b")
    ? "gzip"
    : startsWith(bytes, "PK\x03\x04")
      ? "zip"
      : undefined;
  return packing && `it is packed with ${packing}. Unpack it first`;
}

export function notAnImage(bytes: Buffer): Error {
  const [other] = Object.entries(IMAGES).find(([, magic]) => magic.test(startOf(bytes))) ?? [];
  const what = other
    ? `its format is ${other}, which is not read here`
    : "its content is not a known kind of image";
  return new Error(packedAs(bytes) ?? `${what}. Save it as one of PNG, JPEG, GIF, BMP, PBM, XBM`);
}

export function notAFont(bytes: Buffer): Error {
  const [, name, mend] = FONTS.find(([magic]) => magic.test(startOf(bytes))) ?? [];
  const what = name
    ? `it is not a BDF font but ${name}, which is not read here. ${mend}`
    : "it is not a BDF font, which starts with STARTFONT. Convert a TTF or OTF with otf2bdf";
  return new Error(packedAs(bytes) ?? what);
}
