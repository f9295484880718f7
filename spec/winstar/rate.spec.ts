import five from "johnny-five";
import { linkOf } from "../../lib/link/board-state";
import { seeded } from "../../lib/simulator/random";
import { fullScreen, noise } from "../../scripts/bench/trial";
import { addShiftRegister } from "../../scripts/rig/neighbours";
import { bench, boardWith, displayOn, sleep, wantedDots } from "../support/bench";
import { historyOf, readSensors } from "../support/boards";
import { atRate, behindAdapter, damage, damageReplies, RATES, WINSTAR } from "../support/winstar";

const restartOf = ({ board }) => new Promise((resolve) => board.once("restart", resolve));

async function expectPicture(rig, seed = 0) {
  const { lcd, glass } = rig.lcd ? rig : displayOn(rig, "WH2004A");
  await lcd.home().print(fullScreen(seed).join("")).flush();
  expect(glass).toShow(fullScreen(seed));
}

test.each([
  [undefined, 250_000],
  [57_600, 57_600],
  [115_200, 115_200],
])("with baudRate: %s the link runs at %i", async (baudRate, wanted) => {
  const rig = await boardWith({ ...WINSTAR, baudRate });
  await expectPicture(rig);
  expect([rig.cable.baudRate, rig.warnings]).toEqual([wanted, []]);
});

test.each([
  ["refuses 250,000", (rate) => (rate > 115_200 ? undefined : rate), 115_200],
  ["refuses all", (rate) => (rate > 57_600 ? undefined : rate), 57_600],
  ["accepts 250,000 and garbles it", (rate) => Math.min(rate, 230_400), 115_200],
  ["accepts all and keeps its rate, as Bluetooth does", () => 57_600, 57_600],
])("an adapter that %s costs under half a second", async (_, adapter, wanted) => {
  let askedAt;
  const rig = await behindAdapter((rate) => ((askedAt ??= performance.now()), adapter(rate)));
  expect(performance.now() - askedAt).toBeLessThan(490);
  await expectPicture(rig);
  await sleep(2200);
  expect([rig.cable.baudRate, rig.warnings]).toEqual([wanted, []]);
});

describe.each([
  ["the board", damage],
  ["the host", damageReplies],
])("on the way to %s", (_, addNoise) => {
  test.each([1, 6, 30, 62])("the loss of byte %i of a trial costs no write", async (victim) => {
    const rig = await bench("WH2004A", {}, WINSTAR);
    const { cable } = rig;
    const { register, values } = addShiftRegister(rig, [2, 3, 4]);
    await rig.lcd.flush();
    // A restart tries the rate again, while the sketch is running.
    rig.reset();
    await sleep(1500);
    let [count, isOnTrial] = [0, false];
    const [last, look] = [[], (byte) => last.push(byte) && String(last.slice(-4))];
    addNoise(cable, (byte) => {
      // The request for 250,000, or its answer.
      isOnTrial ||= /240,11,16,2|11,4,\d+,16/.test(look(byte));
      return isOnTrial && count++ === victim ? undefined : byte;
    });
    await restartOf(rig);
    const wanted = Array.from({ length: 30 }, (_, i) => i + 1);
    values.length = 0;
    for (const value of wanted) {
      register.send(value);
      await sleep(20);
    }
    await sleep(200);
    await expectPicture(rig);
    expect([values, count > victim, cable.baudRate]).toEqual([wanted, true, 115_200]);
  });
});

