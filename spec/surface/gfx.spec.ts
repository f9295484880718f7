import { readFileSync } from "node:fs";
import { loadFont } from "../../lib/api";
import { bench } from "../support/bench";

const TINY = readFileSync("fixtures/fonts/tiny-gfx-font.h", "utf8");

/** As Adafruit's fontconvert writes it. Its rows do not start at whole bytes, and its j hangs below the baseline. */
const CONVERTED = `#pragma once
#include <Adafruit_GFX.h>
const uint8_t Two9pt7bBitmaps[] PROGMEM = {
  0xB0, 0x45, 0x80 };
const GFXglyph Two9pt7bGlyphs[] PROGMEM = {
  {     0,   1,   4,   3,    1,   -4 },   // 0x69 'i'
  {     1,   2,   5,   3,    0,   -4 } }; // 0x6A 'j'
const GFXfont Two9pt7b PROGMEM = {
  (uint8_t  *)Two9pt7bBitmaps,
  (GFXglyph *)Two9pt7bGlyphs,
  0x69, 0x6A, 7 };
// Approx. 24 bytes`;

async function expectShown(source, text, picture, options?) {
  const font = await loadFont(Buffer.from(source), options);
  const { lcd, glass, warnings } = await bench("WG16032A");
  await lcd.drawText(0, 0, text, { font }).flush();
  expect(glass).toShowDots(picture);
  expect(warnings).toEqual([]);
}

test("a header for Adafruit GFX gives its letter, its advance and its line's height", () =>
  expectShown(TINY, "LL\nL", ["#...#..", "#...#..", "###.###", "", "#..", "#..", "###"]));

test.each([
  ["as it was converted", CONVERTED],
  ["with characters for its codes", CONVERTED.replace("0x69, 0x6A,", "'i', 'j',")],
  ["with one glyph fewer than it counts", CONVERTED.replace("0x6A, 7", "0x6B, 7")],
  [
    "with more behind an #if",
    CONVERTED.replace(" }; // 0x6A", ",\n#if (MORE)\n{ 0, 1, 1, 2, 0, -1 }\n#endif\n}; //"),
  ],
  ["in a large file", `${"// A licence.\r\n".repeat(2000)}${CONVERTED}`],
])("a font %s stands on its baseline", (_, source) =>
  expectShown(source, "ij", [".#..#", "", ".#..#", ".#..#", "...#"]),
);

test("encoding names the letters of a font that is not in Unicode", () =>
  expectShown(TINY.replaceAll("0x4C", "0xC3"), "Г", "#.. #.. ###", { encoding: "cp1251" }));

test.each([
  [TINY.replace("0, 3, 3", "1, 3, 3"), {}, /damaged Adafruit GFX font \(the glyph of code 76 does not fit/],
  [TINY.replace("4, 0, -3", "4, 0"), {}, /each GFXglyph needs six numbers/],
  [TINY.replace("0x93", "0x193"), {}, /"0x193" is not a number of 8 bits/],
  [TINY.replace("*)TinyBitmaps", "*)Other"), {}, /names an array that it does not have/],
  [TINY.slice(0, -30), {}, /cut short/],
  [TINY.slice(0, 115), {}, /a part of an Adafruit GFX font.*Load the whole file/],
  [TINY + CONVERTED, {}, /it has 2 fonts. Put the one/],
  [TINY, { size: 16 }, /it has one size.*scale/],
])("font %# is refused with its cause", (source, options, message) =>
  expect(loadFont(Buffer.from(source), options)).rejects.toThrow(message),
);
