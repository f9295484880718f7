import { realpathSync } from "node:fs";
import { basename } from "node:path";
import type { PortInfo } from "../link/io";
import { listedAs } from "../link/usb-id";

/** A port as `serialport` lists it. */
interface UsbPort extends PortInfo {
  serialNumber?: string;
  /** Its USB socket, on Windows and macOS. */
  locationId?: string;
}

/** Most CP2102s have a short serial number such as "0001", and copies of the FT232R share this one. */
const isShared = (serialNumber: string) => serialNumber.length < 8 || serialNumber === "A50285BI";

/**
 * Tells one board's port from all others, whatever its name becomes. A board with a serial number of its own is known by
 * that. Any other must come back in the same USB socket, and a port that is not on USB under the same name.
 */
export class PortIdentity {
  /** Whether a port that matches is surely the same board. */
  readonly isCertain: boolean;
  readonly #path: string;
  readonly #usb: UsbPort | undefined;
  readonly #socket: string | undefined;
  /** The ports of other boards that cannot be told from this one. */
  readonly #twins = new Set<string>();
  #isAmbiguous = false;

  constructor(path: string, ports: readonly UsbPort[]) {
    const listed = listedAs(path, ports);
    const usb = listed?.vendorId ? listed : undefined;
    const serialNumber = usb?.serialNumber;
    this.#path = usb?.path ?? path;
    this.#usb = usb;
    this.#socket = socketOf(usb ?? { path });
    this.isCertain =
      serialNumber !== undefined &&
      !isShared(serialNumber) &&
      ports.filter((port) => port.serialNumber === serialNumber).length === 1;
    this.noteOthers(ports);
  }

  /** What the user should do, in a sentence. */
  get advice(): string {
    const where = this.isCertain || !this.#socket ? "in again" : "into the same USB socket";
    return `Plug the board ${where}, and the sketch goes on.`;
  }

  /** Takes a list from a time when the board had its old name or none, so that all other ports are other boards'. */
  noteOthers(ports: readonly UsbPort[]): void {
    if (this.isCertain || this.#socket) return;
    for (const { path } of this.#matches(ports)) if (path !== this.#path) this.#twins.add(path);
  }

  /** The ports on which the board may be. */
  pathsIn(ports: readonly UsbPort[]): string[] {
    if (!this.#usb) {
      const isOther =
        listedAs(this.#path, ports)?.vendorId ?? socketOf({ path: this.#path }) !== this.#socket;
      return isOther ? [] : [this.#path];
    }
    const paths = this.#matches(ports).map(({ path }) => path);
    // A twin that was unplugged too may come back under any name.
    this.#isAmbiguous ||= [...this.#twins].some((twin) => !paths.includes(twin));
    const others = paths.filter((path) => !this.#twins.has(path));
    return this.#isAmbiguous || others.length > 1 ? [] : others;
  }

  #matches(ports: readonly UsbPort[]): UsbPort[] {
    const usb = this.#usb;
    const keys = ["vendorId", "productId", "serialNumber"] as const;
    const alike = ports.filter((port) => usb && keys.every((key) => port[key] === usb[key]));
    return alike.filter((port) => this.isCertain || socketOf(port) === this.#socket);
  }
}

function socketOf({ path, locationId }: UsbPort): string | undefined {
  try {
    // On Linux `serialport` does not say.
    return (
      locationId ??
      realpathSync(`/sys/class/tty/${basename(realpathSync(path))}/device`).replace(/\/tty\w+$/, "")
    );
  } catch {
    return undefined;
  }
}
