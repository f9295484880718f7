import { GraphicLCD } from "../../lib/api";
import { makeDisplay, setupFor, sourceOf } from "../../lib/cli/display-flags";
import { svgOf } from "../../lib/cli/wiring/handout";
import { planFor } from "../../lib/cli/wiring/plan";
import { CATALOGUE } from "../../lib/catalog/graphic-modules";
import { boardWith } from "../support/bench";
import { circuitOf } from "./circuit";

async function planOf(named, flags = {}) {
  const setup = setupFor(named, flags);
  const { board, simulation } = await boardWith();
  const plan = planFor(simulation.moduleOf(makeDisplay(board, setup)).config, sourceOf(setup));
  const pin = (number) => plan.connections.find((each) => each.number === number);
  return { ...plan, pin, notes: Object.fromEntries(plan.notes), svg: svgOf(plan) };
}

test("the WG12864A and B have their power the other way round, and each warns of the other", async () => {
  const [a, b] = [await planOf("WG12864A"), await planOf("WG12864B")];
  expect([a, b].map(({ pin }) => [pin(1).to, pin(2).to])).toEqual([
    ["GND", "5 V"],
    ["5 V", "GND"],
  ]);
  expect(a.warning).toContain("pin 1 is VSS and pin 2 is VDD. On the WG12864B they are the other way round");
  expect(b.warning).toContain("pin 1 is VDD and pin 2 is VSS. On the WG12864A they are the other way round");
});

test.each(["WG12864A", "WG12864B"])(
  "the %s's VOUT feeds only its potentiometer, which has no leg on 5 V",
  async (named) => {
    const { svg, warning, notes } = await planOf(named);
    expect(circuitOf(svg).endOf(18)).toBe("an outer leg of the potentiometer");
    expect(warning).toContain("VOUT, on pin 18, is a negative output");
    expect(notes.Contrast).toContain("No leg goes to 5 V");
  },
);

test("an ST7920's PSB gets a resistor, and its VOUT nothing", async () => {
  const { svg, notes } = await planOf("ST7920");
  expect([15, 18].map(circuitOf(svg).endOf)).toEqual(["1 kΩ to 5 V", "nothing"]);
  expect(notes.PSB).toContain("ties PSB to GND");
});

test.each(Object.entries(CATALOGUE))(
  "the %s says what rests on one source, and what it may be fed",
  async (named, listing) => {
    const { notes, warning = "", connections } = await planOf(named);
    expect(notes["Less sure"]).toBe(listing.uncertainties?.join(" "));
    expect(warning).toContain(listing.supply ?? "");
    expect(warning.includes("No datasheet") || warning.includes("does not know the order")).toBe(
      !listing.headerKnown,
    );
    expect(connections.filter(({ number }) => number)).toHaveLength(listing.header?.length ?? 0);
  },
);

test.each([
  ["WG12864C", { controller: "KS0108" }],
  ["WG12864A", { controller: "ST7920" }],
  ["KS0108", {}],
  ["WS0010", {}],
  ["SBN1661G", {}],
  ["160x32", { controller: "ST7920" }],
])("%s %j gets no guessed header, and its wires end at names", async (named, flags) => {
  const { connections, svg, warning } = await planOf(named, flags);
  expect([connections.filter(({ number }) => number), svg.includes("data-header")]).toEqual([[], false]);
  expect(warning).toContain("does not know the order of the pins");
  const drawn = connections.filter(({ pin, signal }) => pin !== undefined || /^V(DD|SS)/.test(signal));
  expect(drawn.map(({ signal }) => circuitOf(svg).endOf(signal))).toEqual(drawn.map(({ to }) => to));
});

test("an I2C OLED gets 5 V only where its board is known to take it", async () => {
  const [known, other] = [await planOf("WEA012864D"), await planOf("SSD1306")];
  expect(["VCC", "GND", "SCL", "SDA"].map(circuitOf(known.svg).endOf)).toEqual([
    "5 V",
    "GND",
    "pin A5",
    "pin A4",
  ]);
  expect(circuitOf(other.svg).endOf("VDD")).toBe("3.3 V");
});

