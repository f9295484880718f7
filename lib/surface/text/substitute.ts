const ALPHABETIC = /^[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}]/u;

/** ASCII for what transliteration has no good answer to. */
const SIGNS: Record<string, string | undefined> = {
  "°": "o",
  "…": ".",
  "·": ".",
  "•": "*",
  "♥": "*",
  "★": "*",
  "←": "<",
  "→": ">",
  "↑": "^",
  "↓": "v",
  "█": "#",
  "▀": '"',
  "▔": "-",
  "⣉": "=",
  "▂": "_",
  "▄": "_",
  ь: "'",
  ъ: '"',
};

/** One character that `available` accepts, to take the cell of one that cannot be shown: e for é, else "?". */
export function substitute(grapheme: string, available: (char: string) => boolean): string {
  const [base] = grapheme.normalize("NFD");
  // Without its stroke, ≠ would say the opposite, so only letters lose their marks.
  const plainer = /\p{L}/u.test(base) ? [...withOneMark(grapheme), base].find(available) : undefined;
  if (plainer) return plainer;
  const ascii = SIGNS[grapheme.toLowerCase()] ?? transliterate(grapheme);
  return ascii !== undefined && available(ascii) ? ascii : "?";
}

/** A letter that has two marks, with each of them alone. Any other character gives none. */
export function withOneMark(grapheme: string): string[] {
  const [base, ...marks] = grapheme.normalize("NFD");
  return marks.length === 2 ? marks.map((mark) => (base + mark).normalize()) : [];
}

function transliterate(grapheme: string): string | undefined {
  if (/^(\p{Extended_Pictographic}|[^\0-\uffff]|\p{Cs})/u.test(grapheme)) return undefined;
  const unidecode = require("unidecode") as (text: string) => string;
  const ascii = unidecode(grapheme).replace("[?]", "").trim();
  // The Z of "Zh" still hints at a letter. The H of "Han" says nothing of 漢.
  return ALPHABETIC.test(grapheme) || (ascii.length === 1 && !/\p{L}/u.test(grapheme)) ? ascii[0] : undefined;
}
