import { CharLCD, LCD } from "../../lib/api";
import { bench, boardWith, cellOf, displayOn, FOUR_BIT, iconShape, sleep, watchPins } from "../support/bench";
import { everyCell, RANGE, RGB_PINS, TWO_E } from "../support/range";

describe.each(RANGE)("$name", ({ module, options, actual, coloured }) => {
  const open = async () => {
    const rig = await bench(module, options, { actual });
    const lines = everyCell(rig.lcd);
    if (coloured) rig.lcd.bgColor("cyan");
    await rig.lcd.print(lines.join("")).flush();
    const check = () => {
      expect(rig.glass).toShow(lines);
      expect(rig.glass.bgColor).toEqual([coloured ? 0 : 255, 255, 255]);
    };
    return { ...rig, check };
  };

  test("fills every cell, and comes back from noise, a loss of power and a reset", async () => {
    const { lcd, glass, breadboard, simulation, warnings, check } = await open();
    check();
    expect(warnings).toEqual([]);
    for (const seed of [1, 2, 3]) {
      glass.scramble(seed);
      await lcd.refresh().flush();
      check();
    }
    breadboard.powerCycle(performance.now());
    await sleep(600);
    await lcd.refresh().flush();
    check();
    simulation.reset({ powerLoss: true });
    await sleep(4000);
    check();
  });

  test("shows an old sketch's rows through LCD", async () => {
    const { board, breadboard } = await boardWith({ actual });
    const lcd = new LCD({ board, module, pins: options.controller ? undefined : FOUR_BIT, ...options });
    const lines = ["one", "two", "three", "four"].slice(0, lcd.rows);
    lines.forEach((line, row) => lcd.cursor(row, 0).print(line));
    if (coloured) lcd.bgColor(300, -4, 0.5);
    await lcd.flush();
    expect(breadboard.modules[0]).toShow(lines);
    expect(breadboard.modules[0].bgColor).toEqual(coloured ? [255, 0, 0] : [255, 255, 255]);
  });
});

describe("the 40x4", () => {
  test("has one cursor, which wraps from the upper half into the lower", async () => {
    const { lcd, glass } = await bench("WH4004A", { pins: TWO_E });
    await lcd.cursor().cursor(1, 38).print("a").flush();
    expect(glass.cursor).toMatchObject({ row: 1, col: 39 });
    await lcd.print("bc").flush();
    expect(glass).toShow(["", `${" ".repeat(38)}ab`, "c"]);
    expect(glass.cursor).toMatchObject({ row: 2, col: 1 });
    await lcd.home().flush();
    expect(cellOf(glass, 2, 1)).toEqual(Array(8).fill("....."));
  });

  test("has eight glyph slots in each half, and a numbered character in both", async () => {
    const { lcd, glass, warnings } = await bench("WH4004A", { pins: TWO_E });
    await lcd.printLine(1, "БГДЖЗИЙЛ").printLine(2, "ПФЦЧШЩЪЫ").flush();
    expect(glass).toShow(["", "БГДЖЗИЙЛ", "ПФЦЧШЩЪЫ"]);
    expect(warnings).toEqual([]);
    lcd.clear().createChar(3, iconShape(1));
    await lcd.write(3).cursor(3, 0).write(3).flush();
    expect([cellOf(glass, 0, 0), cellOf(glass, 3, 0)]).toEqual([iconShape(1), iconShape(1)]);
  });

  test("is read half by half, and a self-test names a dead E2", async () => {
    const { lcd, glass } = await bench("WH4004A", { pins: { ...TWO_E, rw: 6 } });
    lcd.print("a\nb\nc\nd");
    expect((await lcd.readDisplayMemory()).map(([code]) => code)).toEqual([97, 98, 99, 100]);
    expect(await lcd.readStatus()).toEqual({ busy: false, address: 0x41 });
    expect(await lcd.selfTest()).toEqual({ ok: true, problems: [] });
    glass.stick("E2", 0);
    expect((await lcd.selfTest()).problems).toEqual([
      expect.stringContaining("E2 (header pin 15, Arduino pin 13)"),
    ]);
  });
});

