import { realpathSync } from "node:fs";
import type { FirmataIo, PortInfo } from "./io";

export async function listPorts(): Promise<PortInfo[]> {
  try {
    return await (require("serialport") as typeof import("serialport")).SerialPort.list();
  } catch {
    // Listing needs udev on Linux, which a container lacks. A port given by name still opens.
    return [];
  }
}

/** What a board's port says of itself. */
export interface UsbId {
  /** Such as `"2341:0043"`. None if the port is not on USB, cannot be listed, or is still being looked up. */
  id?: string;
  /** The look-up, until it has ended. */
  pending?: Promise<void>;
}

const known = new WeakMap<FirmataIo, UsbId>();

/** It is looked up by the port's path, once for each board. */
export function usbIdOf(io: FirmataIo): UsbId {
  const usb = known.get(io) ?? lookUp(io);
  known.set(io, usb);
  return usb;
}

function lookUp({ transport }: FirmataIo): UsbId {
  const { portInfo, path, baudRate } = transport;
  if (portInfo || typeof path !== "string" || baudRate === undefined) return { id: idOf(portInfo) };
  const usb: UsbId = {
    pending: listPorts().then((ports) => {
      usb.id = usbIdAt(path, ports);
      usb.pending = undefined;
    }),
  };
  return usb;
}

export function usbIdAt(path: string, ports: readonly PortInfo[]): string | undefined {
  return idOf(listedAs(path, ports));
}

export function listedAs<Port extends PortInfo>(path: string, ports: readonly Port[]): Port | undefined {
  return ports.find((port) => plainName(port.path) === plainName(path));
}

export function idOf({ vendorId, productId }: Partial<PortInfo> = {}): string | undefined {
  return vendorId && productId ? `${vendorId}:${productId}`.toLowerCase() : undefined;
}

/** One port has many names: links on Linux, `cu.` and `tty.` on macOS, `\\.\COM10` and `com10` on Windows. */
function plainName(path: string): string {
  return (path.startsWith("/") ? followLinks(path) : path)
    .replace(/^\\\\\.\\/, "")
    .replace("/cu.", "/tty.")
    .toLowerCase();
}

function followLinks(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}
