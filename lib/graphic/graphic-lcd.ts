import { checkBoolean, checkChoice, checkInteger, checkOptions, numeric } from "../checks";
import { Display, type PrintOptions } from "../display/display";
import {
  Bitmap,
  type BitmapOptions,
  checkBitmapOptions,
  checkInk,
  type DotRows,
  type Ink,
  type Shape,
} from "../drawing/bitmap";
import { type Plot, progressBar, ScrollingPlot } from "../drawing/charts";
import { angles, box, point, radiusOf, whole } from "../drawing/coordinates";
import { filmOf, type PlayOptions } from "../drawing/film";
import { drawImage, type Image, type ImageOptions } from "../drawing/image";
import type { RangeOptions } from "../drawing/range";
import {
  circle,
  ellipse,
  filled,
  line,
  outlined,
  rectangle,
  sector,
  stamp,
  triangle,
} from "../drawing/shapes";
import { Paragraph, type TextOptions, type TextSize } from "../drawing/typeset";
import { GRAPHIC_HEIGHT, GRAPHIC_WIDTH } from "../modules/chip-layouts";
import { TEXT_LIMIT } from "../text/graphemes";
import { braille, ruled } from "../text/terminal";
import type { GraphicLCD160x32Options } from "./options";
import { graphicParts, type GraphicParts } from "./parts";
import { play, type Playback } from "./player";
import * as reads from "./reads";

/**
 * The WG16032A as one canvas of 160x32 dots, which is also a text screen of 26x4.
 *
 * The drawing methods are named as in Adafruit GFX. The origin is top left, coordinates are rounded, and shapes
 * clip silently. `ink` is `true` for on, `false` for off, or `"invert"`.
 *
 * @example
 * const lcd = new GraphicLCD160x32({
 *   pins: { a0: 2, cs1: 3, cs2: 4, cl: 5, en: "A1", data: [8, 9, 10, 11, 12, 13, "A0", 7] },
 * });
 * lcd.print("Hello").drawCircle(140, 15, 12);
 */
export class GraphicLCD160x32 extends Display {
  readonly width = GRAPHIC_WIDTH;
  readonly height = GRAPHIC_HEIGHT;

  readonly #parts: GraphicParts;
  readonly #bitmap: Bitmap;

  constructor(given: GraphicLCD160x32Options) {
    const parts = graphicParts(given ?? {});
    super(parts);
    this.#parts = parts;
    this.#bitmap = parts.screen.bitmap;
  }

  drawPixel(x: number, y: number, ink: Ink = true): this {
    const at = point(x, y);
    this.#bitmap.set(...at, checkInk(ink) === "invert" ? !this.#bitmap.get(...at) : Boolean(ink));
    return this.#changed();
  }

  /** Whether a dot has been drawn on. Outside the screen it is `false`. */
  getPixel(x: number, y: number): boolean {
    return this.#bitmap.get(...point(x, y));
  }

  fillScreen(ink: Ink = true): this {
    return this.fillRect(0, 0, this.width, this.height, ink);
  }

  drawLine(x0: number, y0: number, x1: number, y1: number, ink: Ink = true): this {
    return this.#draw(line(point(x0, y0, "0"), point(x1, y1, "1")), ink);
  }

  drawRect(x: number, y: number, width: number, height: number, ink: Ink = true): this {
    return this.#draw(outlined(rectangle(box(x, y, width, height))), ink);
  }

  fillRect(x: number, y: number, width: number, height: number, ink: Ink = true): this {
    return this.#draw(filled(rectangle(box(x, y, width, height))), ink);
  }

  drawRoundRect(x: number, y: number, width: number, height: number, radius: number, ink: Ink = true): this {
    return this.#draw(outlined(rectangle(box(x, y, width, height), radiusOf(radius))), ink);
  }

  fillRoundRect(x: number, y: number, width: number, height: number, radius: number, ink: Ink = true): this {
    return this.#draw(filled(rectangle(box(x, y, width, height), radiusOf(radius))), ink);
  }

  drawCircle(x: number, y: number, radius: number, ink: Ink = true): this {
    return this.#draw(outlined(circle(point(x, y), radiusOf(radius))), ink);
  }

  fillCircle(x: number, y: number, radius: number, ink: Ink = true): this {
    return this.#draw(filled(circle(point(x, y), radiusOf(radius))), ink);
  }

  /** About a centre, with a radius across and a radius down. */
  drawEllipse(x: number, y: number, rx: number, ry: number, ink: Ink = true): this {
    return this.#draw(outlined(ellipse(point(x, y), radiusOf(rx, "rx"), radiusOf(ry, "ry"))), ink);
  }

  fillEllipse(x: number, y: number, rx: number, ry: number, ink: Ink = true): this {
    return this.#draw(filled(ellipse(point(x, y), radiusOf(rx, "rx"), radiusOf(ry, "ry"))), ink);
  }

  /** Part of a circle, in degrees clockwise from 12 o'clock: 90 to 270 is a smile. */
  drawArc(x: number, y: number, radius: number, from: number, to: number, ink: Ink = true): this {
    const centre = point(x, y);
    return this.#draw(sector(outlined(circle(centre, radiusOf(radius))), centre, ...angles(from, to)), ink);
  }

  /** A slice of a pie, in degrees clockwise from 12 o'clock. */
  fillArc(x: number, y: number, radius: number, from: number, to: number, ink: Ink = true): this {
    const centre = point(x, y);
    return this.#draw(sector(filled(circle(centre, radiusOf(radius))), centre, ...angles(from, to)), ink);
  }

