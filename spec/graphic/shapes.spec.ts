import fc from "fast-check";
import { bench, wantedDots } from "../support/bench";

test.each([
  ["a shallow line", (lcd) => lcd.drawLine(0, 0, 6, 2), "##..... ..###.. .....##"],
  ["a steep line, backwards", (lcd) => lcd.drawLine(0, 3, 1, 0), ".# .# #. #."],
  ["a rectangle", (lcd) => lcd.drawRect(0, 0, 4, 3), "#### #..# ####"],
  ["a rectangle of negative size", (lcd) => lcd.fillRect(3, 2, -2, -2), ".## .##"],
  ["an empty rectangle", (lcd) => lcd.drawRect(2, 0, 0, 3), "."],
  [
    "a rounded rectangle",
    (lcd) => lcd.drawRoundRect(0, 0, 7, 5, 2),
    ".#####. #.....# #.....# #.....# .#####.",
  ],
  ["a filled one, with too large a radius", (lcd) => lcd.fillRoundRect(0, 0, 5, 3, 99), ".###. ##### .###."],
  ["a circle", (lcd) => lcd.drawCircle(3, 3, 3), "..###.. .#...#. #.....# #.....# #.....# .#...#. ..###.."],
  ["a filled circle", (lcd) => lcd.fillCircle(2, 2, 2), ".###. ##### ##### ##### .###."],
  ["a circle of no radius", (lcd) => lcd.drawCircle(1, 0, 0), ".#"],
  ["a triangle", (lcd) => lcd.drawTriangle(0, 0, 4, 4, 0, 4), "# ## #.# #..# #####"],
  ["a filled triangle", (lcd) => lcd.fillTriangle(2, 0, 4, 2, 0, 2), "..# .### #####"],
  ["fractions, rounded", (lcd) => lcd.fillRect(0.6, 0.4, 1.5, 1.2).drawPixel(-0.4, 1.4), ".## #"],
  ["ink that is off", (lcd) => lcd.fillRect(0, 0, 3, 2).drawLine(1, 0, 1, 5, false), "#.# #.#"],
  [
    "inverting ink, once at each corner",
    (lcd) => lcd.fillRect(0, 0, 2, 3).drawTriangle(0, 0, 2, 0, 0, 2, "invert"),
    "..# .. .#",
  ],
  [
    "a bitmap over a line",
    (lcd) => lcd.drawLine(0, 1, 2, 1).drawBitmap(-1, 0, ["#.#.", "....", "##.#"]),
    ".# ### #.#",
  ],
  [
    "a progress bar",
    (lcd) => lcd.fillRect(0, 0, 8, 5).drawProgressBar(0, 0, 8, 5, 50),
    "######## #......# #.##...# #......# ########",
  ],
])("%s", async (_, draw, picture) => {
  const { lcd, glass } = await bench("WG16032A");
  await draw(lcd).flush();
  expect(glass).toShowDots(picture);
});

test("shapes a billion dots across clip to the screen", async () => {
  const { lcd, glass } = await bench("WG16032A");
  await lcd.drawLine(-1e9, -1e9, 1e9, 1e9).drawCircle(80, 16, 1e9).drawRect(-1e9, -1e9, 2e9, 2e9).flush();
  expect(glass).toShowDots(Array.from({ length: 32 }, (_, y) => `${".".repeat(y)}#`));
  lcd.clear().fillCircle(0, 0, 1e9).fillTriangle(-1e9, -1e9, 1e9, -1e9, 0, 1e9, "invert");
  await lcd.fillRoundRect(-1e9, 30, 2e9, 1e9, 7).flush();
  expect(glass).toShowDots(["#".repeat(160), "#".repeat(160)], { y: 30 });
});

test("a clipped shape has the dots of the whole one, and a filled shape covers its outline", async () => {
  const { lcd } = await bench("WG16032A");
  const shapes = {
    Triangle: ([a, b, c, d, e, f], x, y) => [a + x, b + y, c + x, d + y, e + x, f + y],
    Circle: ([a, b, r], x, y) => [a + x, b + y, r >> 1],
    RoundRect: ([a, b, w, h, r], x, y) => [a + x, b + y, w, h, r],
  };
  const numbers = fc.array(fc.integer({ min: 0, max: 31 }), { minLength: 6, maxLength: 6 });
  const property = fc.property(fc.constantFrom(...Object.keys(shapes)), numbers, (name, given) => {
    const hasNoSize = name === "RoundRect" && given[2] * given[3] === 0;
    const dots = (how, x, y) =>
      wantedDots(lcd.clear()[how + name](...shapes[name](given, x, y)), { mayBeBlank: x < 0 || hasNoSize });
    const [outline, whole] = [dots("draw", 20, 0), dots("fill", 20, 0)];
    expect(
      dots("fill", -10, -10)
        .slice(0, 22)
        .map((row) => row.slice(0, 60)),
    ).toEqual(whole.slice(10).map((row) => row.slice(30, 90)));
    expect(outline.every((row, y) => [...row].every((dot, x) => dot === "." || whole[y][x] === "#"))).toBe(
      true,
    );
  });
  fc.assert(property, { seed: 3, numRuns: 150 });
});

test("a plot takes one reading at a time, scrolls left and keeps to its box", async () => {
  const { lcd, glass } = await bench("WG16032A");
  const plot = lcd.drawLine(0, 0, 0, 2).createPlot(1, 0, 4, 3, { min: 0, max: 2 });
  plot.add(0).add(1);
  await lcd.flush();
  expect(glass).toShowDots("# #...# #..#");
  plot.add(99).add(1).add(0);
  await lcd.flush();
  expect(glass).toShowDots("#.# ##.# #...#");
  expect(() => plot.add("low")).toThrow(/reading must be a finite number/);
});

test("a plot with no range follows its readings", async () => {
  const { lcd, glass } = await bench("WG16032A");
  lcd.createPlot(0, 0, 3, 3).add(500).add(510).add(520);
  await lcd.flush();
  expect(glass).toShowDots("..# .# #");
});

test.each([
  [(lcd) => lcd.drawLine(0, 0, NaN, 5), /x1 must be a finite number, not NaN/],
  [(lcd) => lcd.fillRect(0, 0, 5), /height must be a finite number, not undefined/],
  [(lcd) => lcd.fillCircle(5, 5, -1), /radius must be 0 or more/],
  [(lcd) => lcd.drawPixel("one", 2), /x must be a finite number, not "one"/],
  [(lcd) => lcd.fillScreen("black"), /ink must be one of true, false, "invert"/],
  [(lcd) => lcd.drawBitmap(0, 0, ["##", "#"]), /Row 2 of the bitmap/],
  [(lcd) => lcd.drawProgressBar(0, 0, 50, 9, "full"), /value must be a finite number/],
  [(lcd) => lcd.createPlot(0, 0, 9, 9, { min: 2, max: 1 }), /min must be less than max/],
  [(lcd) => lcd.scroll(NaN), /rows must be a finite number/],
  [(lcd) => lcd.drawImage(0, 0, "logo.png"), /await loadImage/],
  [(lcd) => lcd.drawImage(0, 0, { width: 2, height: 2, data: [0] }), /needs 16 numbers/],
  [(lcd) => lcd.drawText(0, 0, "x", { scale: 0 }), /scale must be/],
  [(lcd) => lcd.drawText(0, 0, "x", { font: "big" }), /loadFont/],
])("%s is refused and changes nothing", async (call, message) => {
  const { lcd, glass } = await bench("WG16032A");
  expect(() => call(lcd.print("kept"))).toThrow(message);
  await lcd.flush();
  expect(glass).toShow(["kept"]);
});
