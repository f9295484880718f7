import { Firmata } from "firmata-io";
import five from "johnny-five";
import { FAST_BOARD, MODELS } from "../../lib/simulator/board/models";
import { Simulation } from "../../lib/simulator/simulation";
import { world } from "./bench";

/**
 * A board as a sketch makes it by itself, with `new five.Board({ io })`. `port` is laid over the simulated cable, `model`
 * over the simulated board, and `firmata` is the options of `firmata-io`.
 */
export async function ownBoard({ board: name = "uno", fast, ...link }, { port, model, firmata = {} }) {
  MODELS.own = { ...(fast ? FAST_BOARD : MODELS[name]), ...model };
  const simulation = new Simulation({ ...link, board: "own" }, 57600);
  const { cable, breadboard } = simulation;
  const io = new Firmata(Object.assign(cable, port), firmata, () => undefined);
  await new Promise((resolve) => io.once("ready", resolve));
  const board = new five.Board({ io, repl: false, debug: false, sigint: false });
  await new Promise((resolve) => board.once("ready", resolve));
  simulation.serve(board);
  const warnings = [];
  board.on("warn", ({ message }) => warnings.push(message));
  const rig = { board, simulation, breadboard, cable, warnings };
  world.rigs.push(rig);
  return rig;
}

/** Two I2C sensors, which block the board for milliseconds at a time. */
export function readSensors({ board }) {
  board.i2cConfig({});
  board.i2cRead(0x68, 0x3b, 14, () => undefined);
  board.i2cRead(0x48, 0x00, 6, () => undefined);
}

/** Enough to overflow an Uno's buffer, if the wire is kept full. */
export function blockHard({ board }) {
  board.i2cConfig({});
  for (const address of [0x68, 0x48, 0x1e]) board.i2cRead(address, 0, 30, () => undefined);
}

/** The virtual milliseconds that some work takes. */
export async function timeOf(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Each new drive of a pin, in order. */
export function historyOf({ pins }, pin) {
  const history = [pins.driveOf(pin)];
  pins.loads.add({
    sense: () => history.at(-1) !== pins.driveOf(pin) && history.push(pins.driveOf(pin)),
    forces: () => undefined,
  });
  return history;
}
