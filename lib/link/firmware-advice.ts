/** Which firmware to advise. It agrees with the table in docs/guides/firmware.md. */
import { boardOf } from "./board-kinds";
import type { FirmataIo } from "./io";

const STANDARD = "In the Arduino IDE, open File > Examples > Firmata > StandardFirmata";
const CONFIGURABLE =
  'In the Arduino IDE, install the library "ConfigurableFirmata" (3 or later), open File > Examples > ' +
  "ConfigurableFirmata > ConfigurableFirmata";

/** How to put a Firmata on a board that has none. */
export function uploadAdvice(io: FirmataIo): string {
  const board = boardOf(io);
  if (board?.needsConfigurable)
    return `StandardFirmata does not compile for an Uno R4. ${CONFIGURABLE}, upload it, and try again.`;
  const otherwise = board ? "" : " An Uno R4 needs ConfigurableFirmata 3 instead.";
  return `${STANDARD}, upload it, and try again.${otherwise}`;
}

/** How to get WinstarFirmata's speed and clock, without losing what the board's present firmware does. */
export function winstarAdvice(io: FirmataIo): string {
  const isStock = /^StandardFirmata(\.ino)?$/.test(io.firmware?.name ?? "");
  return isStock && !boardOf(io)?.needsConfigurable
    ? "run npx winstar-lcd firmware --help."
    : "add it to the board's own firmware, since uploading it alone would stop the parts that need that firmware. To see how, " +
        "run npx winstar-lcd firmware --help.";
}
