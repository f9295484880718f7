import { graphicFaults } from "../../lib/cli/doctor/hidden-fault";
import { drawTestPattern } from "../../lib/cli/doctor/patterns";
import { orSwappedWires } from "../../lib/cli/doctor/swaps";
import { bench, EIGHT_BIT, wantedDots } from "../support/bench";
import { examined } from "./examined";

const examine = (named, flags, ...faults) => examined(named, flags, faults);

test.each([
  ["WG12864A", {}, ["swap=CS1,CS2"], /wires of CS1 \(header pin 15, Arduino pin 3\) and CS2/],
  ["WG12864B", {}, ["swap=CS1,CS2"], /wires of CS1 \(header pin 12/],
  ["KS0108", {}, ["swap=CS1,CS2"], /wires of CS1 \(Arduino pin 3\)/],
  ["WEG010032A", {}, ["swap=CS1,CS2"], /not swapped.*exchange cs1 and cs2/],
  ["WG12864A", {}, ["selects=low"], /If they are right.*add selects: "low"/],
  ["WG12864B", {}, ["selects=high"], /If they are right.*add selects: "high"/],
  ["WG12864A", { rw: "5" }, ["selects=low"], /If they are right.*add selects: "low"/],
  ["WG12864A", {}, ["controller=ST7920"], /has an ST7920, not a KS0108.*take off the wires of CS1.*PSB/],
  ["WG12864A", { rw: "5" }, ["controller=ST7920"], /has an ST7920, not a KS0108/],
  ["WG12864A", {}, ["chip=1"], /a chip may be dead/],
  ["WG12864A", {}, ["DB5=high"], /^(?!.*dead).*data/],
  ["WG12864A", {}, ["contrast=low"], /^It was the contrast/],
  ["WG12864A", {}, ["E=low"], /it is the wiring. Check RST \(header pin 17\), D\/I .* E \(header pin 6/],
  ["ST7920", {}, ["PSB=low"], /PSB \(header pin 15\) must be high/],
  ["WEA012864D", {}, ["controller=SH1106"], /Give controller: "SH1106"/],
  ["SH1106", {}, ["controller=SSD1306"], /Give controller: "SSD1306"/],
  ["SSD1309", {}, ["controller=SSD1306"], /Give controller: "SSD1306"/],
  ["SSD1306", { address: "0x3D" }, ["address=0x3C"], /A chip answers at 0x3C.*address: 0x3C/],
  ["SSD1306", {}, ["address=0x3D", "controller=SH1106"], /Give controller: "SH1106"/],
  ["SSD1306", {}, ["address=0x27"], /0x3C or 0x3D. Check its power.*SDA and SCL are not swapped/],
  ["WH1602", { controller: "PCF8574" }, ["address=0x26"], /A chip answers at 0x26.*address: 0x26/],
  ["WH1602B3", { address: "0x3C" }, ["address=0x3D"], /A chip answers at 0x3D.*address: 0x3D/],
  ["SSD1306", {}, ["comPins=sequential"], /Add comPins: "sequential"/],
  ["SSD1306", { height: "32" }, ["comPins=alternating"], /Add comPins: "alternating"/],
  ["SSD1306", { height: "32" }, ["columnOffset=2"], /Add columnOffset: 2/],
  // The two controllers differ by just that much.
  ["SH1106", {}, ["columnOffset=-2"], /Give controller: "SSD1306"/],
  ["SH1106", {}, ["columnOffset=2"], /Add columnOffset: 2/],
  ["SSD1306", {}, ["RES=unwired"], /pins: \{ rst: 4 \}/],
  ["WG16032A", {}, ["layout=80+80"], /Add layout: "80\+80"/],
  ["WG16032A", {}, ["swap=CS1,CS2"], /CS1 .* and CS2 /],
])("on a %s %j, the doctor finds %j", async (named, flags, faults, mend) => {
  expect((await examine(named, flags, ...faults)).mend).toMatch(mend);
});

test.each([
  ["WG12864A", ["swap=CS1,CS2", "selects=low", "controller=ST7920", "chip=0", "chip=1"]],
  // An ST7920 module would not survive the WG12864B's wiring.
  ["WG12864B", ["swap=CS1,CS2", "selects=high", "chip=0", "chip=1"]],
  ["WG14432D", []],
  ["WEG010032A", ["swap=CS1,CS2", "chip=0", "chip=1"]],
  ["WEA012864D", ["controller=SH1106", "comPins=sequential", "RES=unwired"]],
])("a healthy %s needs no fix, and can hide %j", async (named, faults) => {
  const { mend, config } = await examine(named, {});
  expect([mend, graphicFaults(config).flatMap((kind) => kind.map(({ fault }) => fault))]).toEqual([
    undefined,
    faults,
  ]);
});

test.each([
  ["WG12864A", "controller=SH1106", /No module with the SH1106 has the size and the bus of the WG12864A/],
  ["SSD1306", "selects=low", /Only a module with the KS0108/],
  ["SSD1306", "controller=T6963C", /five seconds/],
  ["SSD1306", "DB4=low", /I2C module/],
])("a %s cannot practise with %s", async (named, fault, message) => {
  await expect(examine(named, {}, fault)).rejects.toThrow(message);
});

test("the try as an ST7920 only pulls up the wire that may be on a PSB tied to ground", async () => {
  const { pins, config } = await examine("WG12864A", {}, "controller=ST7920");
  expect(pins.driveOf(config.wires.PSB)).toBe("pull-up");
});

test.each([
  ["WG16032D3", "DB6", "DB7"],
  ["WEG010016A", "DB4", "DB5"],
])("the search for swapped data wires on a %s names %s and %s", async (module, one, other) => {
  const rig = await bench(module, {}, { firmware: "model" });
  const negative = (row) => row.replace(/./g, (dot) => (dot === "#" ? "." : "#"));
  const isRight = (shown = rig.glass.dots()) =>
    wantedDots(rig.lcd).every((row, y) => [row, negative(row)].includes(shown[y]));
  let [tried, legible] = [0, 0];
  jest.spyOn(console, "log").mockImplementation((line) => {
    tried = Number(/^Try (\d+)/.exec(line)?.[1] ?? tried);
    if (/^─/.test(line) && isRight()) legible ||= tried;
  });
  rig.glass.swap(one, other);
  await rig.lcd.flush();
  const ask = async (_, choices) => ("yes" in choices ? "yes" : isRight() ? "right" : "wrong");
  const mend = await orSwappedWires("", rig, { ask, askForTry: async () => legible, say() {}, caption() {} });
  // Swapped wires garble instructions, which breaks the timing rules.
  rig.breadboard.faults.clear();
  expect(mend).toMatch(new RegExp(`swapped: ${one} .* and ${other} `));
});

test.each([
  ["WG12864A", {}],
  ["WG16032D3", { pins: EIGHT_BIT }],
  ["WEG010016A", { pins: EIGHT_BIT }],
])("on a %s, any two swapped data bits change a long run of the test pattern", async (module, options) => {
  const { lcd } = await bench(module, options, { firmware: "model" });
  drawTestPattern(lcd);
  await lcd.flush();
  const rows = wantedDots(lcd);
  // The lines of dots that one data wire carries. An ST7920's run down the glass.
  const lines =
    module === "WG16032D3" ? [...rows[0]].map((_, x) => rows.map((row) => row[x]).join("")) : rows;
  for (let a = 0; a < 8; a++) {
    for (let b = 0; b < a; b++) {
      const changed = (at) =>
        [...lines[at + a]].map((dot, i) => (dot === lines[at + b][i] ? " " : "x")).join("");
      const bytes = lines.flatMap((_, at) => (at % 8 === 0 && at + 8 <= lines.length ? [changed(at)] : []));
      expect([a, b, bytes.some((line) => line.includes("x".repeat(12)))]).toEqual([a, b, true]);
    }
  }
});