test.each(RATES.slice(1))(
  "after a reset at %i baud the robot is back at that rate, and no pin has moved",
  async (rate) => {
    const base = await atRate(rate);
    const rig = { ...base, ...displayOn(base, "WH2004A") };
    const motor = new five.Motor({ board: rig.board, pin: 5 }).start(255);
    const readings = [];
    rig.board.analogRead(0, (value) => readings.push(value));
    await expectPicture(rig);
    let seed = 0;
    const drawing = setInterval(() => rig.lcd.home().print(fullScreen(++seed).join("")), 30);
    await sleep(100);
    rig.reset();
    await sleep(100);
    const histories = [2, 3, 4, 5, 6].map((pin) => historyOf(rig.breadboard, pin));
    await restartOf(rig);
    clearInterval(drawing);
    readings.length = 0;
    await expectPicture(rig);
    await sleep(100);
    expect(histories.flat()).not.toContain(1);
    motor.start(255);
    await sleep(20);
    expect([rig.cable.baudRate, rig.breadboard.pins.driveOf(5), readings.length > 3]).toEqual([
      rate,
      1,
      true,
    ]);
    expect(rig.warnings).toEqual([expect.stringContaining("The board restarted")]);
  },
);

test("a link that turns noisy at each raised rate steps down, and each picture is right", async () => {
  const { lcd, glass, cable, warnings } = await bench("WG16032A", {}, WINSTAR);
  await lcd.flush();
  const random = seeded(3);
  const rates = new Set();
  damage(cable, (byte) => {
    rates.add(cable.baudRate);
    return cable.baudRate === 57_600 || random(400) ? byte : byte ^ (1 << random(7));
  });
  for (let seed = 0; seed < 12; seed++) {
    await lcd.drawImage(0, 0, noise(seed)).flush();
    expect(glass).toShowDots(wantedDots(lcd));
  }
  expect([rates, cable.baudRate, warnings]).toEqual([new Set(RATES), 57_600, []]);
});

test.each(RATES.slice(1))(
  "a second in which the board at %i baud hears nothing starts no motor",
  async (rate) => {
    const base = await atRate(rate);
    const rig = { ...base, ...displayOn(base, "WH2004A") };
    for (const pin of [3, 5, 6]) new five.Motor({ board: rig.board, pin });
    await expectPicture(rig);
    const histories = [2, 3, 4, 5, 6, 13].map((pin) => historyOf(rig.breadboard, pin));
    const mend = damage(rig.cable, () => undefined);
    await sleep(1200);
    mend();
    await sleep(3000);
    await expectPicture(rig, 1);
    expect([histories.flat(), rig.cable.baudRate]).toEqual([[0, 0, 0, 0, 0, 0], rate]);
  },
);

describe("beside two sensors and a display that repaints, a motor shield loses no write", () => {
  const WRITES = Array.from({ length: 24 }, (_, i) => [6 + i, 0, 0, i, 1]);

  async function busyRobot(ms) {
    const rig = await bench("WH2004A", {}, WINSTAR);
    const heard = [];
    const shield = { start: () => undefined, write: (byte) => heard.push(byte), read: () => 0 };
    rig.breadboard.i2cChips.set(0x40, shield);
    readSensors(rig);
    await rig.lcd.flush();
    rig.lcd.print(fullScreen(0).join(""));
    await sleep(ms);
    return { ...rig, heard, burst: () => WRITES.forEach((bytes) => rig.board.i2cWrite(0x40, bytes)) };
  }

  afterEach(() => jest.restoreAllMocks());

  test("of a burst", async () => {
    const { heard, burst } = await busyRobot(2);
    burst();
    await sleep(300);
    expect(heard).toEqual(WRITES.flat());
  });

  test("as the process ends", async () => {
    const { board, cable, heard, burst } = await busyRobot(9);
    // Virtual time stands still while the process blocks, so the cable is told of the waits.
    let at = cable.toBoard.at(-1)?.at ?? performance.now();
    jest.spyOn(Atomics, "wait").mockImplementation((...args) => void (at += args[3]));
    cable.toBoard.push = ({ byte, at: earliest }) =>
      Array.prototype.push.call(cable.toBoard, { byte, at: (at = Math.max(at + cable.byteMs, earliest)) });
    linkOf(board.io).end();
    burst();
    damage(cable, () => undefined);
    await sleep(200);
    expect(heard).toEqual(WRITES.flat());
  });
});
