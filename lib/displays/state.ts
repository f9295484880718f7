import type { Picture, TextGrid } from "../surface/pictures/picture";
import type { Stack } from "../surface/pictures/stack";
import type { Dots } from "../surface/text/dots";
import type { Contrast } from "./contrast";
import type { Device } from "./device";

/** What every display holds. */
export interface DisplayState<G extends TextGrid = TextGrid> {
  device: Device;
  stack: Stack<G>;
  /** What belongs to the glass, whichever picture is on it. It is dark while `asleep`, whatever the sketch has asked. */
  wanted: { visible: boolean; asleep: boolean };
  /** For a controller that sets its own. */
  contrast?: Contrast;
  /** What the glass should show, or else one page's picture, as text. */
  describe(page?: Picture<G>): string;
  /** On a character display, what the sketch has put into the glyph slot of a character code. */
  glyphAt?(code: number): Dots | undefined;
}

/** The key of a display's state, for the rest of the package. It is a symbol, so Tab in the REPL does not offer it. */
export const STATE = Symbol("state");
