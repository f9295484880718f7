import { hasLightDots } from "../../catalog/colours";
import { checkBoolean, checkInteger, checkOptions } from "../../checks";
import {
  Bitmap,
  type BitmapOptions,
  checkBitmapOptions,
  checkInk,
  type DotRows,
  type Ink,
  type Shape,
} from "../../surface/shapes/bitmap";
import { type Plot, type PlotOptions, progressBar, scrollingPlot } from "../../surface/widgets/charts";
import { angles, box, point, radiusOf, whole } from "../../surface/shapes/coordinates";
import type { PlayOptions } from "../../surface/pictures/animation";
import { drawImage, type Image, type ImageOptions } from "../../surface/shapes/image";
import type { RangeOptions, Reading } from "../../surface/widgets/range";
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
} from "../../surface/shapes/shapes";
import { Paragraph, type TextOptions, type TextSize } from "../../surface/text/typeset";
import { TEXT_LIMIT } from "../../surface/text/graphemes";
import type { DotGrid } from "../../surface/pictures/dot-grid";
import type { Picture } from "../../surface/pictures/picture";
import { play, type Playback } from "../../surface/pictures/player";
import { asPage } from "../page";
import { CONTEXT, onPicture, type PrintOptions, TextSurface } from "../surface";
import type { GraphicState } from "./state";

/** The methods for shapes and pictures, which a graphic display and its pages have. */
export class GraphicSurface extends TextSurface<{ state: GraphicState; picture: Picture<DotGrid> }> {
  /** The number of dots across. */
  declare readonly width: number;
  /** The number of dots down. */
  declare readonly height: number;
  readonly #picture = this[CONTEXT].picture;

  constructor(state: GraphicState, picture = state.stack.own) {
    super({ state, picture });
    Object.defineProperties(this, {
      width: { enumerable: true, get: () => picture.grid.dots.width },
      height: { enumerable: true, get: () => picture.grid.dots.height },
    });
  }

