import { longestDelay, noise } from "../scripts/bench/trial";
import { addPiezo, readImu } from "../scripts/rig/neighbours";
import { bench, sleep, wantedDots, watchPins, world } from "./support/bench";
import { timeOf } from "./support/boards";
import { EACH_CONTROLLER } from "./support/graphics";
import { everyCell, RANGE } from "./support/range";

/** The default interval, and time for the largest picture. */
const [EVERY_MS, HEALED_MS] = [30_000, 40_000];
const MODEL = { firmware: "model" };

const CHARACTER_KINDS = [
  { name: "a 20x4", module: "WH2004A", options: {} },
  { name: "a 16x2 on a backpack", module: "WH1602", options: { controller: "PCF8574" } },
  { name: "an ST7032", module: "WO1602G", options: { controller: "ST7032", contrast: 100 } },
  ...RANGE,
];

/** Calls back after each change of a module's pins, and each byte on I2C. */
function watchGlass({ glass, breadboard }, look) {
  watchPins(glass, look);
  for (const chip of breadboard.i2cChips.values()) {
    const write = chip.write.bind(chip);
    chip.write = (...args) => (write(...args), look());
  }
}

describe.each(CHARACTER_KINDS)("$name", ({ module, options, actual }) => {
  test("does not blink while it is healed, and noise is gone after the next time", async () => {
    const rig = await bench(module, options, { actual });
    const { lcd, glass, warnings } = rig;
    await lcd.print(everyCell(lcd).join("\n")).flush();
    const appearance = () => String([glass.dots(), glass.backlight, glass.bgColor]);
    const [right, before] = [appearance(), [...warnings]];
    const seen = new Set();
    let looks = 0;
    watchGlass(rig, () => (looks++ < 150 || looks % 40 === 0) && seen.add(appearance()));
    await sleep(HEALED_MS);
    expect([...seen]).toEqual([right]);
    glass.scramble(3);
    await sleep(HEALED_MS);
    expect([appearance(), warnings]).toEqual([right, before]);
  });
});

describe.each(EACH_CONTROLLER)("$name", ({ module, options }) => {
  test("does not blink while it is healed, and noise is gone after the next time", async () => {
    const rig = await bench(module, options, MODEL);
    const { lcd, glass, warnings } = rig;
    await lcd.drawImage(0, 0, noise(1, lcd)).scroll(3).flush();
    const seen = new Set();
    let looks = 0;
    watchGlass(rig, () => (looks++ < 100 || looks % 500 === 0) && seen.add(glass.dots().join()));
    await sleep(HEALED_MS);
    expect([...seen]).toEqual([wantedDots(lcd).join()]);
    glass.scramble(3);
    await sleep(HEALED_MS);
    expect([glass.dots(), warnings]).toEqual([wantedDots(lcd), []]);
  });
});

test("refreshEvery: false sends nothing", async () => {
  const { lcd, cable } = await bench("WH1602", { refreshEvery: false });
  await lcd.print("still").flush();
  const sent = cable.bytesSent;
  await sleep(3 * EVERY_MS);
  expect(cable.bytesSent).toBe(sent);
});

test("what command() has set stays, and a shifted picture does not jump", async () => {
  const rig = await bench("WH1602");
  const { lcd, glass } = rig;
  lcd.command(0x40);
  for (let row = 0; row < 8; row++) lcd.write(row * 3);
  await lcd.command(0x80).print("  shifted").write(0).command(0x18).command(0x0f).flush();
  const [right, cursor] = [glass.lines(), glass.cursor];
  const seen = new Set();
  watchGlass(rig, () => seen.add(String(glass.lines())));
  let away = 0;
  await sleep(EVERY_MS);
  for (let ms = 0; ms < 4000; ms++) away += await sleep(1).then(() => glass.cursor?.col !== cursor.col);
  await sleep(HEALED_MS - EVERY_MS);
  expect([[...seen], glass.cursor]).toEqual([[String(right)], cursor]);
  expect(away).toBeGreaterThan(0);
  expect(away).toBeLessThan(400);
});

test.each([
  ["once the picture has none", {}, (lcd) => lcd.command(0x1c), "  shifted"],
  ["at once if the sketch asks for refreshes", { refreshEvery: EVERY_MS }, () => undefined, " shifted"],
])("a shift by noise is undone %s", async (_, options, then, line) => {
  const { lcd, glass } = await bench("WH1602", options);
  await lcd.print("  shifted").command(0x18).flush();
  for (let i = 0; i < 3; i++) glass.controller.writeByte(0, 0x18, performance.now() + i);
  await sleep(HEALED_MS);
  then(lcd);
  await lcd.flush();
  expect(glass).toShow([line]);
});

test.each(["WH2004A", "WG12864A"])("on a %s, a reading each second is no later for it", async (module) => {
  const { lcd } = await bench(module);
  await lcd.printLine(0, "Reading 0").flush();
  const [times, start] = [[], performance.now()];
  for (let second = 1; second < 45; second++) {
    await sleep(start + second * 1000 - performance.now());
    times.push(await timeOf(() => lcd.printLine(0, `Reading ${second % 2}`).flush()));
  }
  expect(Math.max(...times) - Math.min(...times)).toBeLessThan(8);
});

test("a motor's write waits for no more than one step", async () => {
  const rig = await bench("WG16032A");
  await rig.lcd.drawImage(0, 0, noise(1)).flush();
  await sleep(EVERY_MS);
  const sent = rig.cable.bytesSent;
  expect(await longestDelay(rig, 6, () => sleep(5000))).toBeLessThan(8);
  expect(rig.cable.bytesSent - sent).toBeGreaterThan(3000);
});

test("a display that never rests is healed too", async () => {
  const { lcd, glass } = await bench("WH2004A");
  let count = 0;
  await lcd.printLine(0, "Hot").flush();
  await sleep(EVERY_MS - 200);
  glass.scramble(2);
  const drawing = setInterval(() => lcd.printLine(2, String(count++ % 10).repeat(20)), 30);
  await sleep(4500);
  clearInterval(drawing);
  expect(glass.lines()[0].trim()).toMatch(/^Hot/);
});

test("it waits for a tune, and gives no warning beside beeps and a sensor", async () => {
  const rig = await bench("WH1602");
  const { lcd, glass, warnings, simulation } = rig;
  const { piezo } = addPiezo(rig, world.clock, 3);
  await lcd.print("quiet").flush();
  glass.scramble(4);
  const scrambled = glass.dots();
  await sleep(EVERY_MS - 100);
  readImu(rig, () => undefined);
  piezo.frequency(220, 1500);
  await sleep(1500);
  expect(glass.dots()).toEqual(scrambled);
  for (let beep = 0; beep < 4; beep++) await sleep(500).then(() => piezo.frequency(440, 50));
  await sleep(1000);
  expect(glass).toShow(["quiet"]);
  expect(warnings).toEqual([]);
  simulation.close();
});

test("it notices a board that has gone without a word", async () => {
  const { lcd, warnings, simulation } = await bench("WH1602");
  await lcd.print("alone").flush();
  simulation.mute();
  await sleep(HEALED_MS);
  expect(warnings).toEqual([expect.stringMatching(/has not answered/)]);
});
