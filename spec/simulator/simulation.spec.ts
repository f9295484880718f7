import five from "johnny-five";
import { PNG } from "pngjs";
import { configure } from "../../lib/displays/char/config";
import { simulationOf } from "../../lib/simulator";
import { drain } from "../../scripts/bench/trial";
import { bench, boardWith, sleep } from "../support/bench";

test.each([{ pins: [7, 8, 9, 10, 11, 12] }, { controller: "PCF8574" }])(
  "Johnny-Five's own LCD shows the right text (%j)",
  async (wiring) => {
    const rig = await boardWith();
    const options = { ...wiring, rows: 4, cols: 20 };
    const glass = rig.breadboard.wire(configure(rig.board.io, options).config);
    const lcd = new five.LCD({ ...options, board: rig.board });
    lcd.useChar("heart").clear().print("Johnny").cursor(2, 1).print("Five");
    await drain(rig);
    expect(glass).toShow(["Johnny", "", " Five"]);
    // On a backpack it moves RS and E together.
    if (wiring.controller) rig.breadboard.faults.clear();
  },
);

test("bytes take their time at the baud rate", async () => {
  const { board } = await boardWith({ baudRate: 9600 });
  await sleep(50);
  const start = performance.now();
  for (let i = 0; i < 32; i++) board.io.digitalWrite(13, i % 2);
  await new Promise((resolve) => board.io.reportVersion(resolve));
  expect(performance.now() - start).toBeGreaterThan(104);
  expect(performance.now() - start).toBeLessThan(110);
});

test("a board that is busy with sensors loses bytes that are not acknowledged, and says so", async () => {
  const { board, simulation, breadboard } = await boardWith();
  board.i2cConfig({});
  for (const address of [0x68, 0x48, 0x1e]) board.i2cRead(address, 0, 30, () => undefined);
  for (let i = 0; i < 500; i++) board.io.digitalWrite(13, i % 2);
  await sleep(300);
  expect(simulation.faults).toEqual([
    expect.objectContaining({ part: "Arduino", message: expect.stringContaining("overflowed") }),
  ]);
  breadboard.faults.clear();
});

test("a sketch's sensor and button can be worked from a test", async () => {
  const { board, simulation, lcd } = await bench("WH1602");
  new five.Sensor({ pin: "A0", board }).on("change", (value) => lcd.printLine(0, value));
  new five.Button({ pin: 2, board }).on("press", () => lcd.printLine(1, "pressed"));
  simulation.setAnalog("A0", 321);
  await sleep(100);
  simulation.setDigital(2, 1);
  await sleep(100);
  await lcd.flush();
  expect(simulation.moduleOf(lcd)).toShow(["321", "pressed"]);
});

test("the accidents have public handles", async () => {
  const { simulation, lcd, glass, warnings } = await bench("WH1602");
  simulation.dropAcknowledgements(2);
  await lcd.print("kept").flush();
  simulation.reset({ powerLoss: true });
  await lcd.flush();
  expect(glass).toShow(["kept"]);
  simulation.mute();
  await expect(lcd.flush()).rejects.toThrow(/not answered/);
  simulation.unplug();
  await expect(lcd.flush()).rejects.toThrow(/cable was pulled/);
  expect(warnings).toHaveLength(3);
});

test("shows() is false for other text, for more text, and for too little", async () => {
  const { lcd, glass } = await bench("WH0802");
  await lcd.print("СОК Мир").flush();
  expect(glass.lines()).toEqual(["COK Мир ", "        "]);
  const candidates = [
    ["СОК Мир"],
    ["СОК Мор"],
    ["СОК"],
    ["СОК Мир", "x"],
    ["СОК Мир", "", ""],
    ["СОК Мир漢"],
  ];
  expect(candidates.map((lines) => glass.shows(lines))).toEqual([true, false, false, false, false, false]);
});

test("the PNG has each dot in its place", async () => {
  const { lcd, glass } = await bench("WG16032A");
  await lcd.drawPixel(159, 0).flush();
  const { width, height, data } = PNG.sync.read(glass.toPNG(1));
  const isDark = (x, y) => data[((y + 5) * width + x + 5) * 4] < 100;
  expect([width, height, isDark(159, 0), isDark(158, 0), isDark(159, 1)]).toEqual([
    170,
    42,
    true,
    false,
    false,
  ]);
});

test("a board or a display that is not simulated is refused", async () => {
  const { simulation } = await boardWith();
  expect(() => simulationOf({})).toThrow(/not a simulated board/);
  expect(() => simulation.moduleOf({})).toThrow(/not a display/);
  expect(() => simulation.setDigital("B7", 1)).toThrow(/no pin "B7"/);
});
