import { setupFor } from "../../lib/cli/display-flags";
import { faultsFor, hiddenFault } from "../../lib/cli/doctor/hidden-fault";
import { injectedFaultOf } from "../../lib/cli/doctor/injected-fault";
import { orSwappedWires } from "../../lib/cli/doctor/swaps";
import { drawTestPattern, drawTry } from "../../lib/cli/doctor/patterns";
import { bench, EIGHT_BIT, FOUR_BIT, sleep, wantedDots } from "../support/bench";

afterEach(() => jest.restoreAllMocks());

describe("a module that has power but was never started", () => {
  const [blocks, blanks] = ["█", " "].map((char) => (count) => char.repeat(count));
  const rowsOf = (glass) => String(glass).match(/(?<=│).*(?=│)/g);

  test.each([
    ["WH1602", {}, [blocks(16), blanks(16)]],
    ["WH1601", {}, [blocks(8) + blanks(8)]],
    ["WH2004", { controller: "PCF8574" }, [blocks(20), blanks(20), blocks(20), blanks(20)]],
    ["WEH001602A", {}, [blanks(16), blanks(16)]],
  ])("%s shows its blocks, which are no text, until it is", async (module, options, rows) => {
    const { lcd, glass } = await bench(module, options);
    await lcd.print("Hi").flush();
    glass.powerCycle();
    expect(rowsOf(glass)).toEqual(rows);
    expect(glass.dots()[7]).toBe(rows[0].replaceAll("█", "#####").replaceAll(" ", "....."));
    expect(glass).toShow([]);
    await sleep(600);
    await lcd.refresh().flush();
    expect(rowsOf(glass).join("").trim()).toBe("Hi");
  });

  test("a 40x4 without E2 has them in its lower half only", async () => {
    const { lcd, glass } = await bench("WH4004", { pins: { ...FOUR_BIT, en2: 13 } });
    glass.stick("E2", 0);
    await lcd.print("top").flush();
    expect(rowsOf(glass).map((row) => row.trim())).toEqual(["top", "", blocks(40), ""]);
  });

  test("they fade with the contrast, and off() does not bring them back", async () => {
    const { lcd, glass } = await bench("WH1601", { lines: 1 });
    glass.setContrast("low");
    expect([rowsOf(glass), glass.dots().join().includes("#")]).toEqual([[blanks(16)], false]);
    glass.setContrast("good");
    await lcd.flush();
    await lcd.off().flush();
    expect(rowsOf(glass)).toEqual([blanks(16)]);
  });
});

