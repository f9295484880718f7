// `winstar-lcd flash` puts Firmata 2.3 on a Mega. It has a smaller buffer than later ones, and reports a port only when
// that changes. The emulator is an ATmega328P, so this runs the same version as it was built for a Nano.
import * as five from "johnny-five";
import { Menu } from "../../lib/api";
import { bench, EIGHT_BIT, FOUR_BIT, sleep, wantedDots } from "../support/bench";

const OLD = { firmware: "2.3" };

test.each([
  ["pins", "WH2004", {}],
  ["a PCF8574", "WH2004", { controller: "PCF8574" }],
  ["an MCP23008", "WH2004", { controller: "MCP23008" }],
  ["an RW1063", "WH2004G2", { pins: undefined }],
])("text arrives through %s", async (_, module, options) => {
  const { lcd, glass, warnings } = await bench(module, options, OLD);
  const rows = ["a", "b", "c", "d"].map((letter) => `${letter} 23456789 123456789`);
  rows.forEach((text, row) => lcd.printLine(row, text));
  await lcd.flush();
  expect(glass).toShow(rows);
  expect(warnings).toEqual([]);
});

test.each([{}, { pollMs: 16 }])("an OLED's picture arrives on the link %j", async (link) => {
  const { lcd, glass } = await bench(
    undefined,
    { controller: "SSD1306", height: 32 },
    { ...OLD, usbId: "2341:0043", ...link },
  );
  await lcd.fillCircle(64, 16, 40).drawText(40, 12, "Firmata", { ink: "invert" }).flush();
  expect(glass.dots()).toEqual(wantedDots(lcd));
});

test.each([
  ["four lines", { pins: { ...FOUR_BIT, rw: 6 } }],
  ["eight lines", { pins: { ...EIGHT_BIT, rw: 2 } }],
  ["a backpack", { controller: "PCF8574" }],
])("the self-test reads right on %s", async (_, options) => {
  const { lcd } = await bench("WH1602", options, OLD);
  expect((await lcd.selfTest()).problems).toEqual([]);
});

test("a menu's button works, also after a reset", async () => {
  const { lcd, glass, board, setDigital, reset } = await bench("WH1602", {}, OLD);
  const down = new five.Button({ pin: 2, isPullup: true, board });
  new Menu({
    lcd,
    input: { down, select: new five.Button({ pin: 3, isPullup: true, board }) },
    items: [..."ABC"].map((label) => ({ label, action() {} })),
  });
  const press = async () => {
    for (const level of [0, undefined]) {
      await sleep(200);
      setDigital(2, level);
    }
    await sleep(300);
    return glass.lines().find((line) => line.startsWith(">"))[1];
  };
  const first = await press();
  reset();
  await sleep(3000);
  expect([first, await press()]).toEqual(["B", "C"]);
});
