import { GraphicLCD, GraphicLCD160x32 } from "../../lib/api";
import { graphicModuleOf } from "../../lib/displays/modules";
import { RECOMMENDED_PINS } from "../../lib/catalog/headers";
import { noise } from "../../scripts/bench/trial";
import { bench, boardWith, displayOn, GRAPHIC, sleep, wantedDots } from "../support/bench";

const QUICK = { firmware: "model" };
const { twoChips } = RECOMMENDED_PINS;
const SIX = [7, 8, 9, 10, 11, 12];

test.each([
  ["wg12864a-tmi-v#n", "KS0108 128x64", "VSS VDD"],
  ["WG12864B-YYH-VN", "KS0108 128x64", "VDD VSS"],
  ["WG16032D3-YYH-VZ", "ST7920 160x32", "VSS VDD"],
  ["WG16032D5", "ST7920 160x32", "VSS VDD"],
  ["WG14432D", "ST7920 144x32", "VSS VDD"],
  ["WEG010016ALPP5N00000", "WS0010 100x16", "VSS VDD"],
  ["WEG010032A", "WS0010 100x32", "VSS VDD"],
  ["WEA012864D-03", "SSD1306 128x64", "VDD VSS"],
  ["WEA012864DWPP3N00003", "SSD1306 128x64", "VDD VSS"],
  ["WEA012864D-01", "SSD1306 128x64", undefined],
  ["WEG012864M", "SSD1309 128x64", undefined],
])("the %s is a %s, whose header starts with %s", (module, kind, power) => {
  const { controller, width, height, header } = graphicModuleOf({ module });
  expect([`${controller} ${width}x${height}`, header?.slice(0, 2).join(" ")]).toEqual([kind, power]);
});

test.each([
  ["WG12864C", "KS0108"],
  ["WG12864", "KS0108"],
  ["WG12864A", "ST7920"],
  ["QC12864B", "ST7920"],
])("a %s that is given the %s gets no header", (module, controller) => {
  expect(graphicModuleOf({ module, controller })).toMatchObject({ controller, width: 128, height: 64 });
  expect(graphicModuleOf({ module, controller }).header).toBeUndefined();
});

