/** Where the WS0010 of Winstar's OLEDs differs from the HD44780. */
import type { RomName } from "../catalog/part-number";
import { CLEAR, command, type Dialect, type Format, functionSet } from "./hd44780";

/** Function Set's lowest two bits pick one of four font tables, which have the LCDs' characters at their codes. */
export const FONT_TABLES: Partial<Record<RomName, number>> = { JT: 0, ES: 1, CT: 2, ET: 3, ASCII: 0, A00: 0 };

export function fontTableOf(rom: RomName): number {
  const table = FONT_TABLES[rom];
  if (table !== undefined) return table;
  throw new RangeError(
    `A Winstar OLED has no ${rom} table. Its two European ones are rom: "ES" and rom: "ET".`,
  );
}

/** Character mode and not graphics, with the panel's own supply on. */
const CHARACTERS_AND_POWER = command(0x17, 1);

export const WS0010: Dialect = {
  powerOnMs: 500,
  // The datasheet's 6.2 ms, with the same allowance as the HD44780 has.
  clear: { ...CLEAR, busyMs: 10 },
  ringsOf40: false,

  /** It has no reset. After five strobes of 0 it takes the next for a byte's lower half, whatever came before. */
  synchronise(format: Format) {
    const ownWidth = functionSet(format).byte;
    const strobes = [0, 0, 0, 0, 0, ...Array<number>(format.busWidth === 4 ? 1 : 3).fill(ownWidth)];
    return [
      ...strobes.map((byte) => ({ ...command(byte, 1), halfByte: true })),
      command(ownWidth, 1),
      CHARACTERS_AND_POWER,
    ];
  },
};
