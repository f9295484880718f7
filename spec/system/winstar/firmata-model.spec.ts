/** The simulator's board beside the real StandardFirmata 2.5.8, message by message. */
import { seeded } from "../../../lib/simulator/random";
import { exampleFiles } from "../../../scripts/rig/binaries";
import { compile } from "../../../scripts/rig/compile";
import { boardWith, sleep } from "../../support/bench";

const SEED = Number(process.env.SEED ?? 1);
const RUNS = 4 * Number(process.env.RUNS ?? 1);
const STEPS = 400;

const [INPUT, OUTPUT, ANALOG, PWM, SERVO, I2C, PULLUP] = [0, 1, 2, 3, 4, 6, 11];
const PINS = [...Array(20).keys()].slice(2);

/** Two chips that answer, and a display's address where none does. */
const CHIPS = [0x27, 0x48];
const ADDRESSES = [...CHIPS, 0x3f];

const halves = (value) => [value & 0x7f, value >> 7];
const sysex = (...bytes) => [0xf0, ...bytes, 0xf7];
const sampleEvery = (ms) => sysex(0x7a, ...halves(ms));

/** So long that no sample comes unasked in a run. */
const NEVER = 16383;

/** The model's servos make no pulses. */
function withStillServos() {
  const name = "StandardFirmata.ino";
  return compile({ [name]: `#define STILL_SERVOS\n${exampleFiles("StandardFirmata")[name]}` }).hex;
}

/** One board, with its replies taken away from Johnny-Five. */
async function boardFor(firmware) {
  const rig = await boardWith(firmware ? { firmware, hex: withStillServos() } : {});
  await sleep(20);
  let heard = [];
  const written = [];
  rig.cable.removeAllListeners("data").on("data", (bytes) => heard.push(...bytes));
  for (const address of CHIPS) {
    const write = (byte) => written.push([address, byte]);
    rig.breadboard.i2cChips.set(address, { write, read: () => address + 0x80, powerOn() {} });
  }
  for (let channel = 0; channel < 6; channel++) rig.setVolts(channel, 0.625 * (channel + 1));

  /** Two round trips, since the real one looks at its inputs only once its buffer is empty. */
  async function say(bytes) {
    rig.cable.write(Buffer.from(bytes));
    for (let trips = 1; trips <= 2; trips++) {
      rig.cable.write(Buffer.of(0xf9));
      while (heard.filter((byte) => byte === 0xf9).length < trips || heard.at(-1) === 0xf9) await sleep(1);
    }
    await sleep(1);
    const replies = Buffer.from(heard).toString("hex").replace(/../g, "$& ").trim();
    heard = [];
    return replies.split(/ (?=f0|f9|[9e]\w)/).filter((reply) => !reply.startsWith("f9"));
  }

  /** What it sends by itself. How often is a matter of timing. */
  async function samples() {
    rig.cable.write(Buffer.from(sampleEvery(10)));
    await sleep(14);
    const replies = await say(sampleEvery(NEVER));
    written.length = 0;
    return [...new Set(replies)].sort();
  }

  await say([0xc0, 1]).then(samples);
  await say([0xc0, 0]);
  const pins = () => (rig.chip?.().ports.sync(), PINS.map((pin) => rig.breadboard.pins.driveOf(pin)));
  return { ...rig, say, samples, pins, written };
}

