import { SHORT_MS } from "../bus/bus";
import { COLUMN_OF_8, type Description, type Setup, type Step, strobes } from "./description";

/** It undoes a shift, and takes as long as Clear, which is said to do nothing in graphic mode. */
const HOME = { byte: 0x02, busyMs: 10 };
const COUNT_UP = 0x06;
const DISPLAY_OFF = 0x08;
const DISPLAY_ON = 0x0c;
const FIRST_LETTER = 0x80;

// Each with the panel's own supply on.
const CHARACTER_MODE = { byte: 0x17, busyMs: 1 };
const GRAPHIC_MODE = { byte: 0x1f, busyMs: 1 };

/** It has no reset. After five strobes of 0 it takes the next for a byte's lower half, whatever came before. */
function synchronise({ fourLines }: Setup): Step[] {
  const twoLines = { byte: fourLines ? 0x28 : 0x38, busyMs: 1 };
  return [
    ...strobes([0, 0, 0, 0, 0], 1),
    ...(fourLines ? strobes([2], 1) : [twoLines, twoLines, twoLines]),
    twoLines,
  ];
}

export const WS0010: Description = {
  powerOnMs: 500,
  busyMs: SHORT_MS,
  tile: COLUMN_OF_8,
  point: ({ line, column }) => [0x80 | column, 0x40 | line],
  gap: 2,
  wake: (setup, keepPicture) => [
    ...synchronise(setup),
    ...(keepPicture ? [] : [DISPLAY_OFF]),
    ...[COUNT_UP, GRAPHIC_MODE, HOME],
  ],
  power: (on) => (on ? DISPLAY_ON : DISPLAY_OFF),
  reading: {
    dummies: 0,
    // No source says that its graphic memory can be read. Its text can.
    picture: false,
    scratch: (setup) => [...synchronise(setup), COUNT_UP, CHARACTER_MODE, FIRST_LETTER],
    ring: 128,
    quiet: (setup) => [...synchronise(setup), FIRST_LETTER],
  },
};
