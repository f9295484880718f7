import five from "johnny-five";
import { configure } from "../../lib/displays/char/config";
import { drain } from "../../scripts/bench/trial";
import { bench, boardWith, cellOf, EIGHT_BIT, FOUR_BIT, iconShape } from "../support/bench";

const REAL = { firmware: true };
const WIRINGS = {
  "4-bit": { pins: FOUR_BIT },
  "8-bit": { pins: EIGHT_BIT },
  PCF8574: { controller: "PCF8574" },
};

describe.each(["WH1602A-YYH-JT#", "WH1602B-YYH-ESK#", "WH1604A-TMI-CT#", "WH2004A-YYH-CT#"])(
  "%s",
  (module) => {
    test.each(Object.keys(WIRINGS))("shows text, glyphs, a cursor and a Clear on %s", async (wiring) => {
      const { lcd, glass } = await bench(module, WIRINGS[wiring], REAL);
      const lines = ["Row 0 Мир 21°C", "Row 1 {abc} é ~!", "Row 2 0123456789", "Row 3 ABCDEFGHIJ"].slice(
        0,
        lcd.rows,
      );
      await lcd.print(lines.join("\n")).flush();
      expect(glass).toShow(lines);

      lcd.createChar("own", iconShape(9));
      await lcd.clear().print(":own:").blink().flush();
      expect(glass).toShowDots(iconShape(9));
      expect(glass.cursor).toEqual({ row: 0, col: 1, underline: false, blink: true });
    });
  },
);

test("the timing check can fail: a Clear with no wait is reported, and loses what follows", async () => {
  const { board, lcd, glass, breadboard, ...rig } = await bench("WH1602", { pins: EIGHT_BIT }, REAL);
  await lcd.print("old").close();
  const send = (rs, byte) => {
    board.io.digitalWrite(6, rs);
    [8, 9, 10, 11, 12, 13, 14].forEach((pin, bit) => board.io.digitalWrite(pin, (byte >> bit) & 1, true));
    for (const level of [1, 0]) board.io.digitalWrite(15, level);
  };
  send(0, 0x01);
  for (const char of "new") send(1, char.charCodeAt(0));
  await drain(rig);
  expect(breadboard.faults.all).toEqual([
    expect.objectContaining({ message: expect.stringMatching(/busy with Clear/) }),
  ]);
  expect(glass).toShow(["ew"]);
  breadboard.faults.clear();
});

test("Johnny-Five's own LCD shows the right text", async () => {
  const rig = await boardWith(REAL);
  const options = { pins: [7, 8, 9, 10, 11, 12], rows: 4, cols: 20 };
  const glass = rig.breadboard.wire(configure(rig.board.io, options).config);
  new five.LCD({ ...options, board: rig.board }).print("Johnny").cursor(3, 2).print("Five");
  await drain(rig);
  expect(glass).toShow(["Johnny", "", "", "  Five"]);
});

test("the backlight dims on PWM", async () => {
  const { lcd, glass } = await bench("WH1602", { backlight: 6 }, REAL);
  await lcd.backlight(51).flush();
  expect(glass.backlight).toBeCloseTo(0.2);
});

test.each([
  ["4-bit", { pins: { ...FOUR_BIT, rw: 2 } }],
  ["8-bit", { pins: { ...EIGHT_BIT, rw: 2 } }],
  ["MJKDZ", { controller: "MJKDZ" }],
])("a module on %s is read back, and passes its self-test", async (_, options) => {
  const { lcd, glass } = await bench("WH0802", options, REAL);
  lcd.createChar(0, iconShape(3));
  lcd.print("Hi:0:");
  expect(await lcd.readStatus()).toEqual({ busy: false, address: 3 });
  expect(await lcd.selfTest()).toEqual({ ok: true, problems: [] });
  expect(glass.lines()[0]).toMatch(/^Hi/);
  expect(cellOf(glass, 0, 2)).toEqual(iconShape(3));
});

test("the self-test names a stuck line", async () => {
  const { lcd, glass, breadboard } = await bench("WH1602", { pins: { ...EIGHT_BIT, rw: 2 } }, REAL);
  glass.stick("DB2", 1);
  expect((await lcd.selfTest()).problems).toEqual([
    expect.stringContaining("DB2 (header pin 9, Arduino pin 10) is stuck high"),
  ]);
  // A stuck line garbles instructions, which breaks the timing rules.
  breadboard.faults.clear();
});

test("the self-test notices a missing backpack, though the firmware answers with stale bytes", async () => {
  const { lcd, breadboard } = await bench("WH1602", { controller: "PCF8574" }, REAL);
  breadboard.i2cChips.clear();
  expect((await lcd.selfTest()).problems).toEqual([
    expect.stringContaining("No display answers at the I2C address 0x27"),
  ]);
});
