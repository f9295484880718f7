/** Characters that look the same in five dots by seven. The font draws the first of each group. */
const GROUPS = (
  "AАΑ BВΒ CС EЕΕ HНΗ IІΙӀ JЈ KКΚ MМΜ NΝ OОΟ PРΡ SЅ TТΤ XХΧ YΥ ZΖ " +
  "aа cс eе iі jј oоο pр sѕ xх yу ÐĐ ħћ кκĸ ΓГ ΠП ΦФ Σ∑ Δ∆ μµ " +
  "ËЁ ëё ÏЇΪ ïї ÈЀ èѐ ÁΆ ÉΈ ÍΊ ÓΌ ÝΎ ŸΫ óό " +
  "°˚ ¯‾ ·⋅ •● █■ ▎▏ ▋▌ ▊▉ ♥❤ ☺🙂😀😊 ✓✔✅ ★⭐ ♪🎵 ←⬅ →➡ ↑⬆ ↓⬇"
).split(" ");

const GROUP_OF = new Map(GROUPS.flatMap((group) => [...group].map((char) => [char, [...group]] as const)));

/** The character and all that look the same. */
export function twinsOf(char: string): readonly string[] {
  return GROUP_OF.get(char) ?? [char];
}

const SCRIPTS = [/\p{Script=Latin}/u, /\p{Script=Cyrillic}/u, /\p{Script=Greek}/u];

/** Respells each word in the first alphabet that has all its shapes, for text that was read back from dots. */
export function inOneScript(text: string): string {
  return text.replace(/\p{L}+/gu, (word) => {
    const spellings = SCRIPTS.map((script) =>
      [...word].map((char) => twinsOf(char).find((twin) => script.test(twin))),
    );
    return spellings.find((letters) => !letters.includes(undefined))?.join("") ?? word;
  });
}
