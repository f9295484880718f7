import type { Board } from "johnny-five";
import { ALWAYS_SIMULATED, five } from "./board/five";
import { startBoard, whenReady } from "./board/handshake";
import { openPort } from "./board/serial";
import { checkBoolean, checkInteger, checkOptions, checkRange, LONGEST_DELAY, quote } from "./checks";
import type { SimulationOptions } from "./simulator";

export interface ConnectOptions {
  /** Such as `"COM3"` or `"/dev/ttyACM0"`. Default: the port that looks most like an Arduino. */
  port?: string;
  /** Default 57600, StandardFirmata's. */
  baudRate?: number;
  /** Uses a virtual Uno, on which each display gets a virtual module. Default `false`. */
  simulate?: boolean | SimulationOptions;
  /** How long to wait for Firmata, in milliseconds. Default 10000. */
  timeout?: number;
  /** Johnny-Five's board id. */
  id?: string | number;
  /** Whether Johnny-Five starts its REPL. Default: if the input is a terminal. */
  repl?: boolean;
  /** Whether Johnny-Five prints its messages, warnings among them. Default `true`. */
  debug?: boolean;
  /** Whether Johnny-Five handles Ctrl-C. Default `true`. */
  sigint?: boolean;
}

const OPTIONS = ["port", "baudRate", "simulate", "timeout", "id", "repl", "debug", "sigint"];

/** An Uno restarts when its port is opened, and greets within this time. */
const GREETING_MS = 4000;

/** Finds an Arduino with StandardFirmata, or simulates one, and gives a ready `five.Board`. It needs no compiler. */
export async function connect(options: ConnectOptions = {}): Promise<Board> {
  checkOptions("connect()", options, OPTIONS);
  const { port, baudRate = 57600, simulate = false, timeout = 10_000, ...boardOptions } = options;
  checkInteger("baudRate", baudRate, 300, 4_000_000);
  checkRange("timeout", timeout, 1, LONGEST_DELAY);
  if (port !== undefined && (typeof port !== "string" || port === "")) {
    throw new TypeError(`port must be a name such as "COM3" or "/dev/ttyACM0", not ${quote(port)}.`);
  }
  const handshake = { baudRate, timeout, askAfter: Math.min(GREETING_MS, timeout / 2) };

  if (ALWAYS_SIMULATED in five().Board) {
    const board = new (five().Board)({ ...boardOptions, simulate });
    return (await whenReady(board)) as unknown as Board;
  }
  if (typeof simulate === "object" || checkBoolean("simulate", simulate)) {
    const { Simulation } = require("./simulator/simulation") as typeof import("./simulator/simulation");
    const simulation = new Simulation(typeof simulate === "object" ? simulate : {}, baudRate);
    const board = await startBoard(simulation.cable, { ...handshake, path: "the simulator" }, boardOptions);
    simulation.serve(board);
    return board as unknown as Board;
  }
  const transport = await openPort(port, baudRate);
  try {
    return (await startBoard(
      transport,
      { ...handshake, path: transport.path },
      boardOptions,
    )) as unknown as Board;
  } catch (error) {
    await new Promise<void>((closed) => transport.close(closed));
    throw error;
  }
}
