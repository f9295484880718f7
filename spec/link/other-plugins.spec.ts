import { EventEmitter } from "node:events";
import five from "johnny-five";
import { DISPLAY_REGISTERED } from "../../lib/board/registration";
import { configure } from "../../lib/displays/char/config";
import { Breadboard } from "../../lib/simulator/board/breadboard";
import { boardWith, displayOn, sleep, wantedDots, world } from "../support/bench";
import { fitBackpack } from "../support/range";

/** Like a Raspberry Pi's plugin: pins have names, writes take effect at once, and there is no round trip. */
async function directBoard(name = "Direct") {
  const breadboard = new Breadboard(28);
  const io = Object.assign(new EventEmitter(), {
    name,
    isReady: true,
    MODES: { INPUT: 0, OUTPUT: 1 },
    pins: Array.from({ length: 28 }, () => ({ supportedModes: [0, 1, 3] })),
    analogPins: [],
    normalize: (pin) => Number(String(pin).replace("GPIO", "")),
    pinMode: () => undefined,
    analogWrite: (pin, duty) => breadboard.pins.drive([[pin, duty / 255]], performance.now()),
    digitalWrite: (pin, level) => breadboard.pins.drive([[pin, level]], performance.now()),
    i2cConfig: () => undefined,
    i2cReadOnce(address, ...rest) {
      const callback = rest.at(-1);
      const chip = breadboard.i2cChips.get(address);
      setTimeout(() => (chip ? callback([chip.read()]) : io.emit("error", new Error("Remote I/O error"))), 3);
    },
    i2cWrite(address, bytes) {
      if (!breadboard.i2cChips.has(address)) throw new Error("Remote I/O error");
      breadboard.i2cChips.get(address).start?.();
      // At 400 kHz.
      bytes.forEach((byte, i) =>
        breadboard.i2cChips.get(address).write(byte, performance.now() + i * 0.0225),
      );
    },
  });
  const board = new five.Board({ io, repl: false, debug: false, sigint: false });
  await new Promise((resolve) => board.once("ready", resolve));
  board.on(DISPLAY_REGISTERED, (_, config) => breadboard.wire(config));
  world.rigs.push({ breadboard });
  return { board, breadboard };
}

test.each([
  ["four lines", { pins: ["GPIO0", "GPIO1", "GPIO22", "GPIO23", "GPIO24", "GPIO25"] }],
  ["eight lines", { pins: [2, 3, 4, 5, 6, 7, 8, 9, 10, 11] }],
  ["a backpack", { controller: "PCF8574" }],
])("a plugin with no port writes drives a character module on %s", async (_, options) => {
  const { lcd, glass } = displayOn(await directBoard(), "WH1602", { ...options, refreshEvery: false });
  await lcd.print("0123456789abcdef0123456789").flush();
  await lcd.clear().print("Pi é").flush();
  expect(glass).toShow(["Pi é"]);
  expect(world.clock.pendingTimers).toBe(0);
});

test("it drives the graphic module too, but cannot read it", async () => {
  const pins = { a0: 2, cs1: 3, cs2: 4, en: 5, rw: 6, data: [10, 11, 12, 13, 14, 15, 16, 17] };
  const { lcd, glass } = displayOn(await directBoard(), "WG16032A", { pins });
  await lcd.drawCircle(61, 16, 14).flush();
  expect(glass).toShowDots(wantedDots(lcd));
  expect((await lcd.selfTest()).problems).toEqual([expect.stringContaining("only on a Firmata board")]);
});

test.each([
  ["RaspberryPi-IO", [expect.stringMatching(/Pin 18 gives CL only 50 Hz.*555/)]],
  ["Raspi IO", [expect.stringContaining("only 50 Hz")]],
  ["Some other IO", []],
])("the clock's warning on %s", async (name, expected) => {
  const rig = await directBoard(name);
  const warnings = [];
  rig.board.on("warn", ({ message }) => warnings.push(message));
  const pins = { a0: 2, cs1: 3, cs2: 4, en: 5, cl: 18, data: [10, 11, 12, 13, 14, 15, 16, 17] };
  await displayOn(rig, "WG16032A", { pins }).lcd.flush();
  expect(warnings).toEqual(expected);
});

test("a write that the plugin refuses rejects flush(), and refresh() tries again", async () => {
  const rig = await directBoard();
  const { lcd, glass } = displayOn(rig, "WH1602", { controller: "PCF8574" });
  const backpack = rig.breadboard.i2cChips.get(0x27);
  await lcd.flush();
  rig.breadboard.i2cChips.clear();
  await expect(lcd.print("back").flush()).rejects.toThrow(/Remote I\/O error.*refresh\(\)/);
  rig.breadboard.i2cChips.set(0x27, backpack);
  await lcd.refresh().flush();
  expect(glass).toShow(["back"]);
});

test("on a Raspberry Pi, a backpack is found at its other address with no error event", async () => {
  const rig = await directBoard("RaspberryPi-IO");
  const errors = [];
  rig.board.on("error", (error) => errors.push(error));
  fitBackpack(rig, { address: 0x3f });
  const { lcd, glass } = displayOn(rig, "WH1602", { controller: "PCF8574" });
  await lcd.print("Pi").flush();
  expect(glass).toShow(["Pi"]);
  expect(errors).toEqual([]);
});

describe.each([4, 5])("on a Raspberry Pi, a Grove of version %i", (groveVersion) => {
  async function grove() {
    const rig = await directBoard("RaspberryPi-IO");
    const errors = [];
    rig.board.on("error", ({ message }) => errors.push(message));
    fitBackpack(rig, { groveVersion });
    return { ...rig, ...displayOn(rig, undefined, { controller: "JHD1313M1" }), errors };
  }

  test("finds its light with no error event, also in a refresh", async () => {
    const { lcd, glass, errors } = await grove();
    await lcd.print("Pi").bgColor(255, 0, 40).flush();
    await lcd.refresh().flush();
    await sleep(2000);
    expect([glass.bgColor, errors]).toEqual([[255, 0, 40], []]);
    expect(glass).toShow(["Pi"]);
  });

  test("leaves a sensor's errors to the sketch, while it looks and afterwards", async () => {
    const { board, lcd, glass, errors } = await grove();
    const failing = setInterval(() => board.io.emit("error", new Error(`sensor ${++failed}`)), 1);
    let failed = 0;
    await lcd.bgColor(255, 0, 40).flush();
    clearInterval(failing);
    await sleep(10);
    expect([glass.bgColor, errors.length]).toEqual([[255, 0, 40], failed]);
  });
});

test.each([
  [{}, 0x20],
  [{ fast: true }, 0x21],
  [{ firmware: true }, 0x22],
])("an Expander board is driven pin by pin, paced by its host (%j)", async (link, address) => {
  const rig = await boardWith(link);
  const glass = rig.breadboard.wire(configure(rig.board.io, { controller: "PCF8574", address }).config);
  const expander = new five.Expander({ controller: "PCF8574", address, board: rig.board });
  const board = new five.Board.Virtual(expander);
  await new Promise((resolve) => setTimeout(resolve, 50));
  // Johnny-Five's Expander drops all eight outputs at once as it starts.
  rig.breadboard.faults.clear();
  const { lcd } = displayOn({ ...rig, board }, "WH1602", {
    pins: { rs: 0, rw: 1, en: 2, data: [4, 5, 6, 7] },
  });
  await lcd.print("Expander é").flush();
  expect(glass).toShow(["Expander é"]);
});
