import type { GraphicFacts } from "../catalog/controller-facts";
import type { GraphicModule } from "../catalog/graphic-modules";
import type { Write } from "../bus/bus";

/** An instruction: a byte that takes the controller's usual time, or one with a wait or a strobe of its own. */
export type Step = number | (Pick<Write, "byte"> & Partial<Pick<Write, "busyMs" | "halfByte">>);

/** A place in a chip's memory. The chip counts along a line by itself, a tile at a time. */
export interface Address {
  line: number;
  column: number;
}

/** The dots at one address, and the bytes that hold them. */
export interface TileShape {
  width: number;
  height: number;
  /** Where each bit's dot is in the tile, from the lowest bit. The highest byte is sent first. */
  bits: readonly (readonly [x: number, y: number])[];
}

/** Eight dots down a band, with the top one in bit 0. */
export const COLUMN_OF_8: TileShape = {
  width: 1,
  height: 8,
  bits: Array.from({ length: 8 }, (_, y) => [0, y]),
};

export interface Setup {
  module: GraphicModule;
  fourLines: boolean;
}

/** All that is known of a graphic controller. One planner reads it, and no code compares its name. */
export interface GraphicDescription {
  facts: GraphicFacts;
  /** How long it needs after power-on, in milliseconds. */
  powerOnMs: number;
  /** How long it is busy after an ordinary byte. */
  busyMs: number;
  tile: TileShape;
  /** The address of a tile, counted in tiles from the chip's top left corner. Default: line y and column x. */
  locate?(x: number, y: number, setup: Setup): Address;
  /** The instructions that point at an address. */
  point(address: Address): number[];
  /** Each of those sets a register of its own, so one that would change nothing can be left out. */
  pointsInParts?: boolean;
  /** Writing this many tiles again is cheaper than an address beyond them. */
  gap: number;
  /**
   * Brings it from any state, also halfway through a byte or an instruction, to where it takes addresses and data.
   * The glass goes dark, unless `keepPicture` is set: then a healthy picture must not even flicker.
   */
  wake(setup: Setup, keepPicture: boolean): Step[];
  /** Shows or hides the picture. */
  power(on: boolean, setup: Setup): number;
  /** The instruction that picks which row of memory shows at the top, and how many rows go round. */
  startLine?: { rows: number; set(row: number): number };
  contrast?: { usual: number; set(level: number): number[] };
  /** There is none if it only listens. */
  reading?: Reading;
}

/** What a controller answers, when R/W is on a pin. */
export interface Reading {
  /** How many reads after an address give nothing of use. */
  dummies: number;
  /** Whether its picture can be read back. */
  picture: boolean;
  /** The bits of its status, if that says more than that it is busy. */
  status?: { busy: number; off: number; resetting: number; columnsNormal?: number };
  /** Points, from any state, at memory that a self-test may scribble on. */
  scratch(setup: Setup): Step[];
  /** How many bytes from there its counter takes to come round. 0 if it stops at the end. */
  ring: number;
  /** After that, these make the status 0. */
  quiet(setup: Setup): Step[];
}

/** One strobe for each half of a byte, for a chip that may take each as a whole instruction. */
export function strobes(halves: readonly number[], busyMs?: number): Exclude<Step, number>[] {
  return halves.map((half) => ({ byte: half << 4, halfByte: true, ...(busyMs && { busyMs }) }));
}
