import { makeDisplay, recipeFor } from "../../lib/cli/display-flags";
import { Examination } from "../../lib/cli/doctor/examination";
import { graphicFaults } from "../../lib/cli/doctor/graphic-faults";
import { examineGraphic } from "../../lib/cli/doctor/graphic-questions";
import { injectedFaultOf } from "../../lib/cli/doctor/injected-fault";
import { orSwappedWires } from "../../lib/cli/doctor/swaps";
import { STATE } from "../../lib/displays/state";
import { bench, boardWith, wantedDots } from "../support/bench";

afterEach(() => jest.restoreAllMocks());

/** What someone would say of the glass. Noise has half of its dots on. */
function sightOf({ glass, lcd }) {
  const [shown, wanted] = [glass.dots().join(""), wantedDots(lcd).join("")];
  const count = (dots) => dots.replaceAll(".", "").length;
  if (shown === wanted) return "right";
  if (count(shown) === 0) return "blank";
  if (count(shown) === shown.length) return "dark";
  return count(shown) < 0.4 * shown.length ? "parts" : "wrong";
}

/** The doctor's mend, for someone who answers truly and declines the search for swapped data wires. */
async function examine(named, flags, ...faults) {
  jest.spyOn(console, "log").mockImplementation(() => undefined);
  const recipe = recipeFor(named, flags);
  const rehearsals = faults.map(injectedFaultOf);
  const { board, breadboard } = await boardWith({
    actual: Object.assign({}, ...rehearsals.map(({ actual }) => actual)),
  });
  const lcd = makeDisplay(board, recipe);
  const connected = { board, lcd, glass: breadboard.modules[0] };
  breadboard.keep(connected.glass);
  for (const { upset } of rehearsals) upset?.(connected.glass);
  const answer = (choices) => {
    if ("yes" in choices) return "no";
    if ("right" in choices) return sightOf(connected);
    connected.glass.setContrast("good");
    return sightOf(connected) === "right" ? "appears" : "darkens";
  };
  const prompter = { ask: async (_, choices) => answer(choices), say() {}, caption() {} };
  const problems = flags.rw ? (await lcd.selfTest()).problems : [];
  const mend = await examineGraphic(
    new Examination(connected, recipe, lcd[STATE].device, prompter),
    problems,
  );
  // A module that gets another controller's bytes may well find their timing wrong.
  if (faults.length > 0) breadboard.faults.clear();
  return { mend, pins: breadboard.pins, config: connected.glass.config };
}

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
  ["WG12864A", {}, ["contrast=low"], /^It was the contrast/],
  ["WG12864A", {}, ["E=low"], /it is the wiring. Check RST \(header pin 17\), D\/I .* E \(header pin 6/],
  ["ST7920", {}, ["PSB=low"], /PSB \(header pin 15\) must be high/],
  ["WEA012864D", {}, ["controller=SH1106"], /Give controller: "SH1106"/],
  ["SH1106", {}, ["controller=SSD1306"], /Give controller: "SSD1306"/],
  ["SSD1309", {}, ["controller=SSD1306"], /Give controller: "SSD1306"/],
  ["SSD1306", {}, ["address=0x3D"], /Add address: 0x3D to its options.$/],
  ["SSD1306", { address: "0x3D" }, ["address=0x3C"], /Add address: 0x3C/],
  ["SSD1306", {}, ["address=0x3D", "controller=SH1106"], /Add address: 0x3D.*Give controller: "SH1106"/],
  ["SSD1306", {}, ["address=0x27"], /against the print.*SDA and SCL are not swapped.*0x3C/],
  ["WG16032A", {}, ["layout=80+80"], /Add layout: "80\+80"/],
  ["WG16032A", {}, ["swap=CS1,CS2"], /^Neither layout fits/],
])("on a %s %j, the doctor finds %j", async (named, flags, faults, mend) => {
  expect((await examine(named, flags, ...faults)).mend).toMatch(mend);
});

test.each([
  ["WG12864A", ["swap=CS1,CS2", "selects=low", "controller=ST7920", "chip=0", "chip=1"]],
  // An ST7920 module would not survive the WG12864B's wiring.
  ["WG12864B", ["swap=CS1,CS2", "selects=high", "chip=0", "chip=1"]],
  ["WG14432D", []],
  ["WEG010032A", ["swap=CS1,CS2", "chip=0", "chip=1"]],
  ["WEA012864D", ["address=0x3D", "controller=SH1106"]],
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
])("a %s cannot rehearse %s", async (named, fault, message) => {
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
  const mend = await orSwappedWires("", rig, { ask, askNumber: async () => legible, say() {}, caption() {} });
  // Swapped wires garble instructions, which breaks the timing rules.
  rig.breadboard.faults.clear();
  expect(mend).toMatch(new RegExp(`swapped: ${one} .* and ${other} `));
});
