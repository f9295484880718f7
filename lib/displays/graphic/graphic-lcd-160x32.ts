import { readyBoard } from "../../board/five";
import { quote } from "../../checks";
import { checkDisplayOptions } from "../options";
import { STATE } from "../state";
import { graphicModuleOf, isGraphicNumber } from "../../catalog/graphic-number";
import { parseModule } from "../../catalog/part-number";
import { tidy } from "../../catalog/spelling";
import { GraphicLCD } from "./graphic-lcd";
import { type GraphicLCD160x32Options, OPTIONS_OF_160X32, refuseCharModule } from "./options";

const NAME = "GraphicLCD160x32";

/**
 * A `GraphicLCD` for the WG16032A, so it needs no `module`. It has 160x32 dots, or 4 rows of 26 characters.
 * @example
 * const lcd = new GraphicLCD160x32({
 *   pins: { a0: 2, cs1: 3, cs2: 4, cl: 5, en: "A1", data: [8, 9, 10, 11, 12, 13, "A0", 7] },
 * });
 * lcd.print("Hello").drawCircle(140, 15, 12);
 */
export class GraphicLCD160x32 extends GraphicLCD {
  /** The number of dots across. */
  declare readonly width: 160;
  /** The number of dots down. */
  declare readonly height: 32;

  constructor(given: GraphicLCD160x32Options) {
    checkDisplayOptions(NAME, given ?? {}, OPTIONS_OF_160X32);
    readyBoard(NAME, given?.board);
    const options = { ...given, module: checkNumber(given?.module), controller: "SBN1661G" } as const;
    super(options);
    const { header, typed } = graphicModuleOf(options);
    if (header) return;
    this[STATE].device.warnOnce(
      `The ${typed} is another module than the WG16032A, the only one that ${NAME} drives. Its header differs, and ` +
        "some of its kind have another controller, the ST7920. Do not wire it as the A, and use GraphicLCD.",
    );
  }
}

function checkNumber(typed = "WG16032A"): string {
  refuseCharModule(NAME, typed);
  // What is no part number at all gets the error that says how one is written.
  if (!isGraphicNumber(typed)) parseModule(typed);
  if (tidy(typed).startsWith("WG16032")) return typed;
  throw new RangeError(`${quote(typed)} is not a WG16032A. Use GraphicLCD for it, not ${NAME}.`);
}
