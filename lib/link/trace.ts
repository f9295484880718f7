import { debuglog } from "node:util";

const log = debuglog("winstar");

/** With `NODE_DEBUG=winstar`, prints a line of the link's trace: the time in milliseconds, the event and its bytes. */
export function trace(event: string, bytes: Uint8Array = EMPTY): void {
  if (!log.enabled) return;
  const hex = Array.from(bytes, (byte) => ` ${byte.toString(16).padStart(2, "0")}`).join("");
  log("%s %s%s", performance.now().toFixed(1), event, hex);
}

const EMPTY = new Uint8Array();
