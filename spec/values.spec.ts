import { bench } from "./support/bench";

/** Each takes its places, sizes and levels through `n`. */
const ON_BOTH = [
  (lcd, n) => lcd.cursor(n(1), n(3)).print("a").setCursor(n(2), n(0)).print("b"),
  (lcd, n) => lcd.printLine(n(1), "line"),
  (lcd, n) => lcd.printField(n(1), n(2), n(6), 1.25, { decimals: n(1) }),
  (lcd, n) => lcd.printWrapped("some words that take more rows than one", { row: n(1), rows: n(1) }),
  (lcd, n) => lcd.bar(n(1), n(2), n(6), 40),
  (lcd, n) => lcd.sparkline(n(1), n(2), n(3), [1, 5, 3, 2]),
  (lcd, n) => lcd.bigDigits(n(1), n(2), 7, { width: n(7), align: "right" }),
  (lcd, n) => lcd.marquee(n(1), "a long text", { col: n(2), width: n(4) }).stopMarquee(n(1)),
];

const LEVELS = [
  (lcd, n) => lcd.bar(0, 0, 9, n(8), { min: n(2), max: n(10) }),
  (lcd, n) => lcd.sparkline(0, 0, 3, [9, 10, 2].map(n), { min: n(2), max: n(10) }),
  (lcd, n) => lcd.sparkline(0, 0, 3, [9, 10, 2].map(n), { max: n(10) }),
  (lcd, n) => lcd.bigDigits(0, 0, 7, { rows: n(4) }),
  (lcd, n) => lcd.marquee(0, "text", { speed: n(2), pause: n(0) }),
];

const OWN = {
  WH2004A: [(lcd, n) => lcd.print("shifted").scrollDisplayRight(n(3)).scrollDisplayLeft(n(1))],
  WG16032A: [
    (lcd, n) => lcd.drawPixel(n(1), n(2)).drawLine(n(3), n(4), n(25), n(16)).scroll(n(-2)),
    (lcd, n) => lcd.drawRoundRect(n(1), n(2), n(30), n(20), n(4)).fillCircle(n(50), n(9), n(5)),
    (lcd, n) => lcd.fillTriangle(n(0), n(9), n(9), n(0), n(20), n(20)).drawBitmap(n(30), n(1), ["##"]),
    (lcd, n) => lcd.drawText(n(3), n(4), "x", { scale: n(2) }),
    (lcd, n) => lcd.drawProgressBar(n(1), n(2), n(40), n(9), n(8), { min: n(2), max: n(10) }),
    (lcd, n) =>
      lcd
        .createPlot(n(1), n(2), n(9), n(9), { min: n(2), max: n(10) })
        .add(n(3))
        .add(n(9)),
    (lcd, n) =>
      lcd.drawImage(
        n(1),
        n(2),
        { width: 1, height: 1, data: [150, 150, 150, 255] },
        { threshold: n(200), fit: { width: n(4), height: n(4) } },
      ),
  ],
};

describe.each(["WH2004A", "WG16032A"])("%s", (module) => {
  async function expectAlike(calls, given) {
    const { lcd, glass } = await bench(module);
    const shown = async (call, n) => {
      call(lcd.clear(), n);
      await lcd.flush();
      return [String(call), glass.dots().join("\n")];
    };
    for (const call of calls) {
      const plain = await shown(call, Number);
      expect(plain[1]).toContain("#");
      expect(await shown(call, given)).toEqual(plain);
    }
  }

  test("takes a number as text", () => expectAlike([...ON_BOTH, ...LEVELS, ...OWN[module]], String));

  test("rounds rows and columns down", () => expectAlike(ON_BOTH, (number) => number + 0.75));

  test.each([NaN, "abc", "", null])("refuses %j by name, and changes nothing", async (bad) => {
    const { lcd, glass } = await bench(module);
    lcd.print("kept");
    for (const call of ON_BOTH.filter((each) => bad !== null || !/printWrapped/.test(each)))
      expect(() => call(lcd, () => bad)).toThrow(/^(row|col|width) must be .*, not (NaN|"abc"|""|null)/);
    await lcd.flush();
    expect(glass).toShow(["kept"]);
  });

  test("dims the light to a level given as text", async () => {
    const { lcd, glass } = await bench(module, { backlight: 6 });
    await lcd.backlight("51").flush();
    expect(glass.backlight).toBeCloseTo(0.2);
  });

  test("drops what is printed off the glass, and warns once", async () => {
    const { lcd, glass, warnings } = await bench(module);
    lcd.logMode?.();
    lcd.print("kept");
    for (const [row, col] of [
      [4, 0],
      [-1, 0],
      [0, -0.5],
      [0, lcd.cols + 1],
      [1e9, 1e9],
    ])
      lcd.cursor(row, col).print("lost\nlost");
    await lcd.cursor(1, 0).print("back").flush();
    expect(glass).toShow(["kept", "back"]);
    expect(warnings).toEqual([
      expect.stringMatching(/^Row 4, column 0 is off this \d+x4 display.*row first/),
    ]);
  });

  test("takes one past the last column as the end of a full row", async () => {
    const { lcd, glass, warnings } = await bench(module);
    await lcd
      .cursor(0, lcd.cols)
      .print("a")
      .cursor(1, lcd.cols)
      .print("\nb")
      .cursor(3, lcd.cols)
      .print("c")
      .flush();
    expect(glass).toShow(["", "a", "b"]);
    expect(warnings).toEqual([]);
  });
});

test("rows and cols may be text", async () => {
  const { lcd, glass } = await bench(undefined, { rows: "4", cols: "20" });
  await lcd.cursor(3, 19).print("x").flush();
  expect(glass).toShow(["", "", "", "x".padStart(20)]);
});

test.each([
  [21, 1, "[ 21.0]"],
  [21.456, 2, "[21.46]"],
  [21.5, 0, "[   22]"],
  ["9.96", 1, "[ 10.0]"],
  [-0.04, 1, "[  0.0]"],
  [7n, 2, "[ 7.00]"],
  [1234.5, 1, "[#####]"],
  ["--", 1, "[--   ]"],
])("a field shows %s with %s decimals as %s", async (value, decimals, shown) => {
  const { lcd, glass } = await bench("WH1602");
  await lcd.print("[     ]").printField(0, 1, 5, value, { decimals }).flush();
  expect(glass).toShow([shown]);
});

test("big digits' rows round down, and cursorLeft() does not bring a cursor back from off the glass", async () => {
  const [given, whole] = [await bench("WH1602"), await bench("WH1602")];
  await given.lcd.bigDigits(0, 0, 7, { rows: 2.4 }).cursor(9, 0).cursorLeft().print("z").flush();
  await whole.lcd.bigDigits(0, 0, 7).flush();
  expect(given.glass).toShowDots(whole.glass.dots());
});
