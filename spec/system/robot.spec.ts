/** A whole robot in a process of its own, through `serialport` and a pseudo-terminal, on real firmware. */
import { readFileSync } from "node:fs";
import { run, sketchFile, start, until } from "./processes";
import { Robot } from "./robot-on-port";

/** A thermostat that is redrawn every 30 ms. The button starts the motor. SIGUSR2 runs `body`. */
const robotSketch = (
  port,
  { options = {}, body = "", extra = "", opening } = {},
) => `const five = require("johnny-five");
const { CharLCD, connect, failsafe } = require("johnny-five-winstar");
${opening?.(port) ?? `connect(${JSON.stringify({ port, baudRate: 57600, ...options })})`}.then((board) => {
  const thermometer = new five.Thermometer({ controller: "TMP36", pin: "A0" });
  const outside = new five.Thermometer({ controller: "TMP102" });
  const heater = new five.Relay(4);
  const motor = new five.Motor(5).start(255);
  const servo = new five.Servo({ pin: 3, startAt: 180 });
  const button = new five.Button({ pin: 2, isPullup: true });
  const lcd = new CharLCD({ module: "WH2004A", pins: [7, 8, 9, 10, 11, 12] });
  let [presses, count, restarts] = [0, 0, 0];
  failsafe(() => heater.open());
  button.on("press", () => [presses++, motor.start(255)]);
  board.on("restart", () => restarts++);
  thermometer.on("data", ({ celsius }) => (celsius > 0 && celsius < 50 ? heater.close() : heater.open()));
  setInterval(() => {
    lcd.printLine(0, thermometer.celsius + " in, " + outside.celsius + " out");
    lcd.printLine(1, presses + " pressed, " + restarts + " resets").printLine(3, String(count++ % 10).repeat(8));
  }, 30);
  process.on("SIGUSR2", () => { ${body} });
  ${extra}
});`;

const GOODBYE = 'board.on("exit", () => lcd.clear().print("Goodbye"));';

async function running(firmware, sketch) {
  const robot = await new Robot(firmware).plugIn();
  const started = start(process.execPath, [sketchFile(robotSketch(robot.port, sketch))]);
  robot.host = started.child;
  await shows(robot, "40 in, 20 out", "0 pressed, 0 resets");
  await until(() => robot.drive("relay") === 1 && robot.drive("motor") === 1 && robot.pulse === 2400);
  return { robot, ...started };
}

const shows = (robot, ...lines) =>
  until(
    () => lines.every((line, row) => robot.lines()[row] === line),
    () => `${lines} on ${robot.lines()}`,
  );

/** The exit code or signal, the relay, the motor and the top two rows, once the process has gone. */
async function outcome({ robot, child, ended }) {
  await ended;
  await robot.settled();
  const rows = robot.lines().filter(Boolean).slice(0, 2);
  return [child.exitCode ?? child.signalCode, robot.drive("relay"), robot.drive("motor"), ...rows];
}

const LAST_PICTURE = ["40 in, 20 out", "0 pressed, 0 resets"];
const signal = (name) => (child) => child.kill(name);
const [THROW, REJECT] = ['throw new Error("Out of tea");', 'Promise.reject(new Error("Out of tea"));'];

