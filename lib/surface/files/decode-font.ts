import type { PackedFont } from "../fonts/packed";
import { BDF } from "./bdf";
import { checkUnpacked, type FontFileOptions } from "./format";

export type { FontFileOptions };

const FORMATS = [BDF];

/** Formats that an error can name, by their first bytes as Latin-1. */
const UNREAD: [magic: RegExp, name: string, advice: string][] = [
  [/^.fcp/s, "a PCF font", "Convert it with pcf2bdf"],
  [/^(\0.\0\0\0|OTTO|true|ttcf)/s, "a TrueType or OpenType font", "Convert it with otf2bdf"],
  [/^wOF[F2]/, "a web font", "Save it as BDF with FontForge"],
  [/^(r\xb5J\x86|6[^ -~])/, "a PSF console font", "Convert it with psf2bdf"],
  [/^MZ/, "a Windows FON font", "Save it as BDF with FontForge"],
  [/GFXglyph|GFXfont|_FONT_SECTION|Bitmaps\[\]/, "a font as C source", "Load the BDF that it was made from"],
];

export function decodeFont(bytes: Buffer, options: FontFileOptions = {}): PackedFont {
  const format = FORMATS.find((each) => each.matches(bytes));
  if (format) return format.decode(bytes, options);
  checkUnpacked(bytes);
  const [, name, advice] = UNREAD.find(([magic]) => magic.test(bytes.toString("latin1", 0, 4096))) ?? [];
  if (name) throw new Error(`it is not a BDF font but ${name}, which is not read here. ${advice}`);
  throw new Error("it is not a BDF font, which starts with STARTFONT. Convert a TTF or OTF with otf2bdf");
}
