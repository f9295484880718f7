import { failsafe } from "../../../lib/api";
import { identify } from "../../../lib/bus/winstar/keep-alive";
import { describeFirmware } from "../../../lib/cli/doctor/doctor";
import { FRAMES, timeFrames, UNO } from "../../../scripts/bench/frames";
import { besideShiftRegister } from "../../../scripts/bench/neighbours";
import { boardWith, sleep } from "../../support/bench";

const released = () => ({ firmware: "winstar 0.1.0" });

describe("on the first release of WinstarFirmata", () => {
  test("a shift register beside a sensor and a backpack gets every value", async () => {
    const rig = await boardWith(released());
    const { values, wanted, wrongScreens } = await besideShiftRegister(rig);
    expect([values, wrongScreens, rig.chip().lostBytes, rig.warnings]).toEqual([wanted, 0, 0, []]);
  });

  test.each([
    ["20x4", 28],
    ["160x32", 175],
  ])("a %s keeps its speed and its rate", async (name, limit) => {
    const rig = await boardWith({ ...UNO, ...released() });
    const { ms } = await timeFrames(
      rig,
      FRAMES.find((frame) => frame.name === name),
    );
    expect([ms <= limit, rig.cable.baudRate, rig.warnings]).toEqual([true, 57_600, []]);
  });

  test("failsafe() and the doctor say what a new upload would bring", async () => {
    const { board, warnings } = await boardWith(released());
    failsafe(() => board.digitalWrite(4, 0), { board });
    await sleep(50);
    expect(warnings).toEqual([expect.stringContaining("This firmware has no timeout")]);
    expect(describeFirmware(board.io, (await identify(board.io)).version)).toMatch(
      /protocol 1.*stops the motors/,
    );
  });
});
