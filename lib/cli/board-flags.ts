import { type Command, Option } from "commander";
import type { ConnectOptions } from "../api";
import { BAUD_RATES } from "../board/baud-rate";
import type { SimulationOptions } from "../simulator";
import { FIRMWARES, MODELS } from "../simulator/board/models";

export interface BoardFlags {
  port?: string;
  baud?: string;
  simulate?: boolean;
  board?: SimulationOptions["board"];
  firmware?: SimulationOptions["firmware"];
}

export const baudOption = (description: string): Option =>
  new Option("--baud <rate>", description).choices(BAUD_RATES.map(String));

/** Makes a flag that has no meaning for a real board ask for the simulator. */
export const simulating = (option: Option): Option => option.conflicts("port").implies({ simulate: true });

export const firmwareOption = (): Option =>
  simulating(
    new Option("--firmware <name>", "the simulated board's firmware: StandardFirmata or WinstarFirmata"),
  ).choices(FIRMWARES);

export const boardOption = (): Option =>
  simulating(new Option("--board <name>", "which board to simulate (default: uno)")).choices(
    Object.keys(MODELS),
  );

export function withBoardFlags(command: Command): Command {
  return command
    .option("--port <port>", 'a real board\'s port, such as COM3, or "auto" to find it')
    .addOption(baudOption("the rate of the board's firmware (default: whichever it answers at)"))
    .addOption(boardOption())
    .addOption(firmwareOption());
}

export function connectOptionsOf(flags: BoardFlags, simulation: SimulationOptions = {}): ConnectOptions {
  const { port, baud, simulate, board, firmware } = flags;
  return {
    port,
    baudRate: baud === undefined ? undefined : Number(baud),
    simulate: simulate && { ...simulation, board, firmware },
  };
}
