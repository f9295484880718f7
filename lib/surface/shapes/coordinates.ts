import { checkNumber, quote } from "../../checks";
import type { Box, Point } from "./shapes";

/** A coordinate as a sketch gives it, rounded to a dot. */
export function whole(name: string, value: unknown): number {
  return Math.round(checkNumber(name, value));
}

/** `suffix` tells one point's arguments from another's, as in x0 and x1. */
export function point(x: unknown, y: unknown, suffix = ""): Point {
  const hint = typeof x === "number" ? "" : "Drawing calls take x and y first.";
  return [Math.round(checkNumber(`x${suffix}`, x, hint)), whole(`y${suffix}`, y)];
}

/** A negative size reaches left or up. */
export function box(x: unknown, y: unknown, width: unknown, height: unknown): Box {
  const [left, top] = point(x, y);
  const [across, down] = [whole("width", width), whole("height", height)];
  return {
    x: left + Math.min(0, across),
    y: top + Math.min(0, down),
    width: Math.abs(across),
    height: Math.abs(down),
  };
}

export function radiusOf(radius: unknown, name = "radius"): number {
  const dots = whole(name, radius);
  if (dots < 0) throw new RangeError(`${name} must be 0 or more, not ${quote(radius)}.`);
  return dots;
}

export function angles(from: unknown, to: unknown): [from: number, to: number] {
  const hint = "An arc takes two angles, in degrees clockwise from 12 o'clock.";
  return [checkNumber("from", from, hint), checkNumber("to", to, hint)];
}
