import { COLUMN_OF_8, type GraphicDescription } from "./graphic-controller";

const DISPLAY_OFF = 0xae;
const DISPLAY_ON = 0xaf;
const COLUMNS_NORMAL = 0xa0;
const COLUMNS_MIRRORED = 0xa1;
const STATIC_DRIVE_OFF = 0xa4;
const DUTY_32 = 0xa9;
const END_READ_MODIFY_WRITE = 0xee;
const RESET = 0xe2;

const MODES = [STATIC_DRIVE_OFF, DUTY_32, COLUMNS_NORMAL];

const point: GraphicDescription["point"] = ({ line, column }) => [0xb8 | line, column];

export const SBN1661G: GraphicDescription = {
  facts: {
    name: "SBN1661G",
    sizes: ["160x32"],
    dataLines: [8],
    dataOrInstruction: "A0",
    otherPins: ["VO", "CL", "RST"],
    needsCl: true,
    resetPin: true,
    layouts: true,
  },
  // The round trip before the first instruction is longer than a chip's reset.
  powerOnMs: 1,
  // Its bus cycle takes 1 µs.
  busyMs: 0,
  tile: COLUMN_OF_8,
  point,
  pointsInParts: true,
  gap: 1,
  wake: (_, keepPicture) =>
    keepPicture ? [END_READ_MODIFY_WRITE, ...MODES] : [DISPLAY_OFF, END_READ_MODIFY_WRITE, RESET, ...MODES],
  power: (on) => (on ? DISPLAY_ON : DISPLAY_OFF),
  startLine: { rows: 32, set: (row) => 0xc0 | row },
  reading: {
    dummies: 1,
    picture: true,
    status: { busy: 0x80, columnsNormal: 0x40, off: 0x20, resetting: 0x10 },
    scratch: () => [END_READ_MODIFY_WRITE, COLUMNS_NORMAL, ...point({ line: 0, column: 0 })],
    ring: 0,
    quiet: () => [DISPLAY_ON, COLUMNS_MIRRORED],
  },
};
