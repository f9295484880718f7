import five from "johnny-five";
import { findContrast } from "../../lib/cli/doctor/char-questions";
import { ST7032 } from "../../lib/controllers/st7032";
import { CharLCD, LCD } from "../../lib/api";
import { bench, boardWith, displayOn, sleep } from "../support/bench";

const TEXT = ["Hello, robot!", "Привет 21°C"];

const wo1602 = (options = {}, link = {}) => bench("WO1602G-TFH-CT#", { pins: undefined, ...options }, link);

/** Instructions straight to the chip, as another driver would send them. */
async function send({ board }, ...bytes) {
  for (const byte of bytes) board.io.i2cWrite(0x3e, [0x00, byte]);
  await sleep(250);
}

describe.each([
  ["the simulator", {}],
  ["StandardFirmata on an emulated Uno", { firmware: true }],
  ["WinstarFirmata's model", { firmware: "model" }],
  ["a fast board", { fast: true }],
])("on %s", (_, link) => {
  test("it shows text and glyphs beside a sensor, and again after a change of contrast", async () => {
    const { lcd, glass, board, warnings } = await wo1602({}, link);
    new five.Sensor({ board, pin: "A0" });
    await lcd.print(TEXT.join("\n")).flush();
    expect(glass).toShow(TEXT);
    await lcd.contrast(0).flush();
    expect(glass).toShow([]);
    await lcd.contrast(105).printLine(0, "ł ő ę").flush();
    expect([glass.shows(["ł ő ę", TEXT[1]]), warnings]).toEqual([true, []]);
  });
});

test("on 3.3 V the default shows nothing, and the booster's levels run from too faint to too dark", async () => {
  const { lcd, glass } = await wo1602({ contrast: 180 });
  const looks = [];
  for (const level of [100, 127, 128, 180, 255]) {
    await lcd.contrast(level).printLine(0, "Hi").flush();
    looks.push(glass.shows(["Hi"]) ? "Hi" : glass.dots()[0][0]);
  }
  expect(looks).toEqual([".", ".", ".", "Hi", "#"]);
});

test("a simulated module has the supply that the sketch's contrast suits", async () => {
  const { lcd, glass } = await wo1602({ contrast: 180 });
  await lcd.print("Hi").flush();
  expect([glass.supply, glass.shows(["Hi"])]).toEqual([3.3, true]);
});

test("it comes back after noise, and after a reset with a loss of power", async () => {
  const { lcd, glass, simulation } = await wo1602({ contrast: 190 });
  await lcd.print(TEXT.join("\n")).flush();
  for (let seed = 1; seed <= 12; seed++) {
    glass.scramble(seed);
    await lcd.refresh().flush();
    expect(glass).toShow(TEXT);
  }
  glass.powerCycle();
  await sleep(50);
  expect(glass.dots().join()).not.toContain("#");
  await lcd.refresh().flush();
  expect(glass).toShow(TEXT);
  simulation.reset({ powerLoss: true });
  await sleep(4000);
  expect(glass).toShow(TEXT);
});

test("the picture goes on moving while a refresh waits for the voltage", async () => {
  const { lcd, glass } = await wo1602();
  await lcd.print("old").flush();
  lcd.refresh();
  await sleep(100);
  lcd.printLine(0, "new");
  await sleep(60);
  expect(glass).toShow(["new"]);
});

test("of many levels in a row only the last is sent, and one that is there already is not", async () => {
  const { lcd, cost } = await wo1602();
  const one = await cost(() => lcd.contrast(90));
  const many = await cost(() => [10, 20, 30, 95].forEach((level) => lcd.contrast(level)));
  expect(many).toBeLessThan(one + 5);
  expect(await cost(() => lcd.contrast(95))).toBeLessThan(5);
});

describe("the model", () => {
  test.each([
    ["Winstar's for 3 V", 3.3, [0x74, 0x54, 0x6f]],
    ["the AQM1602's for 3.3 V", 3.3, [0x73, 0x56, 0x6c]],
    ["an owner's for 5 V", 5, [0x73, 0x51, 0x6c]],
  ])("can be read with the values that are %s", async (_, volts, values) => {
    const rig = await wo1602({ contrast: 0 });
    await rig.lcd.print("Hi").flush();
    rig.glass.setSupply(volts);
    await send(rig, 0x38, 0x39, 0x14, ...values, 0x38);
    expect(rig.glass).toShow(["Hi"]);
  });

  test("shows nothing for an HD44780's start-up, or until its voltage has risen", async () => {
    const rig = await wo1602();
    await rig.lcd.flush();
    rig.glass.powerCycle();
    await sleep(50);
    await send(rig, 0x38, 0x0c);
    rig.board.io.i2cWrite(0x3e, [0x40, 72]);
    for (const byte of [0x39, 0x78, 0x51, 0x6a, 0x38]) rig.board.io.i2cWrite(0x3e, [0x00, byte]);
    await sleep(150);
    expect(rig.glass).toShow([]);
    await sleep(100);
    expect(rig.glass).toShow(["H"]);
  });

  test("takes a glyph's address for an icon's while it is left in its second set", async () => {
    const rig = await wo1602();
    await rig.lcd.flush();
    await send(rig, 0x39);
    await rig.lcd.print("ł").flush();
    expect(rig.glass.shows(["ł"])).toBe(false);
  });

  test("reports a booster that runs on 5 V", async () => {
    const { lcd, board, breadboard } = await wo1602();
    await lcd.flush();
    await send({ board }, 0x39, 0x54, 0x38);
    expect(breadboard.faults.all).toMatchObject([{ message: expect.stringContaining("booster") }]);
    // That fault is what this spec is for.
    breadboard.faults.clear();
  });
});