  override print(value: unknown, options: PrintOptions = {}): this {
    // In a log it is the end of a long text that stays on the glass.
    return super.print(this.#picture.grid.scrolls ? String(value).slice(-TEXT_LIMIT) : value, options);
  }

  /**
   * Moves the text cursor. It counts characters, not dots, and `cursor(0, 0)` is the top left.
   *
   * A graphic display has no cursor to show.
   * @group Cursor
   * @example lcd.cursor(1, 0).print("Second row")
   */
  cursor(row: number, col: number): this;
  cursor(...place: [row?: number, col?: number]): this {
    if (place.length > 0) return this.setCursor(place[1] as number, place[0] as number);
    this.#picture.grid.warnOnce("A graphic module has no cursor to show. cursor(row, col) moves it.");
    return this;
  }

  /**
   * Draws one dot. In every shape, `ink` is `true`, `false` or `"invert"`.
   * @group Shapes
   * @example lcd.drawPixel(80, 15)
   */
  drawPixel(x: number, y: number, ink: Ink = true): this {
    const at = point(x, y);
    checkInk(ink);
    return onPicture(this, ({ grid: { dots } }) =>
      dots.set(...at, ink === "invert" ? !dots.get(...at) : Boolean(ink)),
    );
  }

  /**
   * Tells whether a dot is on. Outside the picture it is `false`.
   * @group Shapes
   * @example lcd.getPixel(80, 15)
   */
  getPixel(x: number, y: number): boolean {
    return this.#picture.grid.dots.get(...point(x, y));
  }

  /**
   * Turns every dot on. With `false` it turns them all off, and with `"invert"` it flips them.
   * @group Shapes
   * @example lcd.fillScreen("invert")
   */
  fillScreen(ink: Ink = true): this {
    return this.fillRect(0, 0, this.width, this.height, ink);
  }

  /**
   * Draws a line between two points.
   * @group Shapes
   * @example lcd.drawLine(0, 0, 99, 31)
   */
  drawLine(x0: number, y0: number, x1: number, y1: number, ink: Ink = true): this {
    return this.#draw(line(point(x0, y0, "0"), point(x1, y1, "1")), ink);
  }

  /**
   * Draws the outline of a rectangle.
   * @group Shapes
   * @example lcd.drawRect(0, 0, 100, 16)
   */
  drawRect(x: number, y: number, width: number, height: number, ink: Ink = true): this {
    return this.#draw(outlined(rectangle(box(x, y, width, height))), ink);
  }

  /**
   * Draws a filled rectangle.
   * @group Shapes
   * @example lcd.fillRect(10, 8, 40, 16)
   */
  fillRect(x: number, y: number, width: number, height: number, ink: Ink = true): this {
    return this.#draw(filled(rectangle(box(x, y, width, height))), ink);
  }

  /**
   * Draws the outline of a rectangle with round corners.
   * @group Shapes
   * @example lcd.drawRoundRect(0, 0, 100, 16, 6)
   */
  drawRoundRect(x: number, y: number, width: number, height: number, radius: number, ink: Ink = true): this {
    return this.#draw(outlined(rectangle(box(x, y, width, height), radiusOf(radius))), ink);
  }

  /**
   * Draws a filled rectangle with round corners.
   * @group Shapes
   * @example lcd.fillRoundRect(10, 8, 40, 16, 4)
   */
  fillRoundRect(x: number, y: number, width: number, height: number, radius: number, ink: Ink = true): this {
    return this.#draw(filled(rectangle(box(x, y, width, height), radiusOf(radius))), ink);
  }

  /**
   * Draws a circle around the centre x, y.
   * @group Shapes
   * @example lcd.drawCircle(80, 15, 12)
   */
  drawCircle(x: number, y: number, radius: number, ink: Ink = true): this {
    return this.#draw(outlined(circle(point(x, y), radiusOf(radius))), ink);
  }

  /**
   * Draws a disc around the centre x, y.
   * @group Shapes
   * @example lcd.fillCircle(80, 15, 12)
   */
  fillCircle(x: number, y: number, radius: number, ink: Ink = true): this {
    return this.#draw(filled(circle(point(x, y), radiusOf(radius))), ink);
  }

  /**
   * Draws an ellipse around the centre x, y. `rx` is its radius across, and `ry` its radius down.
   * @group Shapes
   * @example lcd.drawEllipse(60, 15, 30, 12)
   */
  drawEllipse(x: number, y: number, rx: number, ry: number, ink: Ink = true): this {
    return this.#draw(outlined(ellipse(point(x, y), radiusOf(rx, "rx"), radiusOf(ry, "ry"))), ink);
  }

  /**
   * Draws a filled ellipse around the centre x, y.
   * @group Shapes
   * @example lcd.fillEllipse(60, 15, 30, 12)
   */
  fillEllipse(x: number, y: number, rx: number, ry: number, ink: Ink = true): this {
    return this.#draw(filled(ellipse(point(x, y), radiusOf(rx, "rx"), radiusOf(ry, "ry"))), ink);
  }

  /**
   * Draws part of a circle. The angles are degrees clockwise from 12 o'clock, so 90 to 270 is a smile.
   * @group Shapes
   * @example lcd.drawArc(80, 15, 12, 90, 270)
   */
  drawArc(x: number, y: number, radius: number, from: number, to: number, ink: Ink = true): this {
    const centre = point(x, y);
    return this.#draw(sector(outlined(circle(centre, radiusOf(radius))), centre, ...angles(from, to)), ink);
  }

  /**
   * Draws a slice of a pie. The angles are degrees clockwise from 12 o'clock.
   * @group Shapes
   * @example lcd.fillArc(80, 15, 12, 120, 420)
   */
  fillArc(x: number, y: number, radius: number, from: number, to: number, ink: Ink = true): this {
    const centre = point(x, y);
    return this.#draw(sector(filled(circle(centre, radiusOf(radius))), centre, ...angles(from, to)), ink);
  }

  /**
   * Draws the outline of a triangle.
   * @group Shapes
   * @example lcd.drawTriangle(40, 31, 60, 0, 80, 31)
   */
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

  /**
   * Draws a filled triangle.
   * @group Shapes
   * @example lcd.fillTriangle(40, 31, 60, 0, 80, 31)
   */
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

  /**
   * Draws text at any dot, with its top at `y`. `font` is `"small"`, `"medium"`, `"large"`, `"huge"` or `"cjk"`.
   *
   * `width` wraps the text. With `background: false` and a `width`, a new value replaces the old one.
   *
   * A number that the edge of the screen or `height` would cut shows as `#`.
   * @group Pictures
   * @example lcd.drawText(0, 0, "21°C", { font: "huge" })
   */
  drawText(x: number, y: number, text: unknown, options: TextOptions = {}): this {
    const { icons, missing } = this.#picture.grid;
    const corner = point(x, y);
    const paragraph = new Paragraph(text, options, icons, missing);
    return onPicture(this, ({ grid }) => paragraph.draw(grid.dots, corner));
  }

  /**
   * Gives the width and the height, in dots, that `drawText` would cover.
   * @group Pictures
   * @example lcd.measureText("21°C", { scale: 2 })
   */
  measureText(text: unknown, options: TextOptions = {}): TextSize {
    return new Paragraph(text, options, this.#picture.grid.icons).size;
  }

  /**
   * Draws a picture that you write as rows of `#` and `.`. The dots under a `.` stay as they are.
   * @group Pictures
   * @example lcd.drawBitmap(0, 0, [".#.", "###", ".#."])
   */
  drawBitmap(x: number, y: number, rows: DotRows, options: Ink | BitmapOptions = true): this {
    const { scale, ink } = checkBitmapOptions(options);
    return this.#draw(stamp(Bitmap.fromRows(rows), point(x, y), scale), ink);
  }

  /**
   * Draws an image from `loadImage`, or an `ImageData`.
   *
   * Dark pixels turn dots on, and light ones turn them off. Transparent pixels leave the dots as they are. With
   * `dither`, light stays light: where the dots shine, as on an OLED, it is the light pixels that turn them on.
   * @group Pictures
   * @example lcd.drawImage(0, 0, await loadImage("logo.png"), { fit: true })
   */
  drawImage(x: number, y: number, image: Image, options: ImageOptions = {}): this {
    return onPicture(this, ({ grid }) => {
      const advice = drawImage(grid.dots, point(x, y), image, this.#forDots(options));
      if (advice) grid.warnOnce(advice);
    });
  }

  /**
   * Plays an animated GIF from `loadImage`, or a list of bitmaps or images. What it returns has `stop()`.
   *
   * Each frame lies over the picture, so the next frame uncovers whatever you have drawn there. `clear()` and `close()`
   * stop the animation. So does a new one with the same x and y, which takes its place.
   *
   * If you ask again for the same endless animation, it goes on from where it is, also straight after `clear()`. To
   * start it again from its first frame, call its `stop()` first.
   * @group Pictures
   * @example lcd.play(0, 0, [["##..", "##.."], ["..##", "..##"]])
   */
  play(
    x: number,
    y: number,
    image: Image | readonly (DotRows | Image)[],
    options: PlayOptions = {},
  ): Playback {
    return play(this.#picture, point(x, y), image, this.#forDots(options));
  }

  /**
   * Replaces a box with a framed bar. It goes from 0 to 100, unless you give `min` and `max`.
   *
   * A missing reading shows as dashes.
   * @group Pictures
   * @example lcd.drawProgressBar(0, 0, 60, 9, 75)
   */
  drawProgressBar(
    x: number,
    y: number,
    width: number,
    height: number,
    value: Reading,
    options: RangeOptions = {},
  ): this {
    checkOptions("drawProgressBar()", options, ["min", "max"]);
    return onPicture(this, ({ grid }) => progressBar(grid, box(x, y, width, height), value, options));
  }

  /**
   * Makes a line chart in a box, which scrolls as you `add()` readings.
   *
   * Its range follows the readings, unless you give `min` and `max`. A missing reading leaves a gap.
   * @group Pictures
   * @example lcd.createPlot(0, 0, 100, 16, { labels: true }).add(1).add(5).add(2)
   */
  createPlot(x: number, y: number, width: number, height: number, options: PlotOptions = {}): Plot {
    const picture = this.#picture;
    const { grid } = picture;
    checkOptions("createPlot()", options, ["min", "max", "labels"]);
    checkInteger("width", whole("width", width), 1, grid.dots.width);
    checkInteger("height", whole("height", height), 1, grid.dots.height);
    // Like a marquee's step, a reading does not ask to be seen over a menu.
    const plot = scrollingPlot(grid, box(x, y, width, height), options, picture.effects.changed);
    picture.changed();
    return plot;
  }

  /**
   * Moves the picture up by rows of dots, or down for a negative count. Blank rows come in.
   * @group Moving
   * @example lcd.scroll(8)
   */
  scroll(rows: number): this {
    return onPicture(this, ({ grid }) => grid.scroll(whole("rows", rows)));
  }

  /**
   * In log mode, text that passes the last row scrolls the picture up, as in a terminal.
   * @group Moving
   * @example lcd.logMode().print("1\n2\n3\n4\n5")
   */
  logMode(on = true): this {
    this.#picture.grid.scrolls = checkBoolean("on", on);
    return this;
  }

  /** Where the dots are lighter than the glass, a photo would otherwise be a negative. */
  #forDots<Options extends ImageOptions>(options: Options): Options {
    const isPhoto = options?.dither === true && options.invert === undefined;
    return isPhoto ? { ...options, invert: hasLightDots(this[CONTEXT].state.device.config.module) } : options;
  }

  #draw(shape: Shape, ink: Ink): this {
    return onPicture(this, ({ grid }) => grid.dots.draw(shape, checkInk(ink)));
  }
}

/** A page of a graphic display, from its `createPage()` or `alert()`. */
export class GraphicPage extends asPage(GraphicSurface) {}
