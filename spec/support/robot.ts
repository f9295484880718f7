import five from "johnny-five";
import { KeypadShield } from "../../lib/api";
import { fullScreen, noise } from "../../scripts/bench/trial";
import { addPiezo, addShiftRegister, addStrip, periodsOff, readImu } from "../../scripts/rig/neighbours";
import { boardWith, displayOn, hasWinstar, sleep, wantedDots, world } from "./bench";
import { historyOf } from "./boards";

const PINS = { piezo: 2, strip: 3, speed: 5, direction: 6, servo: 9, register: [11, 12, 13] };
const LEDS = 60;

/** The pins that the robot leaves. They are on all three ports, so each port message is shared. */
export const SPARE_PINS = { rs: "A1", en: "A2", data: ["A3", 4, 7, 8] };

/** What the keypad's A0 has for each key. */
const VOLTS = { up: 0.64, down: 1.5, none: 5 };

/** A real Uno has a USB id, which spares the link a probe that a busy robot would spoil. */
export const UNO = { firmware: true, ...(globalThis.FIRMWARE !== "model" && { usbId: "2341:0043" }) };

const STEPS = 12;

/** A robot whose every output is recorded at the board's pins. */
function robotOn(rig, withStrip) {
  const { board, breadboard } = rig;
  rig.setVolts(0, VOLTS.none);
  const robot = {
    keys: [],
    readings: 0,
    keypad: new KeypadShield({ board }).on("press", (key) => robot.keys.push(key)),
    servo: new five.Servo({ board, pin: PINS.servo }),
    motor: new five.Motor({ board, pins: { pwm: PINS.speed, dir: PINS.direction } }),
    ...addPiezo(rig, world.clock, PINS.piezo),
    ...addShiftRegister(rig, PINS.register),
    ...(withStrip && addStrip(rig, PINS.strip, LEDS)),
    speeds: historyOf(breadboard, PINS.speed),
    directions: historyOf(breadboard, PINS.direction),
  };
  readImu(rig, () => robot.readings++);
  return robot;
}

/** A strip is all that does not come back by itself after a reset. */
function setUpAgain(rig, robot) {
  if (robot.strip) Object.assign(robot, addStrip(rig, PINS.strip, LEDS));
}

/** Every 71 ms each output gets a new value, with the strip's show straight before the others' writes. */
async function drive({ board, setVolts }, { servo, motor, register, strip }, onStep) {
  for (let step = 0; step < STEPS; step++, await sleep(71)) {
    strip?.color([step + 1, 2 * step, 255 - step]);
    strip?.show();
    motor[step % 2 ? "reverse" : "forward"](100 + step);
    servo.to(10 * step + 5);
    register.send(37 * step + 11 - 256 * Number(step > 6));
    setVolts(0, [VOLTS.up, VOLTS.none, VOLTS.down, VOLTS.none][Math.floor(step / 3)]);
    onStep(step, board.io);
  }
}

/** Drives, beeps, and holds that each component did just what it was told. */
async function checkLap(rig, robot) {
  const { motor, piezo, keys, speeds, directions, values, rises, frames } = robot;
  motor.reverse(1);
  await sleep(100);
  for (const record of [keys, values, rises, frames ?? []]) record.length = 0;
  const [speedsBefore, directionsBefore, readingsBefore] = [speeds.length, directions.length, robot.readings];
  const pulses = [];
  // The model makes no pulses, so the board is asked what it gave its Servo library.
  await drive(rig, robot, (_, io) =>
    io.queryPinState(PINS.servo, () => pulses.push(io.pins[PINS.servo].state)),
  );
  piezo.frequency(440, 100);
  await sleep(150);
  piezo.noTone();

  const each = (value) => Array.from({ length: STEPS }, (_, step) => value(step));
  expect({
    keys,
    pulses,
    values,
    speeds: speeds.slice(speedsBefore).flatMap((duty) => (duty > 0 ? [Math.round(duty * 255)] : [])),
    directions: directions.slice(directionsBefore),
    periods: rises.length - 1,
  }).toEqual({
    keys: ["up", "down"],
    // Johnny-Five sends the pulse in microseconds.
    pulses: each((step) => 650 + 100 * step),
    values: each((step) => (37 * step + 11) % 256),
    speeds: each((step) => 100 + step),
    directions: each((step) => 1 - (step % 2)),
    periods: 43,
  });
  // The sensor's reads hold up the board's loop, which puts up to 10 periods off with no display at all, or 12 with
  // WinstarFirmata.
  expect(periodsOff(rises, 440)).toBeLessThanOrEqual(hasWinstar({ firmware: true }) ? 12 + 6 : 10 + 6);
  expect(robot.readings - readingsBefore).toBeGreaterThan(35);
  if (!frames) return;
  const colours = each((step) =>
    Array(LEDS)
      .fill([2 * step, step + 1, 255 - step])
      .flat(),
  );
  expect(frames.map(({ bytes }) => bytes)).toEqual(colours);
}

/** Runs a whole robot beside a display that is redrawn every 100 ms. With `reset`, the board restarts on the way. */
export async function checkRobot(module, options, { strip = false, reset = true, link = UNO } = {}) {
  const rig = await boardWith(link);
  const robot = robotOn(rig, strip);
  const { lcd, glass } = displayOn(rig, module, options);
  let seed = 0;
  const draw = () =>
    lcd.drawImage ? lcd.drawImage(0, 0, noise(++seed, lcd)) : lcd.home().print(fullScreen(++seed).join(""));
  const pass = async () => {
    const drawing = setInterval(draw, 100);
    await checkLap(rig, robot);
    clearInterval(drawing);
    await lcd.flush();
    if (lcd.drawImage) expect(glass).toShowDots(wantedDots(lcd));
    else expect(glass).toShow(fullScreen(seed));
  };
  await lcd.flush();
  await pass();
  if (reset) {
    const restarted = new Promise((resolve) => rig.board.once("warn", resolve));
    await drive(rig, robot, (step) => (step === 5 ? rig.reset() : draw()));
    await restarted;
    await lcd.flush();
    setUpAgain(rig, robot);
    await pass();
  }
  // The beep may begin during a repaint, beside the sensor.
  const warnings = rig.warnings.filter(
    (warning) => !/^(The ShiftRegister is not simulated|A tone began while)/.test(warning),
  );
  expect(warnings).toEqual(reset ? [expect.stringContaining("The board restarted")] : []);
  expect(rig.chip?.().lostBytes ?? 0).toBe(0);
  rig.cable.close();
}
