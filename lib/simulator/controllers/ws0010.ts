import type { RomName } from "../../catalog/part-number";
import { glyphOf } from "../../surface/fonts/5x7";
import { CELL_WIDTH } from "../../surface/text/dots";
import { romOf } from "../../surface/text/rom";
import type { Report } from "../faults";
import { type Random, seeded } from "../random";
import { type Extension, Hd44780 } from "./hd44780";

/** By FT1 and FT0: English and Japanese, Western European I, English and Russian, Western European II. */
const FONT_TABLES: RomName[] = ["JT", "ES", "CT", "ET"];

const GRAPHIC_COLUMNS = 100;

/** What the WS0010 of an OLED has beyond an HD44780. */
export class Ws0010 implements Extension {
  readonly lineLength = 64;
  readonly clearMs = 6.2;
  font = FONT_TABLES[0];
  powered = true;
  graphics = false;
  /** Two bands of eight rows. A byte is a column, with bit 0 on top. */
  readonly #bands = [0, 1].map(() => new Uint8Array(GRAPHIC_COLUMNS));
  #x = 0;
  #band = 0;
  #zeros = 0;

  get picture(): this | undefined {
    return this.graphics ? this : undefined;
  }

  get(x: number, y: number): boolean {
    return (((this.#bands.at(y >> 3)?.[x] ?? 0) >> (y & 7)) & 1) === 1;
  }

  powerOn(): void {
    this.scramble(seeded(0));
    [this.font, this.powered, this.graphics, this.#zeros] = [FONT_TABLES[0], true, false, 0];
  }

  scramble(random: Random): void {
    [this.font, this.powered, this.graphics] = [FONT_TABLES[random(4)], random(2) === 1, random(2) === 1];
    for (const band of this.#bands) band.forEach((_, x) => (band[x] = random(256)));
    [this.#x, this.#band] = [random(GRAPHIC_COLUMNS), random(2)];
  }

  resynchronises(rs: number, nibble: number): boolean {
    this.#zeros = rs === 0 && nibble === 0 ? this.#zeros + 1 : 0;
    return this.#zeros >= 5;
  }

  takes(rs: number, byte: number): boolean {
    if (rs === 0 && byte >> 5 === 1) this.font = FONT_TABLES[byte & 3];
    if (rs === 0 && byte >> 4 === 1 && (byte & 3) === 3) {
      [this.graphics, this.powered] = [(byte & 8) > 0, (byte & 4) > 0];
      return true;
    }
    if (!this.graphics || (rs === 0 && byte < 64)) return false;
    if (rs) this.#bands[this.#band][this.#x++] = byte;
    else if (byte >= 128) this.#x = byte - 128;
    else this.#band = byte & 1;
    return true;
  }
}

/** The same chip behind a glass of dots. Out of graphic mode it shows its text, with no gaps between the letters. */
export class GraphicWs0010 extends Hd44780 {
  declare readonly extension: Ws0010;

  constructor(report: Report) {
    super(report, { extension: new Ws0010() });
  }

  dot(x: number, y: number): boolean {
    const { powered, picture, lineLength, font } = this.extension;
    if (!this.flags.display || !powered || (y >= 8 && !this.flags.twoLines)) return false;
    if (picture) return picture.get(x, y);
    const code = this.ddram[(y >> 3) * 64 + ((Math.floor(x / CELL_WIDTH) + this.shift) % lineLength)];
    const rom = romOf({ rom: font, oled: true });
    const bits = code < 16 ? this.cgram[(code % 8) * 8 + (y % 8)] : glyphOf(rom.charAt(code))?.[y % 8];
    return (((bits ?? 0) << (x % CELL_WIDTH)) & 16) > 0;
  }
}
