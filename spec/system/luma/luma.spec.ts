/** The models, driven by code that was written elsewhere: Debian's python3-luma.oled and python3-luma.lcd. */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { WS0010_TEXT } from "../../../lib/controllers/ws0010";
import { i2cInterfaceNamed } from "../../../lib/controllers";
import { DATA_LINES } from "../../../lib/catalog/headers";
import { ROM_NAMES } from "../../../lib/catalog/part-number";
import { Breadboard } from "../../../lib/simulator/board/breadboard";
import { configOf } from "../../support/configs";
import { romOf } from "../../../lib/surface/text/rom";

const I2C_BYTE_MS = 0.09;

function luma(...args) {
  const options = { encoding: "utf8", maxBuffer: 2 ** 26 } as const;
  return JSON.parse(execFileSync("/usr/bin/python3", [join(__dirname, "record.py"), ...args], options));
}

function replay(events, named, wiring, seed?) {
  const breadboard = new Breadboard(20);
  const glass = breadboard.wire(configOf(named, wiring));
  if (seed !== undefined) glass.scramble(seed);
  for (const { at, pin, level, address, bytes } of events) {
    if (pin !== undefined) breadboard.pins.drive([[pin, level]], at);
    const chip = breadboard.i2cChips.get(address);
    chip?.start();
    bytes?.forEach((byte, i) => chip.write(byte, at + (i + 2) * I2C_BYTE_MS));
  }
  expect(breadboard.faults.all).toEqual([]);
  return glass;
}

const onPins = (width) => ({
  wires: {
    RS: 2,
    E: 3,
    ...Object.fromEntries(DATA_LINES.map((line, bit) => [line, 4 + bit]).slice(8 - width)),
  },
});

test.each([4, 8])("luma's OLED driver draws its picture on the WS0010, on %i lines", (width) => {
  const { events, result } = luma("oled_picture", String(width));
  expect(result.join("")).toContain("#");
  expect(replay(events, "WEH001602A", onPins(width)).dots()).toEqual(result);
});

test.each([4, 8])("luma draws its picture on the WS0010 of a 100x16, on %i lines", (width) => {
  const { events, result } = luma("graphic_picture", String(width));
  expect(result[0]).toMatch(/^.{99}#$/);
  expect(replay(events, "WEG010016A", onPins(width)).dots()).toEqual(result);
});

describe("luma's I2C drivers", () => {
  const i2c = { address: 0x3c, wires: {} };

  test.each([
    ["SSD1306", 128, 64, 0xcf],
    ["SSD1306", 128, 32, 0xcf],
    ["SSD1306", 96, 16, 0xcf],
    ["SSD1306", 64, 48, 0xcf],
    ["SSD1306", 64, 32, 0xcf],
    ["SSD1309", 128, 64, 0xcf],
    ["SH1106", 128, 64, 0x7f],
  ])("draw their picture on the %s with %ix%i dots", (controller, width, height, contrast) => {
    const { events, result } = luma("i2c_picture", controller, String(width), String(height));
    const glass = replay(events, { controller, width, height }, { i2c });
    expect([result[0].length, result[0].at(-1)]).toEqual([width, "#"]);
    expect([glass.dots(), glass.contrastLevel]).toEqual([result, contrast]);
  });

  test("do not get it onto an SH1106 that was sold as an SSD1306", () => {
    const { events, result } = luma("i2c_picture", "SSD1306", "128", "64");
    expect(replay(events, { controller: "SH1106" }, { i2c }).dots()).not.toEqual(result);
  });
});

test("luma's start-up brings the WS0010 into step from any state, and text follows", () => {
  const { events } = luma("oled_text");
  for (let seed = 0; seed < 20; seed++)
    expect(replay(events, "WEH001602A", onPins(4), seed).lines()).toEqual([
      " ".repeat(16),
      "From luma       ",
    ]);
});

test("luma's LCD driver and I2C interface show text on the RW1063", () => {
  const glass = replay(luma("i2c_text").events, "WH1602B3", { i2c: i2cInterfaceNamed("RW1063") });
  expect(glass.lines()).toEqual(["From luma       ", "over I2C        "]);
});

/** luma names three shapes of the last table otherwise than Winstar's chart does: ≡, Φ and π. */
const NAMED_OTHERWISE = { ET: ["Ξ", "Ø", "γ"] };

test("the letters of each font table are at the codes that luma gives them", () => {
  const { result: tables } = luma("tables");
  for (const name of ROM_NAMES) {
    const rom = romOf({ rom: name, oled: true });
    const letters = Object.entries(tables[WS0010_TEXT.fontTables[name]])
      .map(([char, code]) => [char, code, rom.codeOf(char)])
      .filter(([char, , ours]) => /\p{L}/u.test(char) && ours !== undefined);
    expect(letters.length).toBeGreaterThan(20);
    const elsewhere = letters.filter(([, code, ours]) => rom.charAt(ours) !== rom.charAt(code));
    expect([name, elsewhere.map(([char]) => char)]).toEqual([name, NAMED_OTHERWISE[name] ?? []]);
  }
});

test("A00 and A02 have their letters at the codes that luma gives them", () => {
  const { result: tables } = luma("hitachi_tables");
  const elsewhere = ["A00", "A02"].map((name, i) => {
    const rom = romOf({ rom: name, oled: false });
    const letters = Object.entries(tables[i])
      .map(([char, code]) => [char, code, rom.codeOf(char)])
      .filter(([char, , ours]) => /\p{L}/u.test(char) && ours !== undefined);
    expect(letters.length).toBeGreaterThan(15);
    return letters.filter(([, code, ours]) => ours !== code).map(([char]) => char);
  });
  expect(elsewhere).toEqual([[], []]);
});
