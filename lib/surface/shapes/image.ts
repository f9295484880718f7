import { types } from "node:util";
import { checkBoolean, checkInteger, checkLevel, checkOptions, quote } from "../../checks";
import { getOrInsert } from "../../maps";
import type { Bitmap } from "./bitmap";
import { whole } from "./coordinates";
import type { Box, Point } from "./shapes";

/** An image from `loadImage`. A canvas's `ImageData` works too. */
export interface Image {
  /** The number of pixels across. */
  readonly width: number;
  /** The number of pixels down. */
  readonly height: number;
  /** Four numbers for each pixel, row by row: red, green, blue, and how solid it is. Each goes from 0 to 255. */
  readonly data: ArrayLike<number>;
  /**
   * An animated file's frames, or why they cannot be played.
   * @internal
   */
  readonly animation?: FrameSequence | string;
  /**
   * What had to be assumed in reading the file.
   * @internal
   */
  readonly advice?: string;
}

/** @internal */
export interface FrameSequence {
  /** Each is the whole picture, as `data` is. */
  frames: { data: ArrayLike<number>; ms: number }[];
  /** How many times it plays, if the file says. */
  times?: number;
}

/** The options of `drawImage()`. */
export interface ImageOptions {
  /**
   * Makes the image larger or smaller to fit a box, and centres it there. With `true`, the box reaches from x and y to
   * the edges of the screen. Default `false`.
   */
  fit?: boolean | { width: number; height: number };
  /** A pixel that is darker than this turns its dot on. 0 is black, and 255 is white. Default 128. */
  threshold?: number;
  /** Shows greys as patterns of dots, which suits photos. Default `false`. */
  dither?: boolean;
  /**
   * Lets the light pixels turn dots on, in place of the dark ones. Transparent pixels still change nothing. Default
   * `false`. With `dither` it is `true` on a display whose dots are light: an OLED, or a negative LCD.
   */
  invert?: boolean;
}

/** The most pixels averaged each way for one dot, so that a photo costs no more than a thumbnail. */
const SAMPLES = 6;

export const IMAGE_OPTIONS = ["fit", "threshold", "dither", "invert"];

/** What an image is drawn on. */
export type Surface = Pick<Bitmap, "width" | "height" | "set">;

/**
 * Dark pixels turn dots on and light ones turn them off. Transparent ones leave them as they are. Returns advice
 * for a picture that has come out blank, or may be scrambled.
 */
export function drawImage(
  target: Surface,
  corner: Point,
  image: Image,
  options: ImageOptions,
): string | undefined {
  checkOptions("drawImage()", options, IMAGE_OPTIONS);
  checkImage(image);
  const threshold = checkLevel("threshold", options.threshold ?? 128, 0, 255);
  const dither = checkBoolean("dither", options.dither ?? false);
  const invert = checkBoolean("invert", options.invert ?? false);
  const place = placeOf(target, corner, image, options.fit);
  const [left, right] = [Math.max(0, place.x), Math.min(target.width, place.x + place.width)];
  const sample = sampler(image, place, invert);
  const seen = { ink: false, paper: false, clear: false };

  // Floyd and Steinberg's error diffusion. Index x + 1 is column x.
  let below = new Float32Array(target.width + 2);
  for (let y = Math.max(0, place.y); y < Math.min(target.height, place.y + place.height); y++) {
    const errors = below;
    below = new Float32Array(target.width + 2);
    for (let x = left; x < right; x++) {
      const { grey, opaque } = sample(x - place.x, y - place.y);
      // Pure white and pure black stay clean beside a grey.
      const level = dither && grey > 0 && grey < 255 ? grey + 128 - threshold + errors[x + 1] : undefined;
      const ink = level === undefined ? grey < threshold : level < 128;
      if (ink || opaque) target.set(x, y, ink);
      seen[ink ? "ink" : opaque ? "paper" : "clear"] = true;
      if (level === undefined) continue;
      const error = (level - (ink ? 0 : 255)) / 16;
      errors[x + 2] += error * 7;
      below[x] += error * 3;
      below[x + 1] += error * 5;
      below[x + 2] += error;
    }
  }
  // An image that is blank all over may be meant to erase. A shape on a transparent ground is meant to show.
  if (seen.ink || !seen.paper || !seen.clear) return image.advice;
  return invert
    ? "The image is dark on transparent, and only light pixels are ink here, so it draws nothing. Pass { invert: false }."
    : "The image is light on transparent, so it draws nothing. Pass { invert: true } to make its light pixels the ink.";
}

