import { readdirSync, readFileSync } from "node:fs";
import { loadImage } from "../../lib/api";
import { bench, QUICK, wantedDots } from "../support/bench";

const PICTURE = readFileSync("fixtures/images/picture.txt", "utf8");
const FILES = readdirSync("fixtures/images").filter((name) => name !== "picture.txt");

const imageOf = (width, height, pixel) => ({
  width,
  height,
  data: Uint8ClampedArray.from(
    { length: width * height * 4 },
    (_, i) => pixel((i >> 2) % width, Math.floor(i / 4 / width))[i % 4],
  ),
});
const grey = (level, alpha = 255) => [level, level, level, alpha];

test.each(FILES)("%s shows as the picture that it is", async (name) => {
  const image = await loadImage(`fixtures/images/${name}`);
  const { lcd, glass } = await bench("WG16032A");
  await lcd.drawImage(50, 5, image).flush();
  expect(glass).toShowDots(PICTURE, { x: 50, y: 5 });
});

test("dark is ink, light erases, and transparent leaves what is there", async () => {
  const { lcd, glass } = await bench("WG16032A");
  const row = [grey(0), grey(255), grey(0, 0), grey(100), grey(160)];
  await lcd
    .drawLine(0, 0, 4, 0)
    .drawImage(
      0,
      0,
      imageOf(5, 2, (x) => row[x]),
    )
    .flush();
  expect(glass).toShowDots("#.##. #..#.");
  await lcd
    .drawImage(
      0,
      0,
      imageOf(5, 2, (x) => row[x]),
      { threshold: 200 },
    )
    .flush();
  expect(glass).toShowDots("#.### #..##");
});

test("fit scales either way, keeps the shape and centres", async () => {
  const { lcd, glass } = await bench("WG16032A");
  const quarters = (size) => imageOf(size, size, (x, y) => grey(x < size / 2 === y < size / 2 ? 0 : 255));
  await lcd.drawImage(0, 0, quarters(200), { fit: { width: 8, height: 4 } }).flush();
  expect(glass).toShowDots("..## ..## ....## ....##");
  await lcd.clear().drawImage(156, 28, quarters(2), { fit: true }).flush();
  expect(glass).toShowDots("## ## ..## ..##", { x: 156, y: 28 });
});

test.each([32, 128, 200])("a dithered grey of %s gets its share of ink", async (level) => {
  const { lcd } = await bench("WG16032A");
  const dots = wantedDots(
    lcd.drawImage(
      0,
      0,
      imageOf(160, 32, () => grey(level)),
      { dither: true },
    ),
  ).join("");
  expect(dots.replaceAll(".", "").length / dots.length).toBeCloseTo(1 - level / 255, 1);
});

describe("a dithered photo", () => {
  const pale = { width: 16, height: 16, data: Array(256).fill([224, 224, 224, 255]).flat() };
  const dotsOn = (glass) => glass.dots().join("").replaceAll(".", "").length;

  test.each([
    ["WEA012864D", {}, "most"],
    ["WEA012864D", { invert: true }, "most"],
    ["WEA012864D", { invert: false }, "few"],
    ["WG12864A-TMI-V", {}, "most"],
    ["WG12864A-TFH-V", {}, "few"],
    ["WG12864A-TFH-V", { invert: true }, "most"],
  ])("that is pale, on a %s with %j, turns %s dots on", async (module, options, share) => {
    const { lcd, glass } = await bench(module, {}, QUICK);
    for (const draw of ["drawImage", "play"]) {
      lcd.clear()[draw](0, 0, pale, { dither: true, ...options });
      await lcd.flush();
      expect(Math.abs(dotsOn(glass) - (share === "most" ? 225 : 31))).toBeLessThan(10);
    }
  });
});
