import five from "johnny-five";
import { KeypadShield, Menu, RotaryEncoder } from "../../lib/api";
import { partStates } from "../../lib/runner/page-state";
import { strokeOf } from "../../lib/runner/shortcuts";
import { SimulatorSession } from "../../lib/runner/session";
import { closeUpOf } from "../../lib/runner/terminal-view";
import { bench, boardWith, displayOn, sleep } from "../support/bench";

async function staged(link = {}) {
  const rig = await boardWith(link);
  const session = new SimulatorSession();
  session.add(rig.board);
  const idOf = (kind) => partStates(session.parts).find((part) => part.kind === kind).id;
  const move = (kind, how) => session.move(idOf(kind), how);
  // Both at once, as the quickest click would send them.
  const click = (kind, key = 0) => Promise.all([true, false].map((down) => move(kind, { key, down })));
  const captions = () =>
    partStates(session.parts).map(({ name, pins, text }) => `${name} ${pins} ${text}`.trim());
  return { ...rig, session, idOf, move, click, captions };
}

function record(emitter, ...events) {
  const heard = [];
  for (const event of events)
    emitter.on(event, (detail) => heard.push(`${event} ${detail?.which ?? detail ?? ""}`.trim()));
  return heard;
}

test.each([
  { pin: 2 },
  { pin: 2, isPullup: true },
  { pin: 2, invert: true },
  { pin: "A1", isPullup: true },
  { pin: "A1", controller: "TINKERKIT" },
])("a button made with %j rests, and a click is one press", async (options) => {
  const { board, click } = await staged();
  const heard = record(new five.Button({ board, ...options }), "press", "release");
  await sleep(7000);
  expect(heard).toEqual([]);
  await click("button");
  expect(heard).toEqual(["press", "release"]);
});

test("a keypad rests with no view at all, and setAnalog() still presses it", async () => {
  const { board, simulation } = await boardWith();
  const heard = record(new KeypadShield({ board, pin: "A2" }), "press");
  await sleep(11_000);
  simulation.setAnalog("A2", 257);
  await sleep(100);
  expect(heard).toEqual(["press down"]);
});

test.each(["uno", "mega"])("each key of a shield on the %s is pressed once, in order", async (name) => {
  const { board, click } = await staged({ board: name });
  const heard = record(new KeypadShield({ board }), "press");
  await Promise.all([0, 0, 1, 2, 3, 4].map((key) => click("keypad", key)));
  expect(heard.join()).toBe("press up,press up,press down,press left,press right,press select");
});

test("the MCP23017 shield has the same keys", async () => {
  const rig = await staged();
  displayOn(rig, "WH1602", { controller: "MCP23017" });
  const heard = record(new KeypadShield({ board: rig.board, controller: "MCP23017" }), "press");
  await sleep(500);
  await Promise.all([0, 1, 2, 3, 4].map((key) => rig.click("keypad", key)));
  expect(heard.join()).toBe("press up,press down,press left,press right,press select");
  expect(rig.captions()).toEqual(["Keypad 0x20"]);
});

test("on a shield's wiring, a plain sensor on A0 is the keypad", async () => {
  const rig = await staged();
  displayOn(rig, "WH1602", { pins: [8, 9, 4, 5, 6, 7] });
  expect(rig.captions()).toEqual([]);
  const heard = record(new five.Sensor({ board: rig.board, pin: "A0" }), "change");
  await sleep(7000);
  expect([heard.filter((event) => event !== "change 0"), rig.captions()]).toEqual([
    ["change 1023"],
    ["Keypad A0"],
  ]);
});

test.each([
  [{ controller: "ANALOG", keys: ["a", "b", "c"] }, "press b"],
  [{ controller: "VKEY" }, "press 2"],
])("Johnny-Five's keypad %j rests, and has its own keys", async (options, press) => {
  const { board, click } = await staged();
  const heard = record(new five.Keypad({ board, pin: "A0", ...options }), "press");
  await sleep(7000);
  await click("keypad", 1);
  expect(heard).toEqual([press]);
});

test("a sensor follows a wave until its knob is touched, and a joystick rests in the middle", async () => {
  const { board, move, captions } = await staged();
  const sensor = new five.Sensor({ board, pin: "A0", id: "Fuel" });
  const heard = record(sensor, "change");
  await sleep(1000);
  expect(new Set(heard).size).toBeGreaterThan(10);
  await move("knob", { value: 700 });
  new five.Joystick({ board, pins: ["A1", "A2"] });
  await sleep(3000);
  expect([sensor.value, captions()]).toEqual([700, ["Joystick A1 511", "Joystick A2 511", "Fuel A0 700"]]);
});

