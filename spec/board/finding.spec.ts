import { CharLCD, connect } from "../../lib/api";
import { Cable } from "../../lib/simulator/board/cable";
import { Simulation } from "../../lib/simulator/simulation";

/** The computer's ports, each with what is at its far end. */
let mockPorts = [];
const mockOpened = [];

jest.mock("serialport", () => ({
  SerialPort: Object.assign(
    function ({ path }) {
      const { cable, busy } = mockPorts.find((port) => port.path === path);
      mockOpened.push(path);
      const open = (done) => done(busy ? new Error("Resource busy") : null);
      return Object.assign(cable, { path, portInfo: undefined, open });
    },
    { list: async () => mockPorts },
  ),
}));

const QUIET = { repl: false, debug: false, sigint: false };

function silent(path, vendorId, busy = false) {
  const device = { runUntil: () => undefined, nextEvent: () => Infinity };
  return { path, vendorId, busy, cable: new Cable(device, { baudRate: 57600, byteMs: 0, latency: 0 }) };
}

function arduino(path, vendorId) {
  const simulation = new Simulation({}, 57600);
  return { path, vendorId, simulation, cable: simulation.cable };
}

beforeEach(() => (mockOpened.length = 0));

test("after a pulled cable, a new connect() and a display with no board option find the board", async () => {
  for (const text of ["first", "second", "third"]) {
    mockPorts = [arduino("COM5", "2341")];
    const [{ simulation }] = mockPorts;
    simulation.serve(await connect(QUIET));
    const lcd = new CharLCD({ pins: [7, 8, 9, 10, 11, 12] });
    await lcd.print(text).flush();
    expect(simulation.moduleOf(lcd)).toShow([text]);
    simulation.unplug();
  }
});

test("ports are tried in order of likelihood, but never built-in ones and modems", async () => {
  mockPorts = [
    silent("/dev/ttyS0"),
    silent("/dev/tty.Bluetooth-Incoming-Port"),
    silent("/dev/ttyUSB2", "12D1"),
    arduino("/dev/ttyUSB1", "067b"),
    silent("/dev/ttyUSB0", "1a86"),
    silent("/dev/ttyACM0", "2341", true),
  ];
  const board = await connect(QUIET);
  expect([board.port, mockOpened]).toEqual([
    "/dev/ttyUSB1",
    ["/dev/ttyACM0", "/dev/ttyUSB0", "/dev/ttyUSB1"],
  ]);
  expect(mockPorts[4].cable.isOpen).toBe(false);
});

test("when none answers, the error lists each and mentions 115,200 baud", async () => {
  mockPorts = [silent("COM1"), silent("COM3", "0403"), silent("COM4", "2341", true)];
  await expect(connect(QUIET)).rejects.toThrow(
    /None of the 2 ports.*\n- The port "COM4" is busy.*\n- The board on COM3 does not answer.*115,200 baud/,
  );
});

test("a connection of the sketch's own is asked at once, since a network board does not greet", async () => {
  const simulation = new Simulation({ board: "network" }, 57600);
  await new Promise((resolve) => simulation.cable.once("data", resolve));
  const start = performance.now();
  const board = await connect({ ...QUIET, port: simulation.cable });
  expect([board.isReady, performance.now() - start < 50]).toEqual([true, true]);
});
