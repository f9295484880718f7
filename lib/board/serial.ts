import { messageOf, quote } from "../checks";
import type { PortInfo, Transport } from "../link/io";
import { listPorts } from "../link/usb-id";
import { likelyPorts, NO_BOARD_ADVICE } from "./ports";

/** A port that has gone away may open again, under another name. */
const opened = new Set<{ path: string; isOpen: boolean }>();

export function isInUse(path: string): boolean {
  return [...opened].some((port) => port.isOpen && port.path === path);
}

/** What is done with an open port. If it fails, the port is closed again. */
type Use<Result> = (port: Transport, path: string) => Promise<Result>;

export async function usePort<Result>(path: string, baudRate: number, use: Use<Result>): Promise<Result> {
  const { SerialPort } = require("serialport") as typeof import("serialport");
  const port = new SerialPort({ path, baudRate, autoOpen: false });
  const error = await new Promise<Error | null>((resolve) => port.open(resolve));
  if (error) throw explainOpenError(path, error, await listPorts());
  opened.add(port);
  try {
    return await use(port, path);
  } catch (failure) {
    await new Promise((closed) => port.close(closed));
    opened.delete(port);
    throw failure;
  }
}

/** Tries each port that may be a board, the likeliest first, until one can be used. */
export async function findPort<Result>(baudRate: number, use: Use<Result>): Promise<Result> {
  let untried = (await listPorts()).filter((port) => !isInUse(port.path));
  const failures: unknown[] = [];
  do {
    const path = choosePort(untried);
    try {
      return await usePort(path, baudRate, use);
    } catch (error) {
      failures.push(error);
    }
    untried = untried.filter((port) => port.path !== path && !isInUse(port.path));
  } while (likelyPorts(untried).length > 0);
  if (failures.length === 1) throw failures[0];
  const list = failures.map((error) => `\n- ${messageOf(error)}`).join("");
  throw new AggregateError(
    failures,
    `None of the ${failures.length} ports that were tried has Firmata:${list}`,
  );
}

export function choosePort(ports: readonly PortInfo[]): string {
  const [best] = likelyPorts(ports);
  if (best !== undefined) return best;
  // Node prints the line of a throw above the error, so the message must not be on that line.
  const message =
    `${NO_BOARD_ADVICE} You can name the port, as in connect({ port: "COM3" }). With no board, run the sketch as: ` +
    "npx winstar-lcd simulate sketch.js";
  throw new Error(message);
}

export function explainOpenError(path: string, cause: unknown, ports: readonly PortInfo[]): Error {
  const text = messageOf(cause);
  const explain = (message: string) => new Error(`The port ${quote(path)} ${message}`, { cause });
  // "Access denied" is how Windows says that a port is busy.
  if (/busy|lock port|temporarily unavailable|access (is )?denied/i.test(text)) {
    return explain(
      "is busy. Close the Arduino IDE's Serial Monitor and any other sketch that uses it, then try again.",
    );
  }
  if (/permission denied|not permitted/i.test(text)) {
    return explain(
      "may not be opened by this user. On Linux run `sudo usermod -aG dialout $USER` (the group is uucp on Arch), " +
        "then log out and in again.",
    );
  }
  if (/no such file|not found|no such device/i.test(text)) {
    const found = likelyPorts(ports);
    const mend =
      found.length > 0 ? `Use ${found.map(quote).join(" or ")}` : "Plug the board in and check its name";
    return explain(`does not exist. ${mend}, or leave the port out to have it found.`);
  }
  return explain(
    `could not be opened (${text}). Check that it is the board's port, and plug the board in again.`,
  );
}
