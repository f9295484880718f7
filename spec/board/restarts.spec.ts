import five from "johnny-five";
import { failsafe } from "../../lib/api";
import { addShiftRegister } from "../../scripts/rig/neighbours";
import { bench, boardWith, displayOn, sleep } from "../support/bench";
import { ownBoard } from "../support/boards";

const restarted = ({ board }) => new Promise((resolve) => board.once("restart", resolve));

async function away(rig, leave, come, ms = 7000) {
  leave();
  await sleep(ms);
  const back = restarted(rig);
  come();
  await back;
}

const reset = (rig) => (rig.reset(), restarted(rig));
const replug = (rig) =>
  away(
    rig,
    () => rig.simulation.unplug(),
    () => rig.simulation.plugIn(),
  );

/** One of everything, and every event of its inputs. */
function partsOn({ board, breadboard }) {
  const chip = { start: () => undefined, write: () => undefined, read: () => chip.byte, byte: 0x10 };
  breadboard.i2cChips.set(0x4c, chip);
  const heard = { events: [] };
  const parts = {
    thermometer: new five.Thermometer({ board, controller: "TMP36", pin: "A0" }),
    relay: new five.Relay({ board, pin: 4 }).close(),
    motor: new five.Motor({ board, pin: 5 }).start(200),
    led: new five.Led({ board, pin: 6 }).brightness(51),
    servo: new five.Servo({ board, pin: 3, startAt: 180 }),
    button: new five.Button({ board, pin: 2, isPullup: true }),
    switch: new five.Switch({ board, pin: 13 }),
  };
  for (const event of ["press", "release", "hold"]) parts.button.on(event, () => heard.events.push(event));
  for (const event of ["open", "close"]) parts.switch.on(event, () => heard.events.push(event));
  board.i2cConfig({});
  board.i2cRead(0x4c, 1, 2, (bytes) => (heard.bytes = bytes));
  return { ...parts, chip, heard };
}

const drives = ({ breadboard }, ...pins) => pins.map((pin) => breadboard.pins.driveOf(pin));

describe.each([
  ["a reset", {}, reset],
  ["a reset of StandardFirmata 2.4", { firmware: "2.4" }, reset],
  ["a reset of WinstarFirmata", { firmware: "model" }, reset],
  ["a reset on a network", { board: "network" }, reset],
  ["a replug", {}, replug],
  ["a replug that restarts nothing", { board: "network" }, replug],
])("after %s", (_, link, accident) => {
  test("sensors are live, outputs are back, the motor waits, and no input has given an event", async () => {
    const rig = await bench("WH1602", {}, link);
    const { thermometer, motor, chip, heard } = partsOn(rig);
    rig.setVolts(0, 0.9);
    await rig.lcd.print("Thermostat").flush();
    await sleep(100);
    expect([thermometer.celsius, heard.events.splice(0).at(-1)]).toEqual([40, "open"]);

    await accident(rig);
    rig.setVolts(0, 1.7);
    chip.byte = 0x22;
    await rig.lcd.flush();
    await sleep(100);
    expect([thermometer.celsius, heard]).toEqual([120, { events: [], bytes: [0x22, 0x22] }]);
    expect(drives(rig, 2, 13, 4, 5, 6)).toEqual(["pull-up", "pull-up", 1, 0, expect.closeTo(0.2, 1)]);
    if (rig.simulation) expect(rig.simulation.pinValue(3)).toBe(2400);
    expect(rig.glass).toShow(["Thermostat"]);

    motor.start(255);
    rig.setDigital(2, 0);
    await sleep(50);
    expect([drives(rig, 5), heard.events[0]]).toEqual([[1], expect.stringMatching(/press|open/)]);
    expect(heard.events).toContain("press");
  });
});

