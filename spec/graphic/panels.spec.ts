import five from "johnny-five";
import { GraphicLCD } from "../../lib/api";
import { noise } from "../../scripts/bench/trial";
import { bench, boardWith, displayOn, sleep, wantedDots, watchPins } from "../support/bench";

const QUICK = { firmware: "model" };

/** Whether a picture with dots everywhere arrives whole. */
async function isRight({ lcd, glass }) {
  await lcd.drawImage(0, 0, noise(1, lcd)).flush();
  return glass.dots().join() === wantedDots(lcd).join();
}

const panel = (options, actual = {}) => bench(options.module, options, { ...QUICK, actual });

test.each([
  [{ controller: "SSD1306", width: 96 }, "96x16", "16x2"],
  [{ controller: "SSD1306", width: 72, height: 40 }, "72x40", "12x5"],
  [{ controller: "SSD1306", width: 64, height: 48 }, "64x48", "10x6"],
  [{ controller: "SSD1306", width: 64, height: 32 }, "64x32", "10x4"],
  [{ controller: "SSD1315" }, "128x64", "21x8"],
  [{ module: "WEO012832" }, "128x32", "21x4"],
  [{ module: "WEO012832DWPP3N00000" }, "128x32", "21x4"],
  [{ module: "WEO012832F" }, "128x32", "21x4"],
  [{ controller: "ST7920", width: 192 }, "192x32", "32x4"],
  [{ controller: "ST7920", width: 256 }, "256x32", "42x4"],
])("%j has %s dots and %s letters, also after noise", async (options, dots, letters) => {
  const { lcd, glass, warnings } = await panel(options);
  expect([`${lcd.width}x${lcd.height}`, `${lcd.cols}x${lcd.rows}`]).toEqual([dots, letters]);
  expect(await isRight({ lcd, glass })).toBe(true);
  glass.scramble(3);
  await lcd.clear().print("Top\nline two").refresh().flush();
  expect(glass).toShow(["Top", "line two"]);
  expect(warnings).toEqual([]);
});

test.each([
  [{ controller: "SSD1306" }, { comPins: "sequential" }],
  [{ controller: "SSD1306", height: 32 }, { comPins: "alternating" }],
  [{ controller: "SSD1309" }, { columnOffset: 2 }],
  [{ controller: "SH1106" }, { columnOffset: -2 }],
])("%j on a panel that needs %j is right only with that option", async (options, actual) => {
  expect(await isRight(await panel(options, actual))).toBe(false);
  expect(await isRight(await panel({ ...options, ...actual }, actual))).toBe(true);
});

test("the wrong comPins loses every other row, and the wrong columnOffset the two columns at the left", async () => {
  const rows = await panel({ controller: "SSD1306", height: 32 }, { comPins: "alternating" });
  await rows.lcd.fillRect(0, 0, 128, 32).flush();
  expect(
    rows.glass
      .dots()
      .map((row) => row[0])
      .join(""),
  ).toBe(".#".repeat(16));
  const shifted = await panel({ controller: "SSD1309" }, { columnOffset: 2 });
  await shifted.lcd.drawPixel(1, 0).drawPixel(5, 0).flush();
  expect(shifted.glass.dots()[0].slice(0, 6)).toBe("...#..");
});

describe("an OLED with a RES pin", () => {
  const RES = { controller: "SSD1309", pins: { rst: 4 } };

  test("stays dark if the sketch does not name it", async () => {
    const { lcd, glass } = await panel({ controller: "SSD1309" }, { resetPin: true });
    await lcd.print("Hi").flush();
    expect(glass).toShowDots([]);
  });

  test.each([{}, QUICK])("on %j shows its picture, also after a reset and a loss of power", async (link) => {
    const { lcd, glass, simulation } = await bench(undefined, RES, { ...link, actual: { resetPin: true } });
    await lcd.print("Hi").flush();
    expect(glass).toShow(["Hi"]);
    for (const powerLoss of [false, true]) {
      simulation.reset({ powerLoss });
      await sleep(4000);
      expect(glass).toShow(["Hi"]);
    }
  });

  test("works on the real firmware beside an LED on its port, and a refresh does not pulse it", async () => {
    const { lcd, glass, board, breadboard } = await bench(undefined, RES, { firmware: true });
    const led = new five.Led({ board, pin: 7 }).on();
    await lcd.print("Hi").flush();
    expect(breadboard.pins.driveOf(7)).toBe(1);
    const levels = new Set();
    watchPins(glass, () => levels.add(breadboard.pins.driveOf(4)));
    led.off();
    await lcd.refresh().flush();
    expect([glass.shows(["Hi"]), [...levels]]).toEqual([true, [1]]);
  });

  test("cannot share it with another display", async () => {
    const rig = await bench(undefined, RES);
    expect(() => displayOn(rig, undefined, { ...RES, address: 0x3d })).toThrow(/Give each its own pin/);
  });
});

test("an SH1106 has its supply switched on as it starts, and never while it shows a picture", async () => {
  const { lcd, glass, breadboard } = await panel({ controller: "SH1106" });
  const send = (...bytes) => bytes.forEach((byte) => glass.writeByte(0, byte, performance.now() + 1));
  send(0xad, 0x8a);
  await lcd.print("Hi").flush();
  await lcd.refresh().flush();
  expect([glass.shows(["Hi"]), breadboard.faults.all]).toEqual([true, []]);
  send(0xad, 0x8b);
  expect(breadboard.faults.all).toMatchObject([{ message: expect.stringContaining("must be off") }]);
  breadboard.faults.clear();
});

test.each([
  [{ module: "WEO012832ABPP3N00000" }, /has the SSD1305/],
  [{ controller: "SSD1306", comPins: "odd" }, /comPins must be one of/],
  [{ controller: "SSD1306", columnOffset: -2 }, /from 0 to 4/],
  [{ controller: "SH1106", columnOffset: 3 }, /from -2 to 2/],
  [{ controller: "ST7920", columnOffset: 2 }, /columnOffset is for an OLED on I2C/],
  [{ controller: "SSD1306", pins: { res: 4 } }, /pins: { rst: 4 }/],
  [{ controller: "SSD1306", pins: { rst: "A4" } }, /both RST and the I2C bus/],
])("%j is refused", async (options, reason) => {
  const { board } = await boardWith();
  expect(() => new GraphicLCD({ board, ...options })).toThrow(reason);
});
