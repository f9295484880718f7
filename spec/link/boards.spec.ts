import five from "johnny-five";
import { SerialPort } from "serialport";
import { fullScreen } from "../../scripts/bench/trial";
import { bench, boardWith, displayOn, GRAPHIC, sleep } from "../support/bench";
import { ownBoard, readSensors, timeOf } from "../support/boards";

const FULL = fullScreen(0);
const repaint = (lcd, lines = FULL) => lcd.home().print(lines.join("")).flush();

afterEach(() => jest.restoreAllMocks());

describe.each(["uno", "mega", "leonardo", "r4-wifi", "r4-minima", "network"])("the %s board", (board) => {
  test("shows a 20x4 while it reads sensors, with no warning", async () => {
    const rig = await bench("WH2004A", {}, { board });
    readSensors(rig);
    for (const seed of [0, 1]) {
      await repaint(rig.lcd, fullScreen(seed));
      expect(rig.glass).toShow(fullScreen(seed));
    }
    expect(rig.warnings).toEqual([]);
  });
});

test("wire pacing is for the Uno and the Mega alone", async () => {
  const costs = {};
  for (const board of ["uno", "mega", "leonardo", "r4-wifi"]) {
    const { lcd, cost } = await bench("WH2004A", {}, { board });
    costs[board] = (await cost(() => lcd.print(FULL.join("")))) < 1010;
  }
  expect(costs).toEqual({ uno: true, mega: true, leonardo: false, "r4-wifi": false });
});

test("the R4 WiFi does break the timing with wire pacing", async () => {
  const rig = await bench("WH2004A", { pacing: "wire" }, { board: "r4-wifi" });
  readSensors(rig);
  await repaint(rig.lcd);
  expect(rig.simulation.faults[0].message).toMatch(/busy with/);
  rig.breadboard.faults.clear();
});

describe("a look-alike of the Uno that is twice as fast", () => {
  const lookAlike = (portInfo) => ownBoard({}, { model: { messageMs: 0.024 }, port: { portInfo } });
  const CH340 = { vendorId: "1a86", productId: "7523" };

  /** Gives the faults of a repaint, beside a sensor that piles its messages up. */
  async function faultsOf(module, options, portInfo) {
    const rig = await lookAlike(portInfo);
    const { lcd } = displayOn(rig, module, options);
    await lcd.flush();
    rig.board.i2cConfig({});
    rig.board.i2cRead(0x68, 0x3b, 28, () => undefined);
    await repaint(lcd, module === "WH2004A" ? FULL : [FULL[0]]);
    const faults = rig.simulation.faults.map(({ message }) => message);
    rig.breadboard.faults.clear();
    rig.simulation.close();
    return faults;
  }

  test.each([
    ["WH2004A", CH340],
    ["WH2004A", {}],
    ["WG16032D3", CH340],
  ])("is never early for a %s behind %j, as it is with wire pacing", async (module, portInfo) => {
    expect(await faultsOf(module, {}, portInfo)).toEqual([]);
    const [fault] = await faultsOf(module, { pacing: "wire" }, portInfo);
    expect(fault).toMatch(/busy with/);
  });

  test("is as quick as an Uno while nothing stalls it", async () => {
    const { lcd } = displayOn(await lookAlike(CH340), "WH2004A");
    await lcd.flush();
    expect(await timeOf(() => repaint(lcd))).toBeLessThan(180);
  });
});

describe("a board from new five.Board() is looked up by its port's path", () => {
  const listed = (port, ms = 0) =>
    jest.spyOn(SerialPort, "list").mockImplementation(() => sleep(ms).then(() => [{ path: "COM1" }, port]));
  const on = (board, path) => ownBoard({ board }, { port: { path, portInfo: undefined } });

  test.each([
    ["/dev/ttyACM7", "/dev/ttyACM7", "1002", 0],
    ["/dev/cu.usbmodem1", "/dev/tty.usbmodem1", "006D", 0],
    ["\\\\.\\COM12", "com12", "1002", 5000],
    ["COM4", "COM4", "7777", 0],
  ])("%s, listed as %s with the id 2341:%s after %s ms", async (path, name, productId, ms) => {
    listed({ path: name, vendorId: "2341", productId }, ms);
    const rig = await on("r4-wifi", path);
    readSensors(rig);
    const { lcd, glass } = displayOn(rig, "WH2004A");
    await repaint(lcd);
    expect(glass).toShow(FULL);
  });

  test("a clone with a CH340 is still an Uno", async () => {
    listed({ path: "COM4", vendorId: "1A86", productId: "7523" }, 30);
    const { lcd } = displayOn(await on("uno", "COM4"), "WH2004A");
    await lcd.flush();
    expect(await timeOf(() => repaint(lcd))).toBeLessThan(185);
  });

  test("an R4 is warned of its clock", async () => {
    listed({ path: "COM4", vendorId: "2341", productId: "1002" }, 2000);
    const rig = await on("r4-wifi", "COM4");
    displayOn(rig, "WG16032A");
    await sleep(2100);
    expect(rig.warnings).toEqual([expect.stringMatching(/Pin 5 gives CL only 490 Hz/)]);
  });
});

