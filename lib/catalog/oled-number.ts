/** Reads what follows the serial in the number of an OLED with the WS0010, such as LPP5N00100. */
import type { Findings } from "./char-modules";
import { notKnown } from "./spelling";

/** Colour, polariser and matrix; the supply; the touch panel; and five characters for the type, grade and bus. */
const PIECES = /^(?<look>[A-Z]*)(?<supply>\d?)(?<touch>[A-Z]?)(?<sales>.*)$/;

const LOOK = /^([ABCGLRSWXY]([PNA][PAN]?)?)?$/;

/** By the third of the last five characters. 0 is the default, and 1 names that bus. */
const FOREIGN_BUSES: Record<string, string | undefined> = { 2: "8080", 3: "SPI" };

/** `number` is the whole, for the messages. */
export function readOledEnding(ending: string, number: string): Findings {
  const { look = "", supply = "", touch = "", sales = "" } = PIECES.exec(ending)?.groups ?? {};
  const foreignBus = FOREIGN_BUSES[sales.charAt(2)];
  const strange = [
    !LOOK.test(look) && look,
    touch !== "N" && touch,
    !foreignBus && !/^(0(0([01]\d{0,2})?)?)?$/.test(sales) && sales,
  ];
  const uncertainties = strange.flatMap((piece) => (piece ? notKnown(piece, number) : []));
  const mismatch =
    foreignBus &&
    `The ${number} is an ${foreignBus} module, which this package does not drive. The third digit after its N says so: 1 is ` +
      "the 6800 bus, which works here, 2 is 8080 and 3 is SPI. In numbers from before 2021 that digit is only a sales " +
      "code. If your datasheet says 6800, leave out all that follows the N.";
  if (supply === "5") return { mismatch, uncertainties };
  if (supply === "") {
    const whole =
      "The whole part number gives its supply. This wiring is for one with 5N in it. One with 3N is a 3 V part, which 5 V can destroy.";
    return { mismatch, uncertainties: [whole, ...uncertainties] };
  }
  const cause =
    supply === "3"
      ? `The 3 in ${number} means that it is a 3 V part.`
      : `The ${supply} in ${number} stands for a supply that is not known here, so it is taken for a 3 V part.`;
  const hazard = `${cause} Give it 3.3 V and never 5 V. Each signal from a 5 V board needs a level shifter.`;
  return { mismatch, lowVoltage: true, hazards: [hazard], uncertainties };
}
