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
  { board }: Pick<Rig, "board">,
  prepare?: (lcd: api.GraphicLCD160x32) => void,
): Promise<void> {
  const five = require("johnny-five") as typeof import("johnny-five");
  // Components go to the first board that was made.
  (five.Board as unknown as { cache: unknown[] }).cache.unshift(board);
  const GraphicLCD160x32 = new Proxy(api.GraphicLCD160x32, {
    construct(Real, [options]: [api.GraphicLCD160x32Options]) {
      const lcd = new Real({ ...options, board });
      prepare?.(lcd);
      return lcd;
    },
  });
  return new Promise((resolve) => {
    const connect = () => ({ then: (sketch: (board: unknown) => Promise<void>) => resolve(sketch(board)) });
    const plugin: object = Object.assign(() => plugin, { ...api, GraphicLCD160x32, connect });
    // Under Jest the compiled code would otherwise get the real timers, from outside the sandbox.
    const scope = {
      require: (id: string) => (id === "johnny-five" ? five : plugin),
      setTimeout,
      setInterval,
    };
    const run = compileFunction(readFileSync(path, "utf8"), Object.keys(scope));
    Reflect.apply(run, undefined, Object.values(scope));
  });
}
