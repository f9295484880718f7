import { type GraphicDescription, type Setup, type Step, strobes } from "./graphic-controller";

// Function Set's bits. Only one of them changes at a time, in this order.
const EIGHT_LINES = 0x10;
const EXTENDED = 0x04;
const GRAPHICS = 0x02;

// The basic set. Text shows on top of the graphics, and Clear empties only the text.
const CLEAR = { byte: 0x01, busyMs: 10 };
const COUNT_UP = 0x06;
const DISPLAY_OFF = 0x08;
const DISPLAY_ON = 0x0c;
const FIRST_LETTER = 0x80;

/** The extended set: let the scroll address be set, make it 0, and go back to memory addresses. */
const NO_SCROLL = [0x03, 0x40, 0x02];

const functionSet = ({ fourLines }: Setup, bits: number) => 0x20 | (fourLines ? 0 : EIGHT_LINES) | bits;

/**
 * To a chip that is in step these halves are four addresses, which change no dot. One that is half a byte out reads
 * 3 and 8 as a Function Set for eight lines, and any chip that is on eight lines reads the last as one for four.
 */
const INTO_STEP = strobes([8, 3, 8, 3, 8, 3, 8, 2]);

/** Ends in the basic set. A Function Set also ends standby, and an address of which only the row has come. */
function synchronise(setup: Setup, graphics: number): Step[] {
  const basic = functionSet(setup, graphics);
  // A chip that thinks it has four lines takes up to three of these for the width alone.
  return setup.fourLines ? [...INTO_STEP, basic, basic] : Array<number>(5).fill(basic);
}

export const ST7920: GraphicDescription = {
  facts: {
    name: "ST7920",
    sizes: ["128x64", "160x32", "144x32", "192x32", "256x32"],
    dataLines: [4, 8],
    otherPins: ["VO", "PSB", "RST"],
  },
  powerOnMs: 50,
  // The datasheet's 72 µs, with its oscillator an eighth slow.
  busyMs: 0.085,
  tile: { width: 16, height: 1, bits: Array.from({ length: 16 }, (_, bit) => [15 - bit, 0]) },
  // It drives 32 rows, so the lower half of a taller glass goes on from the right edge of the upper.
  locate: (x, y, { module }) => ({ line: y % 32, column: x + (y >> 5) * (module.width / 16) }),
  point: ({ line, column }) => [0x80 | line, 0x80 | column],
  gap: 1,
  wake(setup, keepPicture) {
    const graphics = keepPicture ? GRAPHICS : 0;
    const [basic, extended] = [graphics, EXTENDED | graphics].map((bits) => functionSet(setup, bits));
    return [
      ...synchronise(setup, graphics),
      ...(keepPicture ? [] : [DISPLAY_OFF]),
      ...[CLEAR, COUNT_UP, extended, extended, ...NO_SCROLL, basic, DISPLAY_ON, extended],
    ];
  },
  // With the text empty, no graphics is a blank glass, and needs no trip to the basic set.
  power: (on, setup) => functionSet(setup, on ? EXTENDED | GRAPHICS : EXTENDED),
  reading: {
    dummies: 1,
    picture: true,
    scratch: (setup) => [...synchronise(setup, GRAPHICS), COUNT_UP, FIRST_LETTER],
    ring: 128,
    // A stuck line can have turned an instruction into a Function Set.
    quiet: (setup) => [...synchronise(setup, GRAPHICS), FIRST_LETTER],
  },
};
