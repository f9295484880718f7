import fc from "fast-check";
import { ROM_NAMES } from "../../lib/catalog/part-number";
import { rowToText } from "../../lib/surface/text/dots";
import { glyphOf, repertoire } from "../../lib/surface/fonts/5x7";
import { cellsOf, graphemes } from "../../lib/surface/text/graphemes";
import { romNamed } from "../../lib/surface/text/rom";
import { bench, cellOf } from "../support/bench";

const codesOf = (glass, count) => [...glass.controller.ddram.subarray(0, count)];

describe.each(ROM_NAMES)("the %s ROM", (rom) => {
  test.each([
    ["Привет 21°C"],
    ["Ґанок, їжак"],
    ["Grüße, Öl, café"],
    ["Łódź a žluť"],
    ["αβγ 5Ω 10μF"],
    ["{a|b}~\\ ÷"],
    ["ｺﾝﾆﾁﾊ"],
  ])("shows %s", async (text) => {
    const { lcd, glass, warnings } = await bench("WH2004A", { rom });
    await lcd.print(text).flush();
    expect(glass).toShow([text]);
    expect(warnings).toEqual([]);
  });

  test("shows random Unicode as its own dots, or else warns and keeps the layout", async () => {
    const unit = fc.oneof(
      { weight: 6, arbitrary: fc.constantFrom(...repertoire()) },
      fc.string({ unit: "grapheme", maxLength: 1 }),
      fc.string({ unit: "binary", maxLength: 1 }),
    );
    const property = fc.asyncProperty(fc.string({ unit, maxLength: 24, size: "max" }), async (given) => {
      const text = given.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, "");
      const { lcd, glass, warnings } = await bench("WH4002", { rom });
      await lcd.print(text).print("|").flush();
      const cells = [...graphemes(text), "|"].flatMap(cellsOf);
      const inRom = (char) => romNamed(rom).codeOf(char) !== undefined;
      const pictureOf = (char) =>
        glyphOf(inRom(char) ? romNamed(rom).charAt(romNamed(rom).codeOf(char)) : char);
      const slots = [
        ...new Set(cells.filter((char) => !inRom(char) && glyphOf(char)).map((char) => glyphOf(char).join())),
      ];
      const shown = (char) => inRom(char) || slots.slice(0, 8).includes(glyphOf(char)?.join());
      cells.slice(0, 80).forEach((char, i) => {
        const dots = cellOf(glass, Math.floor(i / 40), i % 40);
        if (shown(char)) expect(dots).toEqual(pictureOf(char).map(rowToText));
      });
      expect(warnings).toHaveLength(cells.slice(0, 80).every(shown) ? 0 : 1);
    });
    await fc.assert(property, { seed: 4, numRuns: 40 });
  });
});

test.each([
  ["JT", "ア°ä→", [0xb1, 0xdf, 0xe1, 0x7e]],
  ["CT", "АБі", [0x41, 0xa0, 0x69]],
  ["ES", "é", [0x96]],
  ["ET", "é", [0x82]],
])("on %s, %s takes the ROM's own codes and no slot", async (rom, text, codes) => {
  const { lcd, glass } = await bench("WH1602", { rom });
  await lcd.print(text).flush();
  expect(codesOf(glass, codes.length)).toEqual(codes);
});

test.each([
  ["ロボット がんばれ", "ﾛﾎﾞｯﾄ ｶﾞﾝﾊﾞﾚ"],
  ["e\u0301 и\u0306 か\u3099", "é й ｶﾞ"],
  ["“a” ‘b’ – — c\u00a0d", `"a" 'b' - - c d`],
  ["\ufeffa\u200bb\x00\x1fc\x7f", "abc"],
  ["\x1b[31mred\x1b[0m", "red"],
  ["ﬁ 25℃ ＡＢ", "fi 25°C AB"],
])("%j reads as %j, with no warning", async (text, shown) => {
  const { lcd, glass, warnings } = await bench("WH2004A", { rom: "JT" });
  await lcd.print(text).flush();
  expect(glass).toShow([shown]);
  expect(warnings).toEqual([]);
});

test("one emoji takes one cell, and what cannot be shown is warned of once", async () => {
  const { lcd, glass, warnings } = await bench("WH1602");
  await lcd.print("a👨‍👩‍👧b🇺🇦c👍🏽d漢e❤️fש").flush();
  expect(glass).toShow(["a?b?c?d?e♥f?"]);
  expect(warnings).toEqual([expect.stringMatching(/shows as "\?".*createChar/)]);
});
