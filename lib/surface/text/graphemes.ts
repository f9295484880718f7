import { stripVTControlCharacters } from "node:util";
import { glyphOf } from "../fonts/5x7";

/** No call reads more of a string than this, so that its cost does not depend on the string's length. */
export const TEXT_LIMIT = 4096;

/** The segmenter is slow to start, so common letters and signs that never combine do without it. */
const MAY_COMBINE =
  /[^\0-\u02ff\u0370-\u0482\u048a-\u052f\u2010-\u2027\u20a0-\u20bf\u2100-\u27ff\u3001-\u3029\u3041-\u3096\u30a0-\u30ff\u4e00-\u9fff\uac00-\ud7a3\uff01-\uff9d]/;

const PIECE = 64;

let segmenter: Intl.Segmenter | undefined;

/** Any value as text, cut to the limit, without terminal colour codes, and with "\n" for each line break. */
export function plainText(value: unknown): string {
  const text = String(value).slice(0, TEXT_LIMIT);
  return stripVTControlCharacters(text).replace(/\r\n|[\v\f\x85\u2028\u2029]/g, "\n");
}

/** What a reader would count as one character each, composed. */
export function* graphemes(text: string): Generator<string> {
  if (!MAY_COMBINE.test(text)) return yield* text.normalize();
  segmenter ??= new Intl.Segmenter("en");
  // Each step of the segmenter costs as much as its whole input, so it gets a piece at a time.
  for (let at = 0; at < text.length;) {
    const segments = Array.from(segmenter.segment(text.slice(at, at + PIECE)), ({ segment }) => segment);
    // The last two may be one that the cut has broken, in the middle of a surrogate pair.
    const whole = at + PIECE < text.length ? segments.slice(0, Math.max(1, segments.length - 2)) : segments;
    for (const segment of whole) {
      at += segment.length;
      yield segment.normalize();
    }
  }
}

const PLAIN_FORMS: [RegExp, string][] = [
  [/^\p{Zs}$/u, " "],
  [/^[‘’‚‛′ʼ]$/, "'"],
  [/^[“”„‟″]$/, '"'],
  [/^[\u2010-\u2015−]$/, "-"],
  [/^‹$/, "<"],
  [/^›$/, ">"],
  [/^〜$/, "~"],
];

const INVISIBLE = /[\p{Cc}\p{Default_Ignorable_Code_Point}]/gu;

/** The cells that a grapheme takes, as a character each: none if it is invisible, and usually one. */
export function cellsOf(grapheme: string): string[] {
  if (grapheme.length === 1 && grapheme >= " " && grapheme <= "~") return [grapheme];
  const visible = grapheme.replace(INVISIBLE, "").normalize();
  // An accent with no letter under it has nothing to show.
  if (/^\p{M}*$/u.test(visible)) return [];
  // One emoji takes one cell, however many parts it has.
  if (/^\p{Extended_Pictographic}/u.test(visible)) return [visible.replace(/(?<=.)\p{Emoji_Modifier}/gu, "")];
  if (visible.endsWith("\u20e3")) return [visible[0]];

  const plain = PLAIN_FORMS.find(([pattern]) => pattern.test(visible));
  if (plain) return [plain[1]];
  const kana = halfWidthKana(visible);
  if (kana) return kana;
  // A sound mark after anything but kana still takes its own cell.
  const marked = /^(.+)([ﾞﾟ])$/u.exec(visible.length < 8 ? visible : "");
  if (marked) return [...cellsOf(marked[1]), marked[2]];
  if (glyphOf(visible)) return [visible];
  // Ligatures, full-width letters and signs such as ℃ are spelt out.
  const spelt = [...visible.normalize("NFKC")];
  return spelt.length <= 3 && spelt.every((char) => !/\p{M}/u.test(char) && glyphOf(char))
    ? spelt
    : [visible];
}

/** Full-width katakana, their punctuation and the combining sound marks, to the half-width forms. */
const HALF_WIDTH = new Map<string, string>([
  ...Array.from({ length: 0x3f }, (_, i) => String.fromCharCode(0xff61 + i)).flatMap((half) => [
    [half.normalize("NFKC"), half] as const,
    [half, half] as const,
  ]),
  ...[..."ヮヰヱヵヶ゛゜『』"].map((char, i) => [char, "ﾜｲｴｶｹﾞﾟ｢｣"[i]] as const),
]);

/** The half-width kana that spell a grapheme, a sound mark taking a cell of its own. */
function halfWidthKana(grapheme: string): string[] | undefined {
  const kana = [...grapheme.normalize("NFD")].map((char) => HALF_WIDTH.get(toKatakana(char)));
  return kana.every((char) => char !== undefined) ? kana : undefined;
}

function toKatakana(char: string): string {
  return char >= "ぁ" && char <= "ゖ" ? String.fromCharCode(char.charCodeAt(0) + 0x60) : char;
}