test.each([
  [{}, /needs to know its module/],
  [{ module: "WG12864C" }, /size does not tell the controller.*WG12864A, WG12864B are known.*as controller/],
  [{ module: "WG12864" }, /size does not tell the controller/],
  [{ module: "WG16032E" }, /another module than the WG16032A/],
  [{ module: "WEG10032ALPP3N00000", controller: "WS0010" }, /with every zero.*WEG010032A/],
  [{ module: "WEG007616A", controller: "WS0010" }, /100x16 or 100x32 dots, not 76x16/],
  [{ module: "WH1602A" }, /character module. Use CharLCD/],
  [{ module: "WG240128A-TFH" }, /T6963C.*five seconds/],
  [{ module: "WG24064A" }, /T6963C.*five seconds/],
  [{ controller: "T6963C" }, /T6963C.*five seconds/],
  [{ module: "WO12864A1" }, /ST7565.*3.3 V/],
  [{ controller: "st7565r" }, /st7565r.*3.3 V/],
  [{ module: "WG12232A" }, /two E lines/],
  [{ module: "WG19264A" }, /no source gives its header/],
  [{ module: "WG12864J3" }, /no SPI/],
  [{ controller: "SSD1306_SPI" }, /no SPI/],
  [{ controller: "ST7920", pins: { sck: 13, mosi: 11, cs: 10 } }, /pins.sck is a line of SPI/],
  [{ controller: "PCD8544" }, /does not drive the controller "PCD8544". It drives SBN1661G, KS0108/],
  [{ controller: "KS0108", width: 192, pins: twoChips }, /KS0108 with 128x64 dots, not 192x64/],
  [{ module: "WG16032D3", height: 64, pins: SIX }, /height is 64, but the WG16032D3 has 160x32/],
  [{ module: "WG12864A" }, /pins is missing. On an Uno, use pins: { rs: 2, cs1: 3/],
  [{ module: "WEG010032A", pins: SIX }, /use pins: { rs: 2, cs1: 3/],
  [{ module: "WG12864A", pins: { ...twoChips, data: [8, 9, 10, 11] } }, /must list 8 pins/],
  [{ module: "WG12864A", pins: twoChips, selects: "up" }, /selects must be one of "high", "low"/],
  [{ module: "WG16032D3", pins: SIX, selects: "low" }, /selects is for a module with the KS0108/],
  [{ module: "WG16032D3", pins: SIX, contrast: 9 }, /cannot set the contrast/],
  [{ module: "WEG010016A", pins: SIX, backlight: 6 }, /OLED has no backlight/],
  [{ module: "WEA012864D", pins: SIX }, /pins is for a module that is wired pin by pin/],
  [{ module: "WEA012864D", address: 0x78 }, /may say 0x78 or 0x7A/],
  [{ module: "WEA012864D", contrast: 256 }, /contrast must be a number from 0 to 255/],
])("%j is refused, and touches nothing", async (options, message) => {
  const { board, breadboard } = await boardWith();
  expect(() => new GraphicLCD({ board, ...options })).toThrow(message);
  expect([board.register, breadboard.modules]).toEqual([[], []]);
});

test("a GraphicLCD160x32 is a GraphicLCD whose module is the WG16032A", async () => {
  const { board } = await boardWith(QUICK);
  expect(() => new GraphicLCD160x32({ board, pin: 2 })).toThrow(/^GraphicLCD160x32 has no option "pin"/);
  const lcd = new GraphicLCD160x32({ board, pins: GRAPHIC });
  expect([lcd instanceof GraphicLCD, lcd.module, lcd.rows, lcd.cols]).toEqual([
    true,
    "WG16032A-TFH-V",
    4,
    26,
  ]);
});

test("contrast is set at the start, by a call, and again after a power cut", async () => {
  const { lcd, glass, breadboard, reset } = await bench("WEA012864D", { contrast: 40 }, QUICK);
  await lcd.flush();
  expect(glass.contrastLevel).toBe(40);
  await lcd.contrast(200).flush();
  expect(glass.contrastLevel).toBe(200);
  reset();
  breadboard.powerCycle(performance.now());
  await sleep(3300);
  expect(glass.contrastLevel).toBe(200);
});

test("two OLEDs share the bus, and each needs an address of its own", async () => {
  const rig = await boardWith();
  const both = [0x3c, 0x3d].map((address) => displayOn(rig, "WEA012864D", { address }));
  expect(() => displayOn(rig, "WEA012864D")).toThrow(/0x3C/);
  await Promise.all(both.map(({ lcd }, i) => lcd.print(`OLED ${i}`).flush()));
  both.forEach(({ glass }, i) => expect(glass).toShow([`OLED ${i}`]));
});

test.each(["WG12864A", "WEA012864D"])("a %s scrolls by its start line", async (module) => {
  const { lcd, glass, cost } = await bench(module, {}, QUICK);
  await lcd.flush();
  const frame = await cost(() => lcd.drawImage(0, 0, noise(1, lcd)));
  expect(await cost(() => lcd.scroll(8))).toBeLessThan(frame / 6);
  expect(glass.dots()).toEqual(wantedDots(lcd));
});

test("on a board that needs a round trip for each byte, a KS0108 says what is faster", async () => {
  const { lcd, glass, warnings } = await bench("WG12864A", {}, { board: "leonardo" });
  await lcd.print("slow but right").flush();
  expect(glass).toShow(["slow but right"]);
  expect(warnings).toEqual([expect.stringMatching(/round trip.*WinstarFirmata/)]);
});

describe("a chip's name as the module", () => {
  test.each([
    ["SSD1306", {}],
    ["st7920", { pins: SIX }],
  ])("%s is taken for the controller, as the command takes it", async (module, options) => {
    const { board, breadboard } = await boardWith();
    await new GraphicLCD({ board, module, ...options }).print("Hello").flush();
    expect(breadboard.modules[0]).toShow(["Hello"]);
  });

  test.each([
    [{ module: "SSD1306", controller: "SH1106" }, /"SSD1306" names a chip. Another is given as controller/],
    [{ module: "T6963C" }, /does not drive the controller "T6963C": a picture would take five seconds/],
  ])("%j is refused", async (options, message) => {
    const { board } = await boardWith();
    expect(() => new GraphicLCD({ board, ...options })).toThrow(message);
  });
});