function randomMessage(random) {
  const oneOf = (list) => list[random(list.length)];
  const pin = () => oneOf(PINS);
  const level = () => oneOf([0, 255, random(256)]);
  const i2c = (kind, ...bytes) => [
    ...sysex(0x78, 0, 0),
    ...sysex(0x76, oneOf(ADDRESSES), kind << 3, ...bytes.flatMap(halves)),
  ];
  const read = (kind, most) => i2c(kind, ...(random(2) ? [random(256)] : []), 1 + random(most));
  // The binary's Servo library is a stand-in that leaves the pin alone, so the pin is made a low output first.
  const servo = (number, message) => [0xf4, number, OUTPUT, 0xf5, number, 0, ...message(number)];
  const kinds = [
    [12, () => [0xf4, pin(), oneOf([INPUT, INPUT, OUTPUT, OUTPUT, PULLUP, PWM, PWM, ANALOG, I2C, 5, 12])]],
    [8, () => [0x90 + random(4), ...halves(random(256))]],
    [2, () => [0xf5, pin(), random(2)]],
    [4, () => [0xe0 + oneOf([3, 5, 6, 9, 10, 11, random(16)]), ...halves(level())]],
    [1, () => sysex(0x6f, pin(), ...halves(level()))],
    [1, () => servo(oneOf([4, 9, 14]), (number) => [0xf4, number, SERVO])],
    [1, () => servo(oneOf([4, 9, 14]), (number) => sysex(0x70, number, ...halves(544), ...halves(2400)))],
    [3, () => [0xc0 + random(8), random(3) && 1]],
    [3, () => [0xd0 + random(4), random(3) && 1]],
    [5, () => sysex(0x6d, random(22))],
    [1, () => sysex(oneOf([0x69, 0x79]))],
    [1, () => i2c(0, ...Array.from({ length: random(6) }, () => random(256)))],
    [1, () => read(1, 40)],
    [1, () => i2c(5, 1)],
    [7, () => read(2, 2)],
    [2, () => i2c(3)],
    // One that lost its end, before a whole one.
    [1, () => [oneOf([0x91, 0xe3, 0xf4]), 3, 0x90, ...halves(random(256))]],
  ];
  return random(70) ? oneOf(kinds.flatMap(([weight, make]) => Array(weight).fill(make)))() : [0xff];
}

test.each([...Array(RUNS).keys()])("random messages give the same pins and replies, run %i", async (run) => {
  const random = seeded(SEED * 1000 + run);
  const boards = [await boardFor("2.5.8"), await boardFor(false)];
  const sent = [];
  for (let step = 0; step < STEPS; step++) {
    const message = randomMessage(random);
    const held = random(8) ? undefined : [PINS[random(PINS.length)], [0, 1, undefined][random(3)]];
    sent.push(Buffer.from(message).toString("hex"));
    const [real, model] = await Promise.all(
      boards.map(async (board) => {
        if (held) board.setDigital(...held);
        const inputs = held && (await board.say([]));
        const replies = await board.say(message);
        const written = board.written.splice(0);
        const samples = step % 20 === 19 && (await board.samples());
        return { after: sent.slice(-5), inputs, replies, written, samples, pins: board.pins() };
      }),
    );
    expect(model).toEqual(real);
  }
});

describe.each(["2.5.8", false])("on the firmware %s", (firmware) => {
  test("a system reset leaves a high output high, makes a pull-up a high output, and stops PWM", async () => {
    const { say, pins } = await boardFor(firmware);
    await say([0xf4, 2, PULLUP, 0xf4, 3, PWM, 0xe3, 100, 0, 0x90, 1 << 4, 0, 0xff]);
    expect(pins().slice(0, 4)).toEqual([1, 0, 1, 0]);
  });

  test("writing 0 to an input leaves its pull-up on", async () => {
    const { say, pins } = await boardFor(firmware);
    await say([0xf4, 2, INPUT, 0x90, 1 << 2, 0, 0x90, 0, 0]);
    expect(pins()[0]).toBe("pull-up");
  });

  test("a ninth continuous read is refused, and stopping ends only one", async () => {
    const { say, samples } = await boardFor(firmware);
    await say(sysex(0x78, 0, 0));
    const complaints = [];
    for (let register = 0; register < 9; register++)
      complaints.push(...(await say(sysex(0x76, 0x48, 0x10, register, 0, 1, 0))));
    const tooMany = sysex(0x71, ...[...Buffer.from("too many queries")].flatMap(halves));
    expect(complaints.map((reply) => reply.replaceAll(" ", ""))).toEqual([
      Buffer.from(tooMany).toString("hex"),
    ]);
    await say(sysex(0x76, 0x48, 0x18));
    expect((await samples()).map((reply) => Number(reply.split(" ")[4]))).toEqual([1, 2, 3, 4, 5, 6, 7]);
  });
});
