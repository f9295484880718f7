/** Full-width katakana, their punctuation and the combining sound marks, to the half-width forms. */
const HALF_WIDTH = new Map<string, string>([
  ...Array.from({ length: 0x3f }, (_, i) => String.fromCharCode(0xff61 + i)).flatMap((half) => [
    [half.normalize("NFKC"), half] as const,
    [half, half] as const,
  ]),
  ...[..."ヮヰヱヵヶ゛゜『』"].map((char, i) => [char, "ﾜｲｴｶｹﾞﾟ｢｣"[i]] as const),
]);

/** The half-width kana that spell a grapheme, a sound mark taking a cell of its own. */
export function halfWidthKana(grapheme: string): string[] | undefined {
  const kana = [...grapheme.normalize("NFD")].map((char) => HALF_WIDTH.get(toKatakana(char)));
  return kana.every((char) => char !== undefined) ? kana : undefined;
}

function toKatakana(char: string): string {
  return char >= "ぁ" && char <= "ゖ" ? String.fromCharCode(char.charCodeAt(0) + 0x60) : char;
}
