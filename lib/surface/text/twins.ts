/** Characters that look the same in five dots by seven. The font draws the first of each group. */
const GROUPS = (
  "AАΑ BВΒ CС EЕΕ HНΗ IІΙӀ JЈ KКΚ MМΜ NΝ OОΟ PРΡ SЅ TТΤ XХΧ YΥ ZΖ " +
  "aа cс eе iі jј oоο pр sѕ xх yу ÐĐ ħћ кκĸ ΓГ ΠП ΦФ Σ∑ Δ∆ μµ " +
  "ËЁ ëё ÏЇΪ ïї ÈЀ èѐ ÁΆ ÉΈ ÍΊ ÓΌ ÝΎ ŸΫ óό " +
  "°˚ ¯‾ ·⋅ •● █■ ▎▏ ▋▌ ▊▉ ♥❤ ☺🙂😀😊 ✓✔✅ ✗✘❌ ☀☼🌞 ☹🙁 ★⭐ ♪🎵 ←⬅ →➡ ↑⬆ ↓⬇"
).split(" ");

const GROUP_OF = new Map(GROUPS.flatMap((group) => [...group].map((char) => [char, [...group]] as const)));

/** The character and all that look the same. */
export function twinsOf(char: string): readonly string[] {
  return GROUP_OF.get(char) ?? [char];
}

const SCRIPTS = [/(?!ĸ)\p{Script=Latin}/u, /\p{Script=Cyrillic}/u, /\p{Script=Greek}/u];

/**
 * Makes sense of text that was read back from dots. Each word is spelt in the first alphabet that has all its
 * shapes, and the two glyphs that ROMs use for two things are told apart by what comes before them.
 */
export function respelt(text: string): string {
  return text
    .replace(/(?<![ﾊ-ﾎ])ﾟ/g, "°")
    .replace(/(?<=[a-zäöü])β(?!\p{sc=Greek})/gu, "ß")
    .replace(/\p{L}+/gu, (word) => {
      const spellings = SCRIPTS.map((script) =>
        [...word].map((char) => twinsOf(char).find((twin) => script.test(twin))),
      );
      return spellings.find((letters) => !letters.includes(undefined))?.join("") ?? word;
    });
}