  drawTriangle(
    x0: number,
    y0: number,
    x1: number,
    y1: number,
    x2: number,
    y2: number,
    ink: Ink = true,
  ): this {
    return this.#draw(triangle([point(x0, y0, "0"), point(x1, y1, "1"), point(x2, y2, "2")], false), ink);
  }

  fillTriangle(
    x0: number,
    y0: number,
    x1: number,
    y1: number,
    x2: number,
    y2: number,
    ink: Ink = true,
  ): this {
    return this.#draw(triangle([point(x0, y0, "0"), point(x1, y1, "1"), point(x2, y2, "2")], true), ink);
  }

  /** Draws the `#` of a picture written as rows of `#` and `.`. The dots under a `.` stay as they are. */
  drawBitmap(x: number, y: number, rows: DotRows, options: Ink | BitmapOptions = true): this {
    const { scale, ink } = checkBitmapOptions(options);
    return this.#draw(stamp(Bitmap.fromRows(rows), point(x, y), scale), ink);
  }

  /** Draws an image from `loadImage`, or an `ImageData`. Dark is ink, and transparent is not. */
  drawImage(x: number, y: number, image: Image, options: ImageOptions = {}): this {
    const advice = drawImage(this.#bitmap, point(x, y), image, options);
    if (advice) this.#parts.device.warnOnce(advice);
    return this.#changed();
  }

  /** Plays an animated GIF from `loadImage`, or a list of bitmaps or images, until `stop()` or `clear()`. */
  play(
    x: number,
    y: number,
    image: Image | readonly (DotRows | Image)[],
    options: PlayOptions = {},
  ): Playback {
    return play(this.#parts, point(x, y), filmOf(image, options));
  }

  /** Draws text with its top at `y`. The dots between the letters stay as they are. */
  drawText(x: number, y: number, text: unknown, options: TextOptions = {}): this {
    const corner = point(x, y);
    const paragraph = new Paragraph(text, options, this.#parts.grid.icons, this.#parts.missing);
    return this.#draw(paragraph.at(corner), options.ink ?? true);
  }

  /** The dots that `drawText` would cover. */
  measureText(text: unknown, options: TextOptions = {}): TextSize {
    return new Paragraph(text, options, this.#parts.grid.icons).size;
  }

  /** Replaces a box with a framed bar. The range is 0 to 100 unless `min` and `max` say otherwise. */
  drawProgressBar(
    x: number,
    y: number,
    width: number,
    height: number,
    value: number,
    options: RangeOptions = {},
  ): this {
    checkOptions("drawProgressBar()", options, ["min", "max"]);
    progressBar(this.#bitmap, box(x, y, width, height), value, options);
    return this.#changed();
  }

  /** A scrolling line chart in a box. Its range follows the readings unless `min` and `max` are given. */
  createPlot(x: number, y: number, width: number, height: number, options: RangeOptions = {}): Plot {
    checkOptions("createPlot()", options, ["min", "max"]);
    checkInteger("width", whole("width", width), 1, this.width);
    checkInteger("height", whole("height", height), 1, this.height);
    return new ScrollingPlot(this.#bitmap, box(x, y, width, height), options, () => this.#changed());
  }

  override print(value: unknown, options?: PrintOptions): this {
    // In a log it is the end of a long text that stays on the screen.
    return super.print(this.#parts.grid.scrolls ? String(value).slice(-TEXT_LIMIT) : value, options);
  }

  /** Moves the text cursor on the 26x4 grid. Both count from 0. This module has no cursor to show. */
  cursor(row: number, col: number): this;
  cursor(...place: [row?: number, col?: number]): this {
    if (place.length > 0) return this.setCursor(place[1] as number, place[0] as number);
    this.#parts.device.warnOnce("A graphic module has no cursor to show. cursor(row, col) moves it.");
    return this;
  }

  /** Moves the picture up by rows of dots, or down for a negative count. Blank rows come in. */
  scroll(rows: number): this {
    this.#parts.screen.scroll(whole("rows", rows));
    return this.#changed();
  }

  /** In log mode, text that passes the last row scrolls the picture up, as in a terminal. */
  logMode(on = true): this {
    this.#parts.grid.scrolls = checkBoolean("on", on);
    return this;
  }

  /** Shows every dot the other way round. Drawing and `getPixel` go on as before. */
  invert(on = true): this {
    this.#parts.screen.inverted = checkBoolean("on", on);
    return this.#changed();
  }

  /** Turns the picture on the glass, for a module that is mounted upside down. */
  rotate(degrees: 0 | 180 = 180): this {
    this.#parts.screen.upsideDown = checkChoice("The rotation", numeric(degrees), [0, 180]) === 180;
    return this.#changed();
  }

  /** Reads each chip's status, from left to right. Needs R/W on a pin. */
  readStatus(): Promise<reads.ChipStatus[]> {
    return this.#parts.device.read(() => reads.readStatus(this.#parts.chips));
  }

  /** Reads the chips' memory: four pages of 160 bytes, each byte eight rows with bit 0 at the top. */
  readMemory(): Promise<number[][]> {
    return this.#parts.device.read(() => {
      this.#parts.planner.forgetAddress();
      return reads.readMemory(this.#parts.chips);
    });
  }

  toString(): string {
    const { bitmap, visible, inverted } = this.#parts.screen;
    const picture = ruled(
      braille(this.width, this.height, (x, y) => visible && bitmap.get(x, y) !== inverted),
    );
    return visible ? picture : `${picture.slice(0, -4)} off`;
  }

  #draw(shape: Shape, ink: Ink): this {
    this.#bitmap.draw(shape, checkInk(ink));
    return this.#changed();
  }

  #changed(): this {
    this.#parts.device.changed();
    return this;
  }
}
