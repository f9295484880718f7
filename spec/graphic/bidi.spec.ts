/** Text that runs from right to left. What is wanted is written from left to right, and held so by an override. */
import { loadFont } from "../../lib/api";
import { bench } from "../support/bench";
import { bdf, character, declaring, DEJAVU, inkOf } from "../support/files";

const LEFT_TO_RIGHT = "\u202d";

async function picturesIn(font) {
  const { lcd, glass, warnings } = await bench("WEA012864D");
  const pictureOf = async (text, options = {}) => {
    await lcd
      .clear()
      .drawText(0, 0, text, { font, ...options })
      .flush();
    expect(warnings).toEqual([]);
    return glass.dots();
  };
  return { lcd, pictureOf };
}

/** Each character is one row of dots, which spells its place in this list. */
const CHARACTERS = [..."אבגab12()"];
const rowFor = (char) => (CHARACTERS.indexOf(char) + 1).toString(2).padStart(8, "0");
const ROWS = bdf(
  [" ", ...CHARACTERS].map((char, i) => character(char.charCodeAt(0), `0${i}`)),
  declaring("ISO10646-1"),
);

test.each([
  ["a word", "אבג", {}, ["ג ב א"]],
  ["a number in it", "אב12ג", {}, ["ג 1 2 ב א"]],
  ["a word in English", "aאבb", {}, ["a ב א b"]],
  ["English in it", "אabב", {}, ["ב a b א"]],
  ["brackets", "א(ב)", {}, ["( ב ) א"]],
  ["a mark that sets the direction", "\u200fabא", {}, ["א a b"]],
  ["each line by itself", "אa\naא", {}, ["a א", "a א"]],
  ["wrapped lines, from the first word down", "אב גא ab", { width: 24 }, ["ב א", "א ג", "a b"]],
])("Hebrew in a BDF font is in order: %s", async (_, text, options, lines) => {
  const font = await loadFont(ROWS);
  const { lcd, glass } = await bench("WG16032A");
  await lcd.drawText(0, 0, text, { font, ...options }).flush();
  const dots = (line) => line.split(" ").map(rowFor).join("").replaceAll("0", ".").replaceAll("1", "#");
  expect(glass).toShowDots(lines.map(dots));
});

test.each([
  ["Hebrew is reversed, but for its numbers", "שלום (12)", "(12) \u05dd\u05d5\u05dc\u05e9"],
  ["Arabic is joined", "مرحبا", "\ufe8e\ufe92\ufea3\ufeae\ufee3"],
  ["lam and alef make one letter", "سلام", "\ufee1\ufefc\ufeb3"],
  ["a non-joiner parts two letters", "بب\u200cب", "\ufe8f\ufe90\ufe91"],
  ["Hebrew beside Arabic is shaped too", "אב بب", "\ufe90\ufe91 \u05d1\u05d0"],
])("in a TrueType font, %s", async (_, text, wanted) => {
  const { pictureOf } = await picturesIn(await loadFont(DEJAVU));
  const picture = await pictureOf(LEFT_TO_RIGHT + wanted);
  expect(inkOf(picture).length).toBeGreaterThan(5);
  expect(await pictureOf(text)).toEqual(picture);
});

test("a vowel sits over its letter, and takes no room", async () => {
  const font = await loadFont(DEJAVU);
  const { lcd, pictureOf } = await picturesIn(font);
  const [plain, marked] = [inkOf(await pictureOf("ب")), inkOf(await pictureOf("بَ"))];
  expect([marked.length > plain.length, marked.slice(-plain.length)]).toEqual([true, plain]);
  expect(lcd.measureText("بَ", { font })).toEqual(lcd.measureText("ب", { font }));
});

test("Arabic wraps by its joined width, which measureText gives", async () => {
  const font = await loadFont(DEJAVU);
  const { lcd, pictureOf } = await picturesIn(font);
  const { width } = lcd.measureText("مرحبا بالعالم", { font });
  expect(lcd.measureText("مرحبا بالعالم", { font, width })).toEqual({ width, height: 19 });
  expect(await pictureOf("مرحبا بالعالم", { width: width - 1 })).toEqual(await pictureOf("مرحبا\nبالعالم"));
  const bearings = width - inkOf(await pictureOf("مرحبا بالعالم"))[0].length;
  expect([0, 1, 2, 3]).toContain(bearings);
});
