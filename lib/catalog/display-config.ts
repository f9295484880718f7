import type { I2cInterface } from "./i2c-interfaces";
import type { PlacedChip } from "./chip-layouts";
import type { GraphicModule } from "./graphic-number";
import type { Lights, Wires } from "./headers";
import type { CharModule } from "./part-number";

interface Wiring extends Lights {
  /** The board's pins. Empty for a module on a backpack. */
  wires: Wires;
  /** What it answers through, if it is on I2C. */
  i2c?: I2cInterface;
}

export interface CharConfig extends Wiring {
  kind: "char";
  module: CharModule;
  /** A 16x1 whose right half is the controller's second line. */
  split: boolean;
  /** Its contrast at the start is one for 3.3 V, so that is what a simulated module gets. */
  boosted?: boolean;
}

export interface GraphicConfig extends Wiring {
  kind: "graphic";
  module: GraphicModule;
  chips: PlacedChip[];
}

/** A module as it stands on the bench: which one it is, and what it is wired to. */
export type DisplayConfig = CharConfig | GraphicConfig;
