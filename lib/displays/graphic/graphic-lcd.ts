import { checkBoolean, checkChoice, numeric } from "../../checks";
import { Display } from "../display";
import { addCalls } from "../../surface/pictures/calls";
import { DotCalls } from "../../surface/pictures/dot-calls";
import { GraphicPage } from "./graphic-page";
import type { GraphicLCDOptions } from "./options";
import { graphicState, type GraphicState } from "./state";
import * as reads from "./reads";

export interface GraphicLCD extends DotCalls {}

/**
 * A display on which you can turn every dot on or off. It also prints rows of text, with 6x8 dots for each character.
 * @example
 * const lcd = new GraphicLCD({ module: "WEA012864D" });
 * lcd.print("Hello").drawCircle(100, 40, 20);
 */
export class GraphicLCD extends Display<GraphicPage> {
  static {
    addCalls(this, DotCalls);
  }

  /** The number of dots across. */
  readonly width: number;
  /** The number of dots down. */
  readonly height: number;

  readonly #state: GraphicState;

  constructor(given: GraphicLCDOptions) {
    const state = graphicState(given ?? {});
    super(state, { picture: state.stack.own }, (picture) => new GraphicPage(picture));
    this.#state = state;
    this.width = state.look.width;
    this.height = state.look.height;
  }

  /**
   * Shows every dot the other way round, on every page. `invert(false)` undoes it. Drawing and `getPixel` go on as
   * before.
   * @group Screen
   * @example lcd.invert()
   */
  invert(on = true): this {
    this.#state.look.inverted = checkBoolean("on", on);
    return this.#changed();
  }

  /**
   * Turns the picture upside down, for a display that is mounted that way. `rotate(0)` turns it back.
   * @group Screen
   * @example lcd.rotate(180)
   */
  rotate(degrees: 0 | 180 = 180): this {
    this.#state.look.upsideDown = checkChoice("The rotation", numeric(degrees), [0, 180]) === 180;
    return this.#changed();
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
   * @group Controller
   * @example await lcd.readMemory()
   */
  readMemory(): Promise<number[][]> {
    return reads.readMemory(this.#state);
  }

  #changed(): this {
    this.#state.device.changed();
    return this;
  }
}
