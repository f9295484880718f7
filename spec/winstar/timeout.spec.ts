import { Firmata } from "firmata-io";
import five from "johnny-five";
import { EventEmitter } from "node:events";
import { failsafe } from "../../lib/api";
import { fullScreen, noise } from "../../scripts/bench/trial";
import { addPiezo } from "../../scripts/rig/neighbours";
import { bench, boardWith, displayOn, sleep, wantedDots, world } from "../support/bench";
import { historyOf } from "../support/boards";
import { EACH_CONTROLLER, EVERY_KIND } from "../support/graphics";
import { atRate, damage, RATES, WINSTAR } from "../support/winstar";

// The host works a notice out, so the slow emulator need not see every size.
const KINDS = WINSTAR.firmware === "model" ? EVERY_KIND : EACH_CONTROLLER;

const [LAMP, HEATER, MOTOR] = [2, 4, 5];

/** A running motor, a heater whose relay is off while its pin is high, a lamp with no failsafe, and a 16x2. */
async function robotOn(rig) {
  const { board, breadboard } = rig;
  const robot = { ...rig, ...displayOn(rig, "WH1602"), restarts: 0 };
  robot.motor = new five.Motor({ board, pin: MOTOR });
  robot.heater = new five.Pin({ board, pin: HEATER });
  failsafe(() => robot.heater.high(), { board });
  new five.Led({ board, pin: LAMP }).on();
  robot.heater.low();
  robot.motor.start(255);
  board.on("restart", () => robot.restarts++);
  await robot.lcd.print("40 C").flush();
  await sleep(50);
  robot.state = () => [
    ...[MOTOR, HEATER, LAMP].map((pin) => breadboard.pins.driveOf(pin)),
    robot.glass.lines()[0].trim(),
  ];
  expect(robot.state()).toEqual(RUNNING);
  return robot;
}

const RUNNING = [1, 0, 1, "40 C"];
const SAFE = [0, 1, 1, "No computer"];

/** From now on the board hears nothing and is not heard, until the function that this gives is called. */
function cutOff({ cable }) {
  const lose = damage(cable, () => undefined);
  cable.muted = true;
  return () => {
    lose();
    cable.muted = false;
  };
}

describe.each(RATES)("at %i baud", (baudRate) => {
  test("two seconds of silence stop the motor and the heater, and change no other pin", async () => {
    const robot = await robotOn(await atRate(baudRate));
    const others = [LAMP, 3, 6, 13].map((pin) => historyOf(robot.breadboard, pin));
    await robot.lcd.flush();
    cutOff(robot);
    await sleep(1950);
    expect(robot.state()).toEqual(RUNNING);
    await sleep(150);
    expect([robot.state(), others]).toEqual([SAFE, [[1], [0], [0], [0]]]);
  });

  const ABSENCES = {
    "was stopped": () => world.clock.stall(3000),
    async "lost all that was sent"(robot) {
      const mend = cutOff(robot);
      await sleep(3000);
      mend();
    },
  };

  test.each(Object.keys(ABSENCES))(
    "a host that %s goes through one restart, and starts nothing",
    async (how) => {
      const robot = await robotOn(await atRate(baudRate));
      const histories = [MOTOR, HEATER, LAMP].map((pin) => historyOf(robot.breadboard, pin));
      // Each of these messages has the heater's old level too.
      const led = new five.Led({ board: robot.board, pin: 3 }).blink(20);
      await ABSENCES[how](robot);
      await sleep(2500);
      led.stop();
      expect([robot.state(), robot.restarts, robot.cable.baudRate]).toEqual([[0, 1, 1, "40 C"], 1, baudRate]);
      expect(histories).toEqual([[1, 0], [0, 1], [1]]);
      expect(robot.warnings.at(-1)).toMatch(/heard nothing from the computer for 2 seconds/);

      robot.motor.start(255);
      robot.heater.low();
      await sleep(50);
      expect(robot.state()).toEqual(RUNNING);
      cutOff(robot);
      await sleep(2100);
      expect(robot.state()).toEqual(SAFE);
    },
  );
});

test.each([
  ["is idle", () => sleep(4500)],
  ["is busy for one and a half seconds", () => (world.clock.stall(1500), sleep(2200))],
  [
    "plays a tone",
    (robot) => {
      addPiezo(robot, world.clock, 6).piezo.frequency(440, 2500);
      return sleep(2600);
    },
  ],
])("it never trips while the host %s", async (_, work) => {
  const robot = await robotOn(await boardWith(WINSTAR));
  await work(robot);
  expect([robot.state(), robot.restarts, robot.cable.baudRate]).toEqual([RUNNING, 0, 250_000]);
});

