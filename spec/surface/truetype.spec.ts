import { readFileSync } from "node:fs";
import { loadFont } from "../../lib/api";
import { bench } from "../support/bench";
import { AWESOME, DEJAVU, inkOf } from "../support/files";

test("small text is crisp: every stroke is one dot wide, and none is lost", async () => {
  const font = await loadFont(DEJAVU, { size: 10 });
  const { lcd, glass, warnings } = await bench("WG16032A");
  await lcd.drawText(0, 0, "H 8", { font }).flush();
  expect(inkOf(glass.dots())).toEqual([
    "#....#......###.",
    "#....#.....#...#",
    "#....#.....#...#",
    "######......###.",
    "#....#.....#...#",
    "#....#.....#...#",
    "#....#......###.",
  ]);
  expect(warnings).toEqual([]);
});

test("size is in dots, and is 16 unless it is given", async () => {
  const fonts = [await loadFont(DEJAVU), await loadFont(DEJAVU, { size: 48 })];
  expect(fonts.map((font) => [font.height, font.find("H").bitmap.height])).toEqual([
    [19, 12],
    [57, 35],
  ]);
});

test("an icon font in OpenType shows its icons, and borrows the letters that it lacks", async () => {
  const font = await loadFont(AWESOME, { size: 14 });
  const { lcd, glass, warnings } = await bench("WG16032A");
  await lcd.drawText(0, 0, "\uf067 5", { font }).flush();
  expect(inkOf(glass.dots())).toEqual([
    "....###..............",
    "....###..............",
    "....###........######",
    "....###........#.....",
    "###########....#.....",
    "###########....#.###.",
    "###########....##...#",
    "....###.............#",
    "....###.............#",
    "....###........#....#",
    "....###.........####.",
  ]);
  expect(warnings).toEqual([]);
});

test("large letters are kerned, and digits keep their width", async () => {
  const font = await loadFont(DEJAVU, { size: 40 });
  const { lcd } = await bench("WG16032A");
  const width = (text) => lcd.measureText(text, { font }).width;
  expect(width("AV")).toBeLessThan(width("A") + width("V"));
  expect(width("11.1")).toBe(width("88.8"));
});

test("a glyph is drawn once, and only so many are kept", async () => {
  const font = await loadFont(DEJAVU, { size: 128 });
  const [inUse, unused] = [font.find("8"), font.find("A")];
  for (let code = 0x100; code < 0x500; code++) {
    font.find(String.fromCharCode(code));
    expect(font.find("8") === inUse).toBe(true);
  }
  expect(font.find("A") === unused).toBe(false);
  expect(font.find("A").bitmap.toRows()).toEqual(unused.bitmap.toRows());
});

test.each([
  [readFileSync(DEJAVU).subarray(0, 400_000), {}, /damaged TrueType or OpenType font \(it is cut short\)/],
  [Buffer.from("ttcf"), {}, /cut short/],
  [DEJAVU, { size: 129 }, /size must be .*4 to 128/],
  [DEJAVU, { size: 0 }, /size must be .*4 to 128/],
  [DEJAVU, { encoding: "cp1251" }, /takes no encoding/],
  [require.resolve("font-awesome/fonts/fontawesome-webfont.woff2"), {}, /a web font.*\.ttf or \.otf/],
])("font %# is refused with its cause", (source, options, message) =>
  expect(loadFont(source, options)).rejects.toThrow(message),
);
