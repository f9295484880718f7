/** Makes a font of a BDF file's characters: which letter each is, and how high a line must be. */
import { quote } from "../../checks";
import { type PackedFont, packBlocks, type RawGlyph } from "../fonts/packed";
import { type Entry, parseBdf, type Section } from "./bdf";
import { type Charset, charsetNamed, codeNamed } from "./charsets";
import { notAFont } from "./other-formats";
import { textOf } from "./source";

/** The options of `loadFont()`. */
export interface FontFileOptions {
  /**
   * Says which code stands for which letter, if the font shows the wrong ones. Give a name such as `"cp1251"` or
   * `"koi8-r"`, or `"own"` for the font's own codes. Default: as the font says.
   */
  encoding?: string;
}

/** Where symbol fonts have their codes by custom. It reaches those that text uses for line breaks. */
const SYMBOL_AREA = 0xf000;

const ZERO_WIDTH_JOINER = 0x200d;

const isInked = (entry: Entry) => entry.rows.some((byte) => byte !== 0);
const isA = (kind: RegExp, code: number) => kind.test(String.fromCodePoint(code));

export function decodeFont(bytes: Buffer, { encoding }: FontFileOptions = {}): PackedFont {
  const text = textOf(bytes);
  if (!/^[ \t]*STARTFONT\b/im.test(text)) throw notAFont(bytes);
  const { header, entries } = parseBdf(text);
  const depth = Number(header.text("BITS_PER_PIXEL") ?? header.text("SIZE")?.split(/\s+/)[3]);
  if (depth > 1)
    throw new Error("it is a BDF font with greys, which is not read here. Save it with 1 bit a dot");

  const label = encoding ?? declaredEncoding(header);
  const charset = charsetNamed(label);
  if (!charset && encoding !== undefined && encoding !== "own")
    throw new Error(`the encoding ${quote(encoding)} is not known. Give one such as "cp1251", or "own"`);
  const byCode = addressed(entries, charset, /^adobe-standard/i.test(label));
  if (byCode.size === 0) throw new Error(`it has no characters${entries.length > 0 ? " with a code" : ""}`);

  const { ascent, descent } = metrics(header, byCode);
  const glyphs = [...byCode].map(([code, entry]): [number, RawGlyph] => [
    code,
    { ...entry, y: ascent - entry.top, advance: advanceOf(code, entry) },
  ]);
  const symbolic = !charset || hasIconsForControls(byCode);
  return { height: ascent + descent, ascent, symbolic, blocks: packBlocks(glyphs) };
}

/**
 * An icon font may call itself Unicode, but has pictures where the C1 controls are. So has Unifont, which is told
 * by its pictures of every other invisible character.
 */
function hasIconsForControls(byCode: Map<number, Entry>): boolean {
  return (
    !byCode.has(ZERO_WIDTH_JOINER) && [...byCode].some(([code, entry]) => code >> 5 === 4 && isInked(entry))
  );
}

/** From the properties, or else from the last two fields of an X11 font's name. */
function declaredEncoding(header: Section): string {
  const [registry = "", encoding = ""] = header.text("FONT")?.split("-").slice(13) ?? [];
  const parts = [header.text("CHARSET_REGISTRY") || registry, header.text("CHARSET_ENCODING") || encoding];
  return parts.join("-").slice(0, 60);
}

/** In order of right: a character's own code, then its name, then the code that Unicode normalises it to. */
function addressed(entries: Entry[], charset: Charset | undefined, namesFirst: boolean): Map<number, Entry> {
  const byCode = new Map<number, Entry>();
  const offer = (code: number | undefined, entry: Entry) => {
    if (code !== undefined && code <= 0x10ffff && !byCode.has(code)) byCode.set(code, entry);
  };
  const coded = entries.filter(({ code }) => code >= 0 && code <= 0x10ffff);
  if (namesFirst) for (const entry of entries) offer(codeNamed(entry.name), entry);
  // Of two glyphs with one number the later counts, and of two numbers for one character the earlier.
  for (const [code, entry] of new Map(coded.map((it) => [it.code, it])))
    offer(charset ? charset(code) : code, entry);
  for (const entry of entries) if (!charset || entry.code < 0) offer(codeNamed(entry.name), entry);
  for (const [code, entry] of [...byCode]) {
    const normal = [...String.fromCodePoint(code).normalize()];
    if (normal.length === 1) offer(normal[0].codePointAt(0), entry);
  }
  for (const entry of coded) if (entry.code < 0x100) offer(SYMBOL_AREA + entry.code, entry);
  return byCode;
}

/**
 * As stated, unless ASCII would stick out of the line, or be lost in it. Many fonts have a few taller letters, such
 * as Ǻ. Those should not space out every line, so only a line that has one grows.
 */
function metrics(header: Section, byCode: Map<number, Entry>): { ascent: number; descent: number } {
  const inked = [...byCode].filter(([, entry]) => isInked(entry));
  const ascii = inked.filter(([code]) => code > 0x20 && code < 0x7f);
  const all = reachOf(inked);
  const needed = ascii.length > 0 ? reachOf(ascii) : all;
  const [, boxHeight, , boxY] = header.numbers("FONTBOUNDINGBOX", 4);
  const box =
    boxHeight === undefined || boxY === undefined ? all : { ascent: boxHeight + boxY, descent: -boxY };
  const [ascent = box.ascent] = header.numbers("FONT_ASCENT");
  const [descent = box.descent] = header.numbers("FONT_DESCENT");
  if (inked.length === 0) return { ascent: Math.max(1, ascent), descent: Math.max(0, descent) };
  const tallest = Math.max(box.ascent + box.descent, all.ascent + all.descent);
  if (ascent + descent <= 0 || ascent + descent > 2 * tallest) return all;
  return { ascent: Math.max(ascent, needed.ascent), descent: Math.max(descent, needed.descent) };
}

/** How far ink goes above and below the baseline. */
function reachOf(glyphs: [number, Entry][]): { ascent: number; descent: number } {
  const reach = { ascent: -Infinity, descent: -Infinity };
  for (const [, { top, width, rows }] of glyphs) {
    const rowOf = (at: number) => Math.floor(at / Math.ceil(width / 8));
    reach.ascent = Math.max(reach.ascent, top - rowOf(rows.findIndex(Boolean)));
    reach.descent = Math.max(reach.descent, rowOf(rows.findLastIndex(Boolean)) + 1 - top);
  }
  return reach;
}

/** Only a mark may leave the pen where it is. */
function advanceOf(code: number, entry: Entry): number {
  const { advance, x, width } = entry;
  if (advance === undefined) return Math.max(0, x) + width;
  return advance <= 0 && x >= 0 && isInked(entry) && isA(/[\p{L}\p{N}]/u, code) ? x + width + 1 : advance;
}
