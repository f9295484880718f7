import { connect } from "../../lib/api";
import { Cable } from "../../lib/simulator/board/cable";
import { MODELS } from "../../lib/simulator/board/models";
import { fullScreen, noise } from "../../scripts/bench/trial";
import { hostFor } from "../../scripts/rig/real-firmware";
import { bench, boardWith, displayOn, GRAPHIC, sleep, wantedDots } from "../support/bench";
import { ownBoard, timeOf } from "../support/boards";
import { bareBoard, damage } from "../support/winstar";

const MODEL = { firmware: "model" };
const FULL = fullScreen(0);
const IN_PACKETS = 200;

async function costOfScreen({ lcd, glass }, cable, lines = FULL) {
  await lcd.flush();
  const before = cable.bytesSent;
  await lcd.home().print(lines.join("")).flush();
  expect(glass).toShow(lines);
  return cable.bytesSent - before;
}

test.each(Object.keys(MODELS))("a %s needs no round trips, and gives no warning", async (board) => {
  const rig = await boardWith({ ...MODEL, board, latency: 20, jitter: 5 });
  const { lcd, glass } = displayOn(rig, "WH2004A");
  await lcd.flush();
  expect(await timeOf(() => lcd.print(FULL.join("")).flush())).toBeLessThan(board === "network" ? 100 : 200);
  expect(glass).toShow(FULL);
  await lcd.close();
  const graphic = displayOn(rig, "WG16032A");
  await graphic.lcd.drawImage(0, 0, noise(1)).flush();
  expect(graphic.glass).toShowDots(wantedDots(graphic.lcd));
  expect(rig.warnings).toEqual([]);
});

test("the query decides, whatever the firmware calls itself", async () => {
  for (const [firmware, winstar] of [
    ["MyRobot.ino", true],
    ["WinstarFirmata", false],
  ]) {
    const rig = await ownBoard({}, { model: { firmware, winstar } });
    expect((await costOfScreen(displayOn(rig, "WH2004A"), rig.cable)) < IN_PACKETS).toBe(winstar);
  }
});

test("StandardFirmata is asked once, however many displays there are", async () => {
  const write = jest.spyOn(Cable.prototype, "write");
  const rig = await boardWith();
  await Promise.all(
    [{}, { controller: "PCF8574" }].map((options) => displayOn(rig, "WH1602", options).lcd.flush()),
  );
  expect(write.mock.calls.filter(([data]) => data[0] === 0xf0 && data[1] === 0x0b)).toHaveLength(1);
  write.mockRestore();
});

test("a query that the wire damages is asked again", async () => {
  const rig = bareBoard(MODEL);
  let hit = false;
  damage(rig.cable, (byte) => (byte === 0x0b && !hit ? ((hit = true), 0x0a) : byte));
  const display = displayOn({ ...rig, board: await hostFor(rig) }, "WH2004A");
  expect([(await costOfScreen(display, rig.cable)) < IN_PACKETS, hit]).toEqual([true, true]);
});

test.each([true, false])("a board is asked again after a restart (with it before: %s)", async (before) => {
  const rig = await ownBoard({}, { model: { winstar: true } });
  const display = displayOn(rig, "WH2004A");
  let deaf = !before;
  let last;
  // To a board that does not hear its id, the extension is as good as gone.
  damage(
    rig.cable,
    (byte) => (([last, byte] = [byte, deaf && last === 0xf0 && byte === 0x0b ? 0x0a : byte]), byte),
  );
  expect((await costOfScreen(display, rig.cable)) < IN_PACKETS).toBe(before);
  deaf = before;
  rig.simulation.reset({ powerLoss: true });
  await sleep(2500);
  expect((await costOfScreen(display, rig.cable, fullScreen(1))) < IN_PACKETS).toBe(!before);
});

test("a later firmware, with more in its answer, is spoken to in this version", async () => {
  const rig = bareBoard(MODEL);
  const emit = rig.cable.emit.bind(rig.cable);
  const later = [2, 0, 7, 3, 11, 0x7f, 31, 1, 80, 0, 2, 5, 6];
  const check = 127 - (later.reduce((sum, byte) => sum + byte) % 128);
  const write = rig.cable.write.bind(rig.cable);
  let answered = false;
  rig.cable.write = (data, ...more) => {
    if (data.length !== 4 || data[1] !== 0x0b) return write(data, ...more);
    answered = true;
    return setTimeout(() => emit("data", Buffer.of(0xf0, 0x0b, ...later, check, 0xf7)));
  };
  const display = displayOn({ ...rig, board: await hostFor(rig) }, "WH2004A");
  expect([(await costOfScreen(display, rig.cable)) < IN_PACKETS, answered]).toEqual([true, true]);
});

test("the sketch's own io.reset() loses nothing", async () => {
  const { board, lcd, glass, cable } = await bench("WH2004A", {}, MODEL);
  await lcd.flush();
  board.io.reset();
  await sleep(300);
  expect(await costOfScreen({ lcd, glass }, cable)).toBeLessThan(IN_PACKETS);
});

test("on StandardFirmata, CL still needs a PWM pin", async () => {
  const rig = await boardWith();
  expect(() => displayOn(rig, "WG16032A", { pins: { ...GRAPHIC, cl: "A3" } })).toThrow(/has no PWM/);
});

test("an unknown firmware's name is refused", async () => {
  await expect(connect({ simulate: { firmware: "winstr" } })).rejects.toThrow(/simulate.firmware.*"winstar"/);
});
