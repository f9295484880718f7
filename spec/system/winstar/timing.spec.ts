import five from "johnny-five";
import { FIRMWARE_WORKS } from "../../../scripts/bench/firmware";
import { DELAY_LIMIT, FRAMES, OTHER_ADAPTERS, timeFrames, UNO } from "../../../scripts/bench/frames";
import { fullScreen, noise } from "../../../scripts/bench/trial";
import { addPiezo, periodsOff } from "../../../scripts/rig/neighbours";
import { bench, boardWith, GRAPHIC, sleep, wantedDots, world } from "../../support/bench";
import { clockHz, WINSTAR } from "../../support/winstar";

// The times here are the emulated board's, so they are the same on every machine.
test.each(FIRMWARE_WORKS)("$name stays within its limit", async ({ ours, limit }) => {
  expect((await ours(await boardWith(UNO))).ms).toBeLessThanOrEqual(limit.ms);
});

test.each(FRAMES)(
  "a frame on the $name and a motor's delay stay within theirs, beside a servo",
  async (frame) => {
    const { ms, delay } = await timeFrames(await boardWith(UNO), frame, true);
    expect(ms).toBeLessThanOrEqual(frame.limit);
    expect(delay).toBeLessThanOrEqual(DELAY_LIMIT);
  },
);

test.each(Object.keys(OTHER_ADAPTERS))("so does the 160x32 with %s", async (name) => {
  const frame = FRAMES.find(({ otherLimit }) => otherLimit);
  expect((await timeFrames(await boardWith(OTHER_ADAPTERS[name]), frame)).ms).toBeLessThanOrEqual(
    frame.otherLimit,
  );
});

test.each([5, 3, 6, "A3"])("CL on pin %s runs at 1,900 to 2,100 Hz, idle and while painting", async (cl) => {
  const rig = await bench("WG16032A", { pins: { ...GRAPHIC, cs1: "A2", cl } }, WINSTAR);
  await rig.lcd.flush();
  const idle = await clockHz(rig);
  const painting = rig.lcd.drawImage(0, 0, noise(1)).flush();
  for (const hertz of [idle, await clockHz(rig)]) expect(Math.abs(hertz - 2000)).toBeLessThanOrEqual(100);
  await painting;
  expect(rig.glass).toShowDots(wantedDots(rig.lcd));
});

test("CL goes on through the sketch's writes to its port, and comes back after a reset", async () => {
  const rig = await bench("WG16032A", {}, WINSTAR);
  await rig.lcd.flush();
  const led = new five.Led({ pin: 6, board: rig.board }).blink(3);
  expect(Math.round(await clockHz(rig))).toBe(1961);
  led.stop();
  rig.reset();
  await sleep(2600);
  expect(Math.round(await clockHz(rig))).toBe(1961);
});

test("the timer is as Arduino set it once no pin has a clock", async () => {
  const TCCR2B = 0xb1;
  const rig = await bench("WG16032A", {}, WINSTAR);
  const before = rig.chip().cpu.data[TCCR2B];
  await rig.lcd.close();
  expect(rig.chip().cpu.data[TCCR2B]).not.toBe(before);
  rig.board.pinMode(5, rig.board.io.MODES.OUTPUT);
  await sleep(10);
  expect([await clockHz(rig), rig.chip().cpu.data[TCCR2B]]).toEqual([0, before]);
});

test("a beep is clean while a KS0108 is filled, which takes the board longest for its bytes", async () => {
  const rig = await bench("WG12864A", {}, WINSTAR);
  const { piezo, rises } = addPiezo(rig, world.clock, 5);
  for (const ms of [3, 5, 7, 9]) {
    await rig.lcd.flush();
    rig.lcd.fillScreen(ms % 4 === 3);
    await sleep(ms);
    rises.length = 0;
    piezo.frequency(440, 100);
    await sleep(130);
    piezo.noTone();
    expect(rises).toHaveLength(44);
    expect(periodsOff(rises, 440)).toBeLessThanOrEqual(6);
  }
});

const TEXT = (lcd) => lcd.print(fullScreen(0).join(""));

test.each([
  ["the 160x32, filled", "WG16032A", {}, (lcd) => lcd.fillScreen()],
  ["the 160x32, with noise", "WG16032A", {}, (lcd) => lcd.drawImage(0, 0, noise(1))],
  ["a 20x4", "WH2004A", {}, TEXT],
  ["an OLED, whose Clear takes 6 ms", "WEH002004A", {}, TEXT],
  ["a PCF8574", "WH2004A", { controller: "PCF8574" }, TEXT],
  ["an MCP23017", "WH2004A", { controller: "MCP23017" }, TEXT],
])("Firmata's loop never waits over 3 ms for %s", async (_, module, options, draw) => {
  const PINC = 0x26;
  const { board, lcd, chip } = await bench(module, options, WINSTAR);
  // Each turn of the loop reads the port of an input that reports.
  board.pinMode(17, board.io.MODES.INPUT);
  board.digitalRead(17, () => undefined);
  await lcd.flush();
  const { cpu } = chip();
  let [last, longest, turns] = [cpu.cycles, 0, 0];
  cpu.readHooks[PINC] = () => {
    [longest, last, turns] = [Math.max(longest, cpu.cycles - last), cpu.cycles, turns + 1];
    return cpu.data[PINC];
  };
  await draw(lcd).flush();
  await lcd.clear().flush();
  await draw(lcd).refresh().flush();
  expect(turns).toBeGreaterThan(50);
  expect(longest / 16_000).toBeLessThanOrEqual(3);
});
