import { getOrInsert } from "../../maps";
import type { CharModule, RomName } from "../../catalog/part-number";
import { OLED_CT, ROM_CHARTS, type RomChart } from "./rom-charts";
import { twinsOf } from "./twins";

export const UNNAMED = "�";

/** A character ROM, looked up both ways. */
export class Rom {
  readonly #chars = Array<string>(256).fill(" ");
  readonly #codes = new Map<string, number>();

  constructor({ rows, uncertain, also }: RomChart) {
    for (const [first, row] of Object.entries(rows)) this.#chars.splice(Number(first), 16, ...row);
    this.#codes.set(" ", 0x20);
    const add = (char: string, code: number) => {
      if (char !== UNNAMED && !uncertain.includes(code) && !this.#codes.has(char))
        this.#codes.set(char, code);
    };
    // A character's own code comes before a glyph that stands for it, and that before a twin's.
    this.#chars.forEach(add);
    for (const [code, chars] of Object.entries(also))
      for (const char of chars) add(char.normalize(), Number(code));
    for (const [char, code] of [...this.#codes]) for (const twin of twinsOf(char)) add(twin, code);
  }

  codeOf(grapheme: string): number | undefined {
    return this.#codes.get(grapheme);
  }

  charAt(code: number): string {
    return this.#chars[code];
  }
}

const roms = new Map<RomChart, Rom>();

const romFrom = (chart: RomChart) => getOrInsert(roms, chart, () => new Rom(chart));

export function romNamed(name: RomName): Rom {
  return romFrom(ROM_CHARTS[name]);
}

export function romOf({ rom, oled }: Pick<CharModule, "rom" | "oled">): Rom {
  return oled && rom === "CT" ? romFrom(OLED_CT) : romNamed(rom);
}
