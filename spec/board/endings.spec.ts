import { EventEmitter } from "node:events";
import five from "johnny-five";
import { CharLCD, connect, failsafe, Menu } from "../../lib/api";
import { simulationOf } from "../../lib/simulator";
import { noise } from "../../scripts/bench/trial";
import { displayOn, sleep, wantedDots } from "../support/bench";
import { ownBoard } from "../support/boards";

const simulations = [];
const { reallyExit } = process;

afterEach(() => {
  process.removeAllListeners("SIGINT");
  process.reallyExit = reallyExit;
  for (const simulation of simulations.splice(0)) simulation.close();
});

/** A running motor and a closed relay beside a display. `stop` follows an unknown command, so the link holds it back. */
async function robot({ module = "WH1602", display = {}, simulate = true, ...options } = {}) {
  const board = await connect({ simulate, repl: false, debug: false, ...options });
  const simulation = simulationOf(board);
  const { breadboard, cable } = simulation;
  simulations.push(simulation);
  const motor = new five.Motor({ pin: 6, board }).start(255);
  const { lcd, glass } = displayOn({ board, breadboard }, module, display);
  const relay = new five.Relay({ pin: module === "WH1602" ? 13 : "A3", board }).close();
  await lcd.flush();
  await sleep(20);
  const stop = () => [cable.write(Buffer.of(0xf0, 0x33, 0xf7)), motor.stop()];
  return { board, cable, simulation, lcd, glass, relay, stop, pin: (pin) => simulation.pinValue(pin) };
}

/** Gives what `look` sees at the moment when Johnny-Five ends the process. */
async function ctrlC(look = () => undefined) {
  const seen = new Promise((resolve) => (process.reallyExit = () => resolve(look())));
  process.emit("SIGINT");
  await seen;
  await sleep(1100);
  return seen;
}

describe.each(["standard", "winstar"])("Ctrl-C on the %s firmware", (firmware) => {
  const simulate = { firmware };

  test("stops what moves, then runs the failsafes, then the handlers", async () => {
    const { board, relay, pin } = await robot({ simulate });
    new five.ESC({ pin: 2, board }).throttle(1800);
    new five.Servo({ pin: 3, board, type: "continuous" }).cw(1);
    new five.Servo({ pin: 4, board }).to(180);
    const led = new five.Led({ pin: 5, board });
    failsafe(() => [relay.open(), led.off()], { board });
    board.on("exit", () => led.on());
    relay.close();
    await sleep(50);
    expect([6, 2, 3, 4, 13].map(pin)).toEqual([255, 1800, 2400, 2400, 1]);
    expect(await ctrlC(() => [6, 2, 3, 4, 13, 5].map(pin))).toEqual([0, 1000, 1500, 2400, 0, 255]);
  });

  test("gives the handlers the last word, on the pins and on the glass", async () => {
    const { board, lcd, glass, relay, pin } = await robot({ simulate });
    const timer = setInterval(() => [relay.close(), lcd.clear().print("Heating").noDisplay()], 2);
    board.on("exit", () => [relay.open(), lcd.clear().print("Goodbye, and\nsleep well").display()]);
    await sleep(30);
    await ctrlC();
    clearInterval(timer);
    expect(pin(13)).toBe(0);
    expect(glass).toShow(["Goodbye, and", "sleep well"]);
  });

  test.each(["WH1602", "WG16032A"])("shows the goodbye of a %s over a menu and an alert", async (module) => {
    const { board, lcd, glass } = await robot({ simulate, module });
    new Menu({
      lcd,
      input: { down: new EventEmitter(), select: new EventEmitter() },
      items: [{ label: "Speed", value: 1 }],
    });
    lcd.alert("Low battery", { duration: 100 });
    board.on("exit", () => lcd.clear().print("Goodbye"));
    await sleep(50);
    await ctrlC();
    expect(glass).toShow(["Goodbye"]);
  });
});

test("the last words show on a graphic picture that takes too long to erase", async () => {
  const { board, lcd, glass } = await robot({ module: "WG12864J", display: { controller: "ST7920" } });
  await lcd.drawImage(0, 0, noise(1, lcd)).flush();
  board.on("exit", () => lcd.clear().cursor(7, 0).print("Goodbye"));
  const seen = await ctrlC(() => glass.dots());
  expect(seen).not.toEqual(wantedDots(lcd));
  expect(seen.slice(56)).toEqual(wantedDots(lcd).slice(56));
});

test("a display's write does not carry a late level to a relay on the same expander", async () => {
  const { board: host, simulation } = await robot();
  const bytes = [];
  simulation.breadboard.i2cChips.set(0x22, { start: () => undefined, write: (byte) => bytes.push(byte) });
  const board = new five.Board.Virtual(
    new five.Expander({ controller: "PCF8574", address: 0x22, board: host }),
  );
  await sleep(50);
  const lcd = new CharLCD({ board, module: "WH0802", pins: { rs: 0, en: 2, data: [4, 5, 6, 7] } });
  const relay = new five.Relay({ board, pin: 3 });
  failsafe(() => relay.open(), { board });
  const timer = setInterval(() => relay.close(), 20);
  await lcd.flush();
  host.on("exit", () => lcd.print("Goodbye"));
  const before = bytes.at(-1);
  const after = await ctrlC(() => bytes.at(-1));
  clearInterval(timer);
  expect([before & 8, after & 8]).toEqual([8, 0]);
});

