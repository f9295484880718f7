import type { TextGrid } from "../surface/pictures/picture";
import type { Stack } from "../surface/pictures/stack";
import type { Contrast } from "./contrast";
import type { Device } from "./device";

/** What every display holds. */
export interface Workings<G extends TextGrid = TextGrid> {
  device: Device;
  stack: Stack<G>;
  /** What belongs to the glass, whichever picture is on it. It is dark while `asleep`, whatever the sketch has asked. */
  look: { visible: boolean; asleep: boolean };
  /** For a controller that sets its own. */
  contrast?: Contrast;
  /** What the glass should show, as text. */
  describe(): string;
}

/** How the rest of the package gets from a display to its workings, without a name that would show in the REPL. */
export const workingsOf = new WeakMap<object, Workings>();
