/** BDF. The reader forgives what font editors get wrong, and refuses what was lost or garbled. */
import { quote } from "../../checks";
import { checkFontSize, type Entry, packFont } from "./bitmap-font";
import { type FontFormat, startOf, textOf } from "./format";

/** Many times the screen, and small enough that a damaged number cannot exhaust memory. */
const LARGEST = 1024;

interface Line {
  number: number;
  rest: string;
}

/** The lines of the header, or of one character, by keyword. */
class Section {
  readonly #lines = new Map<string, Line>();

  add(keyword: string, line: Line): void {
    if (!this.#lines.has(keyword)) this.#lines.set(keyword, line);
  }

  text(keyword: string): string | undefined {
    return this.#lines.get(keyword)?.rest.replaceAll('"', "").trim();
  }

  /** At least `count` numbers, or none if there is no such line. */
  numbers(keyword: string, count = 1, limit = LARGEST): (number | undefined)[] {
    const line = this.#lines.get(keyword);
    if (!line) return [];
    const numbers = (line.rest.match(/[^\s"]+/g) ?? []).slice(0, 4).map((word) => Math.round(Number(word)));
    const needed = numbers.slice(0, count);
    if (needed.length === count && needed.every((number) => Math.abs(number) <= limit)) return numbers;
    throw new Error(`line ${line.number} has ${quote(line.rest.slice(0, 40))}, which is no valid ${keyword}`);
  }
}

export const BDF: FontFormat = {
  matches: (bytes) => /^[ \t]*STARTFONT\b/im.test(startOf(bytes)),
  decode(bytes, options) {
    const { header, entries } = parse(textOf(bytes));
    const depth = Number(header.text("BITS_PER_PIXEL") ?? header.text("SIZE")?.split(/\s+/)[3]);
    if (depth > 1)
      throw new Error("it is a BDF font with greys, which is not read here. Save it with 1 bit a dot");
    const [, height, , y] = header.numbers("FONTBOUNDINGBOX", 4);
    const box = height === undefined || y === undefined ? undefined : { ascent: height + y, descent: -y };
    const [[ascent], [descent]] = [header.numbers("FONT_ASCENT"), header.numbers("FONT_DESCENT")];
    return packFont(entries, { encoding: declaredEncoding(header), box, ascent, descent }, options.encoding);
  },
};

/** From the properties, or else from the last two fields of an X11 font's name. */
function declaredEncoding(header: Section): string {
  const [registry = "", encoding = ""] = header.text("FONT")?.split("-").slice(13) ?? [];
  const parts = [header.text("CHARSET_REGISTRY") || registry, header.text("CHARSET_ENCODING") || encoding];
  return parts.join("-").slice(0, 60);
}

function parse(text: string): { header: Section; entries: Entry[] } {
  const header = new Section();
  const entries: Entry[] = [];
  let character: Section | undefined;
  let rows: Line[] | undefined;
  let dots = 0;
  const endCharacter = () => {
    if (!character) return;
    const entry = entryOf(character, rows ?? [], header);
    checkFontSize(entries.push(entry), (dots += entry.width * entry.height));
    character = rows = undefined;
  };

  for (const [keyword, line] of linesOf(text)) {
    if (keyword === "ENDFONT" || keyword === "ENDCHAR" || keyword === "STARTCHAR") endCharacter();
    if (keyword === "ENDFONT") return { header, entries };
    if (keyword === "STARTCHAR") character = new Section();
    if (rows) rows.push({ number: line.number, rest: keyword + line.rest.replaceAll(" ", "") });
    else if (keyword === "BITMAP" && character) rows = [];
    else if (!character && /^(ENCODING|BITMAP)$/.test(keyword))
      throw new Error(`line ${line.number} has ${keyword}, with no STARTCHAR before it`);
    else (character ?? header).add(keyword, line);
    if (keyword === "CHARS") checkFontSize(Number(line.rest), 0);
  }
  // Icon fonts that were made from pictures often have no count either.
  const promised = Number(header.text("CHARS") ?? NaN);
  if (!character && entries.length >= (Number.isNaN(promised) ? 1 : promised)) return { header, entries };
  throw new Error(
    `it is cut short, after ${entries.length} ${promised ? `of its ${promised} ` : ""}characters`,
  );
}

function* linesOf(text: string): Generator<[keyword: string, line: Line]> {
  for (let at = 0, number = 1; at < text.length; number++) {
    const end = text.indexOf("\n", at) + 1 || text.length;
    const line = text.slice(at, end).trim();
    const [word] = line.split(/\s/, 1);
    if (word !== "" && word !== "COMMENT")
      yield [word.toUpperCase(), { number, rest: line.slice(word.length).trim() }];
    at = end;
  }
}

function entryOf(character: Section, lines: Line[], header: Section): Entry {
  const name = character.text("STARTCHAR") ?? "";
  const stated = character.numbers("BBX", 4);
  const [, , fontX = 0, fontY = 0] = stated.length > 0 ? [] : header.numbers("FONTBOUNDINGBOX", 4);
  const [boxWidth = LARGEST, boxHeight = lines.length, x = fontX, y = fontY] = stated;
  const bad = lines.find(({ rest }) => !/^[\da-f]+$/i.test(rest));
  if (bad) throw new Error(`line ${bad.number} should be a row of dots in hexadecimal`);
  if (lines.length > LARGEST) throw new Error(`the character ${quote(name)} has more than ${LARGEST} rows`);

  // Where the box and the rows disagree, the rows are what the designer saw.
  const longest = Math.max(0, ...lines.map(({ rest }) => rest.length * 4));
  const width = Math.max(0, Math.min(boxWidth, longest));
  const stride = Math.ceil(width / 8);
  const hex = lines.map(({ rest }) => rest.slice(0, stride * 2).padEnd(stride * 2, "0")).join("");
  const [standard = -1, own = -1] = character.numbers("ENCODING", 1, Infinity);
  return {
    name,
    code: standard >= 0 ? standard : own >= 0 ? own : -1,
    advance: character.numbers("DWIDTH")[0] ?? header.numbers("DWIDTH")[0],
    x,
    top: y + boxHeight,
    width,
    height: lines.length,
    rows: Buffer.from(hex, "hex"),
  };
}