test.each([
  ["mega", 4, []],
  ["mega", 5, [/490 Hz.*pin 4 or 13/]],
  ["leonardo", 5, [/490 Hz.*pin 3 or 11/]],
  ["r4-wifi", 5, [/490 Hz.*No pin of this board has faster PWM/]],
  ["r4-minima", 6, [/490 Hz.*555/]],
])("the clock of a %s on pin %s", async (board, cl, expected) => {
  const pins = { ...GRAPHIC, cs2: cl === 4 ? 5 : 4, cl };
  const { lcd, warnings } = await bench("WG16032A", { pins }, { board });
  await lcd.flush();
  expect(warnings).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

describe("an unknown board", () => {
  test.each([
    { skipCapabilities: true },
    { skipCapabilities: true, pinCount: 20, analogPins: [14, 15, 16, 17, 18, 19] },
    { skipCapabilities: true, pins: Array.from({ length: 20 }, () => ({})) },
  ])("made with %j is taken at the sketch's word", async (firmata) => {
    const rig = await ownBoard({ fast: true }, { firmata });
    const pins = { ...GRAPHIC, en: 15, data: [8, 9, 10, 11, 12, 13, 14, 7] };
    const graphic = displayOn(rig, "WG16032A", { pins, backlight: 6 });
    const char = displayOn(rig, "WH1602", { pins: [2, 16, 8, 9, 10, 11] });
    await Promise.all([graphic.lcd.print("dots").backlight(51).flush(), char.lcd.print("cells").flush()]);
    expect(graphic.glass).toShow(["dots"]);
    expect(graphic.glass.backlight).toBeCloseTo(0.2);
    expect(char.glass).toShow(["cells"]);
    expect(rig.warnings).toEqual([]);
  });

  test("with a Leonardo's count of pins keeps pins 2 and 3 beside a backpack", async () => {
    const zero = { pins: 25, firstAnalog: 14, firstFree: 0, pwm: [3, 4, 5, 6, 9, 10, 11, 13], i2c: [20, 21] };
    const rig = await ownBoard({ fast: true }, { model: zero });
    displayOn(rig, "WH1602", { controller: "PCF8574" });
    const { lcd, glass } = displayOn(rig, "WH1602", { pins: [2, 3, 4, 5, 6, 7] });
    await lcd.print("free").flush();
    expect(glass).toShow(["free"]);
  });
});

describe("pins 0 and 1 of a Leonardo", () => {
  test("carry a display", async () => {
    const { lcd, glass } = await bench("WH1602", { pins: [0, 1, 4, 5, 6, 7] }, { board: "leonardo" });
    await lcd.print("plain pins").flush();
    expect(glass).toShow(["plain pins"]);
  });

  // Pins 28 and 29 are the ones that the link asks about.
  test.each([0, 1, 28, 29].flatMap((pin) => ["before", "after"].map((when) => [pin, when])))(
    "a button on pin %s, made just %s the display, is heard and keeps its pull-up",
    async (pin, when) => {
      const rig = await boardWith({ board: "leonardo" });
      const first = when === "after" && displayOn(rig, "WH1602");
      const button = new five.Pin({ pin, mode: 0, board: rig.board });
      rig.board.io.digitalWrite(pin, 1);
      const { lcd, glass } = first || displayOn(rig, "WH1602");
      button.io.digitalRead(pin, (level) => lcd.printLine(0, level ? "up" : "down"));
      await sleep(200);
      expect(rig.breadboard.pins.driveOf(pin)).toBe("pull-up");
      rig.simulation.setDigital(pin, 0);
      await sleep(100);
      expect(glass).toShow(["down"]);
    },
  );
});
