import five from "johnny-five";
import { fullScreen } from "../../scripts/bench/trial";
import { bench, boardWith, displayOn, EIGHT_BIT, sleep } from "../support/bench";
import { DISPLAYS } from "../support/survival";

/** How long each takes to be ready once its port has opened. */
const START_MS = { uno: 1900, mega: 2900, leonardo: 0 };

describe.each(DISPLAYS)("$name", ({ module, options, draw, check }) => {
  test.each(Object.keys(START_MS))("is repainted when the port of a %s opens again", async (board) => {
    const { lcd, glass, simulation, breadboard } = await bench(module, options, { board });
    await lcd.flush();
    const cutOff = draw(lcd, 1).flush();
    await sleep(43);
    simulation.unplug();
    await expect(cutOff).rejects.toThrow(/cable was pulled/);
    await sleep(500);
    breadboard.powerCycle(performance.now());
    draw(lcd, 2);
    simulation.plugIn();
    await sleep(START_MS[board] + 2000);
    check(glass, lcd, 2);
    await lcd.flush();
  });

  test("is repainted when a network board restarts and only opens again", async () => {
    const { lcd, glass, simulation, warnings } = await bench(module, options, {
      board: "network",
      latency: 20,
    });
    await draw(lcd, 1).flush();
    simulation.reset({ powerLoss: true });
    await sleep(1900 + 2000);
    check(glass, lcd, 1);
    expect(warnings).toEqual([expect.stringMatching(/opened again.*set up again/)]);
  });

  test("can be made again straight after a close() that is not awaited", async () => {
    const rig = await bench(module, options);
    const closing = draw(rig.lcd, 1).close();
    const { lcd, glass } = displayOn(rig, module, options);
    await closing;
    check(glass, rig.lcd, 1);
    await draw(lcd, 2).flush();
    check(glass, lcd, 2);
    expect([rig.warnings, rig.board.register]).toEqual([[], [lcd]]);
    const address = glass.config.i2c?.address;
    expect(() => displayOn(rig, module, { ...options, address })).toThrow(/nother display/);
  });
});

test("the pins of a closing display may go to other lines", async () => {
  const rig = await bench("WH2004A", { pins: EIGHT_BIT });
  await rig.lcd.flush();
  rig.lcd.close();
  const { lcd, glass } = displayOn(rig, "WH1602", { pins: [8, 9, 10, 11, 12, "A1"] });
  await lcd.print("next").flush();
  expect(glass).toShow(["next"]);
});

test.each([
  ["restarted", (simulation) => simulation.reset()],
  ["did not", (simulation) => simulation.cable.open()],
])(
  "a relay on the display's port is as the sketch left it on a network board that %s",
  async (_, accident) => {
    const { board, lcd, simulation } = await bench("WH1602", {}, { board: "network" });
    new five.Relay({ pin: 13, board }).close();
    await lcd.print("on").flush();
    accident(simulation);
    await sleep(2500);
    await lcd.print("!").flush();
    expect(simulation.pinValue(13)).toBe(1);
  },
);

describe("a silent board", () => {
  test("is asked ever more seldom, until a Mega's bootloader lets go", async () => {
    const { lcd, glass, simulation } = await bench("WH2004A", {}, { board: "mega" });
    await lcd.flush();
    simulation.reset({ powerLoss: true });
    await expect(lcd.print(fullScreen(1).join("")).flush()).rejects.toThrow(/not answered/);
    await sleep(17_000);
    expect(glass).toShow(fullScreen(1));
  });

  test("is asked again as soon as any byte comes from it", async () => {
    const { board, lcd, glass, simulation } = await bench("WH1602");
    board.analogRead(0, () => undefined);
    await lcd.flush();
    simulation.mute();
    lcd.print("a");
    await sleep(22_000);
    lcd.print("wake");
    simulation.mute(false);
    await sleep(300);
    expect(glass).toShow(["awake"]);
  });
});

describe("an error of the transport", () => {
  const error = new Error("framing error");

  test.each(["idle", "closed"])("ends a sketch that does not listen, with the display %s", async (state) => {
    const { lcd, cable } = await bench("WH1602");
    await (state === "idle" ? lcd.flush() : lcd.close());
    expect(() => cable.emit("error", error)).toThrow(error.message);
  });

  test("in the display's own write is a warning each time, and the display carries on", async () => {
    const { lcd, glass, cable, warnings } = await bench("WH1602");
    await lcd.flush();
    const flushed = lcd.print("through it all").flush();
    await sleep(5);
    cable.emit("error", error);
    cable.emit("error", new Error("parity error"));
    await expect(flushed).rejects.toThrow(/framing error/);
    await sleep(300);
    expect(glass).toShow(["through it all"]);
    expect(warnings).toEqual([
      expect.stringContaining("framing error"),
      expect.stringContaining("parity error"),
      expect.stringContaining("answers again"),
    ]);
  });

  test("reaches the sketch's listener, and so does one of the IO itself", async () => {
    const { board, lcd, cable } = await bench("WH1602");
    lcd.print("busy");
    await sleep(5);
    expect(() => board.io.emit("error", error)).toThrow(error.message);
    const heard = [];
    board.on("error", (each) => heard.push(each));
    cable.emit("error", error);
    expect(heard).toEqual([error]);
  });
});

test("a silent network board is no reason to check a USB cable", async () => {
  const { lcd, simulation } = await bench("WH1602", {}, { board: "network" });
  await lcd.flush();
  simulation.mute();
  await expect(lcd.print("a").flush()).rejects.toThrow(/not answered.*Check the network/);
});

test("a display that was closed on a silent board leaves its pins alone when the board returns", async () => {
  const rig = await bench("WH2004A");
  await rig.lcd.flush();
  rig.lcd.print(fullScreen(1).join(""));
  await sleep(21);
  rig.simulation.mute();
  await rig.lcd.close();
  const next = displayOn(rig, "WH1602", { controller: "PCF8574" });
  rig.simulation.mute(false);
  const drives = () => [7, 8, 9, 10, 11, 12].map((pin) => rig.breadboard.pins.driveOf(pin));
  const before = drives();
  await sleep(5000);
  await next.lcd.print("next").flush();
  expect(next.glass).toShow(["next"]);
  expect(drives()).toEqual(before);
});

test("a display that is made on a closed port says so", async () => {
  const rig = await boardWith();
  rig.simulation.unplug();
  await expect(displayOn(rig, "WH1602").lcd.flush()).rejects.toThrow(/is closed/);
  expect(rig.warnings).toEqual([expect.stringContaining("is closed")]);
});
