import type { PackedFont } from "../fonts/packed";
import { BDF } from "./bdf";
import { checkUnpacked, type FontFileOptions } from "./format";
import { GFX } from "./gfx";

/** The formats that are made of dots. Outlines go to truetype.ts. */
const FORMATS = [BDF, GFX];

/** Formats that an error can name, by their first bytes as Latin-1. */
const UNREAD: [magic: RegExp, name: string, advice: string][] = [
  [/^.fcp/s, "a PCF font", "Convert it with pcf2bdf"],
  [/^wOF[F2]/, "a web font", "Load the .ttf or .otf file of the same font"],
  [/^(r\xb5J\x86|6[^ -~])/, "a PSF console font", "Convert it with psf2bdf"],
  [/^MZ/, "a Windows FON font", "Save it as BDF with FontForge"],
  [/_FONT_SECTION/, "a font in u8g2's C source", "Load its BDF, from tools/font/bdf in u8g2's repository"],
  [/Bitmaps\[\]/, "a part of an Adafruit GFX font", "Load the whole file, with its GFXglyph and its GFXfont"],
];

export function decodeFont(bytes: Buffer, options: FontFileOptions = {}): PackedFont {
  const format = FORMATS.find((each) => each.matches(bytes));
  if (format && options.size !== undefined)
    throw new Error("it is made of dots, so it has one size. Leave size out, and give drawText() a scale");
  if (format) return format.decode(bytes, options);
  checkUnpacked(bytes);
  const [, name, advice] = UNREAD.find(([magic]) => magic.test(bytes.toString("latin1", 0, 4096))) ?? [];
  if (name) throw new Error(`it is ${name}, which is not read here. ${advice}`);
  throw new Error("its content is not a TrueType, OpenType, BDF or Adafruit GFX font");
}
