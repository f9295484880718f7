/** What `play()` is given, as frames that can each be drawn by themselves, and a timetable. */
import { checkLevel, checkOptions, checkPlace, LONGEST_DELAY, quote } from "../../checks";
import {
  Bitmap,
  type BitmapOptions,
  checkBitmapOptions,
  type DotRows,
  dotsIn,
  MOST_FRAMES,
  MOST_PIXELS,
} from "../shapes/bitmap";
import {
  checkImage,
  drawImage,
  type FrameSequence,
  type Image,
  IMAGE_OPTIONS,
  type ImageOptions,
  type Surface,
} from "../shapes/image";
import { type Point, stamp } from "../shapes/shapes";

/**
 * The options of `play()`. `scale` and `ink` are for bitmaps. `fit`, `threshold`, `dither` and `invert` are for images.
 */
export interface PlayOptions extends BitmapOptions, ImageOptions {
  /** How long each frame shows, in milliseconds. Default: as the GIF says, or else 100. */
  interval?: number;
  /**
   * How many times to play it. `true` means for ever, and `false` means once. Default: as the GIF says, or else for
   * ever.
   */
  loop?: boolean | number;
}

/** Draws on a surface that it can also read, and may return advice. */
export type Frame = (target: Surface & Pick<Bitmap, "get">, corner: Point) => string | undefined | void;

export interface Animation {
  frames: Frame[];
  /** When each frame ends, in milliseconds from the start of a round. */
  ends: number[];
  times: number;
}

const USUAL_MS = 100;

export function animationOf(source: unknown, options: PlayOptions): Animation {
  checkOptions("play()", options, ["interval", "loop", "scale", "ink", ...IMAGE_OPTIONS]);
  const { interval, loop, scale, ink, ...imageOptions } = options;
  const sequence = Array.isArray(source) ? undefined : sequenceOf(source as Image);
  const pictures = sequence
    ? sequence.frames.map(({ data }) => ({ ...(source as Image), data }))
    : checkList(source as unknown[]);
  const images = pictures.filter((picture) => !isRows(picture)).length;
  const idle = Object.entries(images === 0 ? imageOptions : images === pictures.length ? { scale, ink } : {});
  const [unused] = idle.find(([, value]) => value !== undefined) ?? [];
  if (unused)
    throw new TypeError(
      `play() takes ${unused} only for ${images === 0 ? "images" : "bitmaps. Images take fit and invert"}.`,
    );

  const frames = pictures.map((picture) =>
    isRows(picture) ? bitmapFrame(picture, { scale, ink }) : imageFrame(picture as Image, imageOptions),
  );
  // On nothing, so that a bad option is found now and not in a timer.
  if (images > 0) drawImage(new Bitmap(0, 0), [0, 0], { width: 0, height: 0, data: [] }, imageOptions);
  const fixed = interval === undefined ? undefined : checkLevel("interval", interval, 1, LONGEST_DELAY);
  let end = 0;
  const ends = frames.map((_, i) => (end += fixed ?? sequence?.frames[i].ms ?? USUAL_MS));
  return { frames, ends, times: loop === undefined ? (sequence?.times ?? Infinity) : timesOf(loop) };
}

function timesOf(loop: unknown): number {
  if (loop === true || loop === Infinity) return Infinity;
  return loop === false
    ? 1
    : checkPlace("loop", loop, 1, 1_000_000, "true plays it for ever, and false once.");
}

function sequenceOf(image: Image): FrameSequence {
  checkImage(image, "play() takes a list of bitmaps, or");
  const { animation = { frames: [{ data: image.data, ms: USUAL_MS }], times: 1 } } = image;
  if (typeof animation === "string") throw new RangeError(`The image cannot be played: ${animation}.`);
  return animation;
}

function checkList(list: unknown[]): unknown[] {
  if (list.length > MOST_FRAMES)
    throw new RangeError(`play() was given ${list.length} frames, and the limit is 5,000.`);
  const sizeOf = (item: unknown) =>
    isRows(item) ? dotsIn(item) : ((item as Image | undefined)?.data?.length ?? 0) / 4;
  const dots = list.reduce((sum: number, item) => sum + sizeOf(item), 0);
  if (dots > MOST_PIXELS)
    throw new RangeError(`play() was given ${dots} dots in all its frames, and the limit is 80 million.`);
  // The rows of one bitmap would otherwise play as frames that are one row high.
  if (list.length > 0 && !list.every((item) => typeof item === "string" && !/\s/.test(item)))
    return [...list];
  throw new TypeError(
    `play() takes a list of bitmaps, such as [["#.", ".#"], [".#", "#."]], not ${quote(list)}.`,
  );
}

function isRows(picture: unknown): picture is DotRows {
  return typeof picture === "string" || Array.isArray(picture);
}

function bitmapFrame(rows: DotRows, options: BitmapOptions): Frame {
  const [bitmap, { scale, ink }] = [Bitmap.fromRows(rows), checkBitmapOptions(options)];
  return (target, corner) => {
    const mask = new Bitmap(target.width, target.height);
    mask.draw(stamp(bitmap, corner, scale));
    mask.forEachOn((x, y) => target.set(x, y, ink === "invert" ? !target.get(x, y) : Boolean(ink)));
  };
}

function imageFrame(image: Image, options: ImageOptions): Frame {
  checkImage(image, "play() takes a list of bitmaps, or");
  return (target, corner) => drawImage(target, corner, image, options);
}
