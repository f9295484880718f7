/** The readers are loaded on first use, since most sketches have no files. */
import type { Font } from "../fonts/font";
import type { Image } from "../shapes/image";
import type { FontFileOptions, ImageFileOptions } from "./format";
import type { FileSource } from "./read";

const readers = () => require("./read") as typeof import("./read");

/** `paths.map(loadImage)` passes an index where the options go. */
const optionsFrom = <Options>(given: Options | number) => (typeof given === "number" ? {} : given);

/**
 * Reads an image for `drawImage` or `play`. It can be a PNG, BMP, JPEG, GIF, PBM, XBM or C array. Put `await` before
 * it.
 */
export function loadImage(source: FileSource, options?: ImageFileOptions): Promise<Image>;
export function loadImage(source: FileSource): Promise<Image>;
export function loadImage(source: FileSource, options: ImageFileOptions = {}): Promise<Image> {
  return readers().readImage(source, optionsFrom(options));
}

/**
 * Reads a font for `drawText` and `measureText`. It can be TrueType, OpenType, BDF, or a `.h` file for Adafruit GFX.
 * Put `await` before it.
 */
export function loadFont(source: FileSource, options?: FontFileOptions): Promise<Font>;
export function loadFont(source: FileSource): Promise<Font>;
export function loadFont(source: FileSource, options: FontFileOptions = {}): Promise<Font> {
  return readers().readFont(source, optionsFrom(options));
}
