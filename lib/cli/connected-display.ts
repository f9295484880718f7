import type { Board } from "johnny-five";
import { type ConnectOptions, openConnection } from "../connect";
import type { Device } from "../displays/device";
import { STATE } from "../displays/state";
import { simulationOf, type VirtualModule } from "../simulator";
import type { FirmataIo } from "../link/io";
import { type AnyLcd, type DisplayFlags, makeDisplay, type DisplaySetup } from "./display-flags";
import type { SimulatorSession } from "../runner/session";
import type { WebFlags } from "../runner/web-view";
import type { BoardFlags } from "./board-flags";

/** The flags of a command that connects one display. */
export type ConnectFlags = DisplayFlags & WebFlags & BoardFlags;

/** A display on a board, and its glass if that is simulated. */
export interface ConnectedDisplay {
  board: Board;
  lcd: AnyLcd;
  glass?: VirtualModule;
}

/** Connects quietly, except for warnings that are not among those `told` otherwise. A simulated board joins the session. */
export async function openBoard(
  session: SimulatorSession,
  options: ConnectOptions,
  told: readonly string[] = [],
): Promise<Board> {
  const port = options.port === "auto" ? undefined : options.port;
  const board = await openConnection({ repl: false, debug: false, ...options, port }, console.error).catch(
    (error: Error) => {
      // The advice is worded for a sketch.
      error.message = error.message
        .replace(/You can name the port.*/, "You can name it with --port COM3, or use --simulate.")
        .replace("leave baudRate out", "leave --baud out")
        .replace("leave the port out", "use --port auto");
      throw error;
    },
  );
  board.on("warn", ({ class: owner, message }: { class: string; message: string }) => {
    if (owner !== "Board" && !told.includes(message)) console.error(`Warning: ${message}`);
  });
  if (options.simulate) session.add(board);
  return board;
}

export async function connectDisplay(
  session: SimulatorSession,
  setup: DisplaySetup,
  options: ConnectOptions,
  told?: readonly string[],
): Promise<ConnectedDisplay> {
  return displayOn(await openBoard(session, options, told), setup, Boolean(options.simulate));
}

export function displayOn(board: Board, setup: DisplaySetup, isSimulated: boolean): ConnectedDisplay {
  const lcd = makeDisplay(board, setup);
  return { board, lcd, glass: isSimulated ? simulationOf(board).moduleOf(lcd) : undefined };
}

export function deviceOf({ lcd }: ConnectedDisplay): Device {
  return lcd[STATE].device;
}

export async function disconnectDisplay({ board, lcd }: ConnectedDisplay): Promise<void> {
  await lcd.close();
  await closeBoard(board);
}

export async function closeBoard(board: Board): Promise<void> {
  const port = (board.io as FirmataIo).transport as unknown as { close(callback: () => void): void };
  await new Promise<void>((closed) => port.close(closed));
}
