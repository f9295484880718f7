import type { Backpack } from "./backpacks";
import type { Chip } from "./chip-layouts";
import type { Lights, Wires } from "./headers";
import type { CharModule, GraphicModule } from "./part-number";

interface Wiring extends Lights {
  /** The board's pins. Empty for a module on a backpack. */
  wires: Wires;
  /** Only a character module can have one. */
  backpack?: Backpack;
}

export interface CharAssembly extends Wiring {
  kind: "char";
  module: CharModule;
  /** A 16x1 whose right half is the controller's second line. */
  split: boolean;
}

export interface GraphicAssembly extends Wiring {
  kind: "graphic";
  module: GraphicModule;
  chips: Required<Chip>[];
}

/** A module as it stands on the bench: which one it is, and what it is wired to. */
export type Assembly = CharAssembly | GraphicAssembly;
