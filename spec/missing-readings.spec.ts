import { bench } from "./support/bench";

const MISSING = [null, undefined, NaN, Infinity, -Infinity];

const ofReadings = (warnings) => warnings.filter((text) => text.includes("reading"));

describe.each(["WH2004A-YYH-CT", "WG16032A"])("on a %s", (module) => {
  test.each(MISSING)("a reading of %p shows as missing, with one warning", async (reading) => {
    const { lcd, glass, warnings } = await bench(module);
    lcd.bar(0, 0, 8, 100).bar(0, 0, 8, reading);
    lcd.printField(1, 0, 6, reading, { decimals: 1 }).printField(1, 8, 1, reading, { decimals: 0 });
    await lcd.sparkline(2, 0, 3, [9, reading, 9], { min: 0, max: 9 }).flush();
    expect(glass).toShow(["--------", "  --.-  -", "█ █"]);
    expect(ofReadings(warnings)).toEqual([expect.stringContaining(`A reading is ${reading}`)]);
  });

  test.each([
    [null, {}, "--"],
    [NaN, { width: 3 }, "-"],
    [`${NaN.toFixed(1)}°`, {}, "--°"],
  ])("big digits of %p are dashes, in place of the last number", async (reading, options, dashes) => {
    const { lcd, glass, warnings } = await bench(module);
    await lcd.bigDigits(0, 0, dashes, options).flush();
    const wanted = glass.dots();
    await lcd.bigDigits(0, 0, 8, options).bigDigits(0, 0, reading, options).flush();
    expect([glass.dots(), ofReadings(warnings).length]).toEqual([wanted, 1]);
  });

  test.each([3.4e38, -1e21, (3.4e38).toFixed(1)])(
    "big digits of %p do not fit, and do not throw",
    async (reading) => {
      const { lcd, glass } = await bench(module);
      await lcd.bigDigits(0, 0, reading, { width: 7 }).flush();
      expect(glass).toShow(["#######", "#######"]);
    },
  );

  test("a wrong place, a wrong option and a word still throw", async () => {
    const { lcd, warnings } = await bench(module);
    expect(() => lcd.bar(9, 0, 8, null)).toThrow(/row/);
    expect(() => lcd.bar(0, 0, 8, null, { max: NaN })).toThrow(/max/);
    expect(() => lcd.bar(0, 0, 8, "full")).toThrow(/finite number/);
    expect(() => lcd.bigDigits(0, 0, null, { rows: 3 })).toThrow(/rows/);
    expect(ofReadings(warnings)).toEqual([]);
  });
});

test("a plot has a gap, and a progress bar has dashes", async () => {
  const { lcd, glass } = await bench("WG16032A");
  lcd.createPlot(0, 0, 4, 3).add(0).add(NaN).add(2).add(2);
  await lcd.drawProgressBar(5, 0, 8, 3, 100).drawProgressBar(5, 0, 8, 3, null).flush();
  expect(glass).toShowDots("..##.######## .....###..### #....########");
});

test("a plot's labels are the ends of its range, and the chart keeps out of them", async () => {
  const { lcd, glass } = await bench("WG16032A");
  const small = { font: "small", align: "right" };
  const { width, height } = lcd.measureText("21.5", small);
  lcd.drawText(width, 0, "21.5", small).drawText(width, 20 - height, "19", small);
  await lcd
    .drawLine(width + 1, 19, 38, 19)
    .drawLine(38, 19, 39, 0)
    .flush();
  const wanted = glass.dots();
  const plot = lcd.clear().createPlot(0, 0, 40, 20, { labels: true });
  for (const reading of [-500, ...Array(30).fill(19), 21.504]) plot.add(reading);
  await lcd.flush();
  expect(glass).toShowDots(wanted);
  expect(() => lcd.createPlot(0, 0, 40, 8, { labels: true })).toThrow(/needs 32 by 12 dots/);
});

test.each([
  [[1_499_980, 1_500_020], {}, "1499980", "1500020"],
  [[51.507341, 51.507362], {}, "51.507341", "51.507362"],
  [[0, 123_456_789], {}, "0", "1.2e+8"],
  [[0.0000001, 0.00002], {}, "0", "0.00002"],
  [[-0.04, 9.96], {}, "0", "10"],
  [[0.3, 0.1 + 0.2], {}, "0.3", "0.3"],
  [[5], { min: 0.25, max: 12.6 }, "0.25", "12.6"],
  [[1], { min: 0, max: Math.PI }, "0", "3.1"],
])("a plot of %p with %p is labelled %s to %s", async (readings, range, bottom, top) => {
  const { lcd, glass } = await bench("WG16032A");
  const small = { font: "small", align: "right" };
  const width = Math.max(...[top, bottom].map((text) => lcd.measureText(text, small).width));
  const labels = () => glass.dots().map((row) => row.slice(0, 100));
  lcd
    .drawText(width, 0, top, small)
    .drawText(width, 32 - lcd.measureText(bottom, small).height, bottom, small);
  await lcd.flush();
  const wanted = labels();
  const plot = lcd.createPlot(0, 0, 160, 32, { labels: true, ...range });
  for (const reading of readings) plot.add(reading);
  await lcd.flush();
  expect(labels()).toEqual(wanted);
});