test("a board from connect() comes back with no display", async () => {
  const rig = await boardWith();
  const { thermometer } = partsOn(rig);
  await reset(rig);
  rig.setVolts(0, 0.9);
  await sleep(100);
  expect([thermometer.celsius, ...drives(rig, 4, 5)]).toEqual([40, 1, 0]);
  expect(rig.warnings).toEqual([expect.stringMatching(/^The board restarted.*next command\.$/)]);
});

test("on a board from new five.Board(), what was made before the display comes back too", async () => {
  const rig = await ownBoard({}, {});
  const { thermometer, chip, heard } = partsOn(rig);
  rig.board.samplingInterval(50);
  await sleep(200);
  await displayOn(rig, "WH1602").lcd.flush();
  await sleep(100);
  heard.events.length = 0;
  rig.simulation.reset();
  await restarted(rig);
  rig.simulation.setAnalog("A0", 184);
  chip.byte = 0x22;
  const readings = jest.fn();
  rig.board.io.on("analog-read-0", readings);
  await sleep(1000);
  expect([thermometer.celsius, heard]).toEqual([40, { events: [], bytes: [0x22, 0x22] }]);
  expect([3, 4, 5, 6].map((pin) => rig.simulation.pinValue(pin))).toEqual([2400, 1, 0, 51]);
  expect(drives(rig, 2, 13)).toEqual(["pull-up", "pull-up"]);
  expect(Math.abs(readings.mock.calls.length - 20)).toBeLessThan(3);
});

test("a failsafe has the last word over what old readings cause while the board is away", async () => {
  const rig = await bench("WH1602");
  const { thermometer, relay, led } = partsOn(rig);
  const makeSafe = jest.fn(() => relay.open());
  failsafe(makeSafe, { board: rig.board });
  thermometer.on("data", ({ celsius }) => celsius < 50 && relay.close());
  rig.setVolts(0, 0.9);
  await sleep(100);
  rig.simulation.unplug();
  expect([makeSafe.mock.calls.length, relay.isClosed]).toEqual([2, false]);
  await sleep(1000);
  thermometer.removeAllListeners("data");
  led.brightness(255);
  rig.simulation.plugIn();
  await restarted(rig);
  expect([makeSafe.mock.calls.length, ...drives(rig, 4, 6)]).toEqual([3, 0, 1]);
});

test.each([
  ["a reset", reset],
  ["a replug", replug],
])("a failsafe reaches a shift register, which has kept its outputs, after %s", async (_, accident) => {
  const rig = await bench("WH1602");
  const { register, values } = addShiftRegister(rig, [2, 3, 4]);
  failsafe(() => register.send(0b1111_0000), { board: rig.board });
  register.send(0b0000_0101);
  await sleep(50);
  expect(values.at(-1)).toBe(0b0000_0101);
  await accident(rig);
  await sleep(50);
  expect(values.at(-1)).toBe(0b1111_0000);
  expect(rig.warnings.at(-1)).toContain("its settings: the ShiftRegister.");
});

test("putting the board back leaves a shift register's outputs as they were", async () => {
  const rig = await bench("WH1602");
  const { register, values } = addShiftRegister(rig, [2, 3, 4]);
  register.send(0b0100_0101);
  await sleep(50);
  values.length = 0;
  await reset(rig);
  register.send(0b0011_0001);
  await sleep(50);
  expect(values).toEqual([0b0011_0001]);
});

test("a board that hears but cannot answer is made safe, and stays so", async () => {
  const rig = await bench("WH1602");
  const { thermometer, relay } = partsOn(rig);
  failsafe(() => relay.open(), { board: rig.board });
  thermometer.on("data", () => relay.close());
  await sleep(100);
  rig.simulation.mute();
  await expect(rig.lcd.print("x").flush()).rejects.toThrow(/not answered/);
  await sleep(500);
  expect(drives(rig, 4, 5)).toEqual([0, 0]);
});