describe("an OLED", () => {
  test.each([
    ["JT", "ｱｲｳｴｵｶｷｸｹｺ"],
    ["CT", "БГДЖЗИЙЛПФàáâãäå"],
    ["ES", "ÛÙÚûùúêèéë"],
    ["ET", "ΓΔΘΛΞΠΣΦΨΩ"],
  ])("takes more from its %s table than the slots could hold", async (rom, text) => {
    const { lcd, glass, warnings } = await bench("WEH001602A", { rom });
    await lcd.print(text).flush();
    expect(glass).toShow([text]);
    expect(warnings).toEqual([]);
  });

  test("scrolls round 40 cells as an LCD does, although its lines are longer", async () => {
    const { lcd, glass } = await bench("WEH001602A", { wrap: false, pins: { ...FOUR_BIT, rw: 6 } });
    await lcd.print("ab").cursor(0, 39).print("z").home().cursor().scrollDisplayRight().flush();
    expect(glass).toShow(["zab"]);
    expect(glass.cursor).toMatchObject({ row: 0, col: 1 });
    expect((await lcd.readDisplayMemory())[0].slice(0, 2)).toEqual([97, 98]);
    expect(await lcd.selfTest()).toEqual({ ok: true, problems: [] });
  });

  test("stays lit through a refresh", async () => {
    const { lcd, glass } = await bench("WEH000802A");
    await lcd.print("steady").flush();
    const seen = new Set();
    watchPins(glass, () => seen.add(glass.dots().join()));
    await lcd.refresh().flush();
    expect(seen.size).toBe(1);
  });
});

describe("bgColor", () => {
  test.each([
    [
      [255, 128, 0],
      [255, 128, 0],
    ],
    [["#ff8000"], [255, 128, 0]],
    [["Orange"], [255, 165, 0]],
    [[[1, 2.9, "3"]], [1, 2, 3]],
    [[{ red: 0, green: 0, blue: 9 }], [0, 0, 9]],
  ])("takes %j", async (args, colour) => {
    const { lcd, glass } = await bench(undefined, { controller: "JHD1313M1" });
    await lcd.bgColor(...args).flush();
    expect(glass.bgColor).toEqual(colour);
  });

  test.each([
    [["ornage"], /"ornage" is not a colour/],
    [[], /Nothing is not a colour/],
    [[255, 0], /255, 0 is not a colour/],
    [[0, 256, 0], /green must be a number from 0 to 255, not 256/],
  ])("refuses %j, and keeps its colour", async (args, message) => {
    const { lcd, glass } = await bench(undefined, { backlight: RGB_PINS });
    expect(() => lcd.bgColor("red").bgColor(...args)).toThrow(message);
    await lcd.flush();
    expect(glass.bgColor).toEqual([255, 0, 0]);
  });

  test.each(["positive", "negative"])(
    "is dimmed and put out by backlight(), on %s pins",
    async (polarity) => {
      const { lcd, glass, simulation } = await bench(undefined, { backlight: { ...RGB_PINS, polarity } });
      await lcd.bgColor(255, 100, 0).backlight(51).flush();
      expect(glass.bgColor).toEqual([51, 20, 0]);
      await lcd.noBacklight().flush();
      expect([glass.backlight, simulation.pinValue(3)]).toEqual([0, Number(polarity === "negative")]);
    },
  );

  test("gives the shield's nearest colour, and says why", async () => {
    const { lcd, glass, warnings } = await bench(undefined, { controller: "MCP23017" });
    await lcd.bgColor("darkgreen").flush();
    expect([glass.bgColor, warnings]).toEqual([
      [0, 255, 0],
      [expect.stringContaining("MCP23017 has no dimmer")],
    ]);
  });

  test("warns of a light with one colour", async () => {
    const { lcd, warnings } = await bench("WH1602", { backlight: 6 });
    lcd.bgColor("red").bgColor("blue");
    expect(warnings).toEqual([expect.stringContaining("one colour")]);
  });

  test.each([
    [4, 0x30],
    [5, 0x62],
  ])("on a Grove of version %i writes nothing to the other's address", async (groveVersion, other) => {
    const rig = await boardWith({ actual: { groveVersion } });
    const write = jest.spyOn(rig.board.io, "i2cWrite");
    const { lcd, glass } = displayOn(rig, undefined, { controller: "JHD1313M1" });
    await lcd.bgColor("red").flush();
    expect(glass.bgColor).toEqual([255, 0, 0]);
    expect(write.mock.calls.map(([address]) => address)).not.toContain(other);
  });
});