const ENDINGS = {
  "Ctrl-C": [{ extra: GOODBYE }, signal("SIGINT"), [0, 0, 0, "Goodbye"]],
  "leaving the REPL": [
    { extra: GOODBYE, options: { repl: true } },
    ({ stdin }) => stdin.end(),
    [0, 0, 0, "Goodbye"],
  ],
  SIGTERM: [{ extra: GOODBYE }, signal("SIGTERM"), ["SIGTERM", 0, 0, "Goodbye"]],
  SIGHUP: [{}, signal("SIGHUP"), ["SIGHUP", 0, 0, ...LAST_PICTURE]],
  "an uncaught error": [{ body: THROW }, signal("SIGUSR2"), [1, 0, 0, "Sketch stopped", "Out of tea"]],
  "a rejection": [{ body: REJECT, extra: GOODBYE }, signal("SIGUSR2"), [1, 0, 0, "Goodbye"]],
  "an error in a handler that the port's bytes call": [
    { body: `board.analogRead(0, () => { ${THROW} });` },
    signal("SIGUSR2"),
    [1, 0, 0, "Sketch stopped", "Out of tea"],
  ],
  "the sketch has closed the port": [
    { body: "board.io.transport.close(() => process.exit());" },
    signal("SIGUSR2"),
    [0, 0, 0, ...LAST_PICTURE],
  ],
  "process.exit()": [
    { body: "process.exit(7);", extra: GOODBYE },
    signal("SIGUSR2"),
    [7, 0, 0, ...LAST_PICTURE],
  ],
};

test.each([
  ...Object.keys(ENDINGS).map((name) => [name, "2.4"]),
  ...["Ctrl-C", "SIGTERM", "an uncaught error", "process.exit()"].map((name) => [name, "winstar"]),
])("after %s the robot is safe, and the glass is right (%s)", async (name, firmware) => {
  const [sketch, end, wanted] = ENDINGS[name];
  const sketchRun = await running(firmware, sketch);
  end(sketchRun.child);
  expect(await outcome(sketchRun)).toEqual(wanted);
  expect(sketchRun.robot.pulse).toBe(2400);
});

test("a sketch that handles the error of a reading's handler still hears its board", async () => {
  const body = `process.on("uncaughtException", () => presses++); board.i2cReadOnce(0x48, 2, () => { ${THROW} });`;
  const { robot, child } = await running("2.4", { body });
  child.kill("SIGUSR2");
  await shows(robot, "40 in, 20 out", "1 pressed, 0 resets");
  robot.outside = 25;
  await shows(robot, "40 in, 25 out", "1 pressed, 0 resets");
});

describe("when the terminal is closed", () => {
  /** socat makes the terminal, and closes it as it ends. The sketch has its REPL there. */
  async function inTerminal(sketch) {
    const robot = await new Robot("2.4").plugIn();
    const file = sketchFile(`console.log("pid " + process.pid);${robotSketch(robot.port, sketch)}`);
    const { child, says } = start("socat", [
      "stdio",
      `exec:${process.execPath} ${file},pty,setsid,ctty,stderr`,
    ]);
    const pid = Number((await says(/pid (\d+)/))[1]);
    robot.host = { pid };
    await shows(robot, ...LAST_PICTURE);
    const close = async () => {
      child.kill("SIGKILL");
      await until(() => !isRunning(pid)).finally(() => isRunning(pid) && process.kill(pid, "SIGKILL"));
    };
    return { robot, pid, says, close };
  }

  function isRunning(pid) {
    try {
      return !readFileSync(`/proc/${pid}/stat`, "utf8").includes(") Z");
    } catch {
      return false;
    }
  }

  test("the robot is safe, though its handler prints to that terminal", async () => {
    const { robot, close } = await inTerminal({
      extra: `board.on("exit", () => console.log("Bye")); ${GOODBYE}`,
    });
    await close();
    await robot.settled();
    expect([robot.drive("relay"), robot.drive("motor"), robot.lines()[0]]).toEqual([0, 0, "Goodbye"]);
  });

  test("a sketch that is stuck does not keep the port", async () => {
    const { robot, pid, says, close } = await inTerminal({ body: 'console.log("stuck"); for (;;);' });
    process.kill(pid, "SIGUSR2");
    await says(/stuck/);
    await close();
    await until(() => robot.fd === undefined);
    expect(isRunning(pid)).toBe(false);
  });
});

