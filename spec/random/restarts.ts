/** Random writes with restarts between them. A twin of the board gets the same writes, and never restarts. */
import five from "johnny-five";
import { failsafe } from "../../lib/api";
import { linkOf } from "../../lib/link/board-state";
import { seeded } from "../../lib/simulator/random";
import { bench, boardWith, sleep } from "../support/bench";

const [DIGITAL, DIMMED, MOTOR, RELAY] = [[2, 3, 4, 6, 7, 16, 17], [3, 6], 5, 14];
const CHIPS = [0x48, 0x68];

function stepsOn({ board, lcd }, random) {
  const { io } = board;
  const pick = (things) => things[random(things.length)];
  const motor = new five.Motor({ board, pin: MOTOR });
  const relay = new five.Relay({ board, pin: "A0" });
  const reads = [];
  failsafe(() => relay.open(), { board });
  io.i2cConfig({});
  return [
    () => {
      const pin = pick(DIGITAL);
      // Firmata 2.5 leaves an input's timer running, so PWM that nobody wants would show again on an output.
      if (io.pins[pin].mode === io.MODES.PWM) io.analogWrite(pin, 0);
      io.pinMode(pin, pick([io.MODES.INPUT, io.MODES.OUTPUT]));
    },
    () => io.pinMode(pick(DIMMED), io.MODES.PWM),
    () => io.digitalWrite(pick(DIGITAL), random(2)),
    () => io.digitalWrite(pick(DIGITAL), random(2)),
    () => io.analogWrite(pick(DIMMED), random(256)),
    () => [io.pinMode(15, io.MODES.SERVO), io.servoWrite(15, 1000 + random(1000))],
    () => io.reportAnalogPin(2 + random(2), random(2)),
    () => io.reportDigitalPin(pick(DIGITAL), random(2)),
    () => io.setSamplingInterval(20 + random(60)),
    () =>
      reads.length < 4 &&
      io.i2cRead(reads[reads.push(pick(CHIPS)) - 1], random(9), 1 + random(3), () => undefined),
    () => reads.length > 0 && io.i2cStop(reads.pop()),
    () => motor.start(100 + random(100)),
    () => relay.close(),
    () => lcd.clear().print(random(1000)),
  ];
}

/** Every pin's mode and drive, a servo's pulse, and what the board reports in half a second. */
async function stateOf({ board: { io }, breadboard, cable, setDigital }) {
  const pins = {};
  for (const pin of [...DIGITAL, MOTOR, RELAY, 15]) {
    await new Promise((resolve) => io.queryPinState(pin, resolve));
    const { mode, state } = io.pins[pin];
    pins[pin] = [mode, mode === io.MODES.SERVO ? state : breadboard.pins.driveOf(pin)];
  }
  const [bytes, counts] = [[], {}];
  const hear = (data) => bytes.push(...data);
  cable.on("data", hear);
  for (const level of [0, 1, undefined]) {
    for (const pin of DIGITAL.filter((pin) => pins[pin][0] === io.MODES.INPUT)) setDigital(pin, level);
    await sleep(170);
  }
  cable.off("data", hear);
  bytes.forEach((byte, i) => {
    const name = byte === 0xf0 ? bytes.slice(i + 1, i + 5).join() : byte >= 0x90 && byte < 0xf0 && byte;
    if (name && i < bytes.length - 5) counts[name] = (counts[name] ?? 0) + 1;
  });
  return { pins, counts };
}

export async function walkWithRestarts(seed, link, rounds) {
  const random = seeded(seed);
  const [rig, twin] = [await bench("WH1602", { pins: [8, 9, 10, 11, 12, 13] }, link), await boardWith(link)];
  const { board, cable, simulation } = rig;
  const write = cable.write;
  cable.write = (data, ...rest) => {
    const isQuery =
      data[0] === 0xf9 || data[0] === 0xf7 || (data[0] === 0xf0 && [0x0b, 0x6d].includes(data[1]));
    if (!isQuery && !linkOf(board.io).isWriting) twin.cable.write(data);
    return write(data, ...rest);
  };
  const steps = stepsOn(rig, random);
  const walk = async (count) => {
    for (let i = 0; i < count; i++) await sleep((steps[random(steps.length)](), 2 + random(20)));
  };

  for (let round = 0; round < rounds; round++) {
    await walk(30);
    const restarted = new Promise((resolve) => board.once("restart", resolve));
    const replugs = simulation && random(2);
    if (replugs) simulation.unplug();
    else rig.reset();
    await walk(random(15));
    if (replugs) simulation.plugIn();
    await restarted;
    await rig.lcd.clear().print(`Round ${round}`).flush();
    await sleep(50);
    const [state, wanted] = [await stateOf(rig), await stateOf(twin)];
    expect(state.pins).toEqual(wanted.pins);
    expect([state.pins[MOTOR][1], state.pins[RELAY][1]]).toEqual([0, 0]);
    // The two boards sample at different moments, so a report may fall on either side of the half second.
    const isOff = (name) => !(Math.abs(state.counts[name] / wanted.counts[name] - 1) < 0.34);
    const names = Object.keys({ ...state.counts, ...wanted.counts }).filter(isOff);
    expect(names.map((name) => [name, state.counts[name], wanted.counts[name]])).toEqual([]);
    expect(rig.glass).toShow([`Round ${round}`]);
  }
}
