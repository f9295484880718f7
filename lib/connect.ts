import type { Board } from "johnny-five";
import { BAUD_RATES } from "./board/baud-rate";
import { ALWAYS_SIMULATED, five } from "./board/five";
import { endIfStuckAtHangUp } from "./board/hang-up";
import { type Handshake, startBoard, whenReady } from "./board/handshake";
import { keepConnected, openForSketch, stopSearching } from "./board/reconnect";
import { findPort, usePort } from "./board/serial";
import { checkBoolean, checkInteger, checkOptions, checkRange, LONGEST_DELAY, quote } from "./checks";
import type { SimulationOptions } from "./simulator";
import type { Transport } from "./link/io";

/** The options of `connect()`. Most sketches need none. */
export interface ConnectOptions {
  /** The board's port, such as `"COM3"` or `"/dev/ttyACM0"`. Default: `connect()` searches the USB ports. */
  port?: string;
  /** The speed of the link, as the board's firmware has it. Default: `connect()` tries 57600 and 115200, and with WinstarFirmata goes on to a higher rate. */
  baudRate?: number;
  /** Uses the simulator in place of a real board. Default `false`. */
  simulate?: boolean | SimulationOptions;
  /** How long to wait for an answer on each port, in milliseconds. Default 10000. */
  timeout?: number;
  /** A name for the board, as Johnny-Five's `Board` takes it. Default: Johnny-Five makes one up. */
  id?: string | number;
  /**
   * Whether Johnny-Five starts its REPL, the prompt where you can type JavaScript. Without it, `board.repl.inject` does
   * nothing. Default: `true` in a terminal.
   */
  repl?: boolean;
  /** Whether Johnny-Five prints its messages. `false` also hides this package's warnings. Default `true`. */
  debug?: boolean;
  /** Whether Ctrl-C and the other signals end the sketch safely. `false` leaves them all alone. Default `true`. */
  sigint?: boolean;
  /** Whether motors are stopped when the sketch ends, and when the board is lost or has restarted. Default `true`. */
  stopMotors?: boolean;
}

/** The options of `connect()` for a connection of your own, such as an `EtherPortClient`. Give that as `port`. */
type OwnPortOptions = Omit<ConnectOptions, "port"> & { port: Transport };

const OPTIONS = ["port", "baudRate", "simulate", "timeout", "id", "repl", "debug", "sigint", "stopMotors"];

/** An Uno restarts when its port is opened, and greets within this time. */
const GREETING_MS = 4000;

/**
 * Finds an Arduino, and gives you a Johnny-Five board that is ready to use. The Arduino needs a Firmata firmware.
 *
 * Unlike `new five.Board()`, it needs no compiler when you install it. It stops the motors when your sketch ends, and finds
 * the board again after its cable was pulled. The board emits `"restart"` when it has been set up again.
 */
export function connect(options: ConnectOptions | OwnPortOptions = {}): Promise<Board> {
  return openConnection(options, options?.debug === false ? undefined : console.error);
}

/** `connect()`, for the command, which hides Johnny-Five's messages but still says what it waits for. */
export async function openConnection(
  options: ConnectOptions | OwnPortOptions,
  say?: (message: string) => void,
): Promise<Board> {
  checkOptions("connect()", options, OPTIONS);
  const { port, baudRate = BAUD_RATES[0], simulate = false, timeout = 10_000, ...boardOptions } = options;
  checkInteger("baudRate", baudRate, 300, 4_000_000);
  checkRange("timeout", timeout, 1, LONGEST_DELAY);
  checkBoolean("stopMotors", options.stopMotors ?? true);
  if (port !== undefined && !isTransport(port) && (typeof port !== "string" || port === "")) {
    throw new TypeError(
      `port must be a name such as "COM3" or "/dev/ttyACM0", or a connection, not ${quote(port)}.`,
    );
  }
  const raisesRate = options.baudRate === undefined;
  const handshake = { baudRate, raisesRate, timeout, askAfter: Math.min(GREETING_MS, timeout / 2), say };

  if (ALWAYS_SIMULATED in five().Board) {
    const board = new (five().Board)({ ...boardOptions, simulate });
    return (await whenReady(board, boardOptions, handshake)) as unknown as Board;
  }
  if (typeof simulate === "object" || checkBoolean("simulate", simulate)) {
    const { Simulation } = require("./simulator/simulation") as typeof import("./simulator/simulation");
    const simulation = new Simulation(typeof simulate === "object" ? simulate : {}, baudRate);
    const board = await startBoard(simulation.cable, { ...handshake, path: "the simulator" }, boardOptions);
    simulation.serve(board);
    return board as unknown as Board;
  }
  const findsRate = options.baudRate === undefined;
  const start = async (transport: Transport, settings: Handshake) => {
    const board = await startBoard(transport, settings, boardOptions);
    keepConnected(board, settings);
    if (options.sigint !== false) endIfStuckAtHangUp();
    return board as unknown as Board;
  };
  const startOn = (transport: Transport, path: string) => start(transport, { ...handshake, path, findsRate });
  if (port === undefined) return openForSketch(port, () => findPort(baudRate, startOn));
  if (typeof port === "string") return openForSketch(port, () => usePort(port, baudRate, startOn));
  void stopSearching();
  // A network board greets before anyone is connected to it, so it is asked at once.
  const own = { ...handshake, baudRate: port.baudRate, askAfter: port.baudRate ? handshake.askAfter : 0 };
  return start(port, { ...own, path: nameOf(port) });
}

function isTransport(port: unknown): port is Transport {
  const { write, prependListener } = (port ?? {}) as Partial<Transport>;
  return typeof write === "function" && typeof prependListener === "function";
}

function nameOf({ host, port, path }: Transport & { host?: unknown; port?: unknown }): string {
  if (typeof host === "string") return `${host}:${String(port)}`;
  return typeof path === "string" ? path : "the given port";
}
