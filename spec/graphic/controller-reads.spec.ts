import { DATA_LINES, RECOMMENDED_PINS } from "../../lib/catalog/headers";
import { bench, EIGHT_BIT, FOUR_BIT, wantedDots } from "../support/bench";

const QUICK = { firmware: "model" };
const { twoChips, twoChipsFourBit } = RECOMMENDED_PINS;

const READABLE = [
  ["WG12864A", 8, twoChips],
  ["WG16032D3", 4, FOUR_BIT],
  ["WG14432D", 8, EIGHT_BIT],
  ["WEG010016A", 8, EIGHT_BIT],
  ["WEG010032A", 4, twoChipsFourBit],
];

const withRw = (module, pins) => bench(module, { pins: { ...pins, rw: 5 } }, QUICK);

describe.each(READABLE)("the %s on %s lines", (module, lines, pins) => {
  test("passes its self-test, and gets its picture back", async () => {
    const { lcd, glass } = await withRw(module, pins);
    expect(await lcd.print("healthy").selfTest()).toEqual({ ok: true, problems: [] });
    expect(glass.dots()).toEqual(wantedDots(lcd));
  });

  const suspects = process.env.RUNS ? DATA_LINES.slice(8 - lines) : ["DB5"];
  test.each(
    [...suspects, "RS"].flatMap((line) => [
      [line, 0],
      [line, 1],
    ]),
  )("names %s when it is stuck at %s", async (line, level) => {
    const { lcd, glass, breadboard } = await withRw(module, pins);
    glass.stick(line, level);
    const { problems } = await lcd.selfTest();
    expect(breadboard.faults.all.filter(({ message }) => /both drove/.test(message))).toEqual([]);
    // A stuck line garbles instructions, which breaks the timing rules.
    breadboard.faults.clear();
    const name = line === "RS" ? "(RS|D/I)" : line;
    expect(problems).toEqual([
      expect.stringMatching(`^${name} \\(header pin .* is stuck ${level ? "high" : "low"}`),
    ]);
  });
});

test.each([
  ["WG12864A", twoChips, "x 64 to 127"],
  ["WEG010032A", twoChipsFourBit, "y 16 to 31"],
])("a dead chip of a %s is named by its half", async (module, pins, half) => {
  const { lcd, glass } = await withRw(module, pins);
  glass.breakChip(1);
  expect((await lcd.selfTest()).problems).toEqual([
    expect.stringMatching(`${half} does not respond. Check CS1`),
  ]);
});

test.each([
  ["KS0108", twoChips],
  ["ST7920", EIGHT_BIT],
])("a %s's memory is read as bands, and drawing goes on", async (controller, pins) => {
  const { lcd, glass } = await bench(undefined, { controller, pins: { ...pins, rw: 5 } }, QUICK);
  const bands = await lcd.drawLine(63, 31, 64, 32).drawPixel(127, 63).readMemory();
  const set = bands.flatMap((bytes, band) =>
    bytes.flatMap((byte, x) => (byte ? `${band} ${x} ${byte}` : [])),
  );
  expect(set).toEqual(["3 63 128", "4 64 1", "7 127 128"]);
  await lcd.print("after").flush();
  expect(glass.dots()).toEqual(wantedDots(lcd));
});

test("a KS0108 says whether each chip is on", async () => {
  const { lcd } = await withRw("WG12864A", twoChips);
  const status = { busy: false, columnsNormal: true, displayOn: true, resetting: false };
  expect(await lcd.readStatus()).toEqual([status, status]);
  expect((await lcd.off().readStatus()).map(({ displayOn }) => displayOn)).toEqual([false, false]);
});

test.each([
  ["WG16032D3", "readStatus", /ST7920's status cannot be read: it does not say whether/],
  ["WEG010016A", "readMemory", /WS0010's picture cannot be read: no source/],
  ["WEA012864D", "readMemory", /over I2C, the SSD1306 only listens/],
  ["WEA012864D", "readStatus", /over I2C, the SSD1306 only listens/],
  ["WG12864B", "readStatus", /R\/W \(header pin 15\) is grounded/],
])("a %s refuses %s() and says why", async (module, read, message) => {
  const { lcd } = await bench(module, {}, QUICK);
  await expect(lcd[read]()).rejects.toThrow(message);
});
