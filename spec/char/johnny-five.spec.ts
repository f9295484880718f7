import five from "johnny-five";
import winstar from "../../lib/index";
import { rowToText } from "../../lib/surface/text/dots";
import { bench, boardWith, cellOf, sleep } from "../support/bench";

const icon = (name) =>
  [0, 1, 2, 3, 4, 5, 6, 7].map((y) => rowToText(five.LCD.Characters.DEFAULT[name][y] ?? 0));

test("the package is called with Johnny-Five, or used by name", () => {
  expect(winstar(five).CharLCD).toBe(winstar.CharLCD);
  expect(() => winstar({})).toThrow(/Pass Johnny-Five itself/);
});

test("Johnny-Five's options, icons and cursor calls work unchanged", async () => {
  const options = {
    pins: [7, 8, 9, 10, 11, 12],
    backlight: 6,
    rows: 2,
    cols: 20,
    bitMode: 4,
    lines: 2,
    dots: "5x8",
  };
  const { lcd, glass } = await bench(undefined, options);
  lcd.useChar("check").useChar("heart").useChar("duck");
  lcd.clear().print("ok :check:").cursor(1, 0).print("I :heart: robots").setCursor(19, 1).print(":duck:");
  await lcd.flush();
  expect([cellOf(glass, 0, 3), cellOf(glass, 1, 2), cellOf(glass, 1, 19)]).toEqual(
    ["check", "heart", "duck"].map(icon),
  );
  expect(glass.lines()[1]).toMatch(/^I . robots/);
});

test("the bare pin array makes a 16x2 on the sketch's first board", async () => {
  const { board, breadboard } = await boardWith();
  five.Board.cache.unshift(board);
  await new winstar.CharLCD([7, 8, 9, 10, 11, 12]).print("0123456789abcdefg").flush();
  expect(breadboard.modules[0]).toShow(["0123456789abcdef", "g"]);
});

test("every one of Johnny-Five's icons can be shown in turn", async () => {
  const { lcd, glass } = await bench("WH1602");
  const names = Object.keys(winstar.CharLCD.Characters.DEFAULT);
  expect(names).toHaveLength(112);
  for (const name of names) {
    await lcd.clear().useChar(name).print(`:${name}:`).flush();
    expect(glass).toShowDots(icon(name));
  }
});

test("an icon can run over every cell, after display()", async () => {
  const { lcd, glass } = await bench(undefined, {
    pins: [8, 9, 4, 5, 6, 7],
    backlight: 10,
    rows: 2,
    cols: 16,
  });
  lcd.noDisplay().display().useChar("runninga").useChar("runningb");
  for (let cell = 0; cell < lcd.rows * lcd.cols; cell++) {
    const [row, col, name] = [cell >> 4, cell % 16, cell % 2 ? "runninga" : "runningb"];
    await lcd.clear().cursor(row, col).print(`:${name}:`).flush();
    expect(glass).toShowDots(icon(name), { x: col * 5, y: row * 8 });
  }
});

test("createChar returns a code that write() and a string can use", async () => {
  const { lcd, glass } = await bench("WH1602");
  const code = lcd.createChar("mine", five.LCD.Characters.DEFAULT.bell);
  await lcd.write(code).print(String.fromCharCode(code)).flush();
  expect(lcd.characters).toEqual({ mine: code });
  expect([cellOf(glass, 0, 0), cellOf(glass, 0, 1)]).toEqual([icon("bell"), icon("bell")]);
});

test("only declared names are icons", async () => {
  const { lcd, glass } = await bench("WH2004A");
  lcd.useChar("heart").print("12:10:45 :duck:\n").print(":heart:", { dontProcessSpecials: true });
  await lcd.flush();
  expect(glass).toShow(["12:10:45 :duck:", ":heart:"]);
  expect(() => lcd.useChar("haert")).toThrow(/no icon "haert". Did you mean "heart"/);
});

describe("the backlight", () => {
  test.each([
    ["a pin", 6],
    ["negative polarity", { pin: 6, polarity: winstar.CharLCD.NEGATIVE }],
  ])("switches and dims on %s, and leaves the text", async (_, backlight) => {
    const { lcd, glass } = await bench("WH1602", { backlight });
    const levels = [];
    for (const level of [undefined, false, true, 51, 0, 255]) {
      await lcd.home().print("lit").backlight(level).flush();
      levels.push(Number(glass.backlight.toFixed(2)));
    }
    expect(levels).toEqual([1, 0, 1, 0.2, 0, 1]);
    expect(glass).toShow(["lit"]);
  });

  test("of a keypad shield floats for on, and is never driven high", async () => {
    const { lcd, glass, breadboard } = await bench(undefined, { pins: [8, 9, 4, 5, 6, 7], backlight: 10 });
    await lcd.print("shield").flush();
    expect([breadboard.pins.driveOf(10), glass.backlight]).toEqual(["float", 1]);
    await lcd.noBacklight().flush();
    expect([breadboard.pins.driveOf(10), glass.backlight]).toEqual([0, 0]);
  });

  test("warns once if it cannot dim, or is not on a pin", async () => {
    const [plain, none] = [await bench("WH1602", { backlight: 2 }), await bench("WH1602")];
    plain.lcd.backlight(100).backlight(90);
    none.lcd.noBacklight().noBacklight();
    await sleep(500);
    expect(plain.glass.backlight).toBe(1);
    expect(plain.warnings).toEqual([expect.stringContaining("PWM")]);
    expect(none.warnings).toEqual([expect.stringContaining("not on a pin")]);
  });
});
