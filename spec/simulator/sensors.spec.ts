import five from "johnny-five";
import { partStates } from "../../lib/runner/page-state";
import { strokeOf } from "../../lib/runner/shortcuts";
import { SimulatorSession } from "../../lib/runner/session";
import { TerminalParts } from "../../lib/runner/terminal-parts";
import { boardWith, displayOn, sleep } from "../support/bench";

async function staged(link = {}) {
  const rig = await boardWith(link);
  const session = new SimulatorSession();
  session.add(rig.board);
  const make = (kind, options) => new five[kind]({ board: rig.board, ...options });
  const captions = () => partStates(session.parts).map(({ name, pins, text }) => `${name} ${pins} ${text}`);
  return { ...rig, session, make, captions };
}

const toCelsius = (reading) => 1 / (Math.log((1024 - reading) / (reading + 1)) / 3950 + 1 / 298.15) - 273.15;

// The class, its options and the property; the everyday value; values to set; how far one count is from the next.
test.each([
  ["Proximity", { controller: "HCSR04", pin: 7 }, "cm", 100, [2, 42, 400], 0],
  ["Proximity", { controller: "HC-SR04", pin: "A0" }, "cm", 100, [12.5], 0],
  ["Proximity", { controller: "HCSR04I2CBACKPACK" }, "cm", 100, [42], 0],
  ["Proximity", { pin: "A0" }, "cm", 45, [10, 80], 0.6],
  ["Proximity", { controller: "GP2Y0A41SK0F", pin: "A0" }, "cm", 15, [4, 30], 0.3],
  ["Proximity", { controller: "GP2Y0A02YK0F", pin: "A0" }, "cm", 85, [20, 150], 1],
  ["Proximity", { controller: "GP2Y0A710K0F", pin: "A0" }, "cm", 200, [100, 550], 3],
  ["Proximity", { controller: "MB1000", pin: "A0" }, "cm", 115, [15, 645], 0.7],
  ["Proximity", { controller: "MB1003", pin: "A0" }, "cm", 130, [30, 500], 0],
  ["Proximity", { controller: "MB1230", pin: "A0" }, "cm", 120, [20, 765], 0],
  ["Thermometer", { controller: "LM35", pin: "A0" }, "celsius", 22, [0, 37, 150], 0],
  ["Thermometer", { controller: "LM335", pin: "A1" }, "celsius", 22, [-40, 100], 0],
  ["Thermometer", { controller: "TMP36", pin: "A0", aref: 3.3 }, "celsius", 22, [-40, 125], 0],
  ["Thermometer", { controller: "GROVE", pin: "A0" }, "celsius", 22, [-10, 60], 0],
  ["Thermometer", { controller: "TINKERKIT", pin: "I0" }, "celsius", 22, [-10, 60], 0],
  ["Thermometer", { pin: "A2", toCelsius }, "celsius", 22, [-10, 36.6], 0.1],
  ["Thermometer", { controller: "DS18B20", pin: 2 }, "celsius", 22, [0, 36.5, 125], 0],
  ["Thermometer", { controller: "MAX31850K", pin: 2 }, "celsius", 22, [230.25], 0],
  ["Thermometer", { controller: "TMP102" }, "celsius", 22, [-40, -0.5, 125], 0],
  ["Thermometer", { controller: "BMP180" }, "celsius", 22, [-40, 18.3, 85], 0],
  ["Thermometer", { controller: "BME280", address: 0x76 }, "celsius", 22, [-40, 18.37, 85], 0],
  ["Thermometer", { controller: "MPU6050" }, "celsius", 22, [-40, 85], 0],
  ["Barometer", { controller: "BMP085" }, "pressure", 101.3, [30, 99.5, 110], 0.003],
  ["Barometer", { controller: "BMP180", mode: 1 }, "pressure", 101.3, [99.5], 0.003],
  ["Barometer", { controller: "BMP280" }, "pressure", 101.3, [30, 99.5, 110], 0],
  ["Hygrometer", { controller: "BME280" }, "relativeHumidity", 45, [0, 62.5, 100], 0],
  ["Light", { pin: "A0" }, "lux", 300, [0, 1023], 0],
  ["Light", { controller: "BH1750" }, "lux", 300, [0, 42, 54_612], 0],
])("%s %j starts at an everyday value, and gives what it is set to", async (...row) => {
  const [kind, options, property, usual, values, count] = row;
  const { simulation, make, session } = await staged();
  const sensor = make(kind, { ...options, id: "it" });
  await sleep(1100);
  expect([Math.abs(sensor[property] / usual - 1) < 0.03, session.parts.size]).toEqual([true, 1]);
  for (const value of values) {
    simulation.setSensor("it", value);
    await sleep(200);
    expect(Math.abs(sensor[property] - value)).toBeLessThanOrEqual(count);
  }
});

