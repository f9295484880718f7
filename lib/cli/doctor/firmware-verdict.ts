import { uploadAdvice } from "../../link/firmware-advice";
import type { FirmataIo } from "../../link/io";

/** The sketches in the manual's table of firmwares. */
const KNOWN = /StandardFirmata|ConfigurableFirmata|PingFirmata|node_pixel/i;

/** Says whether the board's firmware suits a display. `protocol` is that of Winstar.h, if it has that. */
export function describeFirmware(io: FirmataIo, protocol?: number): string {
  const { name, version } = io.firmware as { name: string; version: { major: number; minor: number } };
  const firmware = `Firmware: ${name.replace(/[^ -~]/g, "")} ${version.major}.${version.minor}`;
  if (protocol === 1) {
    return (
      `${firmware}, with the fast display protocol 1, which works. A new upload would bring protocol 2. That paints ` +
      "a graphic display two to four times as fast, and stops the motors if the computer goes away. " +
      "To get it, run: npx winstar-lcd firmware --help"
    );
  }
  if (protocol !== undefined)
    return `${firmware}, with the fast display protocol ${protocol}, which is right.`;
  if (KNOWN.test(name) && version.major * 100 + version.minor >= 203) return `${firmware}, which is right.`;
  return `${firmware}, which may work. If what follows fails, try the usual firmware. ${uploadAdvice(io)}`;
}
