import { once } from "node:events";
import { connect as connectSocket, createServer, Socket } from "node:net";
import { CharLCD, connect } from "../../lib/api";
import { configOf } from "../support/configs";
import { Simulation } from "../../lib/simulator/simulation";
import { fullScreen } from "../../scripts/bench/trial";
import { start, until } from "./processes";

const wires = { RS: 7, E: 8, DB4: 9, DB5: 10, DB6: 11, DB7: 12 };

/** A simulated board behind a real socket on this computer. */
async function boardOnLoopback() {
  const simulation = new Simulation({ board: "network", latency: 5 }, 57600);
  const glass = simulation.breadboard.wire(configOf("WH2004A", { wires }));
  let client;
  simulation.cable.on("data", (bytes) => client?.write(bytes));
  await once(simulation.cable, "data");
  const server = createServer({ noDelay: true }, (socket) => {
    client = socket.on("data", (bytes) => simulation.cable.write(bytes)).on("error", () => undefined);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const hangUp = () => client?.destroy();
  const close = () => (hangUp(), server.close(), simulation.close());
  return { simulation, glass, port: server.address().port, hangUp, close };
}

test("examples/wifi.js prints through etherport-client, and again after the board restarts", async () => {
  const { simulation, glass, port, hangUp, close } = await boardOnLoopback();
  const { child } = start(process.execPath, ["examples/wifi.js", "127.0.0.1", String(port)]);
  const greets = () => glass.lines()[0].trim() === "Hello over Wi-Fi";
  try {
    await until(greets);
    expect(simulation.faults).toEqual([]);
    hangUp();
    simulation.reset({ powerLoss: true });
    expect(greets()).toBe(false);
    await until(greets);
    expect(child.exitCode).toBe(null);
  } finally {
    child.kill();
    close();
  }
});

test("a plain socket has Nagle's algorithm turned off, and its end is reported", async () => {
  const { simulation, glass, port, hangUp, close } = await boardOnLoopback();
  const socket = connectSocket(port, "127.0.0.1");
  // A socket cannot be asked whether the algorithm is on.
  let noDelay = false;
  socket.setNoDelay = (on) => Socket.prototype.setNoDelay.call(socket, (noDelay = on));
  try {
    const board = await connect({ port: socket, repl: false, debug: false, sigint: false });
    const lcd = new CharLCD({ board, module: "WH2004A", pins: [7, 8, 9, 10, 11, 12] });
    await lcd.print(fullScreen(0).join("")).flush();
    expect([glass.lines(), simulation.faults, noDelay]).toEqual([fullScreen(0), [], true]);
    hangUp();
    await once(socket, "close");
    await expect(lcd.flush()).rejects.toThrow(/is closed/);
    await lcd.close();
  } finally {
    close();
  }
});