test("with no goodbye, the glass keeps the picture that was on top", async () => {
  const { lcd, glass } = await robot();
  lcd.print("under").alert("Low battery", { duration: 100 });
  await ctrlC();
  expect(glass).toShow(["  Low battery"]);
});

test("a goodbye may turn the display, and a timer cannot turn or invert it afterwards", async () => {
  const { board, lcd, glass } = await robot({ module: "WEA012864D" });
  const timer = setInterval(() => lcd.rotate(0).invert(), 2);
  board.on("exit", () => lcd.invert(false).rotate(90).printLine(15, "Goodbye"));
  await ctrlC();
  clearInterval(timer);
  expect(glass).toShow([...Array(15).fill(""), "Goodbye"]);
});

test("a sketch's own listener for Ctrl-C still reaches the pins", async () => {
  const { relay, pin } = await robot();
  process.on("SIGINT", () => relay.open());
  expect(await ctrlC(() => pin(13))).toBe(0);
});

test("stopMotors: false leaves the motor running, and nothing else is switched unasked", async () => {
  const { pin } = await robot({ stopMotors: false });
  expect(await ctrlC(() => [pin(6), pin(13)])).toEqual([255, 1]);
});

test("on a board from new five.Board() the failsafes run and no motor is stopped", async () => {
  const { board, simulation } = await ownBoard({}, {});
  simulations.push(simulation);
  new five.Motor({ pin: 6, board }).start(255);
  const relay = new five.Relay({ pin: 13, board });
  failsafe(() => relay.open(), { board });
  relay.close();
  board.emit("exit");
  await sleep(50);
  expect([6, 13].map((pin) => simulation.pinValue(pin))).toEqual([255, 0]);
});

test("an idle board waits for another's stop and last words, and no longer", async () => {
  const [idle, { board, lcd, glass, stop, pin }] = [await robot(), await robot({ stopMotors: false })];
  const onExit = jest.fn(() => [stop(), lcd.print("Bye"), idle.relay.open()]);
  board.on("exit", onExit);
  const start = performance.now();
  const look = () => [pin(6), idle.pin(13), glass.lines()[0].trim(), performance.now() - start < 100];
  expect(await ctrlC(look)).toEqual([0, 0, "Bye", true]);
  expect([idle.board.io.pending, board.io.pending, onExit.mock.calls.length]).toEqual([0, 0, 1]);
});

test("a board that does not answer is made safe all the same, within the second", async () => {
  const { board, lcd, relay, simulation, pin } = await robot();
  board.on("exit", () => relay.open());
  simulation.mute();
  await expect(lcd.print("x").flush()).rejects.toThrow(/not answered/);
  const start = performance.now();
  expect(await ctrlC(() => [pin(6), pin(13), performance.now() - start < 1000])).toEqual([0, 0, true]);
});

test.each(["before", "during"])("a stop that is written %s the process's exit arrives", async (when) => {
  const { board, relay, stop, pin } = await robot({ stopMotors: false });
  const onExit = jest.fn();
  board.on("exit", onExit);
  failsafe(() => relay.open(), { board });
  relay.close();
  if (when === "before") stop();
  else process.prependOnceListener("exit", stop);
  process.emit("exit", 1);
  expect([pin(6), pin(13), onExit.mock.calls]).toEqual([0, 0, []]);
});

test("a held write that a pulled cable loses calls back once, with an error", async () => {
  const { board, cable, stop } = await robot();
  const callback = jest.fn();
  stop();
  cable.write(Buffer.of(0x91, 0x20, 0), callback);
  cable.emit("close");
  await sleep(200);
  expect(callback.mock.calls).toEqual([[new Error("The port closed before this was written.")]]);
  expect(board.io.pending).toBe(0);
});

describe("failsafe()", () => {
  test("is called at once, and says once what the firmware cannot cover", async () => {
    const { board, relay, pin } = await robot();
    const warnings = [];
    board.on("warn", ({ message }) => warnings.push(message));
    failsafe(() => relay.open());
    failsafe(() => undefined);
    await sleep(500);
    expect([pin(13), warnings]).toEqual([0, [expect.stringMatching(/kill -9.*laptop.*own power supply/)]]);
  });

  test("belongs to the board that it writes to", async () => {
    const [, { simulation, relay, pin }] = [await robot(), await robot()];
    failsafe(() => relay.open());
    relay.close();
    simulation.reset();
    await sleep(2300);
    expect(pin(13)).toBe(0);
  });

  test("that throws later does not keep the next one from running", async () => {
    const { board, relay, pin } = await robot();
    const warnings = [];
    board.on("warn", ({ message }) => warnings.push(message));
    failsafe(jest.fn(() => JSON.parse("{")).mockImplementationOnce(() => undefined));
    failsafe(() => relay.open());
    relay.close();
    expect(await ctrlC(() => pin(13))).toBe(0);
    expect(warnings).toContainEqual(expect.stringMatching(/makes the board safe has failed.*JSON/));
  });

  test.each([
    [[undefined], /takes a function/],
    [[async () => undefined], /must not be async/],
    [[() => Promise.resolve()], /must not be async/],
    [[() => undefined, { bord: 1 }], /board/],
  ])("refuses %p", async (args, message) => {
    await robot();
    expect(() => failsafe(...args)).toThrow(message);
  });
});
