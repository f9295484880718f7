/** What the formats of bitmap fonts share: which letter each character is, and how high a line must be. */
import { quote } from "../../checks";
import { type PackedFont, packBlocks, type RawGlyph } from "../fonts/packed";
import { type Charset, charsetNamed, codeNamed } from "./charsets";

/** One character as the file gives it. */
export interface Entry extends Omit<RawGlyph, "advance" | "y"> {
  name: string;
  /** Negative if it has none. */
  code: number;
  advance: number | undefined;
  /** How far its top row is above the baseline. */
  top: number;
}

/** Rows above and below the baseline. */
export interface Extent {
  ascent: number;
  descent: number;
}

/** What a file says of all its characters. */
interface Header extends Partial<Extent> {
  encoding: string;
  box?: Extent;
  /** From one baseline to the next, in a format that does not say where the baseline is. */
  lineHeight?: number;
}

/** Where symbol fonts have their codes by custom. It reaches those that text uses for line breaks. */
const SYMBOL_AREA = 0xf000;

const ZERO_WIDTH_JOINER = 0x200d;

const isInked = (entry: Entry) => entry.rows.some((byte) => byte !== 0);
const isA = (kind: RegExp, code: number) => kind.test(String.fromCodePoint(code));

export function checkFontSize(glyphs: number, dots: number): void {
  if (glyphs > 200_000) throw new Error("it has more than 200,000 characters, which is the limit");
  if (dots > 256_000_000)
    throw new Error("its characters are too large. The limit is 256 million dots in all");
}

export function packFont(entries: Entry[], header: Header, encoding?: string): PackedFont {
  const label = encoding ?? header.encoding;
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
function metrics(header: Header, byCode: Map<number, Entry>): Extent {
  const inked = [...byCode].filter(([, entry]) => isInked(entry));
  const ascii = inked.filter(([code]) => code > 0x20 && code < 0x7f);
  const all = extentOf(inked);
  const needed = ascii.length > 0 ? extentOf(ascii) : all;
  if (header.lineHeight !== undefined && inked.length > 0)
    return { ascent: needed.ascent, descent: Math.max(needed.descent, header.lineHeight - needed.ascent) };
  const { box = all, ascent = box.ascent, descent = box.descent } = header;
  if (inked.length === 0) return { ascent: Math.max(1, ascent), descent: Math.max(0, descent) };
  const tallest = Math.max(box.ascent + box.descent, all.ascent + all.descent);
  if (ascent + descent <= 0 || ascent + descent > 2 * tallest) return all;
  return { ascent: Math.max(ascent, needed.ascent), descent: Math.max(descent, needed.descent) };
}

/** How far ink goes above and below the baseline. */
function extentOf(glyphs: [number, Entry][]): Extent {
  const extent = { ascent: -Infinity, descent: -Infinity };
  for (const [, { top, width, rows }] of glyphs) {
    const rowOf = (at: number) => Math.floor(at / Math.ceil(width / 8));
    extent.ascent = Math.max(extent.ascent, top - rowOf(rows.findIndex(Boolean)));
    extent.descent = Math.max(extent.descent, rowOf(rows.findLastIndex(Boolean)) + 1 - top);
  }
  return extent;
}

/** Only a mark may leave the pen where it is. */
function advanceOf(code: number, entry: Entry): number {
  const { advance, x, width } = entry;
  if (advance === undefined) return Math.max(0, x) + width;
  return advance <= 0 && x >= 0 && isInked(entry) && isA(/[\p{L}\p{N}]/u, code) ? x + width + 1 : advance;
}