test("sensors drift gently, each in its own way, until they are held", async () => {
  const { simulation, make } = await staged();
  const [left, right] = [2, 3].map((pin) => make("Proximity", { controller: "HCSR04", pin, freq: 1000 }));
  const seen = [];
  for (let second = 0; second < 40; second += 2) seen.push(await sleep(2000).then(() => left.cm));
  const steps = seen.slice(1).map((cm, i) => Math.abs(cm - seen[i]));
  expect([Math.round(Math.min(...seen)), Math.round(Math.max(...seen))]).toEqual([96, 104]);
  expect([Math.max(...steps) < 2, left.cm === right.cm]).toEqual([true, false]);
  simulation.setSensor(2, 50);
  await sleep(5000);
  expect([left.cm, right.cm > 90]).toEqual([50, true]);
});

test("a chip is one part, with a dial for each thing that the sketch reads from it", async () => {
  const { simulation, make, captions } = await staged();
  const thermometer = make("Thermometer", { controller: "BME280" });
  expect(captions()).toEqual(["BME280 0x77 22.0 °C"]);
  simulation.setSensor(0x77, 30);
  const multi = make("Multi", { controller: "BME280" });
  expect(captions()).toEqual(["BME280 0x77 30.0 °C, 101.3 kPa, 45 %"]);
  simulation.setSensor("BME280", { humidity: 80, pressure: 98.7 });
  await sleep(1200);
  const { hygrometer, barometer } = multi;
  expect([thermometer.C, hygrometer.RH, barometer.pressure, multi.isReady]).toEqual([30, 80, 98.7, true]);
});

test("an MPU6050 lies flat, and can be tilted and turned", async () => {
  const { simulation, make } = await staged();
  const imu = make("IMU", { controller: "MPU6050" });
  const { accelerometer, gyro } = imu;
  await sleep(2500);
  expect([imu.isReady, Math.abs(accelerometer.pitch) < 2, Math.round(accelerometer.z)]).toEqual([
    true,
    true,
    1,
  ]);
  simulation.setSensor("IMU", { x: 0.5, y: 0, z: 0.866, gyroZ: -90 });
  await sleep(200);
  expect([Math.round(accelerometer.pitch), Math.round(gyro.rate.z)]).toEqual([30, -90]);
});

test("an analog accelerometer has a dial for each of its pins", async () => {
  const { simulation, make, captions } = await staged();
  const accelerometer = make("Accelerometer", { controller: "ADXL335", pins: ["A0", "A1", "A2"] });
  expect(captions()).toEqual(["ADXL335 A0,A1,A2 0.00 g, 0.00 g, 1.00 g"]);
  simulation.setSensor("A1", { y: -2 });
  await sleep(200);
  expect(accelerometer.y).toBe(-2);
});

test("DS18B20s share a pin by their addresses, and Johnny-Five's fault below zero is named", async () => {
  const { simulation, make, warnings } = await staged();
  const addresses = [0x687f1fe, 0xfedcba987654];
  const both = addresses.map((address) => make("Thermometer", { controller: "DS18B20", pin: 2, address }));
  expect(() => simulation.setSensor(2, 5)).toThrow(/could be any of "DS18B20" on 2 0x687F1FE, /);
  simulation.setSensor(addresses[0], 5);
  simulation.setSensor(addresses[1], -5);
  await sleep(500);
  expect(both.map(({ celsius }) => celsius)).toEqual([5, 4091]);
  expect(warnings).toEqual([
    expect.stringMatching(/needs ConfigurableFirmata/),
    expect.stringMatching(/take 4096/),
  ]);
});

test("setAnalog() still holds a thermometer's pin, and setSensor() a plain sensor's", async () => {
  const { simulation, make, captions } = await staged();
  const [thermometer, plain] = [
    make("Thermometer", { controller: "LM35", pin: "A0" }),
    make("Sensor", { pin: "A1" }),
  ];
  simulation.setAnalog("A0", 205);
  simulation.setSensor("A1", 700);
  await sleep(200);
  expect([thermometer.C, plain.value, captions()]).toEqual([100, 700, ["LM35 A0 100.0 °C", "Sensor A1 700"]]);
  simulation.setSensor("A0", 30);
  await sleep(200);
  expect(thermometer.C).toBe(30);
});

