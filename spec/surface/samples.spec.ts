/** Each sample stands for a kind of file that people have, and that is easily misread. */
import { loadFont, loadImage } from "../../lib/api";
import { bench } from "../support/bench";

const pathOf = (name) => `${__dirname}/samples/${name}`;

test.each([
  ["kelvin.bdf", "K"],
  ["ascent0.bdf", "A"],
  ["no-endfont.bdf", "A"],
  ["cp437.bdf", "ä"],
])("%s has its own %s", async (name, letter) => {
  const font = await loadFont(pathOf(name));
  const { lcd, glass, warnings } = await bench("WG16032A");
  await lcd.drawText(0, 0, letter, { font }).flush();
  expect(glass).toShowDots("#### ####");
  expect(warnings).toEqual([]);
});

test.each([
  ["adafruit.h", {}, "##", [expect.stringContaining("a guess")]],
  ["white-logo.png", { invert: true }, ". . ..#### ..#### ..#### ..####", []],
  ["white-logo.png", {}, ".", [expect.stringContaining("invert")]],
  ["interlaced-4-rows.gif", {}, ".# ## ## ##", []],
  ["rgb-red.jpg", {}, Array(8).fill("########"), []],
])("%s is drawn with %j", async (name, options, picture, warned) => {
  const image = await loadImage(pathOf(name));
  const { lcd, glass, warnings } = await bench("WG16032A");
  await lcd.drawImage(0, 0, image, options).flush();
  expect(glass).toShowDots(picture);
  expect(warnings).toEqual(warned);
});
