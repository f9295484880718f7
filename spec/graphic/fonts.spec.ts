import { decode } from "iconv-lite";
import { loadFont } from "../../lib/api";
import { fontNamed } from "../../lib/surface/fonts/named";
import { bench, wantedDots } from "../support/bench";

const letters = (first, last) =>
  Array.from({ length: last - first + 1 }, (_, i) => String.fromCodePoint(first + i)).filter((char) =>
    /\p{L}/u.test(char),
  );

const VIETNAMESE = [...letters(0x1ea0, 0x1ef9), ..."ăâêôơưđĂÂÊÔƠƯĐáàãéèíìóòõúùýaeiouyAEIOUY"];

test("small is drawn at its own size", async () => {
  const { lcd, glass } = await bench("WG16032A");
  await lcd.drawText(0, 0, "Hi 5", { font: "small" }).flush();
  expect(glass).toShowDots(`
    #.#..#......###
    #.#.........#..
    ###.##......##.
    #.#..#........#
    #.#.###.....##.`);
});

test.each([
  ["small", 4, 6],
  ["medium", 7, 13],
  ["cjk", 8, 16],
  ["large", 10, 20],
  ["huge", 16, 32],
])("%s has letters of %ix%i, and is no smaller font scaled up", async (font, width, height) => {
  const { lcd } = await bench("WG16032A");
  expect(lcd.measureText("S", { font })).toEqual({ width, height });
  const runs = wantedDots(lcd.drawText(0, 0, "S2", { font })).flatMap((row) => row.match(/#+/g) ?? []);
  expect(runs.some(({ length }) => length % 2 === 1)).toBe(true);
});

test("bold widens each stroke, but closes no gap", async () => {
  const { lcd, glass } = await bench("WG16032A");
  await lcd.drawText(0, 0, "Hm", { bold: true }).flush();
  expect(glass).toShowDots(`
    ##..##.......
    ##..##.......
    ##..##.##.##.
    ######.#.#.##
    ##..##.#.#.##
    ##..##.##..##
    ##..##.##..##`);
});

test.each([
  ["simplified Chinese of GB 2312", "gbk", 0xb0, 0xf7, 6763],
  ["everyday traditional Chinese of Big5", "big5", 0xa4, 0xc5, 5338],
  ["kana of JIS X 0208", "euc-jp", 0xa4, 0xa5, 169],
  ["kanji of JIS X 0208", "euc-jp", 0xb0, 0xf3, 6349],
  ["Hangul of KS X 1001", "euc-kr", 0xb0, 0xc8, 2350],
])("cjk has the %s", (_, encoding, first, last, count) => {
  const lowest = encoding === "big5" ? 0x40 : 0xa1;
  let found = 0;
  for (let high = first; high <= last; high++) {
    for (let low = lowest; low < 0xff; low++) {
      const char = decode(Buffer.of(high, low), encoding);
      if (/^\p{L}$/u.test(char) && fontNamed("cjk").find(char)) found++;
    }
  }
  expect(found).toBe(count);
});

test.each([undefined, "small", "medium", "cjk", "large", "huge"])(
  "in the font %s, every script of the manual shows, and no two Vietnamese letters look the same",
  async (font) => {
    const { lcd, warnings } = await bench("WG16032A");
    await lcd
      .drawText(0, 0, "Łódź ș Γειά Їжак Қазақ Բարեւ გამარჯობა 你好 溫度 ひらがな ロボ 안녕", { font })
      .flush();
    const pictures = VIETNAMESE.map((char) => wantedDots(lcd.clear().drawText(0, 0, char, { font })).join());
    expect([new Set(pictures).size, warnings]).toEqual([VIETNAMESE.length, []]);
  },
);

test("a letter that a font lacks is another font's, and the line grows for it", async () => {
  const { lcd } = await bench("WG16032A");
  const tiny = await loadFont("fixtures/fonts/tiny.bdf");
  const inked = (font) =>
    wantedDots(lcd.clear().drawText(0, 0, "漢", { font })).filter((row) => row.includes("#"));
  for (const font of [undefined, "small", "large", tiny]) expect(inked(font)).toEqual(inked("cjk"));
  expect(lcd.measureText("a漢\na").height).toBe(16 + 8);
});

test("what no font has is a question mark, with a warning", async () => {
  const { lcd, warnings } = await bench("WG16032A");
  const dots = (text) => wantedDots(lcd.clear().drawText(0, 0, text, { font: "medium" }));
  expect(dots("ש")).toEqual(dots("?"));
  await lcd.flush();
  expect(warnings).toEqual([expect.stringContaining('"ש" shows as "?"')]);
});

test.each(["WH1602", "WG16032A"])(
  "%s prints both marks of a letter, or one if there is no room",
  async (module) => {
    const { lcd, glass, warnings } = await bench(module);
    await lcd.print("ệ").flush();
    expect(glass).toShowDots("..#.. .#.#. .###. #...# ##### #.... .###. ..#..");
    await lcd.clear().print("Ẹ").flush();
    const withOneMark = glass.dots();
    await lcd.clear().print("Ệ").flush();
    expect([glass.dots(), warnings]).toEqual([withOneMark, [expect.stringContaining('"Ệ" shows as "Ẹ"')]]);
  },
);

test.each([
  ["between words", "one two three", { width: 45 }, "one two\nthree"],
  ["at a line's own ends too", "one\n\ntwo three", { width: 45 }, "one\n\ntwo\nthree"],
  ["after a hyphen", "a two-wheeler", { width: 45 }, "a two-\nwheeler"],
  ["not at a minus or a no-break space", "it -5\u00a0V", { width: 35 }, "it\n-5 V"],
  ["in a word that is wider than the box", "abcdefg", { width: 17 }, "abc\ndef\ng"],
  ["without an indent that leaves no room", " a\n  abcd", { width: 17 }, " a\nabc\nd"],
  ["counting the scale", "ab cd", { width: 40, scale: 2 }, "ab\ncd"],
  ["and leaves out lines that are below the box", "one two three", { width: 30, height: 20 }, "one\ntwo"],
  ["in Chinese anywhere but before a full stop", "你好吗。", { width: 48, font: "cjk" }, "你好\n吗。"],
])("drawText wraps %s", async (_, text, options, lines) => {
  const { lcd, glass } = await bench("WG16032A");
  const unboxed = { ...options, width: undefined, height: undefined };
  const wanted = wantedDots(lcd.drawText(3, 0, lines, unboxed));
  await lcd.clear().drawText(3, 0, text, options).flush();
  expect(glass).toShowDots(wanted);
  expect(lcd.measureText(text, options)).toEqual(lcd.measureText(lines, unboxed));
});

test("in a box, align places each line between the box's edges", async () => {
  const { lcd, glass } = await bench("WG16032A");
  await lcd.drawText(10, 0, "-- -", { width: 15, align: "right" }).flush();
  expect(glass).toShowDots(["....#####.#####", ...Array(7).fill(""), "..........#####"], { x: 10, y: 3 });
});
