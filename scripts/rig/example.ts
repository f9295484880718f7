import { readFileSync } from "node:fs";
import { compileFunction } from "node:vm";
import * as api from "../../lib/api";
import type { Rig } from "./real-firmware";

/**
 * Starts an example as it is, with the rig's board for the one that it connects to. `prepare` gets its 160x32 before
 * the example does. Settles as the example does.
 */
export function runExample(
  path: string,
  { board }: Rig,
  prepare: (lcd: api.GraphicLCD160x32) => void,
): Promise<void> {
  const GraphicLCD160x32 = new Proxy(api.GraphicLCD160x32, {
    construct(Real, [options]: [api.GraphicLCD160x32Options]) {
      const lcd = new Real({ ...options, board });
      prepare(lcd);
      return lcd;
    },
  });
  return new Promise((resolve) => {
    const connect = () => ({ then: (sketch: (board: unknown) => Promise<void>) => resolve(sketch(board)) });
    const run = compileFunction(readFileSync(path, "utf8"), ["require"]) as (require: unknown) => void;
    run(() => ({ ...api, GraphicLCD160x32, connect }));
  });
}