export function checkImage(image: Image, takes = "drawImage() takes"): void {
  if (typeof image?.data?.length !== "number") {
    const mend = types.isPromise(image)
      ? "Put await before loadImage()"
      : "For a file, use await loadImage(path)";
    throw new TypeError(`${takes} an image with width, height and data, not ${quote(image)}. ${mend}.`);
  }
  const [width, height] = (["width", "height"] as const).map((side) =>
    checkInteger(`The image's ${side}`, image[side], 0, 2 ** 31),
  );
  if (image.data.length === width * height * 4) return;
  throw new RangeError(
    `An image of ${width}x${height} needs ${width * height * 4} numbers of data, red, green, blue and alpha for ` +
      `each pixel. This one has ${image.data.length}.`,
  );
}

function placeOf(target: Surface, [x, y]: Point, image: Image, fit: ImageOptions["fit"] = false): Box {
  if (fit === false) return { x, y, width: image.width, height: image.height };
  if (fit !== true) checkOptions("fit", fit, ["width", "height"]);
  const room = fit === true ? { width: target.width - x, height: target.height - y } : fit;
  const [across, down] = [whole("fit.width", room.width), whole("fit.height", room.height)];
  const scale = Math.min(across / image.width, down / image.height);
  if (!(scale > 0) || image.data.length === 0) return { x, y, width: 0, height: 0 };
  const [width, height] = [image.width, image.height].map((size) => Math.max(1, Math.round(size * scale)));
  return { x: x + Math.floor((across - width) / 2), y: y + Math.floor((down - height) / 2), width, height };
}

/** Gives each dot's grey as seen on white, and whether the image mostly covers it. The result is reused. */
function sampler({ width, height, data }: Image, place: Box, invert: boolean) {
  const [stepX, stepY] = [width / place.width, height / place.height];
  const [across, down] = [stepX, stepY].map((step) => Math.min(SAMPLES, Math.ceil(step)));
  const columnsOf = offsets(stepX, across, 4);
  const rowsOf = offsets(stepY, down, width * 4);
  const result = { grey: 0, opaque: false };
  // Whole numbers and plain loops, since a photo is drawn once, before the engine has compiled any of this.
  return (x: number, y: number) => {
    const columns = columnsOf(x);
    const rows = rowsOf(y);
    let light = 0;
    let cover = 0;
    for (let j = 0; j < down; j++) {
      for (let i = 0; i < across; i++) {
        const at = rows[j] + columns[i];
        const alpha = data[at + 3];
        light += alpha * (299 * data[at] + 587 * data[at + 1] + 114 * data[at + 2]);
        cover += alpha;
      }
    }
    const darkness = invert ? light : 255_000 * cover - light;
    result.grey = 255 - darkness / (255_000 * across * down);
    result.opaque = 2 * cover >= 255 * across * down;
    return result;
  };
}

/** Where a dot's samples lie along one side, as distances in the image's data. */
function offsets(step: number, samples: number, stride: number): (dot: number) => number[] {
  const known = new Map<number, number[]>();
  const find = (dot: number) =>
    Array.from({ length: samples }, (_, i) => Math.floor((dot + (i + 0.5) / samples) * step) * stride);
  return (dot) => getOrInsert(known, dot, find);
}
