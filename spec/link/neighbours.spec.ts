import five from "johnny-five";
import { besideShiftRegister } from "../../scripts/bench/neighbours";
import { fullScreen } from "../../scripts/bench/trial";
import { addPiezo, periodsOff, readImu } from "../../scripts/rig/neighbours";
import { bench, boardWith, displayOn, sleep, world } from "../support/bench";
import { historyOf, timeOf } from "../support/boards";

const FULL = fullScreen(0);
const MODEL = { firmware: "model" };
const paint = (lcd, seed = 0) => lcd.home().print(fullScreen(seed).join("")).flush();

/** A command that nothing here knows, after which the board keeps two bytes and is deaf for `deafMs()`. */
function addDeafCommand({ cable }, deafMs) {
  const { toBoard } = cable;
  const lost = [];
  let [recent, hearsAt, kept] = [[], -Infinity, 0];
  toBoard.push = (timed) => {
    if (timed.at < hearsAt && ++kept > 2) return lost.push(timed.byte);
    const at = Math.max(timed.at, hearsAt);
    recent = [...recent.slice(-2), timed.byte];
    if (String(recent) === String([0xf0, 0x33, 0xf7])) [hearsAt, kept] = [at + deafMs(), 0];
    return Array.prototype.push.call(toBoard, { ...timed, at });
  };
  return { lost, send: () => cable.write(Buffer.of(0xf0, 0x33, 0xf7)) };
}

/** The simulator has its own words for a command that it does not know. */
const ownWarnings = ({ warnings }) => warnings.filter((warning) => !warning.includes("0x33"));

describe("beside an unknown command that makes the board deaf", () => {
  test.each([
    [50, 2, {}],
    [50, 30, {}],
    [16, 7, {}],
    [4, 1, {}],
    [50, 5, MODEL],
    [30, 5, { latency: 20 }],
  ])("every %i ms for %i ms on %j, no byte is lost", async (everyMs, deafMs, link) => {
    const rig = await bench("WH2004A", {}, link);
    await rig.lcd.flush();
    const { lost, send } = addDeafCommand(rig, () => deafMs);
    const timer = setInterval(send, everyMs);
    for (const seed of [0, 1]) {
      await paint(rig.lcd, seed);
      expect(rig.glass).toShow(fullScreen(seed));
    }
    clearInterval(timer);
    expect([lost, ownWarnings(rig)]).toEqual([[], []]);
  });

  test("a write to the display's port that follows it at once is not lost either", async () => {
    const rig = await bench("WH2004A");
    const led = new five.Led({ pin: 13, board: rig.board });
    const history = historyOf(rig.breadboard, 13);
    let count = 0;
    // As a strip does, it is quick for as long as nothing changes.
    const { lost, send } = addDeafCommand(rig, () => (count % 10 === 0 ? 6 : 0));
    const timer = setInterval(() => [count++, send(), led.toggle()], 20);
    for (let seed = 0; seed < 4; seed++) await paint(rig.lcd, seed);
    clearInterval(timer);
    await sleep(50);
    expect([lost, history.length - 1]).toEqual([[], count]);
    expect(rig.glass).toShow(fullScreen(3));
  });

  test("one warning says when it leaves the display no time, and the picture comes when it stops", async () => {
    const rig = await bench("WH2004A");
    await rig.lcd.flush();
    const { send } = addDeafCommand(rig, () => 4.3);
    const timer = setInterval(send, 5);
    const painting = paint(rig.lcd);
    await sleep(4000);
    clearInterval(timer);
    await painting;
    expect(ownWarnings(rig)).toEqual([expect.stringMatching(/Other components leave.*less often/)]);
    expect(rig.glass).toShow(FULL);
  });

  test.each([
    [{ latency: 20 }, 1],
    [{}, 0],
  ])("one warning says when a slow link holds a motor up (%j)", async (link, warned) => {
    const rig = await bench("WH2004A", {}, link);
    const motor = new five.Motor({ pin: 5, board: rig.board });
    await rig.lcd.flush();
    const { send } = addDeafCommand(rig, () => 1);
    let speed = 0;
    const timer = setInterval(() => [send(), motor.start(++speed % 256)], 10);
    await paint(rig.lcd);
    clearInterval(timer);
    expect(ownWarnings(rig)).toEqual(Array(warned).fill(expect.stringMatching(/link.*is slow.*USB cable/)));
    expect(rig.glass).toShow(FULL);
  });

  test("a motor's write waits no longer than 100 ms for an acknowledgement that never comes", async () => {
    const rig = await bench("WH2004A", { controller: "PCF8574" });
    const motor = new five.Motor({ pin: 5, board: rig.board });
    const { send } = addDeafCommand(rig, () => 1);
    motor.start(255);
    send();
    await rig.lcd.flush();
    rig.simulation.mute();
    paint(rig.lcd);
    await sleep(1);
    for (let i = 0; i < 5; i++) motor.speed(200 + i);
    send();
    motor.stop();
    await sleep(100);
    expect(rig.breadboard.pins.driveOf(5)).toBe(0);
    rig.simulation.close();
  });

  test("nor does it wait long behind a turn of the display's, when the board has fallen silent", async () => {
    const rig = await bench("WH2004A");
    const motor = new five.Motor({ pin: 5, board: rig.board });
    motor.start(255);
    await rig.lcd.flush();
    rig.simulation.mute();
    addDeafCommand(rig, () => 1).send();
    paint(rig.lcd);
    await sleep(40);
    motor.stop();
    await sleep(150);
    expect(rig.breadboard.pins.driveOf(5)).toBe(0);
    rig.simulation.close();
  });

  test.each(["close", "unplug"])("a held write keeps the process alive, but not after %s", async (end) => {
    const { board, lcd, cable, simulation } = await bench("WH2004A");
    await lcd.flush();
    await sleep(10);
    cable.write(Buffer.of(0xf0, 0x33, 0xf7));
    cable.write(Buffer.of(0x91, 0x20, 0));
    expect(board.io.pending).toBe(1);
    if (end === "unplug") simulation.unplug();
    await lcd.close();
    await sleep(100);
    expect([board.io.pending, world.clock.pendingTimers]).toEqual([0, 0]);
  });
});

