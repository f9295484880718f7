/** The controller of Winstar's parallel OLEDs. It has the HD44780's instructions, and a graphic mode. */
import { hex } from "../checks";
import { DATA_LINES } from "../catalog/headers";
import { SHORT_MS } from "../bus/bus";
import { COLUMN_OF_8, type GraphicDescription, type Setup, strobes } from "./graphic-controller";
import { type CharDescription, CLEAR, functionSet } from "./hd44780";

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
function intoStep(functionSet: number, fourLines: boolean) {
  const whole = { byte: functionSet, busyMs: 1 };
  return [...strobes([0, 0, 0, 0, 0], 1), ...(fourLines ? strobes([2], 1) : [whole, whole, whole]), whole];
}

const synchronise = ({ fourLines }: Setup) => intoStep(fourLines ? 0x28 : 0x38, fourLines);

export const WS0010_TEXT: CharDescription = {
  facts: { name: "WS0010", header: ["VSS", "VDD", "NC", "RS", "R/W", "E", ...DATA_LINES, "NC", "NC"] },
  powerOnMs: 500,
  // The datasheet's 6.2 ms, with the same allowance as the HD44780 has.
  clear: { ...CLEAR, busyMs: 10 },
  ringsOf40: false,
  fontTables: { JT: 0, ES: 1, CT: 2, ET: 3, ASCII: 0, A00: 0 },
  synchronise: (format) =>
    [...intoStep(functionSet(format).byte, format.busWidth === 4), CHARACTER_MODE].map((step) => ({
      control: [0],
      busyMs: 1,
      ...step,
    })),
  refusal(byte) {
    if ((byte & 0xf3) !== 0x13 || byte === CHARACTER_MODE.byte) return undefined;
    return `${hex(byte)} would take the OLED out of its character mode, 0x17. To darken it, call off().`;
  },
};

export const WS0010: GraphicDescription = {
  facts: { name: "WS0010", sizes: ["100x16", "100x32"], dataLines: [4, 8], oled: true, chipSize: [100, 16] },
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
