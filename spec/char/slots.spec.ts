import { bench, cellOf, iconShape, watchPins } from "../support/bench";

const EIGHT = "БГДЖЗИЙЛ";

test("a ninth glyph falls back with a warning, and gets its slot when one comes free", async () => {
  const { lcd, glass, warnings } = await bench("WH1602A");
  await lcd.cursor(1, 0).print(EIGHT).home().print("é").flush();
  expect(glass).toShow(["e", EIGHT]);
  expect(warnings).toEqual([expect.stringMatching(/"é" shows as "e".*8 glyph slots/)]);
  await lcd.cursor(1, 0).print("x").flush();
  expect(glass).toShow(["é", "xГДЖЗИЙЛ"]);
});

test("a glyph on screen keeps its slot when the screen is drawn again with a newcomer first", async () => {
  const { lcd, glass } = await bench("WH1602A");
  await lcd.printLine(1, EIGHT).flush();
  await lcd.clear().print(`é\n${EIGHT}`).flush();
  expect(glass).toShow(["e", EIGHT]);
});

test("equal pictures share a slot", async () => {
  const { lcd, glass } = await bench("WH1602A");
  for (let i = 0; i < 16; i++) lcd.createChar(`icon${i}`, iconShape(i % 8));
  await lcd.print(Array.from({ length: 16 }, (_, i) => `:icon${i}:`).join("")).flush();
  for (let i = 0; i < 16; i++) expect(cellOf(glass, 0, i)).toEqual(iconShape(i % 8));
});

test("slots go to what is on the glass, not to what has scrolled off it", async () => {
  const { lcd, glass } = await bench("WH0802", { wrap: false });
  await lcd.print(`${EIGHT}éèêëàâîô`).flush();
  expect(glass).toShow([EIGHT]);
  await lcd.scrollDisplayLeft(8).flush();
  expect(glass).toShow(["éèêëàâîô"]);
});

test("a numbered character keeps its slot while it is off the screen", async () => {
  const { lcd, glass } = await bench("WH1602A");
  expect(lcd.createChar(3, iconShape(3))).toBe(3);
  await lcd.print(EIGHT).flush();
  expect(glass).toShow(["БГДЖЗИЙL"]);
  await lcd.clear().write(3).flush();
  expect(glass).toShowDots(iconShape(3));
  expect(glass.controller.ddram[0]).toBe(3);
});

test("redrawing a character changes it where it shows, and sends only its changed rows", async () => {
  const { lcd, glass, cost } = await bench("WH1602A");
  lcd.createChar("face", iconShape(1));
  lcd.createChar(5, iconShape(5));
  await lcd.print(":face::5:").flush();
  lcd.createChar("face", iconShape(2));
  expect(await cost(() => lcd.createChar(5, iconShape(6)))).toBeLessThan(40);
  expect([cellOf(glass, 0, 0), cellOf(glass, 0, 1)]).toEqual([iconShape(2), iconShape(6)]);
});

test("a cell never flashes the letter that takes over its slot", async () => {
  const { lcd, glass } = await bench("WH1602A");
  await lcd.printLine(1, EIGHT).flush();
  const seen = new Set();
  watchPins(glass, () => [...glass.lines()[1]].forEach((char) => seen.add(char)));
  await lcd.printLine(1, "01234567").printLine(0, "éèêëàâîô").flush();
  expect(glass).toShow(["éèêëàâîô", "01234567"]);
  expect([...seen].filter((char) => !`${EIGHT}01234567 `.includes(char))).toEqual([]);
});

test.each([
  [["#####"], /"bad" has 1 rows/],
  [Array(8).fill("####"), /"bad" has "####" as row 1/],
  [[0, 0, 32, 0, 0, 0, 0, 0], /"bad" has 32 as row 3/],
  [undefined, /"bad" needs a list of rows/],
])("the shape %j is rejected by name", async (shape, message) => {
  const { lcd } = await bench("WH1602A");
  expect(() => lcd.createChar("bad", shape)).toThrow(message);
  expect(lcd.characters).toEqual({});
});

test("an icon that is redrawn faster than it loads still shows", async () => {
  const { lcd, glass } = await bench("WH1602A");
  let frame = 0;
  const redraw = () => lcd.createChar("a", Array(8).fill((frame++ % 31) + 1));
  redraw();
  await lcd.print(":a:").flush();
  const redrawing = setInterval(redraw, 16);
  for (let i = 0; i < 20; i++) {
    await lcd.flush();
    expect(cellOf(glass, 0, 0).join("")).toContain("#");
  }
  clearInterval(redrawing);
});

test("what a warning's listener draws is shown", async () => {
  const { board, lcd, glass } = await bench("WH1602A");
  board.on("warn", () => lcd.printLine(0, "warning"));
  await lcd.cursor(1, 0).print("漢").flush();
  await lcd.flush();
  expect(glass).toShow(["warning", "?"]);
});
