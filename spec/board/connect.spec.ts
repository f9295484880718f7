import { startBoard } from "../../lib/board/handshake";
import { choosePort, explainOpenError } from "../../lib/board/serial";
import { Cable } from "../../lib/simulator/board/cable";
import { sleep, world } from "../support/bench";

test("the port that looks most like an Arduino is chosen", () => {
  const ports = [
    { path: "/dev/ttyS0" },
    { path: "COM7", vendorId: "1A86" },
    { path: "COM9", vendorId: "2341" },
  ];
  expect([choosePort(ports), choosePort(ports.slice(0, 2))]).toEqual(["COM9", "COM7"]);
  expect(() => choosePort(ports.slice(0, 1))).toThrow(/No Arduino was found.*cable.*winstar-lcd simulate/);
});

test.each([
  [
    "Error Resource temporarily unavailable Cannot lock port",
    /is busy. Close the Arduino IDE's Serial Monitor/,
  ],
  ["Error: Resource busy, cannot open /dev/cu.usbmodem1", /is busy/],
  ["Opening COM3: Access denied", /is busy/],
  ["Error: Permission denied, cannot open /dev/ttyACM0", /usermod -aG dialout/],
  ["Opening COM3: File not found", /does not exist. Use "COM9"/],
  ["Unknown error code 31", /could not be opened \(Unknown error code 31\)/],
])("%j says what to do", (cause, message) => {
  expect(explainOpenError("COM3", new Error(cause), [{ path: "COM9", vendorId: "2341" }]).message).toMatch(
    message,
  );
});

describe("a board that runs some other sketch", () => {
  const handshake = { path: "COM3", baudRate: 57600, timeout: 10_000, askAfter: 4000 };
  const silent = () =>
    new Cable(
      { runUntil: () => undefined, nextEvent: () => Infinity },
      { baudRate: 57600, byteMs: 0, latency: 0 },
    );

  test("is told to get StandardFirmata, and leaves no timer", async () => {
    await expect(startBoard(silent(), handshake, {})).rejects.toThrow(
      /COM3 does not answer as Firmata[^]*npx winstar-lcd flash\n$/,
    );
    expect(world.clock.pendingTimers).toBe(0);
  });

  test("is said to be waited for after four seconds", async () => {
    const said = [];
    const since = performance.now();
    const say = (message) => said.push([Math.round(performance.now() - since), message]);
    await expect(startBoard(silent(), { ...handshake, say }, {})).rejects.toThrow();
    expect(said).toEqual([[4400, "Waiting for the board on COM3 to answer as Firmata…"]]);
  });

  test("and is unplugged meanwhile is reported at once", async () => {
    const cable = silent();
    void sleep(100).then(() => cable.close());
    await expect(startBoard(cable, handshake, {})).rejects.toThrow(/COM3 closed before the board answered/);
  });
});
