import { checkInteger, checkOptions, quote } from "../checks";
import { Display } from "../display/display";
import { Bitmap, checkInk, type DotRows, type Ink, type Shape } from "../drawing/bitmap";
import { type Plot, progressBar, ScrollingPlot } from "../drawing/charts";
import { box, point, radiusOf, whole } from "../drawing/coordinates";
import { drawImage, type Image, type ImageOptions } from "../drawing/image";
import type { RangeOptions } from "../drawing/range";
import { circle, filled, line, outlined, rectangle, stamp, triangle } from "../drawing/shapes";
import { Paragraph, type TextOptions, type TextSize } from "../drawing/typeset";
import { GRAPHIC_HEIGHT, GRAPHIC_WIDTH } from "../modules/chip-layouts";

/**
 * The drawing methods, named as in Adafruit GFX. The origin is top left, coordinates are rounded, and shapes
 * clip silently. `ink` is `true` for on, `false` for off, or `"invert"`.
 */
export abstract class Canvas extends Display {
  readonly width = GRAPHIC_WIDTH;
  readonly height = GRAPHIC_HEIGHT;

  /** @internal */
  protected abstract get bitmap(): Bitmap;

  drawPixel(x: number, y: number, ink: Ink = true): this {
    const at = point(x, y);
    this.bitmap.set(...at, checkInk(ink) === "invert" ? !this.bitmap.get(...at) : Boolean(ink));
    return this.changed();
  }

  /** Whether a dot has been drawn on. Outside the screen it is `false`. */
  getPixel(x: number, y: number): boolean {
    return this.bitmap.get(...point(x, y));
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
  drawBitmap(x: number, y: number, rows: DotRows, ink: Ink = true): this {
    return this.#draw(stamp(Bitmap.fromRows(rows), point(x, y)), ink);
  }

  /** Draws an image from `loadImage`, or an `ImageData`. Dark is ink, and transparent is not. */
  drawImage(x: number, y: number, image: Image, options: ImageOptions = {}): this {
    drawImage(this.bitmap, point(x, y), image, options);
    return this.changed();
  }

  /** Draws text with its top at `y`. The dots between the letters stay as they are. */
  drawText(x: number, y: number, text: unknown, options: TextOptions = {}): this {
    const corner = point(x, y);
    const paragraph = new Paragraph(text, options, this.icons, (...both) => this.warnMissing(...both));
    return this.#draw(paragraph.at(corner), options.ink ?? true);
  }

  /** The dots that `drawText` would cover. */
  measureText(text: unknown, options: TextOptions = {}): TextSize {
    return new Paragraph(text, options, this.icons).size;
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
    progressBar(this.bitmap, box(x, y, width, height), value, options);
    return this.changed();
  }

  /** A scrolling line chart in a box. Its range follows the readings unless `min` and `max` are given. */
  createPlot(x: number, y: number, width: number, height: number, options: RangeOptions = {}): Plot {
    checkOptions("createPlot()", options, ["min", "max"]);
    checkInteger("width", whole("width", width), 1, this.width);
    checkInteger("height", whole("height", height), 1, this.height);
    return new ScrollingPlot(this.bitmap, box(x, y, width, height), options, () => this.changed());
  }

  /** @internal */
  protected warnMissing(text: string, shownAs: string): void {
    const mend = "Draw it with createChar(), or use drawText() with a font from loadFont().";
    this.warnOnce(`${quote(text)} shows as ${quote(shownAs)}, because the font lacks it. ${mend}`, "text");
  }

  #draw(shape: Shape, ink: Ink): this {
    this.bitmap.draw(shape, checkInk(ink));
    return this.changed();
  }
}
