import five from "johnny-five";
import { fullScreen, noise } from "../../scripts/bench/trial";
import { bench, boardWith, displayOn, FOUR_BIT, sleep, wantedDots } from "../support/bench";
import { historyOf } from "../support/boards";

const FULL = fullScreen(0);

describe.each([{}, { firmware: true }])("on %j", (link) => {
  test("an LED on the display's port does only what it is told", async () => {
    const { board, breadboard, lcd, glass } = await bench("WH2004A", {}, link);
    const led = new five.Led({ pin: 13, board });
    const history = historyOf(breadboard, 13);
    lcd.print(FULL.join(""));
    for (let i = 0; i < 20; i++, await sleep(17)) led.toggle();
    await lcd.flush();
    expect(history).toEqual(Array.from({ length: 21 }, (_, i) => i % 2));
    expect(glass).toShow(FULL);
  });

  test.each(["before", "after"])(
    "a held button made %s the display keeps its pull-up, and a plain input gets none",
    async (when) => {
      const rig = await boardWith(link);
      const { board, breadboard } = rig;
      const first = when === "after" && displayOn(rig, "WH2004A");
      const button = new five.Button({ pin: 2, isPullup: true, board });
      new five.Button({ pin: 3, board });
      breadboard.pins.loads.add({ sense: () => undefined, forces: (pin) => ({ 2: 0, 3: 1 })[pin] });
      board.io.reportDigitalPin(2, 1);
      board.io.digitalWrite(13, 0);
      await sleep(50);
      const histories = [2, 3].map((pin) => historyOf(breadboard, pin));
      const { lcd, glass } = first || displayOn(rig, "WH2004A");
      await lcd.print("a\nb").flush();
      expect(histories).toEqual([["pull-up"], ["float"]]);
      expect(button.isDown).toBe(true);
      expect(glass).toShow(["a", "b"]);
    },
  );
});

test("a servo on the display's port gets its value within 15 ms, and keeps it", async () => {
  const { board, simulation, lcd } = await bench("WH2004A");
  const servo = new five.Servo({ pin: 13, board });
  await lcd.flush();
  lcd.print(FULL.join(""));
  await sleep(30);
  const before = simulation.pinValue(13);
  servo.to(120);
  await sleep(15);
  const value = simulation.pinValue(13);
  await lcd.flush();
  expect(value).not.toBe(before);
  expect(simulation.pinValue(13)).toBe(value);
});

test("displays that share every line but E take fair turns", async () => {
  const rig = await boardWith();
  const [a, b] = [8, 13].map((en) => displayOn(rig, "WH2004A", { pins: { ...FOUR_BIT, en } }));
  await Promise.all([a.lcd.flush(), b.lcd.flush()]);
  const finish = ({ lcd }, seed) =>
    lcd
      .print(fullScreen(seed).join(""))
      .flush()
      .then(() => performance.now());
  const [first, second] = await Promise.all([finish(a, 1), finish(b, 2)]);
  expect(Math.abs(first - second)).toBeLessThan(15);
  expect(a.glass).toShow(fullScreen(1));
  expect(b.glass).toShow(fullScreen(2));
});

test("a short text is not held up by a picture, and a self-test does not disturb its neighbour", async () => {
  const rig = await boardWith();
  const graphic = displayOn(rig, "WG16032A");
  const char = displayOn(rig, "WH1602", { pins: { rs: 2, rw: 6, en: "A2", data: [8, 9, 10, 11] } });
  await Promise.all([graphic.lcd.flush(), char.lcd.flush()]);
  graphic.lcd.drawImage(0, 0, noise(1));
  const start = performance.now();
  await char.lcd.print("quick").flush();
  expect(performance.now() - start).toBeLessThan(50);
  expect((await char.lcd.selfTest()).ok).toBe(true);
  await graphic.lcd.flush();
  expect(char.glass).toShow(["quick"]);
  expect(graphic.glass).toShowDots(wantedDots(graphic.lcd));
});

test("two backpacks take turns, and cannot share an address", async () => {
  const rig = await boardWith();
  const [a, b] = ["PCF8574", "PCF8574A"].map((controller) => displayOn(rig, "WH1602", { controller }));
  await Promise.all([a.lcd.print("at 27").flush(), b.lcd.print("at 3F").flush()]);
  expect([a.glass.lines()[0].trim(), b.glass.lines()[0].trim()]).toEqual(["at 27", "at 3F"]);
  expect(() => displayOn(rig, "WH1602", { controller: "MJKDZ" })).toThrow(
    /Another display has the address 0x27/,
  );
});

test("sharing E is an error that names the pin", async () => {
  const rig = await bench("WH1602");
  expect(() => displayOn(rig, "WH1602")).toThrow(/Pin 8 is given for E, but another display has it for E/);
  expect(() => displayOn(rig, "WH1602", { pins: [7, 9, 2, 3, 4, 5] })).toThrow(
    /Pin 9 is given for E.*for DB4/,
  );
});

test("a pin shared with another component is one warning that names it, whichever came first", async () => {
  const rig = await boardWith();
  new five.Led({ pin: 12, board: rig.board });
  new five.Sensor({ pin: "A2", board: rig.board });
  displayOn(rig, "WH1602", { pins: [2, "A3", 9, 10, 11, 12] });
  new five.Sensor({ pin: "A3", board: rig.board });
  await sleep(1);
  expect(rig.warnings).toEqual([
    expect.stringMatching(/Pin 12 is used for DB7 and also by a Led/),
    expect.stringMatching(/Pin A3 is used for E and also by a Sensor/),
  ]);
  rig.simulation.close();
});