test("the shield passes a self-test, names a stuck line, and is missed at another address", async () => {
  const { lcd, glass, breadboard } = await bench(undefined, { controller: "MCP23017" });
  expect(await lcd.print("kept").selfTest()).toEqual({ ok: true, problems: [] });
  expect(glass).toShow(["kept"]);
  glass.stick("DB5", 0);
  expect((await lcd.selfTest()).problems).toEqual([
    expect.stringContaining("DB5 (header pin 12, backpack GPB3) is stuck low"),
  ]);
  // A stuck line garbles instructions, which breaks the timing rules.
  breadboard.faults.clear();
  const away = await bench(undefined, { controller: "MCP23017" }, { actual: { address: 0x21 } });
  expect((await away.lcd.selfTest()).problems).toEqual([
    expect.stringContaining("address 0x20. A chip answers at 0x21"),
  ]);
});

test("an MCP23008 is left with E low, wherever its cable is pulled", async () => {
  const { lcd, glass, simulation } = await bench("WH2004A", { controller: "MCP23008" });
  for (let ms = 1; ms <= 12; ms++) {
    await lcd.clear().flush();
    lcd.print("abcdefghij");
    await sleep(ms);
    simulation.unplug();
    await sleep(20);
    expect(glass.socket.level("E")).toBe(0);
    simulation.plugIn();
    await sleep(3000);
    expect(glass).toShow(["abcdefghij"]);
  }
});

test("an I2C part number needs no controller", async () => {
  const { board, breadboard } = await boardWith();
  await new CharLCD({ board, module: "WH1602B3" }).print("Hi").flush();
  expect([...breadboard.i2cChips.keys()]).toEqual([0x3c]);
  expect(breadboard.modules[0]).toShow(["Hi"]);
});

test.each([
  [{ module: "WH4004A", controller: "PCF8574" }, /two controllers.*pin by pin/],
  [{ module: "WH4004A", pins: { ...TWO_E, en2: 8 } }, /Pin 8 is given for both E and E2/],
  [{ pins: TWO_E }, /en2 is for a 40x4's second controller/],
  [{ module: "WEH001602A", controller: "RW1063" }, /has a WS0010/],
  [{ pins: FOUR_BIT, backlight: { red: 3, green: 5 } }, /backlight.blue is missing/],
  [{ pins: FOUR_BIT, backlight: { ...RGB_PINS, blue: 9 } }, /both DB4 and the blue light/],
  [{ controller: "PCF8574", backlight: RGB_PINS }, /one light, not three/],
  [{ controller: "JHD1313M1", backlight: 6 }, /switches its own RGB light/],
  [{ controller: "RW1063", address: 0x78 }, /RW1063 is at 0x3C/],
  [{ controller: "MCP23008", address: 0x3f }, /MCP23008 is at 0x20/],
])("%j is refused", async (options, message) => {
  const { board } = await boardWith();
  expect(() => new CharLCD({ board, ...options })).toThrow(message);
  expect(board.register).toEqual([]);
});
