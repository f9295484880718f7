import { ROM_NAMES } from "../../lib/catalog/part-number";
import { dotsKey } from "../../lib/surface/text/dots";
import { glyphOf, repertoire } from "../../lib/surface/fonts/5x7";
import { cellsOf, graphemes } from "../../lib/surface/text/graphemes";
import { romNamed, UNNAMED } from "../../lib/surface/text/rom";

const range = (first, last) =>
  Array.from({ length: last - first + 1 }, (_, i) => String.fromCodePoint(first + i));

test.each([
  ["ASCII", range(0x20, 0x7e)],
  ["Latin-1 and Latin Extended-A", range(0xa0, 0x17f)],
  ["Cyrillic with Ukrainian", [...range(0x400, 0x45f), "Ґ", "ґ"]],
  ["Greek", range(0x386, 0x3ce).filter((char) => /\p{L}/u.test(char))],
  ["kana", [...range(0xff61, 0xff9f), ...range(0x3041, 0x3096), ...range(0x30a1, 0x30fc)]],
  ...ROM_NAMES.map((name) => [
    `the ${name} ROM`,
    range(0x10, 0xff).map((_, i) => romNamed(name).charAt(0x10 + i)),
  ]),
])("the font covers %s", (_, chars) => {
  expect(chars.filter((char) => char !== UNNAMED && !cellsOf(char).every(glyphOf))).toEqual([]);
});

test("no two characters look the same, unless they are declared twins", () => {
  const byPicture = new Map();
  for (const char of repertoire())
    byPicture.set(dotsKey(glyphOf(char)), [...(byPicture.get(dotsKey(glyphOf(char))) ?? []), char]);
  expect([...byPicture.values()].filter((chars) => chars.length > 1)).toEqual([]);
});

test("text that skips the segmenter splits as the segmenter would split it", () => {
  const segmenter = new Intl.Segmenter("en");
  const differs = (text) =>
    [...graphemes(text)].join() !== [...segmenter.segment(text.normalize())].map((it) => it.segment).join();
  const cjk = [...range(0x4e00, 0xd7a3).filter((_, i) => i % 37 === 0), ...range(0xff00, 0xffef)];
  expect([...range(0x20, 0x3100), ...cjk].filter((char) => differs(`a${char}${char}b`))).toEqual([]);
});

test("long text splits the same wherever its pieces are cut", () => {
  const units = ["👨‍👩‍👧", "🇺🇦", "🇯🇵", "e\u0301", "👍🏽", "x"];
  for (let offset = 0; offset < 64; offset++) {
    const wanted = [...Array(offset).fill("-"), ...Array(8).fill(units).flat()];
    expect([...graphemes(wanted.join(""))]).toEqual(wanted.map((unit) => unit.normalize()));
  }
});

test("codes that the sources disagree on, or that no chart names, are never used for text", () => {
  const codes = repertoire().map((char) => romNamed("ES").codeOf(char));
  expect(codes.filter((code) => code >= 0xe0)).toEqual([]);
  expect(romNamed("ET").codeOf("█")).toBeUndefined();
});
