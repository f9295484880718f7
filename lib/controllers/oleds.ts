/** The OLED controllers on I2C. They differ only in their supplies, and in the modes that each can be left in. */
import type { GraphicFacts } from "../catalog/controller-facts";
import type { GraphicModule } from "../catalog/graphic-modules";
import { COLUMN_OF_8, type GraphicDescription } from "./graphic-controller";

const DISPLAY_OFF = 0xae;
const DISPLAY_ON = 0xaf;

/** An instruction may still wait for up to seven arguments. These do nothing, and what they spoil is set below. */
const NO_OPERATIONS = Array<number>(8).fill(0xe3);

const OSCILLATOR = [0xd5, 0x80];
const NO_OFFSET = [0xd3, 0x00];
const UPRIGHT = [0xa1, 0xc8];
const PRECHARGE = [0xd9, 0x22];
/** Neither all dots on, nor inverted. */
const SHOW_MEMORY = [0xa4, 0xa6];

/** How a panel's rows are joined to its chip, unless the sketch says otherwise. */
export function comPinsOf({ width, height, comPins }: GraphicModule): "alternating" | "sequential" {
  return comPins ?? (height > 32 || width < 96 ? "alternating" : "sequential");
}

/** The count of rows, and whether they alternate between the chip's two sides, as on all but the wide, low panels. */
function rowsOf(module: GraphicModule): number[] {
  const { height } = module;
  const alternating = comPinsOf(module) === "alternating";
  return [0xa8, height - 1, 0xda, alternating ? 0x12 : 0x02];
}

/** Other drivers leave an SSD scrolling, or counting within a box. This is the addressing that the SH1106 has too. */
const BAND_BY_BAND = [0x2e, 0x21, 0, 127, 0x22, 0, 7, 0x20, 0x02];

interface Oled extends Pick<GraphicFacts, "name" | "sizes" | "oftenInstead"> {
  /** The instructions that only this chip needs as it starts. */
  own: (module: GraphicModule, isOn: boolean) => (number | number[])[];
  usualContrast: number;
  /** The columns of its memory, of which a panel shows the middle. Default 128. */
  columns?: number;
}

const ADDRESSES = {
  from: 0x3c,
  to: 0x3d,
  usual: [0x3c, 0x3d],
  advice: "An OLED is at 0x3C or 0x3D. Its board may say 0x78 or 0x7A, which is twice that.",
};

function oled({ own, usualContrast, columns = 128, ...facts }: Oled): GraphicDescription {
  return {
    facts: {
      ...facts,
      columns,
      resetPin: true,
      dataLines: [],
      oled: true,
      i2c: {
        chip: facts.name,
        form: "cable",
        address: 0x3c,
        addresses: ADDRESSES,
        answersReads: "yes",
        wires: {},
        lightBy: "none",
      },
    },
    // The glass's own supply needs this long to settle.
    powerOnMs: 100,
    busyMs: 0,
    tile: COLUMN_OF_8,
    locate: (x, y, { module }) => ({
      line: y,
      column: (columns - module.width) / 2 + (module.columnOffset ?? 0) + x,
    }),
    point: ({ line, column }) => [0xb0 | line, column & 0x0f, 0x10 | (column >> 4)],
    // An address is a transfer of its own, and the data after it another.
    gap: 8,
    wake: ({ module }, keepPicture) => [
      ...NO_OPERATIONS,
      ...(keepPicture ? [] : [DISPLAY_OFF]),
      ...[
        ...own(module, keepPicture),
        OSCILLATOR,
        rowsOf(module),
        NO_OFFSET,
        UPRIGHT,
        PRECHARGE,
        SHOW_MEMORY,
      ].flat(),
    ],
    power: (on) => (on ? DISPLAY_ON : DISPLAY_OFF),
    startLine: { rows: 64, set: (row) => 0x40 | row },
    contrast: { usual: usualContrast, set: (level) => [0x81, level] },
  };
}

/** Other drivers can leave an SSD1306 fading, blinking, or with its rows doubled. */
const NO_EFFECTS = [0x23, 0x00, 0xd6, 0x00];
const CHARGE_PUMP = [0x8d, 0x14];
/** On an SH1106 that was sold as an SSD1306, the same byte would switch the supply off. */
const INTERNAL_REFERENCE = [0xad, 0x30];
const UNLOCK = [0xfd, 0x12];
const END_READ_MODIFY_WRITE = 0xee;
/** The datasheet allows this only while the display is off. */
const CONVERTER_ON = [0xad, 0x8b];

const deselectLevel = (level: number) => [0xdb, level];

/** The SSD1315 is its successor, and takes the same instructions. */
const ssd1306 = (name: string) =>
  oled({
    name,
    sizes: ["128x64", "128x32", "96x16", "72x40", "64x48", "64x32"],
    oftenInstead: ["SH1106"],
    own: ({ internalReference, width }) => [
      BAND_BY_BAND,
      NO_EFFECTS,
      CHARGE_PUMP,
      // A 72x40 has no resistor for the reference current.
      internalReference || width === 72 ? INTERNAL_REFERENCE : [],
      deselectLevel(0x30),
    ],
    usualContrast: 255,
  });

export const SSD1306 = ssd1306("SSD1306");
export const SSD1315 = ssd1306("SSD1315");

export const SSD1309 = oled({
  name: "SSD1309",
  sizes: ["128x64"],
  oftenInstead: ["SSD1306", "SH1106"],
  own: () => [UNLOCK, BAND_BY_BAND, deselectLevel(0x34)],
  usualContrast: 128,
});

export const SH1106 = oled({
  name: "SH1106",
  sizes: ["128x64"],
  oftenInstead: ["SSD1306"],
  own: (_, isOn) => [END_READ_MODIFY_WRITE, isOn ? [] : CONVERTER_ON, deselectLevel(0x35)],
  usualContrast: 128,
  columns: 132,
});
