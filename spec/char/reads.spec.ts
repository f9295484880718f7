import { dataLines } from "../../lib/catalog/headers";
import { bench, displayOn, EIGHT_BIT, FOUR_BIT, sleep } from "../support/bench";

const WIRINGS = [
  ["four lines", { pins: { ...FOUR_BIT, rw: 2 } }, 4],
  ["eight lines", { pins: { ...EIGHT_BIT, rw: 2 } }, 8],
  ["a backpack", { controller: "PCF8574" }, 4],
];

/** A line that is stuck breaks timing rules of its own. */
async function problemsWith(options, upset) {
  const { lcd, glass, breadboard } = await bench("WH1602", options);
  upset(glass);
  const { ok, problems } = await lcd.selfTest();
  expect(breadboard.faults.all.filter(({ message }) => /both drove/.test(message))).toEqual([]);
  // A stuck line garbles instructions, which breaks the timing rules.
  breadboard.faults.clear();
  expect(ok).toBe(false);
  return problems;
}

describe.each(WIRINGS)("on %s", (_, options, width) => {
  test.each([{}, { fast: true }])(
    "status, text and glyphs are read back, and drawing goes on (%j)",
    async (link) => {
      const { lcd, glass } = await bench("WH0802", options, link);
      lcd.createChar(2, [1, 2, 3, 4, 5, 6, 7, 31]);
      lcd.print("Hi\nA").write(2).cursor();
      expect(await lcd.readStatus()).toEqual({ busy: false, address: 0x42 });
      expect(await lcd.readDisplayMemory()).toEqual([
        [...Buffer.from("Hi      ")],
        [...Buffer.from("A\x02      ")],
      ]);
      expect((await lcd.readGlyphMemory())[2]).toEqual([1, 2, 3, 4, 5, 6, 7, 31]);
      expect(glass.cursor).toMatchObject({ row: 1, col: 2 });
      await lcd.printLine(1, "after").flush();
      expect(glass).toShow(["Hi", "after"]);
    },
  );

  test("a healthy module passes, and gets its screen back", async () => {
    const { lcd, glass } = await bench("WH2004A", options);
    expect(await lcd.print("Привет é").selfTest()).toEqual({ ok: true, problems: [] });
    expect(glass).toShow(["Привет é"]);
  });

  test.each(
    [...dataLines(width), "RS"].flatMap((line) => [
      [line, "low"],
      [line, "high"],
    ]),
  )("%s stuck %s is named", async (line, level) => {
    const problems = await problemsWith(options, (glass) => glass.stick(line, Number(level === "high")));
    expect(problems).toEqual([
      expect.stringMatching(new RegExp(`^${line} \\(header pin \\d+, .*\\) is stuck ${level}`)),
    ]);
  });

  test.each(["E", "R/W"])("with %s cut there is no answer at all", async (line) => {
    expect(await problemsWith(options, (glass) => glass.stick(line, 0))).toEqual([
      expect.stringContaining("no answer at all"),
    ]);
  });
});

test("crossed data wires are noticed, though they read back what was written", async () => {
  const { lcd, glass, breadboard } = await bench("WH1602", { pins: { ...EIGHT_BIT, rw: 2 } });
  const { wires } = glass.config;
  breadboard.wire({ ...glass.config, wires: { ...wires, DB1: wires.DB2, DB2: wires.DB1 } });
  expect((await lcd.selfTest()).problems).toEqual([expect.stringContaining("run in order from DB0")]);
  // Swapped wires garble instructions, which breaks the timing rules.
  breadboard.faults.clear();
});

test("a backpack at another address is reported by the self-test and by reads", async () => {
  const { lcd } = await bench("WH1602", { controller: "PCF8574" }, { actual: { address: 0x26 } });
  expect((await lcd.selfTest()).problems).toEqual([
    expect.stringMatching(/No display answers.*A chip answers at 0x26/),
  ]);
  await expect(lcd.readStatus()).rejects.toThrow(/No display answers/);
});

test("without rw, the self-test and the reads say what to wire", async () => {
  const { lcd } = await bench("WH1602");
  const advice = /R\/W \(header pin 5\) is grounded.*pins\.rw/;
  expect(await lcd.selfTest()).toEqual({ ok: false, problems: [expect.stringMatching(advice)] });
  await expect(lcd.readDisplayMemory()).rejects.toThrow(advice);
});

test("data lines that come back from a read still high are written low", async () => {
  const { lcd, glass } = await bench("WH1602", {
    pins: { rs: 12, rw: 10, en: 11, data: [2, 3, 4, 5, 6, 7, 8, 9] },
  });
  expect((await lcd.print("Hello").selfTest()).problems).toEqual([]);
  await lcd.readStatus();
  await lcd.home().print("J").flush();
  expect(glass).toShow(["Jello"]);
});

test("a long read does not hold up another display", async () => {
  const rig = await bench("WH1602", { controller: "PCF8574" });
  const other = displayOn(rig, "WH1602").lcd;
  await Promise.all([rig.lcd.flush(), other.flush()]);
  const reading = rig.lcd.readDisplayMemory();
  await sleep(100);
  const start = performance.now();
  await other.print("x").flush();
  expect(performance.now() - start).toBeLessThan(300);
  expect(await reading).toHaveLength(2);
});

test("a sensor's changing bytes are not taken for a backpack", async () => {
  const { lcd, breadboard } = await bench("WH1602", { controller: "PCF8574" });
  let stale = 0x10;
  breadboard.i2cChips.set(0x27, { write: () => undefined, read: () => (stale += 37) & 0xff });
  expect((await lcd.selfTest()).problems).toEqual([expect.stringContaining("No backpack")]);
});
