import { readFileSync } from "node:fs";
import { bench, sleep, world } from "../support/bench";

const screen = (name) => readFileSync(`fixtures/screens/${name}.txt`, "utf8").split("\n").slice(0, -1);

test.each([
  [99, "[  99]"],
  ["ab", "[ab  ]"],
  ["too long", "[too ]"],
  [21.456, "[21.5]"],
  [-0.0001, "[0.00]"],
  [999.99, "[1000]"],
  [12345, "[####]"],
  [NaN, "[ NaN]"],
])("a field that held 1000 shows %j as %s", async (value, shown) => {
  const { lcd, glass } = await bench("WH1602");
  await lcd.print("[    ]").printField(0, 1, 4, 1000).flush();
  await lcd.printField(0, 1, 4, value).flush();
  expect(glass).toShow([shown]);
});

test("wrapped text breaks between words, is aligned, and keeps to its rows", async () => {
  const { lcd, glass } = await bench("WH1604A");
  await lcd.printWrapped("The quick brown fox jumps over antidisestablishmentarianism").flush();
  expect(glass).toShow(["The quick brown", "fox jumps over", "antidisestablish", "mentarianism"]);
  await lcd.printWrapped("two\nrows only, no more than that", { row: 1, rows: 2, align: "right" }).flush();
  expect(glass).toShow(["The quick brown", "             two", "   rows only, no", "mentarianism"]);
});

test.each(["JT", "CT", "ES", "ET"])("a bar grows a column of dots at a time on %s", async (rom) => {
  const { lcd, glass } = await bench("WH1602", { rom });
  for (const dots of [...Array(21).keys(), 7, 0]) {
    await lcd.bar(0, 0, 4, dots, { max: 20 }).flush();
    expect(glass).toShowDots(Array(8).fill("#".repeat(dots)));
  }
  await lcd.bar(0, 0, 4, 1e9).bar(1, 0, 4, -5).flush();
  expect(glass).toShow(["████"]);
});

test("a sparkline shows the newest readings, scaled to them or to a range", async () => {
  const { lcd, glass } = await bench("WH0802");
  await lcd
    .sparkline(0, 0, 8, [99, 0, 1, 2, 3, 4, 5, 6, 7])
    .sparkline(1, 0, 4, [0, 70], { min: 0, max: 70 })
    .flush();
  expect(glass).toShow(["▁▂▃▄▅▆▇█", "  ▁█"]);
  await lcd.clear().sparkline(0, 0, 3, [5, 5]).sparkline(1, 0, 3, []).flush();
  expect(glass).toShow([" ▅▅"]);
});

test.each([2, 4])("big digits on %s rows", async (rows) => {
  const { lcd, glass } = await bench("WH2004A");
  const shown = [];
  for (const value of ["01234", 56789, "-1.5°", "12:34"]) {
    await lcd.bigDigits(0, 0, value, { rows }).flush();
    shown.push(
      ...glass
        .lines()
        .slice(0, rows)
        .map((line) => line.trimEnd()),
      "",
    );
  }
  expect(shown).toEqual(screen(`big-digits-${rows}`));
});

test("shorter big digits wipe the longer ones, and leave a label beside them", async () => {
  const { lcd, glass } = await bench("WH1602");
  await lcd.cursor(1, 14).print("cm").bigDigits(0, 0, 100).bigDigits(0, 0, 7).flush();
  expect(glass).toShow(["▔▔█", "  █           cm"]);
  await lcd.bigDigits(0, 0, 1000, { width: 11 }).flush();
  expect(glass).toShow(["###########", "###########   cm"]);
});

