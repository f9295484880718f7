import { resolve } from "node:path";
import { CharLCD, connect } from "../../dist/api";
import { simulationOf } from "../../dist/simulator";
import { runSketch } from "../../dist/testing";
import { GRAPHIC } from "../support/bench";
import { sketchFile } from "./processes";

const running = [];

afterEach(async () => {
  for (const sketch of running.splice(0)) await sketch.close();
  jest.useRealTimers();
});

async function run(body, options) {
  const source = `import five from "johnny-five";
    import { CharLCD, GraphicLCD160x32, Menu, connect, failsafe, loadImage } from "johnny-five-winstar";
    const board = await connect({ port: "COM9" });
    const lcd = new CharLCD({ module: "WH0802", pins: [7, 8, 9, 10, 11, 12] });
    ${body}`;
  running.push(await runSketch(sketchFile(source, "sketch.mjs"), options));
  return running.at(-1);
}

const failureOf = (assertion) => {
  try {
    assertion();
  } catch ({ message }) {
    return message;
  }
};

test("a display is healed only once the simulator has scrambled it, so that a long wait stays quick", async () => {
  jest.useFakeTimers();
  const sketch = await run(
    `const { simulationOf } = await import("johnny-five-winstar/simulator");
    const { cable, modules } = simulationOf(board);
    await lcd.print("calm").flush();
    const sent = cable.bytesSent;
    setTimeout(() => (console.log(cable.bytesSent - sent), modules[0].scramble()), 600_000);`,
  );
  await sketch.wait(640_000);
  expect(sketch.output).toMatch(/^0$/m);
  expect(sketch).toShow(["calm"]);
});

describe.each(["real", "fake"])("with %s timers", (timers) => {
  beforeEach(() => timers === "fake" && jest.useFakeTimers());

  test("a sketch's inputs are set, and its glass, pins and output are read", async () => {
    const sketch = await run(
      `const led = new five.Led(13);
      new five.Sensor("A0").on("change", (value) => lcd.printLine(0, process.argv[2] + value));
      new five.Button({ pin: 2, id: "go" }).on("press", () => led.toggle()).on("hold", () => lcd.printLine(1, "held"));
      new five.Switch(3).on("close", () => console.log("closed"));`,
      { args: ["Мир "], analog: { A0: 5 } },
    );
    expect(sketch).toShow(["Мир 5"]);
    await sketch.setAnalog("A0", 1023);
    await sketch.press(2);
    expect([sketch.pinValue(13), sketch.glass.lines()[0]]).toStrictEqual([1, "Мир 1023"]);
    await sketch.press("go", { hold: 700 });
    await sketch.setDigital(3, 0);
    expect(sketch.glass).toShow("Мир 1023\nheld");
    expect([sketch.pinValue(13), sketch.output, sketch.faults]).toEqual([
      0,
      expect.stringMatching(/closed\n$/),
      [],
    ]);
  });

  test("an encoder turns a menu", async () => {
    running.push(await runSketch("examples/menu-encoder.js"));
    const [sketch] = running;
    await sketch.turn(2);
    await sketch.press(4);
    await sketch.turn(-3);
    await sketch.press(4);
    expect(sketch.glass.lines()[2]).toMatch(/^>Time +1.7 s$/);
  });

  test("a menu on the 160x32 is matched by its text, the inverted row too", async () => {
    const file = sketchFile(
      `import { GraphicLCD160x32, Menu, connect } from "johnny-five-winstar";
      await connect();
      const lcd = new GraphicLCD160x32({ pins: ${JSON.stringify(GRAPHIC)} });
      new Menu({ lcd, highlight: "invert", items: ["Drive", "Stop"].map((label) => ({ label, action() {} })) }).down();`,
      "sketch.mjs",
    );
    running.push(await runSketch(file));
    expect(running[0]).toShow([" Drive", ">Stop"]);
    expect(running[0]).not.toShow([">Drive", " Stop"]);
  });

  test("Johnny-Five's own LCD and animations run, under require.main", async () => {
    const file = sketchFile(`const five = require("johnny-five");
      if (require.main === module) new five.Board().on("ready", () => {
        const lcd = new five.LCD({ pins: [7, 8, 9, 10, 11, 12] }).print("old");
        new five.Servo({ pin: 3, startAt: 0 }).to(180, 500).on("move:complete", () => lcd.print(" done"));
      });`);
    running.push(await runSketch(file));
    await running[0].wait(700);
    expect(running[0]).toShow(["old done"]);
    expect(running[0].pinValue(3)).toBe(2400);
  });

  test("a sketch's error rejects the step that caused it, with its line", async () => {
    await expect(run("nope();")).rejects.toMatchObject({
      name: "ReferenceError",
      stack: expect.stringContaining("sketch.mjs:5"),
    });
    const sketch = await run('new five.Button(2).on("press", () => lcd.useChar("hart"));');
    await expect(sketch.press(2)).rejects.toThrow(RangeError);
  });
});