test("setSensor() names what is wrong, and changes nothing", async () => {
  const { simulation, make, captions } = await staged();
  const refusal = (...args) => expect(() => simulation.setSensor(...args));
  refusal(7, 42).toThrow("The sketch has no sensor 7. It has made none that is simulated.");
  make("Proximity", { controller: "HCSR04", pin: 7 });
  make("Multi", { controller: "BMP180", id: "air" });
  make("Led", { pin: 13 });
  const before = captions();
  refusal(13, 42).toThrow('The sketch has no sensor 13. It has "HC-SR04" on 7, "air" on 0x77.');
  for (const value of [401, NaN, "42", null, undefined])
    refusal(7, value).toThrow(/^The distance in cm must be a number from 2 to 400, not /);
  refusal("air", 20).toThrow('The sensor "air" takes an object with temperature, pressure, not 20.');
  refusal("air", { temperatur: 20 }).toThrow(/Did you mean "temperature"/);
  refusal("air", { temperature: 5, pressure: 1013 }).toThrow(
    /pressure in kPa must be a number from 30 to 110/,
  );
  expect(captions()).toEqual(before);
});

test("each dial has two keys of its own, and its own words in a terminal", async () => {
  const { make, session } = await staged();
  make("Proximity", { controller: "HCSR04", pin: 7 });
  make("Multi", { controller: "BMP180" });
  for (const key of "---->>>[") session.take(strokeOf(partStates(session.parts), key).down);
  expect(new TerminalParts(session).lines(60).map((line) => line.trimEnd())).toEqual([
    "HC-SR04 7 80 cm   BMP180 0x77 temperature 25.0 °C",
    "BMP180 pressure 100.8 kPa",
  ]);
});

test.each([
  // 200 steps at 60 rpm. With ramps of 2π rad/s², the speed is reached just as it must fall again.
  [
    { type: five.Stepper.TYPE.DRIVER, pins: { step: 11, dir: 12 } },
    { direction: 1 },
    1000,
    "11,12 200 steps, 360°",
  ],
  [{ pins: [2, 3, 4, 5] }, { direction: 0, accel: 628, decel: 628 }, 2000, "2,3,4,5 -200 steps, -360°"],
])("a stepper %j takes as long as its move %j does", async (options, move, ms, caption) => {
  const { make, captions, session } = await staged();
  const stepper = make("Stepper", { stepsPerRev: 200, ...options });
  const start = performance.now();
  const done = new Promise((resolve) => stepper.step({ steps: 200, rpm: 60, ...move }, resolve));
  await sleep(ms / 2);
  expect(Math.abs(partStates(session.parts)[0].values[0])).toBeCloseTo(100, -1);
  await done;
  expect([Math.round((performance.now() - start) / 50) * 50, captions()]).toEqual([
    ms,
    [`Stepper ${caption}`],
  ]);
});

test("a stepper stops where it is when the board restarts", async () => {
  const { make, session, simulation } = await staged();
  make("Stepper", { stepsPerRev: 200, pins: [2, 3, 4, 5] }).step(
    { steps: 200, rpm: 60, direction: 1 },
    () => 0,
  );
  await sleep(500);
  simulation.reset();
  await sleep(3000);
  expect(partStates(session.parts)[0].values[0]).toBeCloseTo(100, -1);
});

test("each firmware that a real board would need is named once", async () => {
  const { make, warnings } = await staged();
  for (const pin of [2, 3]) make("Proximity", { controller: "HCSR04", pin });
  for (const pin of [4, 5]) make("Thermometer", { controller: "DS18B20", pin });
  make("Stepper", { stepsPerRev: 200, pins: [8, 9, 10, 11] });
  make("Proximity", { controller: "HCSR04I2CBACKPACK" });
  await sleep(500);
  expect(warnings.map((text) => /the (.*) needs (.*?),/.exec(text).slice(1))).toEqual([
    ["HC-SR04", "PingFirmata"],
    ["DS18B20", "ConfigurableFirmata"],
    ["Stepper", "AdvancedFirmata or ConfigurableFirmata"],
  ]);
});

test("a component that is not simulated is named once, and the sketch runs on", async () => {
  const rig = await staged();
  const { lcd, glass } = displayOn(rig, "WH1602");
  rig.make("Compass", { controller: "HMC5883L" });
  rig.make("Multi", { controller: "HIH6130" });
  rig.make("Light", { controller: "TSL2561", address: 0x39 });
  for (const pin of [0, 1]) rig.make("Servo", { controller: "PCA9685", pin });
  for (const kind of ["Sensor", "Motion", "Pin"]) rig.make(kind, { pin: kind === "Motion" ? 2 : "A0" });
  await sleep(500);
  await lcd.print("Still here").flush();
  expect(glass).toShow(["Still here"]);
  expect(rig.warnings.map((text) => /^The (.*) is not simulated\./.exec(text)[1])).toEqual([
    "Compass (HMC5883L)",
    "IMU (HIH6130)",
    "Light (TSL2561)",
    "Servo (PCA9685)",
  ]);
});

