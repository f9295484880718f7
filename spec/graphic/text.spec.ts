import { loadFont } from "../../lib/api";
import { bench, iconShape } from "../support/bench";

const ROW = "abcdefghijklmnopqrstuvwxyz";

test("print, printLine and cursor work on a grid of 26x4", async () => {
  const { lcd, glass } = await bench("WG16032A");
  lcd.fillRect(0, 0, 156, 8).print(`${ROW}\r\nПривет\t21°C`).cursor(3, 23).print("endless");
  await lcd.printLine(2, "ロボット", { align: "right" }).flush();
  expect(glass).toShow([ROW, "Привет  21°C", `${" ".repeat(21)}ﾛﾎﾞｯﾄ`, `${" ".repeat(23)}end`]);
});

test("icons print as on a character module, and what the font lacks is warned of once", async () => {
  const { lcd, glass, warnings } = await bench("WG16032A");
  lcd.createChar("own", iconShape(4));
  await lcd.print(":own:").flush();
  expect(glass).toShowDots(iconShape(4));
  await lcd.clear().print("漢字").flush();
  expect(glass).toShow(["??"]);
  expect(warnings).toEqual([expect.stringMatching(/"漢" shows as "\?".*drawText\(\) can show it/)]);
});

test("in log mode, lines scroll up as they come, at the cost of one row", async () => {
  const { lcd, glass, cost } = await bench("WG16032A");
  await lcd.logMode().print(`1 ${ROW}\n3\n4\n`).flush();
  expect(glass).toShow([`1 ${ROW.slice(0, 24)}`, "yz", "3", "4"]);
  expect(await cost(() => lcd.print(`${ROW}\n`))).toBeLessThan(1500);
  await lcd.print("\n7").flush();
  expect(glass).toShow(["4", ROW, "", "7"]);
});

test("drawText scales and aligns, and measureText gives its extent", async () => {
  const { lcd, glass } = await bench("WG16032A");
  await lcd.drawText(160, 2, "T", { scale: 2, align: "right" }).flush();
  expect(glass).toShowDots([...Array(2).fill("##########"), ...Array(12).fill("....##")], { x: 150, y: 2 });
  await lcd.clear().drawText(62, 0, "-\n--", { align: "center" }).flush();
  expect(glass).toShowDots(["...#####", ...Array(7).fill(""), "#####.#####"], { x: 57, y: 3 });
  expect(lcd.measureText("ab\nc", { scale: 3 })).toEqual({ width: 33, height: 48 });
  expect(lcd.measureText("")).toEqual({ width: 0, height: 8 });
});

test("a BDF font draws with its own widths, baseline and characters", async () => {
  const font = await loadFont("fixtures/fonts/tiny.bdf");
  const { lcd, glass, warnings } = await bench("WG16032A");
  await lcd.drawText(0, 0, "Hí jの", { font }).flush();
  expect(glass).toShowDots(`
    #.#.#....#..###.
    #.#........#.#.#
    ###.#....#.#.#.#
    #.#.#....#.##..#
    #.#.#....#....#.
    ........#`);
  expect(lcd.measureText("Hi", { font })).toEqual({ width: 6, height: 6 });
  expect(warnings).toEqual([expect.stringContaining('"í" shows as "i"')]);
});

test("a log shows the end of a long text", async () => {
  const { lcd, glass } = await bench("WG16032A");
  await lcd
    .logMode()
    .print(Array.from({ length: 1000 }, (_, i) => `line ${i}\n`).join(""))
    .flush();
  expect(glass).toShow(["line 996", "line 997", "line 998", "line 999"]);
});

test.each(["WG16032A", "WH1602B"])("%s prints signs for the weather and for money", async (module) => {
  const { lcd, glass, warnings } = await bench(module);
  await lcd.print("☀️ ⚠ ₹5 ₺5").flush();
  expect(glass).toShow(["☀ ⚠ ₹5 ₺5"]);
  expect(warnings).toEqual([]);
});

test.each([
  ["漢", /drawText\(\) can show it/],
  ["ש", /No built-in font has it.*loadFont/],
])("the warning for %s recommends only what can show it", async (text, advice) => {
  const { lcd, warnings } = await bench("WG16032A");
  await lcd.print(text).flush();
  expect(warnings).toEqual([expect.stringMatching(advice)]);
});
