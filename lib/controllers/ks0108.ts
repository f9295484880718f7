import { COLUMN_OF_8, type GraphicDescription } from "./graphic-controller";

const DISPLAY_OFF = 0x3e;
const DISPLAY_ON = 0x3f;

/** Sources differ on where it counts to after column 63. As a sum, 64 is not taken for column 0. */
const point: GraphicDescription["point"] = ({ line, column }) => [0xb8 | line, 0x40 + column];

/** It has no modes, and no instruction of more than a byte, so no state is left to undo. */
export const KS0108: GraphicDescription = {
  facts: {
    name: "KS0108",
    sizes: ["128x64"],
    dataLines: [8],
    otherPins: ["VO", "VOUT", "RST"],
    negativeContrast: true,
    resetPin: true,
    selects: "high",
    chipSize: [64, 64],
    oftenInstead: ["ST7920"],
  },
  // No source gives a time. This allows for a module that resets itself through a capacitor.
  powerOnMs: 50,
  // Three periods of its clock, at 250 kHz.
  busyMs: 0.012,
  tile: COLUMN_OF_8,
  point,
  pointsInParts: true,
  gap: 1,
  wake: (_, keepPicture) => (keepPicture ? [] : [DISPLAY_OFF]),
  power: (on) => (on ? DISPLAY_ON : DISPLAY_OFF),
  startLine: { rows: 64, set: (row) => 0xc0 | row },
  reading: {
    dummies: 1,
    picture: true,
    status: { busy: 0x80, off: 0x20, resetting: 0x10 },
    scratch: () => point({ line: 0, column: 0 }),
    ring: 64,
    quiet: () => [DISPLAY_ON],
  },
};
