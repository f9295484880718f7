import type { FirmataIo } from "../link/io";
import type { Failure } from "./at-exit";
import { intercept } from "./intercept";

/**
 * A sketch's handler for a reading runs inside the parser of `firmata-io`. If it throws, the rest of those bytes are lost
 * and `serialport` never reads again, so no display hears the board any more. This lets the parser finish first.
 */
export function readOnAfterErrors(io: FirmataIo): void {
  /** Is there while the parser runs, and no listener does. */
  let failures: Failure[] | undefined;
  intercept<unknown[]>(io, "emit", (emit, ...args) => {
    const caught = failures;
    if (!caught) return emit(...args);
    failures = undefined;
    try {
      return emit(...args);
    } catch (error) {
      return caught.push({ error }) > 0;
    } finally {
      failures = caught;
    }
  });
  intercept<unknown[]>(io.transport, "emit", (emit, ...args) => {
    if (args[0] !== "data") return emit(...args);
    const caught: Failure[] = (failures = []);
    try {
      emit(...args);
    } finally {
      failures = undefined;
    }
    if (caught.length === 0) return true;
    process.nextTick(() => (io.transport as { read?(size: number): unknown }).read?.(0));
    throw caught[0].error;
  });
}