describe("the search for swapped data wires", () => {
  const SILENT = { say() {}, caption() {} };

  /** Answers as someone would who has watched the glass. */
  async function search(module, options, upset) {
    const rig = await bench(module, options);
    const { lcd, glass } = rig;
    const isRight = (lines) =>
      lcd.getPixel ? glass.dots().join() === wantedDots(lcd).join() : glass.shows(lines);
    let [tried, legible] = [0, []];
    jest.spyOn(console, "log").mockImplementation((line) => {
      tried = Number(/^Try (\d+)/.exec(line)?.[1] ?? tried);
      if (/^[┌─]/.test(line) && isRight([`${tried} Hello`])) legible = [...legible, tried];
    });
    const rows = [1, 2].map((row) => `Row ${row} abcdefghij`);
    upset(glass);
    await lcd.flush();
    const mend = await orSwappedWires("Check the rest.", rig, {
      ...SILENT,
      ask: async (_, choices) => ("yes" in choices ? "yes" : isRight(rows) ? "right" : "wrong"),
      askForTry: async () => legible.shift() ?? 0,
    });
    // Garbled instructions break the timing rules, as they would on a real module.
    rig.breadboard.faults.clear();
    return mend;
  }

  const pairs = (list) => list.split(" ").map((pair) => [...pair].map((bit) => `DB${bit}`));
  test.each([
    ...pairs("45 46 47 56 57 67").map((pair) => ["WH1602", ...pair, {}]),
    ...pairs("01 34 67 07 25").map((pair) => ["WH1602", ...pair, { pins: EIGHT_BIT }]),
    ["WEH001602A", "DB5", "DB6", {}],
    ["WG16032A", "DB2", "DB3", {}],
  ])("on a %s names %s and %s", async (module, one, other, options) => {
    expect(await search(module, options, (glass) => glass.swap(one, other))).toMatch(
      new RegExp(`^Two data wires are swapped: ${one} \\(header pin \\d+, Arduino pin \\w+\\) and ${other} `),
    );
  });

  test("knows a row of wires in reverse", async () => {
    const reverse = (glass) => pairs("47 56").forEach((pair) => glass.swap(...pair));
    expect(await search("WH1602", {}, reverse)).toMatch(
      /reverse order.*from DB4 \(header pin 11, Arduino pin 9\)/,
    );
  });

  test("blames no swap for a stuck line", async () => {
    expect(await search("WH1602", {}, (glass) => glass.stick("DB5", 1))).toMatch(/^No swap.*Check the rest/);
  });

  test("is not offered for a backpack", async () => {
    expect(await search("WH1602", { controller: "PCF8574" }, () => undefined)).toBe("Check the rest.");
  });

  test("does not believe a try that fails the whole picture", async () => {
    const rig = await bench("WH1602");
    const numbers = [1, 0, 0];
    jest.spyOn(console, "log").mockImplementation(() => undefined);
    const mend = await orSwappedWires("", rig, {
      ...SILENT,
      ask: async (_, choices) => ("yes" in choices ? "yes" : "wrong"),
      askForTry: async () => numbers.shift(),
    });
    // Swapped wires garble instructions, which breaks the timing rules.
    rig.breadboard.faults.clear();
    expect([mend, numbers]).toEqual([expect.stringMatching(/^No swap/), []]);
  });
});

test("swap() takes two different lines that have wires, and twice is not at all", async () => {
  const { lcd, glass } = await bench("WH1602");
  expect(() => glass.swap("DB0", "DB4")).toThrow(/first line must be/);
  expect(() => glass.swap("DB4", "DB4")).toThrow(/second line must be/);
  glass.swap("DB4", "DB5");
  glass.swap("DB5", "DB4");
  drawTry(lcd, 1);
  await lcd.flush();
  expect(glass).toShow(["1 Hello"]);
});

describe("a hidden fault", () => {
  test.each([
    ["WH1602", {}],
    ["WH1602", { controller: "PCF8574" }],
    ["WH1602", { controller: "JHD1313M1" }],
    ["WEH001602A", {}],
  ])("always shows on a %s %j", async (module, options) => {
    const picture = async (fault) => {
      const { actual, upset } = injectedFaultOf(fault);
      const { lcd, glass, breadboard } = await bench(module, options, { actual });
      upset?.(glass);
      drawTestPattern(lcd);
      await Promise.allSettled([lcd.home().write(0xb1).write(0xb3).flush()]);
      // The hidden fault may garble instructions, which breaks the timing rules.
      breadboard.faults.clear();
      return { dots: glass.dots().join(), config: glass.config };
    };
    const healthy = await picture();
    const faults = faultsFor(healthy.config).flat();
    expect(faults.length).toBeGreaterThan(2);
    for (const { fault } of faults)
      expect([fault, (await picture(fault)).dots]).not.toEqual([fault, healthy.dots]);
  });

  test("is the same for the same number, and others differ", async () => {
    const pick = async (seed) => (await hiddenFault(`random=${seed}`, setupFor("WG16032A", {}))).fault;
    const faults = [];
    for (const seed of [1, 1, 2, 3, 4, 5, 6]) faults.push(await pick(seed));
    expect(faults[1]).toBe(faults[0]);
    expect(new Set(faults).size).toBeGreaterThan(3);
  });
});
