import { messageOf, quote } from "../checks";
import type { Transport } from "../wire/io";

export interface PortInfo {
  path: string;
  vendorId?: string;
}

export interface OpenPort extends Transport {
  path: string;
  close(callback?: () => void): void;
}

/** Arduino's two, then the makers of the USB adapters on clones, then Adafruit and SparkFun. */
const VENDORS = ["2341", "2a03", "1a86", "0403", "10c4", "239a", "1b4f"];

const portsInUse = new Set<string>();

function serialport(): typeof import("serialport") {
  return require("serialport") as typeof import("serialport");
}

/** Opens the port, or else the one most likely to be an Arduino. */
export async function openPort(path: string | undefined, baudRate: number): Promise<OpenPort> {
  const chosen = path ?? choosePort((await listPorts()).filter((port) => !portsInUse.has(port.path)));
  const port = new (serialport().SerialPort)({ path: chosen, baudRate, autoOpen: false });
  const error = await new Promise<Error | null>((resolve) => port.open(resolve));
  if (error) throw explainOpenError(chosen, error, await listPorts());
  portsInUse.add(chosen);
  return port.once("close", () => portsInUse.delete(chosen));
}

async function listPorts(): Promise<PortInfo[]> {
  // Listing needs udev on Linux, which a container lacks. A port given by name still opens.
  return serialport()
    .SerialPort.list()
    .catch(() => []);
}

export function choosePort(ports: readonly PortInfo[]): string {
  const [best] = likelyPorts(ports);
  if (best !== undefined) return best;
  throw new Error(
    "No Arduino was found. Plug it in with a USB cable that carries data, as some only charge; a clone may need " +
      'the CH340 driver. You can name the port, as in connect({ port: "COM3" }). With no board, run the sketch as: ' +
      "npx winstar-lcd simulate sketch.js",
  );
}

function likelyPorts(ports: readonly PortInfo[]): string[] {
  const byVendor = VENDORS.flatMap((vendor) =>
    ports.filter((port) => port.vendorId?.toLowerCase() === vendor),
  );
  const otherUsb = ports.filter((port) => port.vendorId !== undefined || /usb|acm/i.test(port.path));
  return [...new Set([...byVendor, ...otherUsb].map((port) => port.path))];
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
