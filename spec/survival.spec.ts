import five from "johnny-five";
import { failsafe } from "../lib/api";
import { fullScreen } from "../scripts/bench/trial";
import { bench, boardWith, displayOn, GRAPHIC, sleep, world } from "./support/bench";
import { describeSurvival, DISPLAYS } from "./support/survival";

describe("on the virtual Uno", () => describeSurvival({}));

describe.each(DISPLAYS)("$name", ({ module, options, draw, check }) => {
  test.each([0, 0.2, 1, 8])(
    "is right with no option on a fast board with %s ms of latency",
    async (latency) => {
      const { lcd, glass } = await bench(module, options, { fast: true, latency });
      await draw(lcd, 1).flush();
      check(glass, lcd, 1);
    },
  );

  test("is mended in the background by refreshEvery, which ends with close()", async () => {
    const { lcd, glass } = await bench(module, { ...options, refreshEvery: 500 });
    await draw(lcd, 1).flush();
    glass.scramble(5);
    await sleep(3000);
    check(glass, lcd, 1);
    await lcd.close();
    await sleep(10);
    expect(world.clock.pendingTimers).toBe(0);
  });

  test("resolves flush() while drawing goes on", async () => {
    const { lcd } = await bench(module, options);
    await lcd.flush();
    let seed = 0;
    const drawing = setInterval(() => draw(lcd, seed++).refresh(), 20);
    await sleep(100);
    const start = performance.now();
    await lcd.flush();
    clearInterval(drawing);
    expect(performance.now() - start).toBeLessThan(2000);
  });

  test("holds Johnny-Five's exit until the last words have arrived", async () => {
    const { board, lcd, glass } = await bench(module, options);
    await lcd.flush();
    lcd.print("Bye");
    while (board.io.pending) await sleep(1);
    expect(glass).toShow(["Bye"]);
  });
});

test("the pacing option overrides what the board has shown", async () => {
  const fast = await bench("WH1602", { pacing: "wire" }, { fast: true });
  await fast.lcd.print("too soon").flush();
  expect(fast.simulation.faults[0].message).toMatch(/busy with/);
  fast.breadboard.faults.clear();

  const [auto, careful] = [await bench("WH1602"), await bench("WH1602", { pacing: "round-trip" })];
  const print = ({ lcd, cost }) => cost(() => lcd.print("0123456789abcdef"));
  expect(await print(careful)).toBeGreaterThan(await print(auto));
  expect(careful.glass).toShow(["0123456789abcdef"]);
});

test("a closed display frees its pins, warns once when drawn on, and rejects flush()", async () => {
  const rig = await boardWith();
  const { lcd, glass } = displayOn(rig, "WH1602");
  await lcd.print("first").close();
  lcd.print("x").print("y").backlight();
  await expect(lcd.flush()).rejects.toThrow(/closed/);
  expect(glass).toShow(["first"]);
  expect(rig.warnings).toEqual([expect.stringContaining("closed")]);
  expect(rig.board.register).toEqual([]);
  await displayOn(rig, "WH1602").lcd.print("second").flush();
  expect(glass).toShow(["second"]);
});

test("a module that alone lost power is mended by refresh()", async () => {
  const { lcd, glass } = await bench("WH1602");
  await lcd.print("é again").flush();
  glass.powerCycle();
  await sleep(50);
  await lcd.refresh().flush();
  expect(glass).toShow(["é again"]);
});

test("an E that was high at a reset does not rise again while the pins are set up", async () => {
  const pins = { ...GRAPHIC, en: 6, rw: 7, rst: "A1", data: [8, 9, 10, 11, 12, 13, 14, 16] };
  const { board, lcd, glass, reset } = await bench("WG16032A", { pins });
  await lcd.print("back").flush();
  reset();
  // The host's copy of the port, as a strobe that was cut off leaves it.
  board.io.digitalWrite(6, 1, true);
  await lcd.flush();
  expect(glass).toShow(["back"]);
});

test("the repaint after a reset does not switch on a relay that a failsafe has opened", async () => {
  const { board, lcd, simulation, reset } = await bench("WH1602");
  const relay = new five.Relay({ pin: 13, board });
  failsafe(() => relay.open(), { board });
  relay.close();
  await lcd.print("on").flush();
  expect(simulation.pinValue(13)).toBe(1);
  reset();
  await lcd.flush();
  expect(simulation.pinValue(13)).toBe(0);
});

test("a reset is noticed though the sketch listens for the firmware's name", async () => {
  const rig = await boardWith();
  rig.board.io.on("queryfirmware", () => undefined);
  const { lcd } = displayOn(rig, "WH1602");
  await lcd.flush();
  rig.reset();
  await sleep(2000);
  expect(rig.warnings).toEqual([expect.stringContaining("restarted")]);
});

test("a reset that is hidden by a silence is recovered from, clock and all", async () => {
  const { lcd, glass, simulation } = await bench("WG16032A");
  await lcd.flush();
  simulation.mute();
  simulation.reset({ powerLoss: true });
  const flushed = lcd.print("back").flush();
  await sleep(2500);
  simulation.mute(false);
  await flushed;
  expect(glass).toShow(["back"]);
});

test("lost acknowledgements do not slow the link for good while other replies keep coming", async () => {
  const { board, lcd, simulation } = await bench("WH2004A");
  await lcd.flush();
  const asking = setInterval(() => board.io.reportVersion(() => undefined), 200);
  simulation.dropAcknowledgements(2);
  await lcd.print(fullScreen(1).join("")).flush();
  await sleep(2000);
  const start = performance.now();
  await lcd.home().print(fullScreen(2).join("")).flush();
  clearInterval(asking);
  expect(performance.now() - start).toBeLessThan(250);
});

test("a new display does not inherit the last one's lost board", async () => {
  const rig = await bench("WH1602");
  await rig.lcd.flush();
  rig.simulation.mute();
  await rig.lcd.print("x").close();
  rig.simulation.mute(false);
  await displayOn(rig, "WH1602").lcd.print("anew").flush();
  expect(rig.glass).toShow(["anew"]);
});
