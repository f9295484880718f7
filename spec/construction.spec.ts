import five from "johnny-five";
import { CharLCD, connect, GraphicLCD160x32 } from "../lib/api";
import { bench, boardWith, GRAPHIC, sleep } from "./support/bench";

const pins = [7, 8, 9, 10, 11, 12];

const MISTAKES = {
  CharLCD: [
    [{}, /pins is missing.*\[7, 8, 9, 10, 11, 12\]/],
    [{ pins: [7, 8, 9, 10, 11] }, /lists 5 pins.*needs six/],
    [{ pins: { rs: 7, data: [9, 10, 11, 12] } }, /pins.en is missing/],
    [{ pins: { rs: 7, e: 8, data: [9, 10, 11, 12] } }, /no option "e". Did you mean "en"/],
    [{ pins: { rs: 7, en: 8, data: [9, 10, 11] } }, /pins.data must list 4 pins/],
    [{ pins: [7, 8, 9, 10, 11, 11] }, /Pin 11 is given for both DB6 and DB7/],
    [{ pins: [14, "A0", 9, 10, 11, 12] }, /Pin A0 is given for both RS and E/],
    [{ pins, backlight: 9 }, /Pin 9 is given for both DB4 and the backlight/],
    [
      { pins: [7, 8, 9, 10, 11, 22] },
      /DB7 is 22, which is not a pin of this board. Use one of 2 to 13, A0 to A5/,
    ],
    [{ pins: [7, "A6", 9, 10, 11, 12] }, /"A6", which is not a pin/],
    [{ pins: [1, 8, 9, 10, 11, 12] }, /pins.rs is 1, a serial pin/],
    [{ pins, module: "XY123" }, /"XY123" is not a part number.*WH2004A-YYH-CT#/],
    [{ pins, module: "WG16032A" }, /graphic module. Use GraphicLCD160x32/],
    [{ pins, module: "WH4004A" }, /40x4 has two controllers/],
    [{ pins, rows: 4, cols: 40 }, /40x4 has two controllers/],
    [{ pins, module: "WEH001602A", backlight: 6 }, /OLED, and has no backlight/],
    [{ pins, backligth: 6 }, /no option "backligth". Did you mean "backlight"/],
    [{ pins, rom: "B01" }, /rom must be one of "JT", "CT", "ES", "ET"/],
    [{ pins, bitMode: 8 }, /bitMode is 8, but 4 data lines/],
    [{ pins, dots: "5x10" }, /one line only/],
    [{ pins, refreshEvery: -1 }, /refreshEvery must be/],
    [{ pins, address: 0x27 }, /address is for an I2C backpack/],
    [{ controller: "SSD1306" }, /does not drive the controller "SSD1306".*PCF8574/],
    [{ controller: "PCF8574", pins }, /takes no pins/],
    [{ controller: "PCF8574", address: 270 }, /address must be.*0x27 or 0x3F/],
  ],
  GraphicLCD160x32: [
    [{}, /pins is missing.*a0: 2/],
    [{ pins: { ...GRAPHIC, cs2: undefined } }, /pins.cs2 is missing/],
    [{ pins: { ...GRAPHIC, data: [8, 9, 10, 11] } }, /8 pins, DB0 to DB7/],
    [{ pins: { ...GRAPHIC, rst: 2 } }, /Pin 2 is given for both A0 and RST/],
    [{ pins: { ...GRAPHIC, cl: "A3" } }, /"A3", which has no PWM. Use pin 5 or 6/],
    [{ pins: GRAPHIC, module: "WH1602" }, /character module. Use CharLCD/],
    [{ pins: GRAPHIC, rotation: 45 }, /rotation must be one of 0, 90, 180, 270/],
    [{ pins: GRAPHIC, layuot: "80+80" }, /Did you mean "layout"/],
    [{ pins: GRAPHIC, layout: [{ cs1: 0, cs2: 0, x: 0, width: 80 }] }, /cover x 0 to 159/],
  ],
};

describe.each([CharLCD, GraphicLCD160x32].map((Display) => [Display.name, Display]))(
  "%s",
  (name, Display) => {
    test.each(MISTAKES[name])("refuses %j before any pin is touched", async (options, message) => {
      const { board, cable } = await boardWith();
      const before = cable.bytesSent;
      expect(() => new Display({ board, ...options })).toThrow(message);
      await sleep(100);
      expect([cable.bytesSent, board.register]).toEqual([before, []]);
    });

    test("says what to do with a board that is not ready, or not awaited", async () => {
      const { board } = await boardWith();
      board.isReady = false;
      expect(() => new Display({ board })).toThrow(/not ready yet.*board.on\("ready"/);
      expect(() => new Display({ board: Promise.resolve(board) })).toThrow(/await it/);
      five.Board.cache.length = 0;
      expect(() => new Display({})).toThrow(/needs a board/);
    });
  },
);

test("rows, cols and rom override the part number", async () => {
  const { lcd, glass } = await bench("WH1602A", { rows: 4, cols: 20, rom: "CT" });
  await lcd.cursor(3, 11).print("БГДЖЗИЙЛП").flush();
  expect(glass).toShow(["", "", "", "           БГДЖЗИЙЛП"]);
});

test.each([
  [{ simulated: true }, /Did you mean "simulate"/],
  [{ port: 3 }, /port must be a name/],
  [{ simulate: "yes" }, /simulate must be/],
  [{ simulate: { latency: -1 } }, /latency must be/],
  [{ baudRate: "fast" }, /baudRate must be/],
])("connect(%j) is refused", (options, message) => expect(connect(options)).rejects.toThrow(message));

test('a board from connect() still calls a "ready" listener, once', async () => {
  const { board } = await boardWith();
  const callers = [];
  board.on("ready", function () {
    callers.push(this);
  });
  await sleep(10);
  expect(callers).toEqual([board]);
});