describe("with fake timers", () => {
  beforeEach(() => jest.useFakeTimers({ now: new Date("2030-01-01T00:00:00Z") }));

  test("time stands still until wait() or Jest's own clock moves it", async () => {
    const sketch = await run(
      "board.loop(60_000, () => lcd.printLine(0, new Date().toISOString().slice(8, 16)));",
    );
    expect(sketch).toShow([]);
    await sketch.wait(60_000);
    expect(sketch).toShow(["01T00:01"]);
    jest.advanceTimersByTime(3_600_000);
    expect(sketch).toShow(["01T01:01"]);
  });

  test("the clock waits for files", async () => {
    const sketch = await run(
      `await loadImage(${JSON.stringify(resolve("fixtures/images/picture.jpg"))}); lcd.print("loaded");`,
    );
    expect(sketch).toShow(["loaded"]);
  });

  const ROBOT = `const [heater, motor] = [new five.Relay(4), new five.Motor(5).start(200)];
    const sensor = new five.Sensor("A0").on("change", (value) => lcd.printLine(0, value));
    failsafe(() => heater.open());
    heater.close();`;
  const pinsOf = (sketch) => [4, 5].map((pin) => sketch.pinValue(pin));

  test.each([
    ["reset()", (sketch) => sketch.reset()],
    ["unplug() and plugIn()", (sketch) => sketch.unplug().then(() => sketch.plugIn())],
  ])("after %s the robot is safe, and its sensor is live", async (_, accident) => {
    const sketch = await run(ROBOT);
    expect(pinsOf(sketch)).toEqual([1, 200]);
    await accident(sketch);
    await sketch.setAnalog("A0", 321);
    expect(sketch).toShow(["321"]);
    expect(pinsOf(sketch)).toEqual([0, 0]);
  });

  test("a crash leaves the pins and the glass as on a real board", async () => {
    const sketch = await run(
      `${ROBOT} board.analogRead(1, (value) => { if (value === 1023) throw new Error("Full"); });`,
      { analog: { A1: 0 } },
    );
    await expect(sketch.setAnalog("A1", 1023)).rejects.toThrow("Full");
    expect(sketch).toShow([" Sketch", "stopped"]);
    expect(pinsOf(sketch)).toEqual([0, 0]);
  });

  test("the glass outlasts process.exit()", async () => {
    expect(await run('await lcd.print("last").flush(); process.exit(); lcd.print("!");')).toShow(["last"]);
  });

  test("a failure prints both screens, and marks the rows that differ", async () => {
    const sketch = await run('lcd.print("one\\ntwo");');
    const frame = (...rows) => ["┌────────┐", ...rows, "└────────┘"];
    expect(failureOf(() => expect(sketch).toShow(["one", "too"])).split("\n")).toEqual([
      expect.stringMatching(/^Expected the WH0802\S* to show$/),
      ...frame("│one     │", "│too     │"),
      "but it shows",
      ...frame("│one     │", "│two     │ ◄"),
    ]);
    expect(failureOf(() => expect(sketch).not.toShow("one\ntwo"))).toMatch(/not to show/);
    for (const other of [["one"], ["one", "two", "x"], [" one", "two"]]) expect(sketch).not.toShow(other);
  });

  test("slips are named", async () => {
    await expect(runSketch("nothing.js")).rejects.toThrow(/no sketch at/);
    await expect(runSketch(sketchFile(""))).rejects.toThrow(/made no board/);
    await expect(run("", { analog: { A9: 1 } })).rejects.toThrow(/pin must be one of/);
    const sketch = await run('new five.Button(2); new five.Button({ pin: 3, id: "go" });');
    await expect(sketch.press("up")).rejects.toThrow(
      'The sketch has no button or key "up". It has pin 2, "go" on pin 3.',
    );
    await expect(sketch.turn(1)).rejects.toThrow(/no encoder/);
    expect(() => expect(Promise.resolve()).toShow([])).toThrow(/Put await before/);
    expect(() => expect(sketch).toShow(5)).toThrow(/a string for each row/);
    const step = sketch.press(2);
    expect(() => sketch.glass).toThrow(/Put await before/);
    await step;
    await sketch.close();
    expect(() => sketch.glass).toThrow(/has been closed/);
  });
});

test("a board in the test's own thread needs fake timers that advance", async () => {
  jest.useFakeTimers({ advanceTimers: true });
  const board = await connect({ simulate: true, repl: false, debug: false, sigint: false });
  const lcd = new CharLCD({ board, pins: [7, 8, 9, 10, 11, 12] });
  setTimeout(() => lcd.print("late"), 60_000);
  await jest.advanceTimersByTimeAsync(60_000);
  await lcd.flush();
  expect(lcd).toShow(["late"]);
  simulationOf(board).close();
});
