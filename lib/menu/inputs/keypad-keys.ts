import type { FiveBoard } from "../../board/five";
import { resolveAnalogPin, watchAnalog, type Watcher } from "../../board/inputs";
import { POLL_MS, watchShieldKeys } from "../../board/shield-keys";
import { checkChoice } from "../../checks";
import { checkAddress, RGB_SHIELD, SHIELD_KEYS } from "../../catalog/i2c-interfaces";
import { checkReadings, keyAt, KEYPAD_KEYS, type KeypadKey, type KeypadReadings, NO_KEY } from "./ladder";

/** The key that one reading shows, the analog reading, and the milliseconds between two. */
type Heard = [key: KeypadKey | undefined, reading: number, everyMs: number];

interface Keys {
  place: { pin: number } | { address: number };
  readings?: KeypadReadings;
  /** Returns what stops it. */
  watch: (watcher: Watcher<Heard>) => () => void;
}

/**
 * Where a shield's keys are, and how to read them before any debouncing.
 * @internal
 */
export function keysOf(
  board: FiveBoard,
  options: { pin?: unknown; readings?: KeypadReadings; controller?: unknown; address?: unknown },
): Keys {
  const { io } = board;
  if (options.controller === undefined) {
    if (options.address !== undefined)
      throw new TypeError('Only the RGB shield has an address. For that one, add controller: "MCP23017".');
    const pin = resolveAnalogPin(io, "The keypad's pin", options.pin ?? "A0");
    const readings = options.readings === undefined ? undefined : checkReadings(options.readings);
    return {
      place: { pin },
      readings,
      watch: (watcher) =>
        watchAnalog(board, pin, {
          ...watcher,
          heard: (reading, everyMs) => watcher.heard(keyAt(reading, readings), reading, everyMs),
        }),
    };
  }
  checkChoice("The keypad's controller", options.controller, [RGB_SHIELD.chip]);
  const stranger = (["pin", "readings"] as const).find((option) => options[option] !== undefined);
  if (stranger) throw new TypeError(`The MCP23017 shield has no ${stranger}: its keys are on I2C.`);
  const address = checkAddress(options.address ?? RGB_SHIELD.address, RGB_SHIELD);
  // Of two keys, the one that would win on the ladder.
  const keyIn = (down: number) => KEYPAD_KEYS.find((key) => (down >> SHIELD_KEYS[key]) & 1);
  return {
    place: { address },
    watch: (watcher) => watchShieldKeys(io, address, (down) => watcher.heard(keyIn(down), NO_KEY, POLL_MS)),
  };
}
