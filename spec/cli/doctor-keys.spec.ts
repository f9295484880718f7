import { KeypadShield } from "../../lib/api";
import { describeFirmware } from "../../lib/cli/doctor/doctor";
import { examineKeys } from "../../lib/cli/doctor/key-questions";
import { bench, boardWith, sleep } from "../support/bench";

const OTHER = { right: [0], up: [205], down: [405], left: [623], select: [824] };

/** Someone who presses each key that the glass names. A press is its readings, for 120 ms each. */
async function examine(presses, idle = 1023) {
  const rig = await bench("WH1602B", { pins: [8, 9, 4, 5, 6, 7] });
  const { board, lcd, glass, simulation } = rig;
  const said = [];
  const press = async () => {
    await sleep(400);
    for (const reading of [...(presses[glass.lines()[0].trim().replace("Press ", "")] ?? []), idle]) {
      simulation.setAnalog("A0", reading);
      await sleep(120);
    }
  };
  const say = (text) => said.push(text) && text.startsWith("Press") && void press();
  simulation.setAnalog("A0", idle);
  const connected = { board, lcd, glass: presses === "by the simulator" ? glass : undefined };
  const mend = await examineKeys(connected, {
    ask: async () => "yes",
    say: connected.glass ? (text) => said.push(text) : say,
    sayCode: say,
  });
  return { ...rig, mend, line: said.at(-1) };
}

test("the line that it prints makes another maker's keys right", async () => {
  const { mend, line, board, simulation } = await examine({ ...OTHER, up: [600, 205, 700] });
  expect(line).toBe(
    "const keypad = new KeypadShield({ readings: { right: 0, up: 205, down: 405, left: 623, select: 824 } });",
  );
  expect(mend).toMatch(/other resistors.*Paste/);
  const onBoard = function (options) {
    return new KeypadShield({ board, ...options });
  };
  const keypad = new Function("KeypadShield", `${line} return keypad;`)(onBoard);
  for (const [key, [reading]] of Object.entries(OTHER)) {
    simulation.setAnalog("A0", reading);
    await sleep(300);
    expect(keypad.key).toBe(key);
  }
});

test("a usual shield needs no readings", async () => {
  const { mend, line, board } = await examine("by the simulator");
  expect([mend, line]).toEqual([undefined, "const keypad = new KeypadShield();"]);
  expect(board.io.listenerCount("analog-read-0")).toBe(0);
});

test.each([
  ["a dead key", { ...OTHER, down: [] }, 1023, /The down key did not change what A0 reads/],
  ["one key pressed twice", { ...OTHER, left: [405] }, 1023, /The down and left keys read nearly the same/],
  ["a key that is down from the start", OTHER, 205, /With no key down A0 reads 205/],
])("%s is named", async (_, presses, idle, mend) => {
  expect((await examine(presses, idle)).mend).toMatch(mend);
});

test.each([
  ["ConfigurableFirmata", 3, 4, /which is right/],
  ["PingFirmata.ino", 2, 5, /which is right/],
  ["node_pixel_firmata.ino", 2, 5, /which is right/],
  ["StandardFirmata.ino", 2, 3, /which is right/],
  ["StandardFirmata.ino", 2, 2, /may work.*npx winstar-lcd flash/s],
])("the doctor's word on %s %i.%i agrees with the manual", async (name, major, minor, verdict) => {
  const { board } = await boardWith();
  board.io.firmware = { name, version: { major, minor } };
  expect(describeFirmware(board.io)).toMatch(verdict);
});