test.each(["JT", "CT", "ES", "ET"])("all widgets share the slots on one %s screen", async (rom) => {
  const { lcd, glass, warnings } = await bench("WH2004A", { rom });
  lcd
    .sparkline(3, 0, 8, [0, 1, 2, 3, 4, 5, 6, 7])
    .bar(2, 0, 4, 35)
    .bigDigits(0, 0, 25)
    .cursor(0, 9)
    .print("°C");
  await lcd.flush();
  expect(
    glass
      .lines()
      .slice(0, 3)
      .map((line) => line.trimEnd()),
  ).toEqual(["⣉⣉█ █⣉⣉  °C", "█▂▂ ▂▂█", expect.stringMatching(/^█[ ▎▍▋]?$/)]);
  expect(glass.lines()[3]).toMatch(/^[▁▂][▁-█]{6}█/);
  expect(warnings).toEqual([]);
});

describe("a marquee", () => {
  test("pauses, goes round in its window at its speed, and pauses again", async () => {
    const { lcd, glass } = await bench("WH0802");
    await lcd.print("[    ]").flush();
    lcd.marquee(0, "abcdef", { col: 1, width: 4, speed: 5, pause: 600 });
    const seen = [];
    await sleep(100);
    for (let i = 0; i < 14; i++, await sleep(200)) seen.push(glass.lines()[0].slice(1, 5));
    expect(seen.join()).toBe("abcd,abcd,abcd,bcde,cdef,def ,ef  ,f   ,   a,  ab, abc,abcd,abcd,abcd");
  });

  test.each([
    ["printLine()", (lcd) => lcd.printLine(0, "still"), ["still"]],
    ["clear()", (lcd) => lcd.clear(), []],
    ["stopMarquee()", (lcd) => lcd.stopMarquee(0), ["01234567"]],
    ["close()", (lcd) => lcd.close(), ["01234567"]],
  ])("stops on %s and leaves no timer", async (_, stop, lines) => {
    const { lcd, glass } = await bench("WH0802", { refreshEvery: false });
    await lcd.marquee(0, "0123456789").flush();
    stop(lcd);
    await sleep(3000);
    expect(glass).toShow(lines);
    expect(world.clock.pendingTimers).toBe(0);
  });

  test("goes on while other cells change, and when it is asked for again", async () => {
    const { lcd, glass } = await bench("WH0802");
    for (let i = 0; i < 11; i++, await sleep(100))
      lcd.printField(0, 0, 2, i).marquee(0, "abcdefghij", { col: 2, pause: 0 });
    expect(glass).toShow(["10efghij"]);
  });
});

test.each([
  [(lcd) => lcd.bar(0, 10, 7, 1), /width must be a whole number from 1 to 6/],
  [(lcd) => lcd.bar(0, 0, 5, "full"), /value must be a finite number, not "full"/],
  [(lcd) => lcd.bar(0, 0, 5, 1, { min: 3, max: 3 }), /min must be less than max/],
  [(lcd) => lcd.sparkline(0, 0, 5, [1, "low"]), /values\[1\] must be a finite number/],
  [(lcd) => lcd.sparkline(0, 0, 5, 3), /values must be a list/],
  [(lcd) => lcd.bigDigits(0, 0, "1a"), /no "a"/],
  [(lcd) => lcd.bigDigits(0, 0, 1, { rows: 4 }), /4 rows high do not fit/],
  [(lcd) => lcd.marquee(0, "x", { speed: 0 }), /speed must be/],
])("%s is refused and changes nothing", async (call, message) => {
  const { lcd, glass } = await bench("WH1602");
  expect(() => call(lcd.print("kept"))).toThrow(message);
  await lcd.flush();
  expect(glass).toShow(["kept"]);
});

test("a no-break space keeps a figure with its unit", async () => {
  const { lcd, glass } = await bench("WH1602");
  await lcd.printWrapped("Distance is 100\u00a0km").flush();
  expect(glass).toShow(["Distance is", "100 km"]);
});

test("big digits round a number until it fits", async () => {
  const [long, short] = [await bench("WH1602"), await bench("WH1602")];
  await Promise.all([long.lcd.bigDigits(0, 0, 121.456).flush(), short.lcd.bigDigits(0, 0, "121.5").flush()]);
  expect(long.glass.dots()).toEqual(short.glass.dots());
  expect(long.glass.lines()[0]).toMatch(/^▔█/);
});
