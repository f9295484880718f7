/** The HD44780's instruction set. */
import type { CharFacts } from "../catalog/controller-facts";
import type { RomName } from "../catalog/part-number";
import { type Read, SHORT_MS, type Write } from "../bus/bus";

/** Clear and Home, with the oscillator at its slowest. */
const LONG_MS = 3;

/** All that is known of a character controller, beyond the instruction set that they share. */
export interface CharDescription {
  facts: CharFacts;
  powerOnMs: number;
  clear: Write;
  /** Whether its lines are rings of 40 cells, of which the first runs on into the second. */
  ringsOf40: boolean;
  /** Brings the bus into step from any state, half-way through a byte included. */
  synchronise(format: Format, keepPicture: boolean): Write[];
  /** The ROMs that Function Set's lowest two bits choose between. */
  fontTables?: Partial<Record<RomName, number>>;
  /** How it sets the glass's voltage, and how long that takes to rise. */
  contrast?: { usual: number; settleMs: number; set(level: number, format: Format): Write[] };
  /** Why a sketch may not send this instruction itself, if it may not. */
  refusal?(byte: number): string | undefined;
}

/** How the controller is set up, which never changes while a display is open. */
export interface Format {
  controller: CharDescription;
  /** The font table, on a controller that has several. */
  font: number;
  busWidth: 4 | 8;
  twoLines: boolean;
  tallDots: boolean;
}

export interface Modes {
  display: boolean;
  cursor: boolean;
  blink: boolean;
}

export function command(byte: number, busyMs = SHORT_MS): Write {
  return { control: [0], byte, busyMs };
}

export const CLEAR = command(0x01, LONG_MS);
export const HOME = command(0x02, LONG_MS);
/** Writing direction and autoscroll act on the wanted picture, so the controller needs only this entry mode. */
export const COUNT_UP = command(0x06);
export const SHIFT_LEFT = command(0x18);
export const SHIFT_RIGHT = command(0x1c);
export const READ_STATUS: Read = { control: [0], read: 1, busyMs: SHORT_MS };
export const READ_IDLE: Read = { control: [0], read: 0, busyMs: 0 };

export function displayControl({ display, cursor, blink }: Modes): Write {
  return command(0x08 | (Number(display) << 2) | (Number(cursor) << 1) | Number(blink));
}

export function functionSet({ busWidth, twoLines, tallDots, font }: Format): Write {
  return command(
    0x20 | (Number(busWidth === 8) << 4) | (Number(twoLines) << 3) | (Number(tallDots) << 2) | font,
  );
}

export function glyphAddress(address: number): Write {
  return command(0x40 | address);
}

export function displayAddress(address: number): Write {
  return command(0x80 | address);
}

export function writeData(byte: number): Write {
  return { control: [1], byte, busyMs: SHORT_MS };
}

export function readData(count: number): Read {
  return { control: [1], read: count, busyMs: SHORT_MS };
}

export const HD44780: CharDescription = {
  facts: { name: "HD44780" },
  powerOnMs: 50,
  clear: CLEAR,
  ringsOf40: true,
  synchronise,
};

/**
 * This is Hitachi's sequence: those in Winstar's datasheets fail after a restart of the host. The first strobe may
 * complete a stray Home.
 */
function synchronise(format: Format, keepPicture: boolean): Write[] {
  const eightBit = functionSet({ ...format, busWidth: 8 }).byte;
  // To a controller that is in step, 3 and 3 would mean one line. Both halves of a true Function Set go first.
  const nibbles = [...(keepPicture ? [eightBit, (eightBit << 4) & 0xff] : []), 0x30, 0x30, 0x30, 0x20];
  const strobes = format.busWidth === 4 ? nibbles : [eightBit, eightBit, eightBit];
  return [
    ...strobes.map((byte, i) => ({ ...command(byte, i === 0 ? 5 : 1), halfByte: true })),
    functionSet(format),
  ];
}