describe("options", () => {
  test.each([{}, { contrast: 127 }])(
    "with %j, contrast() never starts the booster, and says why",
    async (options) => {
      const { lcd, glass, breadboard, warnings } = await wo1602(options);
      for (const level of [128, 200, 255]) await lcd.contrast(level).printLine(0, "Hi").refresh().flush();
      expect(glass).toShow(["Hi"]);
      expect(breadboard.faults.all).toEqual([]);
      expect(warnings).toEqual([expect.stringMatching(/stays at 127.*give the option contrast: 180/)]);
    },
  );

  test("a contrast for 3.3 V lets the sketch use all of the booster's levels with no warning", async () => {
    const { lcd, warnings } = await wo1602({ contrast: 180 });
    await lcd.contrast(200).flush();
    expect(warnings).toEqual([]);
  });

  test.each([
    [{ controller: "ST7032" }, 16],
    [{ controller: "st7032i", cols: 8 }, 8],
    [{ module: "WO1602I" }, 16],
  ])("%j may have 3.3 V, and is told so until it gives a contrast", async (options, cols) => {
    const { lcd, glass, warnings } = await bench(undefined, { pins: undefined, ...options });
    await lcd.print("Hi").flush();
    expect([glass.shows(["Hi"]), lcd.cols]).toEqual([true, cols]);
    expect(warnings).toEqual([
      expect.stringMatching(/On 3.3 V the screen may stay blank: add contrast: 180/),
    ]);
    expect((await bench(undefined, { pins: undefined, ...options, contrast: 100 })).warnings).toEqual([]);
  });

  test.each([
    [{ module: "WO1602G", contrast: 256 }, /contrast must be a number from 0 to 255/],
    [{ module: "WO1602G", address: 0x3c }, /always at 0x3E/],
    [{ module: "WH2004", controller: "ST7032" }, /one or two rows/],
    [{ module: "WEH001602A", controller: "ST7032" }, /has a WS0010/],
    [{ controller: "PCF8574", contrast: 100 }, /Turn its potentiometer instead/],
  ])("%j is refused", async (options, reason) => {
    const { board } = await boardWith();
    expect(() => new CharLCD({ board, ...options })).toThrow(reason);
  });

  test("a Grove cannot share its bus", async () => {
    const rig = await bench(undefined, { controller: "JHD1313M1" });
    expect(() => displayOn(rig, undefined, { controller: "ST7032" })).toThrow(/0x3E, as the Grove LCD is/);
  });

  test("a raw 0x39 is refused, since what follows it would spoil the glyphs", async () => {
    const { lcd } = await wo1602();
    expect(() => lcd.command(0x39)).toThrow(/Call contrast\(\)/);
  });

  test("the drop-in LCD takes it too", async () => {
    const { board, breadboard } = await boardWith();
    await new LCD({ board, controller: "ST7032", contrast: 180 }).print("Hi").flush();
    expect(breadboard.modules[0]).toShow(["Hi"]);
  });
});

describe("the doctor's search for a contrast", () => {
  /** Answers as someone would who looks at the glass. */
  async function search({ board, breadboard, lcd, glass }, supply) {
    breadboard.keep(glass);
    const look = () =>
      glass.lines()[0].startsWith("Row 1") ? "right" : glass.dots()[0][0] === "#" ? "dark" : "faint";
    const exam = {
      connected: {},
      checklist: { power: "Check the power.", signals: "Check the signals." },
      prompter: { say() {}, caption() {}, ask: async () => supply },
      ask: () => lcd.flush().then(look),
      async remake(options) {
        await lcd.close();
        return (lcd = new CharLCD({ board, module: "WO1602G-TFH-CT#", ...options }));
      },
    };
    return findContrast(exam, ST7032.facts.booster);
  }

  test.each([
    [5, "high", "low"],
    [5, "unknown", "high"],
    [3.3, "low", "good"],
    [3.3, "low", "low"],
    [3.3, "low", "high"],
  ])(
    "on %d V (answered %s) finds a level for glass that is %s, which a sketch can use",
    async (volts, answer, look) => {
      const [first, second] = [await wo1602(), await boardWith()];
      const upset = (glass) => [glass.setSupply(volts), glass.setContrast(look)];
      upset(first.glass);
      const contrast = Number(/Add contrast: (\d+)/.exec(await search(first, answer))[1]);
      const { lcd, glass } = displayOn(second, "WO1602G", { pins: undefined, contrast });
      upset(glass);
      await lcd.print("Hi").flush();
      expect(glass).toShow(["Hi"]);
    },
  );

  test("never starts the booster unless it is told of 3.3 V", async () => {
    const rig = await wo1602();
    rig.glass.setSupply(3.3);
    expect(await search(rig, "unknown")).toMatch(/Only the levels that are safe on 5 V were tried/);
  });

  test("blames the wiring if the module does not answer", async () => {
    const rig = await wo1602({}, { actual: { address: 0x3f } });
    expect(await search(rig, "high")).toMatch(/No contrast shows anything.*Check the signals/);
  });
});
