import type { ChipLayout } from "../../catalog/chip-layouts";
import type { Pacing } from "../../bus/parallel-bus";
import type { Pin } from "../../board/pin-names";
import type { GraphicController } from "../../controllers";
import type { DisplayOptions } from "../options";

/** The pins of a WG16032A, or of another display with the SBN1661G. */
export interface GraphicPins {
  /** The pin for the display's A0, which other displays call RS. */
  a0: Pin;
  /** The pin for CS1. */
  cs1: Pin;
  /** The pin for CS2. */
  cs2: Pin;
  /** The pin for E. */
  en: Pin;
  /** The pins for DB0 to DB7. */
  data: readonly Pin[];
  /** The pin for the clock, CL. With StandardFirmata it must be a PWM pin. Leave it out if a 555 makes the clock. */
  cl?: Pin;
  /** The pin for R/W. Leave it out if R/W goes to GND. */
  rw?: Pin;
  /** The pin for RST. Leave it out if RST goes to 5 V. */
  rst?: Pin;
}

/** The pins of a display with a KS0108, an ST7920 or a WS0010. */
export interface GraphicBusPins {
  /** The pin for RS, which is marked D/I on a KS0108 display. */
  rs: Pin;
  /** The pin for E. */
  en: Pin;
  /** The pins for DB0 to DB7. An ST7920 and a WS0010 also work with only DB4 to DB7. */
  data: readonly Pin[];
  /** The pin for CS1, on a display with two chips. Those are the KS0108 displays and the WEG010032A. */
  cs1?: Pin;
  /** The pin for CS2, on a display with two chips. */
  cs2?: Pin;
  /** The pin for R/W. Leave it out if R/W goes to GND. */
  rw?: Pin;
  /** The pin for a KS0108 display's RST. Leave it out if RST goes to 5 V. */
  rst?: Pin;
}

/** The options of `GraphicLCD160x32`. */
export interface GraphicLCD160x32Options extends DisplayOptions {
  /** The Arduino's pins that the display is wired to. */
  pins: GraphicPins;
  /**
   * Which chip of an SBN1661G display shows which strip of the screen. Other brands have `"80+80"`. Default
   * `"61+80+19"`, for the WG16032A.
   */
  layout?: ChipLayout;
  /**
   * Turns the picture clockwise, by 90, 180 or 270 degrees. Give 180 for a display that is mounted upside down, and 90
   * or 270 for one that stands on its short side. Default 0.
   */
  rotation?: 0 | 90 | 180 | 270;
  /**
   * The frequency on `pins.cl`. Give it only if you have changed that in the firmware. Default: StandardFirmata's own.
   */
  clockHz?: number;
}

/** The options of `GraphicLCD`. It needs `module` or `controller`. */
export interface GraphicLCDOptions extends Omit<GraphicLCD160x32Options, "pins"> {
  /** The number on the back of a Winstar display, such as `"WG12864A"` or `"WEA012864D"`. Or a chip's name, as for `controller`. */
  module?: string;
  /** The display's chip, for another brand or a number that is not known. Default: the one that `module` has. */
  controller?: GraphicController;
  /** The number of dots across, before any rotation. Default: as `module` says, or else the controller's usual size. */
  width?: number;
  /** The number of dots down, before any rotation. Default: as `module` says, or else the controller's usual size. */
  height?: number;
  /**
   * The Arduino's pins that the display is wired to. A list has RS, E and then the data wires. An OLED on I2C needs
   * none, unless it has a pin RES: then give `{ rst }`.
   */
  pins?: GraphicBusPins | GraphicPins | readonly Pin[] | { rst: Pin };
  /** An I2C display's address: 0x3C or 0x3D. Default: the display is looked for at both. */
  address?: number;
  /** Which I2C bus to use, on a computer that has several, such as a Raspberry Pi. Default: its usual one. */
  bus?: number | string;
  /** The level that selects a KS0108 chip. Try the other if the halves are swapped. Default: `"low"` on a WG12864B, or else `"high"`. */
  selects?: "high" | "low";
  /**
   * How an I2C OLED's rows are joined to its chip. Try the other if it shows only every other row, or mixes its rows up.
   * Default: `"sequential"` on a 128x32 and a 96x16, or else `"alternating"`.
   */
  comPins?: "alternating" | "sequential";
  /** Moves an I2C OLED's picture by this many dots, to the right before any rotation. Try 2 or -2 if an edge is cut off. Default 0. */
  columnOffset?: number;
  /** How bright an I2C OLED is, from 0 to 255. Default: 255 on an SSD1306 or an SSD1315, and 128 on the others. */
  contrast?: number;
  /** How the package keeps a fast board from writing before the display is ready, as on `CharLCD`. Default `"auto"`. */
  pacing?: Pacing;
}

export const GRAPHIC_OPTIONS = [
  "controller",
  "width",
  "height",
  "address",
  "bus",
  "selects",
  "comPins",
  "columnOffset",
  "contrast",
  "pacing",
  "layout",
  "rotation",
  "clockHz",
];
