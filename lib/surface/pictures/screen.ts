import { checkChoice, numeric } from "../../checks";

/** How far a picture is turned on the glass, in degrees clockwise. */
export type Rotation = 0 | 90 | 180 | 270;

/** The key under which a graphic display tells the simulator its rotation. */
export const ROTATION = Symbol("rotation");

/** A graphic display's size as its user sees it. All its pictures share one. */
export class Screen {
  /** The size before any rotation. */
  readonly glass: { width: number; height: number };
  rotation: Rotation;
  /** How often `width` and `height` have changed places. */
  swaps = 0;

  constructor(width: number, height: number, rotation: Rotation) {
    this.glass = { width, height };
    this.rotation = rotation;
  }

  get isSideways(): boolean {
    return this.rotation % 180 !== 0;
  }

  get width(): number {
    return this.isSideways ? this.glass.height : this.glass.width;
  }

  get height(): number {
    return this.isSideways ? this.glass.width : this.glass.height;
  }

  /** Tells whether `width` and `height` have changed places. */
  rotate(rotation: Rotation): boolean {
    const swaps = (rotation - this.rotation) % 180 !== 0;
    this.rotation = rotation;
    if (swaps) this.swaps++;
    return swaps;
  }
}

export function checkRotation(name: string, degrees: unknown): Rotation {
  return checkChoice(name, numeric(degrees), [0, 90, 180, 270]);
}
