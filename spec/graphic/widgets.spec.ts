import { bench, sleep, world } from "../support/bench";

const graphic = () => bench("WG16032A");

test("fields, wrapped text and a sparkline take the 26x4 grid", async () => {
  const { lcd, glass } = await graphic();
  lcd.printWrapped("The quick brown fox jumps over the lazy dog", { rows: 2 });
  lcd.printField(2, 20, 6, 1000).printField(2, 20, 6, 2, { decimals: 1 });
  await lcd.sparkline(3, 0, 8, [0, 1, 2, 3, 4, 5, 6, 7]).flush();
  expect(glass).toShow(["The quick brown fox jumps", "over the lazy dog", "2.0".padStart(26), "▁▂▃▄▅▆▇█"]);
});

test("a bar has no gaps, and grows and shrinks by single dots", async () => {
  const { lcd, glass } = await graphic();
  for (const dots of [1, 6, 7, 24, 13, 0]) {
    await lcd.bar(1, 2, 4, dots, { max: 24 }).flush();
    expect(glass).toShowDots(Array(7).fill("#".repeat(dots)), { x: 12, y: 8 });
  }
});

test("big digits are drawn in strokes, and shorter ones wipe the longer", async () => {
  const { lcd, glass } = await graphic();
  await lcd.bigDigits(2, 1, 888).flush();
  await lcd.bigDigits(2, 1, 2).flush();
  expect(glass).toShowDots(
    `
    .###########.
    #############
    .############
    ..........###
    ..........###
    ..........###
    .############
    #############
    ############.
    ###..........
    ###..........
    ###..........
    ############.
    #############
    .###########.`,
    { x: 8, y: 16 },
  );
});

test("every big figure keeps to its cells, and looks like no other", async () => {
  const { lcd } = await graphic();
  for (const rows of [2, 4]) {
    const pictures = [..."0123456789-.,:°"].map((figure) =>
      lcd.clear().bigDigits(0, 1, figure, { rows }).toString(),
    );
    expect(new Set(pictures).size).toBe(15);
    lcd
      .clear()
      .bigDigits(0, 1, "-8.1,4:°", { rows })
      .fillRect(6, 0, 6 * 18, rows * 8, false);
    expect(lcd.toString()).not.toMatch(/[⠁-⣿]/);
  }
});

test("big digits leave what was written over their last ones", async () => {
  const { lcd, glass } = await graphic();
  lcd.bigDigits(0, 0, 888).printField(0, 4, 7, "label").printField(1, 4, 7, "");
  await lcd.bigDigits(0, 0, " ").flush();
  expect(glass).toShow(["    label"]);
});

describe("a marquee", () => {
  test("goes round while shapes are drawn elsewhere", async () => {
    const { lcd, glass } = await graphic();
    await lcd.flush();
    lcd.marquee(0, "abcdef", { width: 4, pause: 0 }).fillRect(24, 0, 9, 9).fillRect(24, 0, 9, 9, false);
    await sleep(620);
    expect(glass).toShow(["cdef"]);
  });

  test.each([
    ["printLine()", (lcd) => lcd.printLine(0, "still"), ["still"]],
    ["the same text", (lcd) => lcd.print("abcd"), ["abcd"]],
    ["a shape", (lcd) => lcd.fillRect(0, 0, 6, 8, false), [" bcd"]],
    ["clear()", (lcd) => lcd.clear(), []],
    ["stopMarquee()", (lcd) => lcd.stopMarquee(), ["abcd"]],
    ["close()", (lcd) => lcd.close(), ["abcd"]],
  ])("stops on %s and leaves no timer", async (_, stop, lines) => {
    const { lcd, glass } = await bench("WG16032A", { refreshEvery: false });
    stop(lcd.marquee(0, "abcdef", { width: 4 }));
    await sleep(3000);
    expect(glass).toShow(lines);
    expect(world.clock.pendingTimers).toBe(0);
  });
});