test.each([undefined, 57_600])(
  "nor behind three seconds' worth of writes, with baudRate: %s",
  async (baudRate) => {
    const robot = await robotOn(await boardWith({ ...WINSTAR, baudRate }));
    for (let i = 0; i < 6000; i++) robot.board.digitalWrite(13, i % 2);
    await sleep(3800);
    expect([robot.state(), robot.restarts, robot.cable.baudRate]).toEqual([RUNNING, 0, baudRate ?? 250_000]);
  },
);

test.each([undefined, 57_600])(
  "a sketch that hangs in its first lines is stopped too, with baudRate: %s",
  async (baudRate) => {
    const rig = await boardWith({ ...WINSTAR, baudRate });
    const { board, breadboard } = rig;
    const heater = new five.Relay({ board, pin: HEATER });
    failsafe(() => heater.open(), { board });
    heater.close();
    new five.Motor({ board, pin: MOTOR }).start(255);
    cutOff(rig);
    await sleep(2200);
    expect([HEATER, MOTOR].map((pin) => breadboard.pins.driveOf(pin))).toEqual([0, 0]);
  },
);

describe("it stops each kind of part as its own stop() does", () => {
  const stateOf = ({ breadboard, simulation }, pulses) =>
    simulation?.pinValue(9) ?? (pulses.length > 0 ? pulses.at(-1) : breadboard.pins.driveOf(9));

  test.each([
    ["a motor", (board) => new five.Motor({ board, pins: [9, 8] }).reverse(200), "stop"],
    ["a motor on three pins", (board) => new five.Motor({ board, pins: [9, 8, 7] }).forward(200), "stop"],
    ["an ESC", (board) => new five.ESC({ board, pin: 9 }).throttle(80), "brake"],
    [
      "an ESC that can reverse",
      (board) => new five.ESC({ board, pin: 9, device: "FORWARD_REVERSE", neutral: 1500 }).throttle(1800),
      "brake",
    ],
    ["a continuous servo", (board) => new five.Servo.Continuous({ board, pin: 9 }).cw(1), "stop"],
    [
      "one that is trimmed",
      (board) => new five.Servo.Continuous({ board, pin: 9, deadband: [80, 86], invert: true }).cw(1),
      "stop",
    ],
  ])("%s", async (name, start, stop) => {
    const rig = await boardWith(WINSTAR);
    const [pulses, { pins }] = [[], rig.breadboard];
    let rose;
    const sense = (at) => {
      if (pins.driveOf(9) === 1) rose ??= at;
      else if (rose) [pulses[pulses.length], rose] = [Math.round((at - rose) * 100), undefined];
    };
    if (!name.includes("motor")) pins.loads.add({ sense, forces: () => undefined });
    const part = start(rig.board);
    await sleep(60);
    const moving = stateOf(rig, pulses);
    const mend = cutOff(rig);
    await sleep(2200);
    const atTimeout = stateOf(rig, pulses);
    mend();
    await new Promise((resolve) => rig.board.once("restart", resolve));
    part[stop]();
    await sleep(60);
    expect([atTimeout, atTimeout === moving]).toEqual([stateOf(rig, pulses), false]);
  });

  test.each(["forward", "reverse"])("a motor with invertPWM, going %s", async (direction) => {
    const rig = await boardWith(WINSTAR);
    new five.Motor({ board: rig.board, pins: [9, 8], invertPWM: true })[direction](200);
    await sleep(50);
    cutOff(rig);
    await sleep(2100);
    expect([9, 8].map((pin) => rig.breadboard.pins.driveOf(pin))).toEqual([0, 0]);
  });
});

test("a write to a pin that the board may not use does not keep the rest from being done", async () => {
  const rig = await boardWith(WINSTAR);
  failsafe(() => rig.board.digitalWrite(0, 0), { board: rig.board });
  const robot = await robotOn(rig);
  cutOff(robot);
  await sleep(2100);
  expect(robot.state()).toEqual(SAFE);
});

