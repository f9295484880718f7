import { DATA_LINES } from "../../lib/catalog/headers";
import { bench, GRAPHIC } from "../support/bench";

const pins = { ...GRAPHIC, rw: 6, rst: "A2" };

async function problemsWith(upset, link = {}) {
  const { lcd, glass, breadboard } = await bench("WG16032A", { pins }, link);
  upset(glass);
  const { problems } = await lcd.selfTest();
  expect(breadboard.faults.all.filter(({ message }) => /both drove/.test(message))).toEqual([]);
  // A stuck line garbles instructions, which breaks the timing rules.
  breadboard.faults.clear();
  return problems;
}

test("status and memory are read back, and drawing goes on", async () => {
  const { lcd, glass } = await bench("WG16032A", { pins });
  lcd.drawLine(60, 8, 61, 9).drawPixel(159, 31);
  const pages = await lcd.readMemory();
  expect(
    pages.flatMap((bytes, page) => bytes.flatMap((byte, x) => (byte ? `${page} ${x} ${byte}` : []))),
  ).toEqual(["1 60 1", "1 61 2", "3 159 128"]);
  expect(await lcd.off().readStatus()).toEqual(
    Array(3).fill({ busy: false, columnsNormal: true, displayOn: false, resetting: false }),
  );
  await lcd.on().clear().print("after").flush();
  expect(glass).toShow(["after"]);
});

test("a healthy module passes, and gets its screen back", async () => {
  const { lcd, glass } = await bench("WG16032A", { pins });
  expect(await lcd.print("across all three chips ok").selfTest()).toEqual({ ok: true, problems: [] });
  expect(glass).toShow(["across all three chips ok"]);
});

test.each([
  ...[...DATA_LINES, "A0"].flatMap((line) => [
    [line, "low"],
    [line, "high"],
  ]),
  ["RST", "low"],
])("%s stuck %s is named", async (line, level) => {
  const problems = await problemsWith((glass) => glass.stick(line, Number(level === "high")));
  expect(problems).toEqual([
    expect.stringMatching(new RegExp(`^${line} \\(header pin \\d+, .*\\) is stuck ${level}`)),
  ]);
});

test.each([
  ["a dead chip", (glass) => glass.breakChip(1), /chip for x 61 to 140 does not respond/],
  [
    "a select that is stuck",
    (glass) => glass.stick("CS1", 0),
    /x 0 to 60 and x 141 to 159 answer as one.*CS1 \(header pin 5/,
  ],
  ["E cut", (glass) => glass.stick("E", 0), /no answer at all/],
])("%s is named", async (_, upset, message) => {
  expect(await problemsWith(upset)).toEqual([expect.stringMatching(message)]);
});

test("a module of the other kind points to the layout option", async () => {
  expect(await problemsWith(() => undefined, { actual: { layout: "80+80" } })).toEqual([
    expect.stringContaining("other layout"),
  ]);
});

test("without rw it says what to wire", async () => {
  const { lcd } = await bench("WG16032A");
  expect((await lcd.selfTest()).problems).toEqual([
    expect.stringContaining("R/W (header pin 9) is grounded"),
  ]);
});