test.each(["HMC5883L", "HMC6352", "MAG3110"])("a compass alone is named once: %s", async (controller) => {
  const { make, warnings } = await staged();
  make("Compass", { controller });
  await sleep(500);
  expect(warnings).toEqual([expect.stringContaining(`The Compass (${controller}) is not simulated.`)]);
});

test("a plugin that makes no component is named once by its messages, with the firmware that it needs", async () => {
  const rig = await staged();
  const { lcd } = displayOn(rig, "WH1602");
  rig.make("GPS", { pins: { rx: 2, tx: 3 } });
  for (let i = 0; i < 2; i++) {
    for (const command of [0x51, 0x07]) rig.board.io.sysexCommand([command, 2]);
    rig.board.io.i2cConfig({}).i2cWrite(0x3c, [0, 0xae]);
    await lcd.print("Hi").flush();
  }
  expect(
    rig.warnings.map((text) => text.replace(/^On a real board, |(, not|\. The sketch) .*/g, "")),
  ).toEqual([
    "the GPS needs StandardFirmataPlus",
    "The GPS is not simulated",
    "the node-pixel strip needs node-pixel's own firmware",
    "The node-pixel strip is not simulated",
    "the plugin that sends the command 0x07 needs its own firmware",
    "The plugin that sends the command 0x07 is not simulated",
    "The I2C device at 0x3C is not simulated",
  ]);
});

test("a chip that shares its address with another, or with a display, is named", async () => {
  const rig = await staged();
  for (const controller of ["BMP180", "BME280"]) rig.make("Barometer", { controller });
  const { lcd } = displayOn(rig, "WH1602", { controller: "PCF8574", address: 0x23 });
  await lcd.flush();
  rig.make("Light", { controller: "BH1750" });
  await sleep(100);
  expect(rig.warnings).toEqual([
    "The BMP180 and the BME280 are both at 0x77. Move one to another address.",
    "The display and the BH1750 are both at 0x23. Move one to another address.",
  ]);
});

test("a sketch that asks for an altitude hears that Johnny-Five's is wrong", async () => {
  const { make, warnings } = await staged();
  make("Multi", { controller: "BME280", address: 0x76 });
  await sleep(100);
  expect(warnings).toEqual([]);
  const altimeter = make("Altimeter", { controller: "BMP180", elevation: 12 });
  await sleep(200);
  expect([altimeter.meters < -1e6, warnings]).toEqual([true, [expect.stringMatching(/wrong altitude/)]]);
});

test("an LED that is lit never reads 0%", async () => {
  const { make, captions } = await staged();
  make("Led", { pin: 11 }).brightness(1);
  await sleep(100);
  expect(captions()).toEqual([expect.stringMatching(/ 1%$/)]);
});

test("a speed controller is a wheel", async () => {
  const { make, captions } = await staged();
  make("ESC", { pin: 9 }).throttle(40);
  make("ESC", { pin: 10, device: "FORWARD_REVERSE" }).throttle(1250);
  await sleep(100);
  expect(captions()).toEqual(["ESC 9 ↻ 40%", "ESC 10 ↺ 50%"]);
});

describe.each([{}, { firmware: "model" }, { board: "leonardo" }])("on %j", (link) => {
  test.each([
    ["two sonars at their longest echo", ["HCSR04", "HCSR04"]],
    ["a sensor on every bus", ["HCSR04", "DS18B20", "BMP180", "BH1750"]],
  ])("a busy display shares the link with %s", async (_, controllers) => {
    const rig = await staged(link);
    const { lcd, glass } = displayOn(rig, "WH2004A");
    const KINDS = { HCSR04: ["Proximity", "cm", 400], BH1750: ["Light", "lux", 400] };
    const readers = controllers.map((controller, i) => {
      const [kind, property, value] = KINDS[controller] ?? ["Thermometer", "celsius", 40];
      const sensor = rig.make(kind, {
        controller,
        id: `${i}.`,
        ...(/^[HD]/.test(controller) && { pin: 4 + i }),
      });
      rig.simulation.setSensor(`${i}.`, value);
      return { read: () => sensor[property], lower: () => rig.simulation.setSensor(`${i}.`, 10 + i) };
    });
    for (let frame = 0; frame < 30; frame++)
      await sleep(50).then(() => lcd.home().print(`${frame % 10}`.repeat(20)));
    for (const { lower } of readers) lower();
    await sleep(400);
    await lcd.printLine(0, readers.map(({ read }) => read()).join(" ")).flush();
    expect(glass).toShow([["10", "11", "12", "13"].slice(0, controllers.length).join(" ")]);
  });
});