test.each([
  ["WEA012864D-03", "5 V"],
  ["WEA012864DWPP3N00003", "5 V"],
  ["WEA012864D-01", "3.3 V"],
  ["WEA012864DW-01", "3.3 V"],
  ["WEA012864DWPP3N00000", "3.3 V"],
  ["WEA012864DWPP3N00001", "3.3 V"],
])("the last digits of %s name its board, which gets %s", async (named, volts) => {
  const { connections } = await planOf(named);
  expect(connections[0]).toMatchObject({ to: volts, number: volts === "5 V" ? 1 : undefined });
});

test.each([
  ["WEO012864DWPP3N00001", "bare screen"],
  ["WG12864A", "If a pin is named PSB"],
  ["KS0108", "If a pin is named PSB"],
  ["WS0010", "takes 5 V. Check that yours does"],
  ["WG16032", "that of the WG16032A"],
])("the warning for %s has %j", async (named, words) => {
  expect((await planOf(named)).warning).toContain(words);
});

test.each([
  [
    "ssd1306",
    { height: "32", address: "0x3d" },
    { controller: "SSD1306", width: 128, height: 32, address: 0x3d },
  ],
  [
    "LCD12864",
    { controller: "st7920" },
    { controller: "ST7920", width: 128, height: 64, pins: [7, 8, 9, 10, 11, 12] },
  ],
  ["wea012864d", { controller: "SH1106" }, { module: "WEA012864D", controller: "SH1106" }],
])("%s %j gives a sketch's options", (named, flags, options) => {
  expect(setupFor(named, flags)).toMatchObject({ className: "GraphicLCD", options });
});

test.each([
  ["WG240128A", "module", /T6963C/],
  ["WO12864A1", "module", /ST7565/],
  ["WG12232A", "module", /two E lines/],
  ["WG19264", "module", /no source/],
  ["WG12864J3", "module", /SPI/],
  ["WG12864", "module", /size does not tell/],
  ["128x64", "module", /size does not tell/],
  ["WEG10016A", "module", /with every zero, such as WEG010016A or/],
  ["wg1286a", "module", /graphic module's number.*WG12864A or WG12864B/],
  ["T6963C", "controller", /five seconds/],
  ["ST7565", "controller", /3\.3 V/],
  ["SPI", "controller", /no SPI/],
])("the command refuses %s in the constructor's words", async (named, key, reason) => {
  const { board } = await boardWith();
  const refusal = (make) => {
    try {
      make();
    } catch ({ message }) {
      return message.replace("--", "");
    }
  };
  expect(refusal(() => setupFor(named, {}))).toMatch(reason);
  expect(refusal(() => setupFor(named, {}))).toBe(refusal(() => new GraphicLCD({ board, [key]: named })));
});

test.each([
  ["WG12864A", { bits: "4" }, /needs all 8 data lines/],
  ["SSD1306", { rw: "5" }, /--rw is not for the SSD1306/],
  ["SSD1306", { controller: "SH1106" }, /Give only one/],
  ["WH1602", { width: "128" }, /--width is not for a character module/],
  ["WH1602", { controller: "PCF8574", bits: "8" }, /--bits is not for/],
])("%s %j is refused", (named, flags, message) => {
  expect(() => setupFor(named, flags)).toThrow(message);
});

test("a 3 V OLED gets no wire straight from the Uno, and a number that is cut short says how to tell", async () => {
  for (const named of ["WEG010016ALPP3N00000", "WEG010016BLPP3N00000"]) {
    const { connections, warning, svg } = await planOf(named, { controller: "WS0010" });
    expect(connections.filter(({ pin, to }) => pin !== undefined || to === "5 V")).toEqual([]);
    expect(warning).toContain("Give it 3.3 V and never 5 V");
    expect(svg).not.toContain('data-plug="VDD"');
  }
  expect((await planOf("WEG010016ALPP5N00000")).pin(2).to).toBe("5 V");
  expect((await planOf("WEG010016A")).warning).toContain("One with 3N is a 3 V part");
  expect(() => setupFor("WEG010016ALPP5N00300", {})).toThrow(/is an SPI module/);
});

test("an OLED whose header is not known is told of RES, and gets a wire for it if that is given", async () => {
  const [plain, wired] = [await planOf("SSD1309"), await planOf("SSD1309", { pins: "rst: 4" })];
  expect(JSON.stringify(plain.notes)).toMatch(/named RES or RST, it stays dark.*pins: { rst: 4 }/);
  expect(wired.connections.at(-1)).toMatchObject({ signal: "RST", to: "pin 4" });
});
