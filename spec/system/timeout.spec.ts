/** A host that dies or sleeps, in a process of its own, through `serialport` and a pseudo-terminal, on WinstarFirmata. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { encode } from "jpeg-js";
import { CLI, emptyFolder, sketchFile, start, until } from "./processes";
import { Robot } from "./robot-on-port";

/** The heater's relay is off while its pin is high, as on many relay boards. The button starts both. */
const sketchOf = (options) => `const five = require("johnny-five");
const { CharLCD, connect, failsafe } = require("johnny-five-winstar");
connect(${JSON.stringify(options)}).then((board) => {
  const heater = new five.Relay({ pin: 4, type: "NC" });
  const motor = new five.Motor(5);
  const lcd = new CharLCD({ module: "WH2004A", pins: [7, 8, 9, 10, 11, 12] });
  const run = () => [heater.close(), motor.start(255)];
  new five.Servo({ pin: 3, startAt: 180 });
  failsafe(() => heater.open());
  new five.Button({ pin: 2, isPullup: true }).on("press", run);
  board.on("restart", () => lcd.printLine(1, "restarted"));
  lcd.print("Heating");
  run();
});`;

const stateOf = (robot) => [
  robot.drive("motor"),
  robot.drive("relay"),
  robot.pulse,
  ...robot.lines().slice(0, 2),
];

const reaches = (robot, state) =>
  until(
    () => String(stateOf(robot)) === String(state),
    () => `${state}, and not ${stateOf(robot)}`,
  );

async function running(more = "") {
  const robot = await new Robot("winstar").plugIn();
  const started = start(process.execPath, [sketchFile(sketchOf({ port: robot.port }) + more)]);
  robot.host = started.child;
  await reaches(robot, [1, 0, 2400, "Heating", ""]);
  return { robot, ...started };
}

/** Well over two seconds by the board's own clock. */
async function outlastTimeout(robot) {
  for (let count = 0; count < 18; count++) await robot.settled();
}

const SAFE = [0, 1, 2400, "No computer", ""];

test("after kill -9 the board stops the motor, switches the relay off and says so", async () => {
  const { robot, child } = await running();
  child.kill("SIGKILL");
  await reaches(robot, SAFE);
});

test("so it does after SIGSTOP. When the sketch goes on, nothing moves until it is told to", async () => {
  const { robot, child } = await running();
  child.kill("SIGSTOP");
  await reaches(robot, SAFE);
  const levels = new Set();
  const sense = () => levels.add(`${robot.drive("motor")} ${robot.drive("relay")}`);
  robot.breadboard.pins.loads.add({ sense, forces: () => undefined });
  child.kill("SIGCONT");
  await reaches(robot, [0, 1, 2400, "Heating", "restarted"]);
  expect([...levels]).toEqual(["0 1"]);
  robot.press(true);
  await reaches(robot, [1, 0, 2400, "Heating", "restarted"]);
});

test.each(["SIGINT", "SIGTERM"])("after %s the glass keeps its picture", async (signal) => {
  const { robot, child, ended } = await running();
  child.kill(signal);
  await ended;
  await outlastTimeout(robot);
  expect(stateOf(robot)).toEqual([0, 1, 2400, "Heating", ""]);
});

test("it does not trip while the sketch decodes one large photo after another", async () => {
  const [width, height] = [4032, 3024];
  const photo = join(emptyFolder(), "photo.jpg");
  writeFileSync(photo, encode({ width, height, data: Buffer.alloc(width * height * 4, 99) }, 50).data);
  const { robot, child, says } = await running(`process.once("SIGUSR2", async () => {
    for (;;) console.log("width", (await require("johnny-five-winstar").loadImage(${JSON.stringify(photo)})).width);
  });`);
  child.kill("SIGUSR2");
  await says(/width 4032/);
  await outlastTimeout(robot);
  expect(stateOf(robot)).toEqual([1, 0, 2400, "Heating", ""]);
});

test("the simulator shows the timeout when its cable is pulled", async () => {
  const source = sketchOf({}).replace(
    "  run();\n",
    `$& setTimeout(() => require("johnny-five-winstar/simulator").simulationOf(board).unplug(), 500);\n`,
  );
  const { says } = start(process.execPath, [CLI, "simulate", sketchFile(source), "--firmware", "winstar"]);
  expect(await says(/Heating[^]*No computer/)).toBeTruthy();
});