test("each write that the board cannot do by itself is named in one warning", async () => {
  const { board, warnings, reset } = await boardWith(WINSTAR);
  new five.Motor({ board, controller: "PCA9685", address: 0x60, pins: [8, 9, 10] });
  board.i2cConfig({});
  failsafe(() => board.i2cWrite(0x21, [0]), { board });
  await sleep(100);
  reset();
  await sleep(2500);
  expect(warnings.filter((warning) => warning.includes("will leave out"))).toEqual([
    expect.stringContaining("the stop of the Motor on pin 8 of the I2C chip at 0x60"),
    expect.stringContaining("a write to the I2C chip at 0x21"),
  ]);
});

test("what the board has no room for is named, and the motor comes first", async () => {
  const robot = await robotOn(await boardWith(WINSTAR));
  const register = new five.ShiftRegister({ board: robot.board, pins: [13, 3, 6] });
  failsafe(() => register.send(0x55), { board: robot.board });
  await sleep(50);
  cutOff(robot);
  await sleep(2100);
  expect(robot.state()).toEqual(SAFE);
  expect(robot.warnings).toContainEqual(expect.stringMatching(/writes to the pins .*no room/));
});

test.each([
  ["WH2004A", { controller: "PCF8574" }, ["No computer"]],
  ["WH1602", { controller: "MCP23008" }, ["No computer"]],
  ["WH1602", { controller: "MCP23017" }, ["No computer"]],
  [undefined, { controller: "JHD1313M1" }, ["No computer"]],
  ["WH1602B3", { pins: undefined }, ["No computer"]],
  ["WEH002004A", {}, ["No computer"]],
  ["WH1601", {}, ["No computer"]],
  ["WH0802", {}, ["No", "computer"]],
  ["WH4004A", { pins: { rs: 7, en: 8, en2: 6, data: [9, 10, 11, 12] } }, ["No computer"]],
])(
  "a %s with %j says so in the middle of a repaint, and then has its picture back",
  async (module, options, lines) => {
    const rig = await bench(module, options, WINSTAR);
    const { lcd, glass } = rig;
    await lcd
      .cursor(lcd.rows - 1, 0)
      .print("old")
      .blink()
      .flush();
    lcd.home().print(fullScreen(0)[0].slice(0, 7));
    await sleep(2);
    const mend = cutOff(rig);
    await sleep(2150);
    expect(glass).toShow(lines);
    mend();
    await new Promise((resolve) => rig.board.once("restart", resolve));
    await lcd.flush();
    expect(glass.lines()[0]).toContain(fullScreen(0)[0].slice(0, 7));
  },
);

test.each([...KINDS, { name: "WG16032A", module: "WG16032A", options: {} }])(
  "a $name goes blank in the middle of a frame, and then has its picture back",
  async ({ module, options }) => {
    const rig = await bench(module, options, WINSTAR);
    const { lcd, glass } = rig;
    await lcd.fillScreen().flush();
    lcd.drawImage(0, 0, noise(1, lcd));
    await sleep(15);
    const mend = cutOff(rig);
    await sleep(2150);
    expect(glass.dots().join("")).not.toContain("#");
    const { CL } = glass.config.wires;
    if (CL !== undefined) expect(rig.breadboard.pins.driveOf(CL)).toBeCloseTo(0.5);
    mend();
    await new Promise((resolve) => rig.board.once("restart", resolve));
    await lcd.flush();
    expect(glass).toShowDots(wantedDots(lcd));
  },
);

test.each([
  ["at once", 57_600, 0],
  ["after the timeout", undefined, 2500],
])("a plain Firmata program that starts %s, with no reset, has no timeout", async (_, baudRate, ms) => {
  const robot = await robotOn(await boardWith({ ...WINSTAR, baudRate }));
  const { cable, breadboard } = robot;
  const write = Object.getPrototypeOf(cable).write.bind(cable);
  const update = cable.update.bind(cable);
  const next = Object.assign(new EventEmitter(), { write });
  // The first program hears nothing more, and nothing of its own reaches the port.
  cable.emit = (event, data) => next.emit(event, data);
  cable.update = () => undefined;
  const isNew = { now: false };
  damage(cable, (byte) => (isNew.now ? byte : undefined));
  next.write = (...args) => ((isNew.now = true), write(...args), (isNew.now = false));
  await sleep(ms);
  update({ baudRate: 57_600 });
  const io = new Firmata(next, { reportVersionTimeout: 10 }, () => undefined);
  await new Promise((resolve) => io.once("ready", resolve));
  io.pinMode(MOTOR, io.MODES.PWM);
  io.analogWrite(MOTOR, 255);
  await sleep(2500);
  expect(breadboard.pins.driveOf(MOTOR)).toBe(1);
});
