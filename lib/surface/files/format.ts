/** What a file format provides, and what the formats share. */
import type { PackedFont } from "../fonts/packed";
import { MOST_FRAMES } from "../shapes/bitmap";
import type { Image } from "../shapes/image";

export interface Pixels extends Image {
  readonly data: Uint8Array;
}

/** The options of `loadImage()`. Only a C array can need them, and an error tells you when it does. */
export interface ImageFileOptions {
  /** The picture's width in dots. Default: as the file says. */
  width?: number;
  /** The picture's height in dots. The width alone is usually enough. */
  height?: number;
  /**
   * The order of the dots in a byte. Give `"msb"` for Adafruit GFX, or `"lsb"` for XBM and u8g2. Give `"vertical"` if
   * each byte is a column of eight dots, with its lowest bit at the top.
   */
  bitOrder?: "msb" | "lsb" | "vertical";
  /** The name of the array to read, if the file has several. The name of a table of arrays gives an animation. */
  name?: string;
}

export interface ImageFormat {
  name: string;
  /** Goes by the content, so that a wrong extension does no harm. */
  matches(bytes: Buffer): boolean;
  /** From the header alone. */
  size(bytes: Buffer, options: ImageFileOptions): [width: number, height: number, frames?: number];
  decode(bytes: Buffer, options: ImageFileOptions): Pixels;
}

/** The options of `loadFont()`. */
export interface FontFileOptions {
  /** The size of a TrueType or OpenType font in dots, from 4 to 128. A line is a little higher than this. Default 16. */
  size?: number;
  /**
   * Says which code stands for which letter, if a BDF or GFX font shows the wrong ones. Give a name such as `"cp1251"` or
   * `"koi8-r"`, or `"own"` for the font's own codes. Default: as the font says.
   */
  encoding?: string;
}

/** A format of fonts that are made of dots. */
export interface FontFormat {
  matches(bytes: Buffer): boolean;
  decode(bytes: Buffer, options: FontFileOptions): PackedFont;
}

/** Why a file that is not damaged cannot be loaded. */
export class Refusal extends Error {}

export function unreadVariant(what: string, saveAs = "PNG"): Refusal {
  return new Refusal(`it is ${what}, which is not read here. Save it as ${saveAs}`);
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

export function checkFrames(frames: number): void {
  if (frames > MOST_FRAMES) throw new Refusal("it has more than 5,000 frames, which is the limit");
}

export function checkLength(needed: number, found: number, unit: string): void {
  if (found < needed) throw new Error(`it ends after ${found} of its ${needed} ${unit}`);
}

/** A text file, with plain line ends and spaces. */
export function textOf(bytes: Buffer): string {
  const { decode } = require("whatwg-encoding") as typeof import("whatwg-encoding");
  return decode(bytes, "UTF-8").replace(/\r\n?/g, "\n").replaceAll("\u00a0", " ");
}

/** As much of a text file as tells its format. */
export const startOf = (bytes: Buffer) => textOf(bytes.subarray(0, 65536));

export function checkUnpacked(bytes: Buffer): void {
  if (startsWith(bytes, "\x1f\x8b")) throw new Refusal("it is packed with gzip. Unpack it first");
  if (startsWith(bytes, "PK\x03\x04")) throw new Refusal("it is packed with zip. Unpack it first");
}