test("a button that was down is let go, and no pull-up is ever driven high", async () => {
  const rig = await bench("WH1602");
  const { relay, heard } = partsOn(rig);
  await sleep(50);
  rig.setDigital(2, 0);
  await sleep(50);
  heard.events.length = 0;
  const seen = new Set();
  rig.breadboard.pins.loads.add({ sense: () => seen.add(drives(rig, 2)[0]), forces: () => undefined });
  const toggling = setInterval(() => relay.toggle(), 3);
  rig.simulation.unplug();
  await sleep(2000);
  rig.setDigital(2);
  rig.simulation.plugIn();
  await restarted(rig);
  clearInterval(toggling);
  await sleep(1000);
  expect([heard.events, seen.has(1)]).toEqual([["release"], false]);
});

test("a report that a reset cuts short is no reading", async () => {
  const rig = await boardWith();
  const readings = new Set();
  rig.setVolts(0, 0);
  rig.board.analogRead(0, (reading) => readings.add(reading));
  await sleep(50);
  rig.reset();
  await sleep(50);
  rig.cable.emit("data", Buffer.of(0xe0, 0));
  await restarted(rig);
  expect([...readings]).toEqual([0]);
});

describe.each([
  ["a reset", reset],
  ["a long replug", replug],
])("a sensor that waits for each answer goes on after %s", (_, accident) => {
  test.each([
    ["Thermometer", { controller: "DS18B20", pin: 2 }, "celsius", 31],
    ["Proximity", { controller: "HCSR04", pin: 2 }, "cm", 42],
    ["Thermometer", { controller: "BMP180" }, "celsius", 31],
  ])("%s %j", async (kind, options, property, value) => {
    const rig = await bench("WH1602");
    const sensor = new five[kind]({ board: rig.board, id: "it", ...options });
    await sleep(1000);
    await accident(rig);
    rig.simulation.setSensor("it", value);
    await sleep(6000);
    expect(Math.round(sensor[property])).toBe(value);
  });
});

test("the warning names what may have lost its settings, and no chip that needs none", async () => {
  const rig = await bench("WH1602", { controller: "PCF8574" });
  new five.Accelerometer({ board: rig.board, controller: "MPU6050" });
  new five.Thermometer({ board: rig.board, controller: "TMP102" });
  rig.board.i2cWrite(0x33, [1, 2]);
  await reset(rig);
  expect(rig.warnings).toEqual([
    expect.stringContaining("its settings: the Accelerometer (MPU6050) and the I2C chip at 0x33. "),
  ]);
});

test("a motor on an I2C shield is stopped when a board that did not restart comes back", async () => {
  const rig = await boardWith({ board: "network" });
  const bytes = [];
  rig.breadboard.i2cChips.set(0x0f, { start: () => (bytes.length = 0), write: (byte) => bytes.push(byte) });
  new five.Motor({ board: rig.board, controller: "GROVE_I2C_MOTOR_DRIVER", pin: "A" }).start(255);
  await sleep(100);
  const running = bytes.join();
  await replug(rig);
  // The command that sets the speeds of its two motors.
  expect([running, bytes.join()]).toEqual(["130,255,0", "130,0,0"]);
});

test("what is put back does not grow with what was written", async () => {
  const rig = await boardWith();
  const { led, relay, servo } = partsOn(rig);
  const cost = async (writes) => {
    rig.simulation.unplug();
    for (let i = 0; i < writes; i++) {
      led.brightness(i % 256);
      relay.toggle();
      servo.to(i % 180);
    }
    const before = rig.cable.bytesSent;
    rig.simulation.plugIn();
    await restarted(rig);
    return rig.cable.bytesSent - before;
  };
  expect(Math.abs((await cost(10)) - (await cost(5000)))).toBeLessThan(10);
});

test("after the sketch's own io.reset() no output comes back", async () => {
  const rig = await bench("WH1602");
  partsOn(rig);
  await sleep(100);
  rig.board.io.reset();
  await restarted(rig);
  expect(drives(rig, 2, 4, 5, 6)).toEqual(["pull-up", 0, 0, 0]);
});
