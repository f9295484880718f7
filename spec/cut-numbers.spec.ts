import fc from "fast-check";
import { LCD } from "../lib/api";
import { bench, boardWith, QUICK, wantedDots } from "./support/bench";

const KILN = "Kiln temperature 1250°C";

test.each([
  [KILN, "Kiln temperature ###"],
  ["Kiln temperature 125°C", "Kiln temperature 125"],
  ["Kiln temperature 125. Hot", "Kiln temperature 125"],
  ["Kiln temperature 125, 130", "Kiln temperature 125"],
  ["Kiln temperature 125.5", "Kiln temperature ###"],
  ["Kiln temperature 12.5", "Kiln temperature ###"],
  ["Kiln temperature 1,250", "Kiln temperature ###"],
  ["Kiln temperature 1\u202f250", "Kiln temperature ###"],
  ["Kiln temperature -125", "Kiln temperature ###"],
  ["Kiln temperature 1.5e-7", "Kiln temperature ###"],
  ["Kiln has address 0x3F", "Kiln has address ###"],
  ["Kiln temperature 1-25", "Kiln temperature 1-#"],
  ["Kiln is ready at 9:45", "Kiln is ready at 9:#"],
  ["Kiln 2 temperature is high", "Kiln 2 temperature i"],
])("printLine shows %j as %j", async (text, shown) => {
  const { lcd, glass } = await bench("WH2004A", {}, QUICK);
  await lcd.printLine(0, text).flush();
  expect(glass).toShow([shown]);
});

describe.each(["WH2004A", "WEA012864D"])("on a %s", (module) => {
  test("no call that cuts text leaves another number", async () => {
    const { lcd, glass } = await bench(module, {}, QUICK);
    const [last, word] = [lcd.rows - 1, "x".repeat(lcd.cols - 2)];
    const lastRow = async (draw) => {
      draw(lcd.clear());
      await lcd.flush();
      return glass.lines()[last].trimEnd();
    };
    expect(await lastRow(() => lcd.printLine(last, `${word}1250`))).toBe(`${word}##`);
    expect(await lastRow(() => lcd.cursor(last, 0).print(`${word}1250`))).toBe(`${word}##`);
    expect(await lastRow(() => lcd.cursor(last, 0).print(word).print(1250))).toBe(`${word}##`);
    expect(await lastRow(() => lcd.cursor(last, 0).print(`${word}12\n50`))).toBe(`${word}12`);
    expect(await lastRow(() => lcd.printField(last, 0, 5, "T: 1250"))).toBe("T: ##");
    expect(await lastRow(() => lcd.printWrapped(`${word}1250`, { row: last }))).toBe(`${word}##`);
    expect(await lastRow(() => lcd.printWrapped(`${word}1250`, { row: last - 1 }))).toBe("1250");
    expect(await lastRow(() => lcd.alert(`${"a\n".repeat(last)}${word}1250`))).toBe(`${word}##`);
  });

  test("a number over two rows is whole, or else all #", async () => {
    const { lcd, glass } = await bench(module, {}, QUICK);
    const [row, col] = [lcd.rows - 2, lcd.cols - 1];
    const shown = () => glass.lines().join("").trim();
    await lcd.cursor(row, col).print(1250).flush();
    expect(shown()).toBe("1250");
    await lcd.cursor(row, col).print("7".repeat(30)).flush();
    expect(shown()).toBe("#".repeat(lcd.cols + 1));
  });
});

test("whatever the text and the width, each number that shows is one of the text's", async () => {
  const { lcd } = await bench("WH2004A", {}, QUICK);
  const word = fc.oneof(
    fc.integer({ min: -99_999, max: 99_999 }).map((number) => String(number / 100)),
    fc.constantFrom("V", "Temp:", "rpm"),
  );
  const numbersOf = (text) => text.match(/-?\d+(\.\d+)?/g) ?? [];
  const property = fc.property(fc.array(word), fc.integer({ min: 1, max: 20 }), (words, width) => {
    const page = lcd.createPage().printField(0, 0, width, words.join(" "));
    page.printWrapped(words.join(" "), { row: 1 });
    expect(numbersOf(String(page)).filter((number) => !words.includes(number))).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test.each([
  ["the right edge", [110, 0, "1250"], [110, 0, "###"]],
  ["the right edge, in the last digit", [107, 0, "1250"], [107, 0, "###"]],
  ["the right edge, after the number", [105, 0, "1250°C"], [105, 0, "1250"]],
  ["the left edge", [-6, 0, "-125 V"], [0, 0, "### V"]],
  ["the left edge, aligned right", [17, 0, "1250", { align: "right" }], [0, 0, "###"]],
  ["the right edge, in a large font", [96, 0, "1250", { scale: 2 }], [96, 0, "##", { scale: 2 }]],
  ["its height", [0, 0, "1234567", { width: 24, height: 8 }], [0, 0, "####"]],
  ["the bottom edge", [0, 56, "1234567", { width: 24 }], [0, 56, "####"]],
  ["its width, within a word", [0, 0, "T=1250", { width: 24 }], [0, 0, "T=\n1250"]],
])("drawText, where a number meets %s", async (_, given, expected) => {
  const { lcd, glass } = await bench("WEA012864D", {}, QUICK);
  await lcd.drawText(...given).flush();
  expect(glass).toShowDots(wantedDots(lcd.createPage().drawText(...expected)));
});

test("a marquee and the print of the drop-in LCD cut anywhere", async () => {
  const { lcd, glass } = await bench("WH2004A", {}, QUICK);
  await lcd.marquee(0, KILN).flush();
  expect(glass).toShow(["Kiln temperature 125"]);
  await lcd.close();
  const old = new LCD({ board: (await boardWith(QUICK)).board, pins: [7, 8, 9, 10, 11, 12] });
  expect(String(old.print("Temperature: 1250"))).toContain("Temperature: 125");
});
