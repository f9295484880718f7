import type { Image } from "../image";

export interface Pixels extends Image {
  readonly data: Uint8Array;
}

export interface ImageFormat {
  name: string;
  /** Goes by the content, so that a wrong extension does no harm. */
  matches(bytes: Buffer): boolean;
  /** From the header alone. */
  size(bytes: Buffer): [width: number, height: number];
  decode(bytes: Buffer): Pixels;
}

export function startsWith(bytes: Buffer, magic: string, at = 0): boolean {
  return bytes.toString("latin1", at, at + magic.length) === magic;
}

/** Black on white. */
export function monochrome(width: number, height: number, isInk: (x: number, y: number) => boolean): Pixels {
  const data = new Uint8Array(width * height * 4).fill(255);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) if (isInk(x, y)) data.fill(0, at, at + 3);
  }
  return { width, height, data };
}

export function checkLength(needed: number, found: number, unit: string): void {
  if (found < needed) throw new Error(`it ends after ${found} of its ${needed} ${unit}`);
}