describe("on a board from new five.Board(), a motor's stop leaves", () => {
  const opening = (port) => `new Promise((resolve) => {
    const { SerialPort } = require("serialport");
    const io = new (require("firmata-io").Firmata)(new SerialPort({ path: ${JSON.stringify(port)}, baudRate: 57600 }));
    io.once("ready", () => new five.Board({ io, repl: false }).on("ready", function () { resolve(this); }));
  })`;

  test.each([
    ["before process.exit()", "process.exit();", 0],
    ["before an uncaught error", THROW, 1],
    [
      "where only a thread can write, as on Windows",
      "process.exit();",
      0,
      'Object.defineProperty(process, "platform", { value: "win32" });',
    ],
  ])("%s", async (_, end, code, extra = "") => {
    const body = `lcd.clear(); setImmediate(() => { servo.to(90); motor.stop(); ${end} });`;
    const sketchRun = await running("2.4", { opening, body, extra });
    sketchRun.child.kill("SIGUSR2");
    expect((await outcome(sketchRun)).slice(0, 3)).toEqual([code, 0, 0]);
  });
});

/** The sensors have changed meanwhile. All must be live, with the motor waiting for the button. */
async function expectBack(robot) {
  [robot.volts[0], robot.outside] = [1.7, 25];
  await shows(robot, "120 in, 25 out", "0 pressed, 1 resets");
  await until(() => robot.pulse === 2400);
  expect(["relay", "motor", "button"].map((part) => robot.drive(part))).toEqual([0, 0, "pull-up"]);
  robot.press(true);
  await shows(robot, "120 in, 25 out", "1 pressed, 1 resets");
  expect(robot.drive("motor")).toBe(1);
}

test.each(["2.5.8", "winstar"])("after a reset the whole robot is back (%s)", async (firmware) => {
  const { robot } = await running(firmware);
  robot.reset();
  robot.breadboard.powerCycle(0);
  await expectBack(robot);
});

test("after a replug the same objects go on, and another board on that port is left alone", async () => {
  const { robot, child, says } = await running("2.4");
  await robot.unplug();
  await says(/has gone/);

  const otherBoard = await new Robot("2.5.8", robot.port).plugIn();
  otherBoard.host = child;
  await until(() => otherBoard.fd !== undefined);
  await until(() => otherBoard.fd === undefined);
  await otherBoard.settled();
  expect([
    otherBoard.lines().join(""),
    ...["relay", "motor", "button"].map((it) => otherBoard.drive(it)),
  ]).toEqual(["", 0, 0, 0]);
  await otherBoard.unplug();
  otherBoard.stop();

  await robot.plugIn();
  await expectBack(robot);
});

test.each(["2.4", "winstar"])("a board is found again under another name (%s)", async (firmware) => {
  const robot = await new Robot(firmware).plugIn();
  const [first, second] = [robot.port, `${robot.port}-1`];
  const listing = `require("serialport").SerialPort.list = async () => ${JSON.stringify([first, second])}
    .filter((path) => require("node:fs").existsSync(path))
    .map((path) => ({ path, vendorId: "2341", productId: "0043", serialNumber: "7563331313335" }));`;
  robot.host = start(process.execPath, [sketchFile(listing + robotSketch(undefined))]).child;
  await shows(robot, ...LAST_PICTURE);
  await robot.unplug();
  robot.port = second;
  await robot.plugIn();
  await expectBack(robot);
});

