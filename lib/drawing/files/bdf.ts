import { Bitmap } from "../bitmap";
import { Font, type Glyph } from "../font";
import { type FileSource, load, textOf } from "./source";

/** Many times the screen, and small enough that a damaged number cannot exhaust memory. */
const LARGEST = 1024;

interface Line {
  number: number;
  keyword: string;
  rest: string;
}

/** One character as the file gives it: its box counts up from the baseline. */
interface Entry {
  code: number;
  advance: number;
  box: number[];
  rows: string[];
}

export function readFont(source: FileSource): Promise<Font> {
  return load("font", source, (bytes) => parseFont(textOf(bytes)));
}

function parseFont(text: string): Font {
  const lines = text
    .split("\n")
    .map((line, i): Line => {
      const [, keyword, rest] = /^(\S*)\s*([^]*)$/.exec(line.trim()) ?? [];
      return { number: i + 1, keyword, rest };
    })
    .filter(({ keyword }) => keyword !== "" && keyword !== "COMMENT");
  if (lines[0]?.keyword !== "STARTFONT") {
    throw new Error("it is not a BDF font, which starts with STARTFONT. Convert a TTF or OTF with otf2bdf");
  }
  const starts = [...lines.keys()].filter((i) => lines[i].keyword === "STARTCHAR");
  if (starts.length === 0) throw new Error("it has no characters");
  const header = lines.slice(0, starts[0]);
  const [, boxHeight, , boxY] = numbersOf(header, "FONTBOUNDINGBOX", 4);
  const [ascent] = numbersOf(header, "FONT_ASCENT", 1, [boxHeight + boxY]);
  const [descent] = numbersOf(header, "FONT_DESCENT", 1, [-boxY]);

  const charOf = charsetOf(header);
  const entries = new Map<string, Entry>();
  starts.forEach((start, i) => {
    const entry = parseEntry(lines.slice(start, starts[i + 1]), header);
    if (entry.code >= 0 && entry.code <= 0x10ffff) entries.set(charOf(entry.code), entry);
  });
  if (!lines.some(({ keyword }) => keyword === "ENDFONT"))
    throw new Error("it is cut short, with no ENDFONT");

  const glyphs = new Map<string, Glyph>();
  return new Font(ascent + descent, (grapheme) => {
    const entry = entries.get(grapheme);
    if (entry && !glyphs.has(grapheme)) glyphs.set(grapheme, glyphOf(entry, ascent));
    return glyphs.get(grapheme);
  });
}

function parseEntry(lines: Line[], header: Line[]): Entry {
  const place = `the character "${lines[0].rest}" at line ${lines[0].number}`;
  const [first, end] = ["BITMAP", "ENDCHAR"].map((word) =>
    lines.findIndex(({ keyword }) => keyword === word),
  );
  if (first < 0 || end < first) throw new Error(`${place} lacks its ${first < 0 ? "BITMAP" : "ENDCHAR"}`);
  const box = numbersOf(lines, "BBX", 4);
  const rows = lines.slice(first + 1, end);
  if (rows.length !== box[1] && box[0] > 0)
    throw new Error(`${place} has ${rows.length} rows, and its BBX says ${box[1]}`);
  const bad = rows.find(({ keyword }) => !/^[\da-f]+$/i.test(keyword) || keyword.length * 4 < box[0]);
  if (bad) throw new Error(`line ${bad.number} should be a row of ${box[0]} dots in hexadecimal`);
  if (box[0] < 0 || box[1] < 0) throw new Error(`${place} has a negative size`);
  const [advance] = numbersOf(lines, "DWIDTH", 1, numbersOf(header, "DWIDTH", 1, [box[0]]));
  const [code] = numbersOf(lines, "ENCODING", 1);
  return { code, advance, box, rows: rows.map(({ keyword }) => keyword) };
}

function numbersOf(lines: Line[], keyword: string, count: number, otherwise?: number[]): number[] {
  const line = lines.find((each) => each.keyword === keyword);
  if (!line && otherwise) return otherwise;
  if (!line) throw new Error(`${keyword} is missing after line ${lines[0].number}`);
  const numbers = line.rest.split(/\s+/, count).map((word) => (/^[-+]?\d+$/.test(word) ? Number(word) : NaN));
  const limit = keyword === "ENCODING" ? Infinity : LARGEST;
  if (numbers.length === count && numbers.every((number) => Math.abs(number) <= limit)) return numbers;
  throw new Error(`line ${line.number} has "${line.rest.slice(0, 40)}", which is no valid ${keyword}`);
}

/** Older fonts number their characters in a character set such as KOI8-R, and say so in two properties. */
function charsetOf(header: Line[]): (code: number) => string {
  const label = ["CHARSET_REGISTRY", "CHARSET_ENCODING"]
    .map((word) => header.find(({ keyword }) => keyword === word)?.rest.replaceAll('"', ""))
    .join("-")
    .replace(/^microsoft-/i, "");
  const unicode = (code: number) => String.fromCodePoint(code).normalize();
  if (!/^(iso8859-(?!1$)\d+|koi8-[ru]|cp125\d)$/i.test(label)) return unicode;
  const decoder = new TextDecoder(label);
  return (code) => (code < 256 ? decoder.decode(Uint8Array.of(code)) : unicode(code));
}

function glyphOf({ advance, box: [width, height, x, y], rows }: Entry, ascent: number): Glyph {
  const bitmap = new Bitmap(width, height);
  rows.forEach((row, top) => {
    for (let left = 0; left < width; left++)
      bitmap.set(left, top, ((parseInt(row[left >> 2], 16) << (left & 3)) & 8) > 0);
  });
  return { bitmap, x, y: ascent - y - height, advance };
}
