import { besideSt7920 } from "../../scripts/bench/links";
import { fullScreen, longestDelay, noise } from "../../scripts/bench/trial";
import { bench, boardWith, displayOn, sleep, wantedDots } from "../support/bench";
import { blockHard, ownBoard, readSensors, timeOf } from "../support/boards";

const FULL = fullScreen(0);
const repaint = (lcd, lines = FULL) => lcd.home().print(lines.join("")).flush();

describe("an Uno with 20 ms of latency", () => {
  const LINK = { latency: 20 };

  test("keeps the wire full while it only reads analog inputs, and a motor does not wait", async () => {
    const rig = await bench("WH2004A", {}, LINK);
    for (const channel of [0, 1, 2, 3]) rig.board.analogRead(channel, () => undefined);
    await rig.lcd.flush();
    expect(await timeOf(() => repaint(rig.lcd))).toBeLessThan(260);
    expect(await longestDelay(rig, 2, () => repaint(rig.lcd, fullScreen(1)))).toBeLessThan(35);
    expect(rig.glass).toShow(fullScreen(1));
  });

  test.each([0, 45, 110])("loses no byte when sensors start %s ms into a repaint", async (ms) => {
    const rig = await bench("WH2004A", {}, LINK);
    await rig.lcd.flush();
    const painting = repaint(rig.lcd);
    await sleep(ms);
    blockHard(rig);
    await painting;
    expect(rig.glass).toShow(FULL);
  });

  test.each(["this sketch", "the last sketch"])(
    "loses none to sensors that %s started first",
    async (who) => {
      const rig = await boardWith(LINK);
      blockHard(rig);
      if (who === "the last sketch")
        for (const event of rig.board.io.eventNames())
          if (/^I2C/.test(event)) rig.board.io.removeAllListeners(event);
      const { lcd, glass } = displayOn(rig, "WH2004A");
      await repaint(lcd);
      expect(glass).toShow(FULL);
    },
  );

  test.each([
    ["a single I2C write", (io) => io.i2cConfig({}).i2cWrite(0x40, [1, 2]), true],
    [
      "a read that is stopped",
      (io) =>
        io
          .i2cConfig({})
          .i2cRead(0x48, 2, () => 0)
          .i2cStop(0x48),
      true,
    ],
    ["a servo", (io) => io.servoConfig(3, 600, 2400), true],
    ["a command of other firmware", (io) => io.sysexCommand([0x51, 2]), false],
  ])("after %s", async (_, ask, isQuick) => {
    const { board, lcd } = await bench("WH2004A", {}, LINK);
    await lcd.flush();
    ask(board.io);
    await lcd.flush();
    expect((await timeOf(() => repaint(lcd))) < 260).toBe(isQuick);
  });

  test("is kept to its buffer if its sketch is not a known one", async () => {
    const { lcd } = displayOn(await ownBoard(LINK, { model: { firmware: "MyRobot.ino" } }), "WH2004A");
    await lcd.flush();
    expect(await timeOf(() => repaint(lcd))).toBeGreaterThan(800);
  });

  test("on a radio with jitter is still paced by the wire", async () => {
    for (let seed = 0; seed < 5; seed++) {
      const rig = await ownBoard({ ...LINK, jitter: 15, seed }, { port: { portInfo: {} } });
      const { lcd, glass } = displayOn(rig, "WH2004A");
      await lcd.flush();
      expect(await timeOf(() => repaint(lcd))).toBeLessThan(330);
      expect(glass).toShow(FULL);
    }
  });

  test("behind a bridge from the network loses no byte, and is told what is faster", async () => {
    const rig = await ownBoard(LINK, { port: { baudRate: undefined, portInfo: {} } });
    const { lcd, glass } = displayOn(rig, "WH1602");
    await lcd.flush();
    blockHard(rig);
    await lcd.print("bridged").flush();
    expect(glass).toShow(["bridged"]);
    expect(rig.warnings).toEqual([expect.stringMatching(/"wire" on a classic Uno/)]);
  });
});

