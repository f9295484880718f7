import type { Bitmap } from "../../surface/shapes/bitmap";
import type { Box } from "../../surface/shapes/shapes";
import type { Colours } from "../../catalog/colours";

export type Contrast = "good" | "low" | "high";

/** What a module shows at one moment. */
export interface Glass {
  /** Every dot, with no gaps between cells. The cursor's underline is among them. */
  dots: Bitmap;
  /** The dots of one character cell. A graphic module is one cell. */
  cell: { width: number; height: number };
  /** The cell that blinks. */
  blink?: Box;
  colours: Colours;
}
