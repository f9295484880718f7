/** The readers are loaded on first use, since most sketches have no files. */
import type { Font } from "../font";
import type { Image } from "../image";
import type { FileSource } from "./source";

/**
 * Reads a PNG, BMP, JPEG, GIF, XBM or PBM of up to 80 million pixels, for `drawImage`. The content decides the
 * format, not the extension.
 */
export function loadImage(source: FileSource): Promise<Image> {
  return (require("./read-image") as typeof import("./read-image")).readImage(source);
}

/** Reads a bitmap font in BDF format, for `drawText` and `measureText`. */
export function loadFont(source: FileSource): Promise<Font> {
  return (require("./bdf") as typeof import("./bdf")).readFont(source);
}
