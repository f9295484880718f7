/** Which firmware to advise. It agrees with the table in docs/guides/firmware.md. */
import { escaped } from "../checks";
import { boardOf } from "./board-kinds";
import type { FirmataIo } from "./io";

export const CONFIGURABLE_ADVICE =
  'It needs ConfigurableFirmata. In the Arduino IDE, install the library "ConfigurableFirmata" (3 or later), open File > ' +
  "Examples > ConfigurableFirmata > ConfigurableFirmata, and upload it.";

/** How to put a Firmata on a board. It ends with the command, on a line of its own. */
export function uploadAdvice(io: FirmataIo): string {
  if (boardOf(io)?.needsConfigurable)
    return `StandardFirmata does not compile for an Uno R4. ${CONFIGURABLE_ADVICE}`;
  const { path } = io.transport;
  const port = typeof path === "string" ? ` --port ${escaped(path)}` : "";
  return `To put StandardFirmata on it, run:\n\n  npx winstar-lcd flash${port}`;
}

/** How to get WinstarFirmata's speed and clock, without losing what the board's present firmware does. */
export function winstarAdvice(io: FirmataIo): string {
  const isStock = /^StandardFirmata(\.ino)?$/.test(io.firmware?.name ?? "");
  return isStock && !boardOf(io)?.needsConfigurable
    ? "run npx winstar-lcd firmware --help."
    : "add it to the board's own firmware, since uploading it alone would stop the parts that need that firmware. To see how, " +
        "run npx winstar-lcd firmware --help.";
}
