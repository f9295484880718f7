/** Shapes on whole coordinates. Each walks only the part of itself that the bitmap can hold. */
import { Bitmap, type Shape } from "./bitmap";

export type Point = readonly [x: number, y: number];

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A convex shape, as the first and last dot of each of its rows. */
type Region = (y: number) => readonly [left: number, right: number];

const NO_DOTS = [Infinity, -Infinity] as const;

export function filled(region: Region): Shape {
  return (target) => {
    for (let y = 0; y < target.height; y++) target.span(y, ...region(y));
  };
}

/** The dots of a region that have a neighbour outside it. */
export function outlined(region: Region): Shape {
  return (target) => {
    for (let y = 0; y < target.height; y++) {
      const [above, [left, right], below] = [region(y - 1), region(y), region(y + 1)];
      const innerLeft = Math.max(left + 1, above[0], below[0]);
      const innerRight = Math.min(right - 1, above[1], below[1]);
      target.span(y, left, Math.min(right, innerLeft - 1));
      target.span(y, Math.max(left, innerRight + 1), right);
    }
  };
}

export function rectangle({ x, y, width, height }: Box, radius = 0): Region {
  const r = Math.max(0, Math.min(radius, Math.floor((Math.min(width, height) - 1) / 2)));
  return (row) => {
    if (row < y || row >= y + height || width === 0) return NO_DOTS;
    const intoCorner = Math.max(0, y + r - row, row - (y + height - 1 - r));
    const inset = r - halfChord(r, intoCorner);
    return [x + inset, x + width - 1 - inset];
  };
}

export function circle([x, y]: Point, radius: number): Region {
  return (row) => {
    if (Math.abs(row - y) > radius) return NO_DOTS;
    const half = halfChord(radius, Math.abs(row - y));
    return [x - half, x + half];
  };
}

export function ellipse([x, y]: Point, across: number, down: number): Region {
  if (across === down) return circle([x, y], across);
  return (row) => {
    if (Math.abs(row - y) > down) return NO_DOTS;
    // The edge lies half a dot beyond the last dots, so that the ends are not single points.
    const half = Math.min(
      across,
      Math.floor((across + 0.5) * Math.sqrt(1 - ((row - y) / (down + 0.5)) ** 2)),
    );
    return [x - half, x + half];
  };
}

/** The part of a shape that lies in a box. */
export function clipped(shape: Shape, { x, y, width, height }: Box): Shape {
  return masked(shape, (left, top) => left >= x && left < x + width && top >= y && top < y + height);
}

function masked(shape: Shape, keeps: (x: number, y: number) => boolean): Shape {
  return (target) => {
    const whole = new Bitmap(target.width, target.height);
    shape(whole);
    whole.forEachOn((x, y) => keeps(x, y) && target.set(x, y));
  };
}

/** The part of a shape that lies clockwise between two angles about a centre, in degrees from 12 o'clock. */
export function sector(shape: Shape, [x, y]: Point, from: number, to: number): Shape {
  if (Math.abs(to - from) >= 360) return shape;
  const clockwise = (degrees: number) => ((degrees % 360) + 360) % 360;
  const sweep = clockwise(to - from);
  // A dot that lies exactly on an edge is inside, however the arithmetic rounds.
  const slack = 1e-9;
  const isInside = (left: number, top: number) =>
    (left === x && top === y) ||
    clockwise((Math.atan2(left - x, y - top) * 180) / Math.PI - clockwise(from) + slack) <= sweep + 2 * slack;
  // A slice that is thinner than a dot still has the dots that its middle goes through.
  const middle = ((clockwise(from) + sweep / 2) * Math.PI) / 180;
  const [sin, cos] = [Math.sin(middle), Math.cos(middle)];
  const isOnMiddle = (across: number, up: number) =>
    across * sin + up * cos > 0 &&
    Math.abs(across * cos - up * sin) < (Math.abs(sin) + Math.abs(cos)) / 2 - slack;
  return masked(shape, (left, top) => sweep > 0 && (isInside(left, top) || isOnMiddle(left - x, y - top)));
}

/** How far a circle reaches sideways, `rise` rows from its centre. It takes the dots within half a dot of it. */
function halfChord(radius: number, rise: number): number {
  return Math.min(radius, Math.floor(Math.sqrt(Math.max(0, (radius - rise) * (radius + rise) + radius - 1))));
}

export function line(a: Point, b: Point): Shape {
  return (target) => {
    const steep = Math.abs(b[1] - a[1]) > Math.abs(b[0] - a[0]);
    const [major, minor] = steep ? [1, 0] : [0, 1];
    // Always from the same end, so that drawing it backwards gives the same dots.
    const [from, to] = a[major] <= b[major] ? [a, b] : [b, a];
    const last = Math.min(to[major], (steep ? target.height : target.width) - 1);
    for (let along = Math.max(0, from[major]); along <= last; along++) {
      const across = Math.round(between(from[major], from[minor], to[major], to[minor], along));
      if (steep) target.set(across, along);
      else target.set(along, across);
    }
  };
}

export function triangle(corners: readonly [Point, Point, Point], fill: boolean): Shape {
  const edges = corners.map((corner, i) => [corner, corners[(i + 1) % 3]] as const);
  const inside: Region = (y) => {
    const crossings = edges
      .filter(([a, b]) => y >= Math.min(a[1], b[1]) && y <= Math.max(a[1], b[1]))
      .map(([a, b]) => between(a[1], a[0], b[1], b[0], y));
    return [Math.ceil(Math.min(...crossings)), Math.floor(Math.max(...crossings))];
  };
  return (target) => {
    for (const [a, b] of edges) line(a, b)(target);
    if (fill) filled(inside)(target);
  };
}

/** The value at `at` on the straight line through two points. */
function between(start: number, first: number, end: number, last: number, at: number): number {
  return start === end ? first : first + ((at - start) * (last - first)) / (end - start);
}

/** The dots of another bitmap, each `scale` dots wide. */
export function stamp(source: Bitmap, [left, top]: Point, scale = 1): Shape {
  return (target) => {
    const [firstX, firstY] = [Math.max(0, Math.floor(-left / scale)), Math.max(0, top)];
    const endX = Math.min(source.width, Math.ceil((target.width - left) / scale));
    const endY = Math.min(target.height, top + source.height * scale);
    for (let y = firstY; y < endY; y++) {
      const row = Math.floor((y - top) / scale);
      for (let x = firstX; x < endX; x++) {
        if (source.get(x, row)) target.span(y, left + x * scale, left + (x + 1) * scale - 1);
      }
    }
  };
}
