import { checkBoolean } from "../../checks";
import { checkRotation, ROTATION, type Rotation } from "../../surface/pictures/screen";
import { asDisplay, start } from "../display";
import { CONTEXT } from "../surface";
import type { GraphicLCD160x32Options, GraphicLCDOptions } from "./options";
import { graphicState } from "./state";
import * as reads from "./reads";
import { GraphicPage, GraphicSurface } from "./surface";

/**
 * A display on which you can turn every dot on or off. It also prints rows of text, as `CharLCD` does, with 6x8
 * dots for each character. The methods for shapes have the names that Adafruit GFX uses.
 *
 * `x` counts dots from the left, and `y` from the top. Both start at 0, and a fraction is rounded. What falls outside
 * the screen is left out. A negative width reaches to the left, and a negative height reaches up.
 *
 * `ink` is `true` to turn dots on, `false` to turn them off, or `"invert"` to flip them.
 * @example
 * const lcd = new GraphicLCD({ module: "WEA012864D" });
 * lcd.print("Hello").drawCircle(100, 40, 20);
 */
export class GraphicLCD extends asDisplay(GraphicSurface, GraphicPage) {
  readonly #state = this[CONTEXT].state;

  constructor(options: GraphicLCDOptions) {
    super(graphicState(new.target.name, options ?? {}));
    start(this);
  }

  /** @internal */
  get [ROTATION](): Rotation {
    return this.#state.wanted.screen.rotation;
  }

  /**
   * Shows every dot the other way round, on every page. `invert(false)` undoes it. Drawing and `getPixel` go on as
   * before.
   * @group Screen
   * @example lcd.invert()
   */
  invert(on = true): this {
    const inverted = checkBoolean("on", on);
    return this.#change(() => (this.#state.wanted.inverted = inverted));
  }

  /**
   * Turns the picture clockwise, to 0, 90, 180 or 270 degrees. `rotate(0)` turns it back.
   *
   * At 90 and 270, `width` and `height` change places, and `cols` and `rows` follow. A turn that changes those clears
   * the display and all its pages, as `clear()` does. A menu and an alert are drawn again.
   * @group Screen
   * @example lcd.rotate(180)
   */
  rotate(degrees: 0 | 90 | 180 | 270 = 180): this {
    const rotation = checkRotation("The rotation", degrees);
    const { wanted, stack } = this.#state;
    return this.#change(() => wanted.screen.rotate(rotation) && stack.resized());
  }

  /**
   * Reads each chip's status, from left to right. It needs an SBN1661G or a KS0108, with R/W on a pin.
   * @group Controller
   * @example await lcd.readStatus()
   */
  readStatus(): Promise<reads.ChipStatus[]> {
    return reads.readStatus(this.#state);
  }

  /**
   * Reads the picture back from the display, which takes some seconds. It needs an SBN1661G, a KS0108 or an ST7920,
   * with R/W on a pin.
   *
   * It gives one list for every eight rows of dots. A list has one byte for each column, and bit 0 is the top dot.
   * That is the display's own order, which no rotation changes.
   * @group Controller
   * @example await lcd.readMemory()
   */
  readMemory(): Promise<number[][]> {
    return reads.readMemory(this.#state);
  }

  /** A display that is closed, or whose sketch has ended, keeps its last picture as it is. */
  #change(change: () => unknown): this {
    if (this.#state.device.scheduler) change();
    this.#state.device.changed();
    return this;
  }
}

/**
 * A `GraphicLCD` for the WG16032A, so it needs no `module`. It has 160x32 dots, or 4 rows of 26 characters.
 * @example
 * const lcd = new GraphicLCD160x32({
 *   pins: { a0: 2, cs1: 3, cs2: 4, cl: 5, en: "A1", data: [8, 9, 10, 11, 12, 13, "A0", 7] },
 * });
 * lcd.print("Hello").drawCircle(140, 15, 12);
 */
export class GraphicLCD160x32 extends GraphicLCD {
  constructor(options: GraphicLCD160x32Options) {
    super({ ...options, module: options?.module ?? "WG16032A" });
  }
}
