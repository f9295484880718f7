import { CharLCD, connect } from "../../lib/api";
import { Simulation } from "../../lib/simulator/simulation";
import { sleep } from "../support/bench";
import { timeOf } from "../support/boards";

let mockPort;

jest.mock("serialport", () => ({
  SerialPort: Object.assign(
    function ({ baudRate }) {
      return Object.assign(mockPort, { baudRate });
    },
    { list: async () => [] },
  ),
}));

const OPTIONS = { port: "COM3", repl: false, debug: false, sigint: false };

/** What a UART makes of bytes that were sent at another rate. It samples each bit in its middle. */
function received(bytes, sentAt, heardAt) {
  const line = [...bytes].flatMap((byte) => [0, ...[0, 1, 2, 3, 4, 5, 6, 7].map((i) => (byte >> i) & 1), 1]);
  const [heard, bit] = [[], sentAt / heardAt];
  for (let edge = 0; edge < line.length; edge++) {
    if (line[edge] !== 0 || line[edge - 1] === 0) continue;
    const level = (i) => line[Math.floor(edge + (i + 0.49) * bit)] ?? 1;
    heard.push([0, 1, 2, 3, 4, 5, 6, 7].reduce((byte, i) => byte | (level(i + 1) << i), 0));
    edge += Math.floor(9.49 * bit);
  }
  return Buffer.from(heard);
}

/** A board whose firmware has a rate, behind a port that has its own. */
function boardAt(rate, options = {}) {
  const simulation = new Simulation(options, rate);
  const { cable } = simulation;
  const [write, emit] = [cable.write.bind(cable), cable.emit.bind(cable)];
  mockPort = Object.assign(cable, {
    open: (done) => done(null),
    update: ({ baudRate }, done) => queueMicrotask(() => done(void (cable.baudRate = baudRate))),
    write: (bytes, done) => write(received(bytes, cable.baudRate, rate), done),
    emit: (event, value) => emit(event, event === "data" ? received(value, rate, cable.baudRate) : value),
  });
  return simulation;
}

/** A new simulation greets at once, which a board that restarts as its port opens does not. */
async function restarting(simulation) {
  await sleep(100);
  simulation.reset();
  return simulation;
}

async function expectToWork(simulation, rate, options = {}) {
  let board;
  const ms = await timeOf(async () => (board = await connect({ ...OPTIONS, ...options })));
  const warnings = [];
  simulation.serve(board.on("warn", ({ message }) => warnings.push(message)));
  const lcd = new CharLCD({ board, pins: [7, 8, 9, 10, 11, 12] });
  await lcd.print("Found").flush();
  expect(simulation.moduleOf(lcd)).toShow(["Found"]);
  expect([board.io.transport.baudRate, warnings, simulation.faults]).toEqual([rate, [], []]);
  simulation.unplug();
  return ms;
}

describe.each(["uno", "mega"])("an %s that restarts as its port opens", (board) => {
  const restarted = (rate) => restarting(boardAt(rate, { board }));

  test("is ready almost as soon with no rate as with 57,600", async () => {
    const told = await expectToWork(await restarted(57600), 57600, { baudRate: 57600 });
    expect(await expectToWork(await restarted(57600), 57600)).toBeLessThan(told + 15);
  });

  test("is found at 115,200 within a second of its greeting", async () => {
    const told = await expectToWork(await restarted(115200), 115200, { baudRate: 115200 });
    expect(await expectToWork(await restarted(115200), 115200)).toBeLessThan(told + 1000);
  });

  test("is not spoken to in its bootloader for bytes that were left over", async () => {
    const simulation = await restarted(115200);
    void sleep(20).then(() => simulation.cable.emit("data", Buffer.of(0xe0, 1, 2)));
    expect(await expectToWork(simulation, 115200)).toBeLessThan(4000);
  });
});

test.each([
  [57600, 4100],
  [115200, 4600],
])("a board that does not greet is found at %i", async (rate, within) => {
  const simulation = boardAt(rate);
  await sleep(3000);
  expect(await expectToWork(simulation, rate)).toBeLessThan(within);
});

test("a Mega that is asked in its bootloader is then left the silence that frees it", async () => {
  const simulation = await restarting(boardAt(115200, { board: "mega" }));
  void sleep(2000).then(() => simulation.reset());
  void sleep(3500).then(() => simulation.reset());
  expect(await expectToWork(simulation, 115200, { timeout: 30_000 })).toBeGreaterThan(14_000);
});

test("a rate that is given is the only one tried", async () => {
  boardAt(115200);
  await expect(connect({ ...OPTIONS, baudRate: 57600 })).rejects.toThrow(
    /at 57,600 baud.*leave baudRate out to have it found/s,
  );
});

test.each([
  ["an Uno", "2341", "0043", /57,600 or 115,200 baud.*npx winstar-lcd flash/s],
  ["an Uno R4", "2341", "1002", /StandardFirmata does not compile.*"ConfigurableFirmata" \(3 or later\)/],
  ["a clone", "1a86", "7523", /put StandardFirmata on it.*npx winstar-lcd flash/s],
])("%s with no Firmata is told which to upload", async (_, vendorId, productId, advice) => {
  Object.assign(boardAt(57600).cable, { muted: true, portInfo: { vendorId, productId } });
  await expect(connect(OPTIONS)).rejects.toThrow(advice);
});