test("an encoder and its switch work a menu, by the computer's keys", async () => {
  const rig = await staged();
  const { lcd, glass } = displayOn(rig, "WH1602");
  const select = new five.Button({ board: rig.board, pin: 4, isPullup: true });
  const items = [
    { label: "A", value: true },
    { label: "Speed", value: 5, min: 0, max: 9 },
  ];
  new Menu({ lcd, items, input: { encoder: [2, 3], select } });
  await sleep(100);
  for (const key of "+1+++-1") {
    const { down, up } = strokeOf(partStates(rig.session.parts), key);
    for (const input of up ? [down, up] : [down]) rig.session.take(input);
  }
  await sleep(1000);
  expect(glass.lines()[1]).toBe(">Speed         7");
  expect(partStates(rig.session.parts).find(({ kind }) => kind === "encoder").switch).toBe(
    rig.idOf("button"),
  );
});

test("a switch stays where it is put, and so does any other pin that the sketch reads", async () => {
  const { board, session, captions } = await staged();
  const toggle = new five.Switch({ board, pin: 2 });
  let level;
  board.pinMode(3, 0).digitalRead(3, (value) => (level = value));
  await sleep(100);
  expect([toggle.isOpen, level, captions()]).toEqual([true, 0, ["Switch 2 off", "Input 3 off"]]);
  for (const id of session.parts.keys()) await session.move(id, { down: true });
  expect([toggle.isClosed, level, captions()]).toEqual([true, 1, ["Switch 2 on", "Input 3 on"]]);
});

test("outputs show what has reached the board", async () => {
  const { board, captions } = await staged({ board: "mega" });
  class Headlamp extends five.Led {}
  new Headlamp({ board, pin: 22 }).on();
  new five.Led({ board, pin: 2, isAnode: true }).brightness(51);
  new five.Led.RGB({ board, pins: [3, 4, 5], isAnode: true }).color("#ff8000");
  new five.Servo({ board, pin: 6 }).to(45);
  new five.Servo({ board, pin: 7, type: "continuous" }).ccw(1);
  new five.Motor({ board, pins: { pwm: 8, dir: 23 } }).reverse(102);
  new five.Motor({ board, pins: { pwm: 9, dir: 24 }, invertPWM: true }).forward(204);
  new five.Relay({ board, pin: 25, type: "NC" }).close();
  new five.Pin({ board, pin: 26 }).high();
  expect(() => new five.Motor({ board, pins: {} })).toThrow();
  expect(captions()[0]).toBe("Headlamp 22 off");
  await sleep(100);
  expect(captions()).toEqual([
    "Headlamp 22 on",
    "LED 2 20%",
    "RGB LED 3,4,5 #ff8000",
    "Servo 6 45°",
    "Servo 7 ↺ 100%",
    "Motor 8,23 ↺ 40%",
    "Motor 9,24 ↻ 80%",
    "Relay 25 closed",
    "Pin 26 on",
  ]);
});

test("a move that a part cannot make is refused, and a flood of clicks leaves no key down", async () => {
  const { board, session, move, click } = await staged();
  const keypad = new KeypadShield({ board });
  new five.Sensor({ board, pin: "A1" });
  new five.Led({ board, pin: 13 });
  expect(() => session.move("nothing", { down: true })).toThrow(/no part "nothing"/);
  expect(() => move("keypad", { key: 5, down: true })).toThrow(/key must be .* 0 to 4/);
  expect(() => move("knob", { value: 1024 })).toThrow(/0 to 1023/);
  expect(() => move("knob", { turn: 1 })).toThrow(/no option "turn"/);
  expect(() => move("led", { down: true })).toThrow(/is an output/);
  const start = performance.now();
  await Promise.all(Array.from({ length: 300 }, (_, i) => click("keypad", i % 5)));
  expect([keypad.key, performance.now() - start < 4000]).toEqual([undefined, true]);
});

test("the terminal draws each picture dot for dot, beside the glass if there is room", async () => {
  const { lcd, glass } = await bench("WH0802");
  lcd.createChar("x", ["#...#", ".#.#.", "..#..", ".#.#.", "#...#", ".....", "#####", "#####"]);
  await lcd.print("é:x::x:").bar(1, 0, 8, 33).flush();
  const lines = (columns) => closeUpOf(glass, { columns }).split("\n");
  const picture = ["▀▄ ▄▀", " ▄▀▄ ", "▀   ▀", "█████"];
  expect(lines(80).map((line) => line.slice(14))).toEqual(picture);
  expect(lines(80)[0][12]).toBe(glass.lines()[0][1]);
  expect(
    lines(15)
      .slice(4)
      .map((line) => line.slice(2)),
  ).toEqual(picture);
});

test("a shield with its own readings, and an encoder with half steps, get the keys and clicks that they expect", async () => {
  const { board, click, move } = await staged();
  const readings = { right: 0, up: 205, down: 405, left: 623, select: 824 };
  const keys = record(new KeypadShield({ board, readings }), "press");
  const turns = record(new RotaryEncoder({ board, pins: [2, 3], halfSteps: true }), "turn");
  await sleep(200);
  for (const key of [0, 1, 2, 3, 4]) await click("keypad", key);
  for (const turn of [1, -1, 3, -2]) await move("encoder", { turn });
  expect(keys.join()).toBe("press up,press down,press left,press right,press select");
  expect(turns.map((event) => Number(event.slice(5)))).toEqual([1, -1, 1, 1, 1, -1, -1]);
});