test("one warning says when other components fill the wire", async () => {
  const { board, lcd, glass, warnings } = await bench("WH2004A");
  await lcd.flush();
  for (let i = 0; i < 2300; i++) board.analogWrite(5, i % 256);
  await paint(lcd);
  expect(warnings).toEqual([expect.stringContaining("Other components leave")]);
  expect(glass).toShow(FULL);
});

test.each([
  [{}, "PCF8574", 1],
  [MODEL, "PCF8574", 1],
  [MODEL, "4-bit", 3],
  [{ ...MODEL, baudRate: 115200 }, "PCF8574", 2],
  [{ ...MODEL, latency: 20 }, "MCP23008", 1],
])(
  "on %j and %s, a chain of %i shift registers beside a sensor gets every value",
  async (link, wiring, size) => {
    const result = await besideShiftRegister(await boardWith(link), { wiring, size, count: 24 });
    expect([result.values, result.wrongScreens]).toEqual([result.wanted, 0]);
  },
);

test("two sonars that block the board go on measuring beside a backpack", async () => {
  const { board, simulation, lcd, glass } = await bench("WH2004A", { controller: "PCF8574" });
  const sonars = [2, 3].map((pin) => new five.Proximity({ controller: "HCSR04", pin, board }));
  const motors = [5, 6].map((pin) => new five.Motor({ pin, board }));
  await sleep(1);
  for (const { pin } of sonars) simulation.setSensor(pin, 400);
  for (let seed = 0; seed < 40; seed++, await sleep(100)) {
    paint(lcd, seed);
    for (const motor of motors) motor.start(100 + seed);
  }
  for (const { pin } of sonars) simulation.setSensor(pin, 42);
  await paint(lcd);
  await sleep(200);
  expect(sonars.map(({ cm }) => Math.round(cm))).toEqual([42, 42]);
  expect(glass).toShow(FULL);
  simulation.close();
});

describe("beside a buzzer", () => {
  async function withPiezo(options, link, piezoFirst = false) {
    const rig = await boardWith(link);
    const first = piezoFirst && addPiezo(rig, world.clock, 2);
    const display = displayOn(rig, "WH2004A", options);
    const buzzer = first || addPiezo(rig, world.clock, 2);
    await display.lcd.flush();
    return { ...rig, ...display, ...buzzer };
  }

  test.each([true, false])("a beep during a repaint is clean (the buzzer came first: %s)", async (first) => {
    const { lcd, glass, piezo, rises, warnings } = await withPiezo({}, {}, first);
    const painting = paint(lcd);
    await sleep(20);
    piezo.frequency(440, 100);
    await painting;
    expect([rises.length, warnings]).toEqual([44, []]);
    expect(periodsOff(rises, 440)).toBeLessThanOrEqual(6);
    expect(glass).toShow(FULL);
  });

  test.each([
    ["pins", {}, {}, 440, 0],
    ["pins", {}, {}, 880, 1],
    ["a backpack", { controller: "PCF8574" }, {}, 440, 1],
    ["pins, in packets", {}, MODEL, 440, 1],
  ])(
    "a display on %s is painted within a long tone (%j, %j, %i Hz)",
    async (_, options, link, hertz, warned) => {
      const { lcd, glass, piezo, rises, warnings } = await withPiezo(options, link);
      piezo.frequency(hertz, 10_000);
      expect(await timeOf(() => paint(lcd))).toBeLessThan(3500);
      piezo.noTone();
      expect(glass).toShow(FULL);
      expect(warnings).toEqual(Array(warned).fill(expect.stringMatching(/long tone.*do not draw/)));
      if (!warned) expect(periodsOff(rises, hertz)).toBeLessThanOrEqual(6);
    },
  );

  test("beside a sensor, one warning says that a beep during a repaint is rough, and its advice works", async () => {
    const { lcd, piezo, warnings, ...rig } = await withPiezo({});
    const beep = () => piezo.frequency(440, 100) && sleep(200);
    readImu(rig, () => undefined);
    await paint(lcd);
    await beep();
    expect(warnings).toEqual([]);
    for (const seed of [1, 2]) await Promise.all([paint(lcd, seed), sleep(20).then(beep)]);
    expect(warnings).toEqual([expect.stringMatching(/I2C sensor.*flush\(\)/)]);
    rig.simulation.close();
  });

  test("the display keeps up through a tune of short notes", async () => {
    const { lcd, glass, piezo } = await withPiezo({});
    piezo.play({
      song: "C D F D A C D F D G C D F D A C".split(" ").map((note) => [`${note}4`, 1]),
      tempo: 300,
    });
    await paint(lcd);
    expect(piezo.isPlaying).toBe(true);
    expect(glass).toShow(FULL);
    piezo.stop().noTone();
  });

  test("a board on native USB has room for both, and the display does not wait", async () => {
    const { lcd, piezo } = await withPiezo({}, { board: "leonardo" });
    const alone = await timeOf(() => paint(lcd));
    piezo.frequency(440, 2000);
    expect(await timeOf(() => paint(lcd, 1))).toBeLessThan(alone * 1.2);
    piezo.noTone();
  });
});