describe("on a link with 15 ms of jitter", () => {
  test("an Uno is paced by the wire in every start", async () => {
    for (let seed = 0; seed < 12; seed++) {
      const { lcd, glass } = await bench("WH1602", {}, { latency: 20, jitter: 15, seed });
      await lcd.flush();
      expect(await timeOf(() => lcd.print("by the wire").flush())).toBeLessThan(200);
      expect(glass).toShow(["by the wire"]);
    }
  });

  test.each([26, 30, 82, 199])("a fast board is not taken for one, with the seed %s", async (seed) => {
    const { lcd, glass } = await bench("WH2004A", {}, { fast: true, jitter: 15, seed });
    await repaint(lcd);
    expect(glass).toShow(FULL);
  });
});

describe("a network board with a round trip of 40 ms", () => {
  const LINK = { board: "network", latency: 20 };

  test.each([0.001, 0.01])(
    "at %s ms a message paints a 20x4 in 300 ms, sensors and all",
    async (messageMs) => {
      const rig = await ownBoard(LINK, { model: { messageMs } });
      readSensors(rig);
      const { lcd, glass } = displayOn(rig, "WH2004A");
      await lcd.flush();
      expect(await timeOf(() => repaint(lcd))).toBeLessThan(300);
      expect(glass).toShow(FULL);
      expect(await longestDelay(rig, 2, () => repaint(lcd, fullScreen(1)))).toBeLessThan(35);
      expect(rig.warnings).toEqual([]);
    },
  );

  test("paints the 160x32 and a backpack in a few round trips", async () => {
    const rig = await boardWith(LINK);
    const [graphic, char] = [
      displayOn(rig, "WG16032A"),
      displayOn(rig, "WH2004A", { controller: "PCF8574" }),
    ];
    await Promise.all([graphic.lcd.flush(), char.lcd.flush()]);
    const both = () => Promise.all([graphic.lcd.drawImage(0, 0, noise(1)).flush(), repaint(char.lcd)]);
    expect(await timeOf(both)).toBeLessThan(150);
    expect(graphic.glass).toShowDots(wantedDots(graphic.lcd));
    expect(char.glass).toShow(FULL);
  });

  // With these seeds, jitter makes the bursts that time the link come back early.
  test.each([3])("with jitter, does not let an ST7920 pile up before a motor (seed %i)", async (seed) => {
    expect(await besideSt7920(await boardWith({ ...LINK, jitter: 15, seed }))).toBeLessThan(55);
  });

  test("starts rightly 30 times of 30 with 15 ms of jitter", async () => {
    for (let seed = 0; seed < 30; seed++) {
      const { lcd, glass, warnings } = await bench("WH1602", {}, { ...LINK, jitter: 15, seed });
      await lcd.print(`Start ${seed}`).flush();
      expect(glass).toShow([`Start ${seed}`]);
      expect(warnings).toEqual([]);
    }
  });
});

describe("a fast board on a slow link that proves nothing", () => {
  const LINK = { fast: true, latency: 20 };

  test("keeps round trips, and warns once of what is faster", async () => {
    const { lcd, glass, warnings, reset } = await bench("WH1602", {}, LINK);
    await lcd.print("slow").flush();
    reset();
    await lcd.flush();
    expect(glass).toShow(["slow"]);
    expect(warnings).toEqual([
      expect.stringMatching(/waits 4\d ms for a round trip.*"padded".*backpack.*WinstarFirmata/),
      expect.stringContaining("restarted"),
    ]);
  });

  test.each([
    ["leonardo", /are the option pacing: "padded" on a fast board, an I2C backpack/],
    ["r4-minima", /are the option pacing: "padded" on a fast board, an I2C backpack/],
    ["r4-wifi", /are an I2C backpack, and WinstarFirmata/],
  ])("the %s is told only of what would help it", async (board, advice) => {
    const { lcd, warnings } = await bench("WH1602", {}, { board, latency: 20 });
    await lcd.print("slow").flush();
    await lcd.print("er").flush();
    expect(warnings).toEqual([expect.stringMatching(advice)]);
  });

  test('takes under 300 ms with pacing: "padded"', async () => {
    const { lcd, glass, warnings } = await bench("WH2004A", { pacing: "padded" }, LINK);
    await lcd.flush();
    expect(await timeOf(() => repaint(lcd))).toBeLessThan(300);
    expect(glass).toShow(FULL);
    expect(warnings).toEqual([]);
  });
});