describe("a sketch that calls connect() again by itself", () => {
  /** It looks for the board, and starts afresh whenever that has gone. `pause` comes before it looks again. */
  const sketchFor = (robot, options, pause) => `const { setTimeout: sleep } = require("node:timers/promises");
    const { CharLCD, connect } = require("johnny-five-winstar");
    require("serialport").SerialPort.list = async () => [${JSON.stringify(robot.port)}]
      .filter((path) => require("node:fs").existsSync(path))
      .map((path) => ({ path, vendorId: "2341", productId: "0043", serialNumber: "7563331313335" }));
    const find = () => connect(${JSON.stringify({ repl: false, sigint: false, ...options })}).catch(() => sleep(700).then(find));
    (async () => {
      for (let count = 1; ; count++) {
        const board = await find();
        const lcd = new CharLCD({ board, module: "WH2004A", pins: [7, 8, 9, 10, 11, 12] }).print("Connection " + count);
        board.on("error", (error) => console.log(error.message));
        await new Promise((resolve) => board.once("close", resolve));
        await lcd.close();
        ${pause}
      }
    })();`;
  const UNTIL_FOUND = 'await new Promise((resolve) => board.once("restart", resolve));';

  test.each([
    ["gets the board", false, ""],
    ["gets it also when the search was quicker", false, UNTIL_FOUND],
    ["gets it then by its name too", true, UNTIL_FOUND],
  ])("%s", async (_, isNamed, pause) => {
    const robot = await new Robot("2.4").plugIn();
    const source = sketchFor(robot, isNamed && { port: robot.port }, pause);
    robot.host = start(process.execPath, [sketchFile(source)]).child;
    await shows(robot, "Connection 1");
    await robot.unplug();
    await robot.plugIn();
    await shows(robot, "Connection 2");
  });
});

describe("the end of the process", () => {
  const sketch = (body, options = {}) =>
    sketchFile(`const { connect, failsafe } = require("johnny-five-winstar");
      connect(${JSON.stringify({ simulate: true, debug: false, ...options })}).then((board) => {
        board.on("exit", () => console.log("exit"));
        setTimeout(() => {
${body}
        });
      });`);
  const ending = async (...args) => {
    const { child, ended } = start(process.execPath, [sketch(...args)]);
    const { stdout, stderr } = await ended;
    return { code: child.exitCode ?? child.signalCode, stdout, stderr };
  };
  const TERM = 'setTimeout(() => undefined, 500); process.kill(process.pid, "SIGTERM");';

  test.each(["null.tea;", REJECT, 'Promise.reject("tea");'])(
    "Node reports %s as it does without us",
    async (body) => {
      const file = sketchFile(`if (process.argv[2]) setTimeout(fail);
      else require("johnny-five-winstar").connect({ simulate: true, debug: false }).then(() => setTimeout(fail));
      function fail() {
        ${body}
      }`);
      expect(await run(process.execPath, [file])).toEqual(await run(process.execPath, [file, "alone"]));
    },
  );

  test.each([
    ["a signal that the sketch handles", `process.once("SIGTERM", () => undefined); ${TERM}`, {}, 0, ""],
    ["an error that it handles", `process.on("uncaughtException", () => undefined); ${THROW}`, {}, 0, ""],
    ["a signal with sigint: false", TERM, { sigint: false }, "SIGTERM", ""],
    [
      "a signal beside signal-exit 3",
      `require("signal-exit")(() => undefined); ${TERM}`,
      {},
      "SIGTERM",
      "exit\n",
    ],
    [
      "a signal beside signal-exit 4",
      `require(require.resolve("signal-exit", { paths: [require.resolve("write-file-atomic")] })).onExit(() => undefined); ${TERM}`,
      {},
      "SIGTERM",
      "exit\n",
    ],
  ])("%s", async (_, body, options, code, stdout) => {
    expect(await ending(body, options)).toEqual({ code, stdout, stderr: "" });
  });

  test.each([
    ["a thrown text", 'throw "Out of tea";'],
    ["a handler's process.exit(0)", `board.on("exit", () => process.exit(0)); ${THROW}`],
    [
      "a handler that throws on Ctrl-C",
      `board.on("exit", () => { ${THROW} }); ${TERM.replace("TERM", "INT")}`,
    ],
  ])("an error is never hidden: %s", async (_, body) => {
    expect(await ending(body)).toEqual({
      code: 1,
      stdout: "exit\n",
      stderr: expect.stringContaining("Out of tea"),
    });
  });

  test("is left alone by a package that is only required", async () => {
    const source = `const state = () => [process.reallyExit.name, ...process.eventNames().map((name) => process.listenerCount(name))];
      const before = state().join();
      require("johnny-five-winstar");
      console.log(state().join() === before);`;
    expect((await run(process.execPath, [sketchFile(source)])).stdout).toBe("true\n");
  });
});
