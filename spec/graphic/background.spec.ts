import { loadFont } from "../../lib/api";
import { bench } from "../support/bench";
import { DEJAVU } from "../support/files";

const ITALIC = DEJAVU.replace("Sans", "Serif-BoldItalic");

test.each([
  ["88", "11", { font: "huge" }],
  ["100", "9", { font: "large", width: 60, align: "right", bold: true }],
  ["88", "", { width: 20 }],
  ["two long lines", "one", { width: 50, height: 16 }],
  ["88", "11", { scale: 2, align: "center" }],
  ["jf7", "1", { font: ITALIC, width: 60, align: "right" }],
  ["jf7", "1", { font: ITALIC, width: 60 }],
])("%j and then %j leaves only the second, with %j", async (first, second, given) => {
  const font = given["font"] === ITALIC ? await loadFont(ITALIC, { size: 24 }) : given["font"];
  const options = { ...given, font, background: false };
  const { lcd, glass } = await bench("WG16032A");
  await lcd.drawText(40, 0, second, options).flush();
  const alone = glass.dots();
  await lcd.clear().drawText(40, 0, first, options).flush();
  expect(glass.dots()).not.toEqual(alone);
  await lcd.drawText(40, 0, second, options).flush();
  expect(glass.dots()).toEqual(alone);
});

test("ink that hangs over a line's ends is kept whole", async () => {
  const font = await loadFont(ITALIC, { size: 24 });
  const { lcd, glass } = await bench("WG16032A");
  await lcd.drawText(40, 0, "jf", { font }).flush();
  const dots = glass.dots().join("").replaceAll(".", "");
  await lcd.clear().drawText(40, 0, "jf", { font, background: false }).flush();
  expect(glass.dots().join("").replaceAll(".", "")).toBe(dots);
});

test("a background of true is a lit box with dark letters, and nothing beside it changes", async () => {
  const { lcd, glass } = await bench("WG16032A");
  await lcd.drawPixel(8, 0).drawText(1, 0, "-", { background: true, width: 7, align: "center" }).flush();
  expect(glass).toShowDots([".########", ".#######", ".#######", ".#.....#", ...Array(4).fill(".#######")]);
});

test("a background that is no ink is refused, and nothing is drawn", async () => {
  const { lcd, glass } = await bench("WG16032A");
  expect(() => lcd.drawText(0, 0, "8", { background: "black" })).toThrow(/background must be/);
  await lcd.flush();
  expect(glass).toShowDots("");
});

test("a reading that is too wide for its box shows as #, and leaves no digit below the next one", async () => {
  const { lcd, glass } = await bench("WG16032A");
  const box = { width: 18, background: false };
  await lcd.drawText(0, 0, 1000, box).flush();
  expect(glass).toShow(["###"]);
  await lcd.drawText(0, 0, 99, box).flush();
  expect(glass).toShow(["99"]);
});
