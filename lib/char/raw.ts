import { checkInteger, hex } from "../checks";
import type { Cell } from "../text/cells";
import type { Dots } from "../text/dots";
import type { Icons } from "../text/icons";
import { type Format, functionSet } from "./instructions";
import type { Screen } from "./screen";

/** Carries out a sketch's raw bytes on the wanted picture, as the controller would on the glass. */
export class RawPort {
  readonly #screen: Screen;
  readonly #icons: Icons;
  readonly #format: Format;
  /** Where data goes after Set CGRAM Address, until the cursor is used again. */
  #glyphAddress: number | undefined;
  #upperHalf: number | undefined;
  /** RS, for Johnny-Five's `hilo()`. */
  sendsData = false;

  constructor(screen: Screen, icons: Icons, format: Format) {
    this.#screen = screen;
    this.#icons = icons;
    this.#format = format;
  }

  leaveGlyphMemory(): void {
    this.#glyphAddress = undefined;
  }

  /** One strobe's worth: half a byte on a 4-bit bus. */
  strobe(bits: number): void {
    const upper = this.#upperHalf;
    this.#upperHalf = this.#format.busWidth === 4 && upper === undefined ? bits & 0xf : undefined;
    if (this.#upperHalf === undefined) this.byte(upper === undefined ? bits : (upper << 4) | (bits & 0xf));
  }

  byte(byte: number): void {
    if (this.sendsData) this.write(byte);
    else this.command(byte);
  }

  command(byte: number): void {
    const screen = this.#screen;
    const bit = (n: number) => ((byte >> n) & 1) === 1;
    if (bit(7)) this.#setAddress(byte & 0x7f);
    else if (bit(6)) this.#glyphAddress = byte & 0x3f;
    else if (bit(5)) this.#checkFunctionSet(byte);
    else if (bit(4) && bit(3)) screen.scroll(bit(2) ? -1 : 1);
    else if (bit(4)) screen.moveBy(bit(2) ? 1 : -1);
    else if (bit(3)) Object.assign(screen.modes, { display: bit(2), cursor: bit(1), blink: bit(0) });
    else if (bit(2)) Object.assign(screen, { direction: bit(1) ? 1 : -1, autoscroll: bit(0) });
    else if (byte > 0) {
      this.leaveGlyphMemory();
      if (bit(1)) screen.home();
      else screen.clear();
    }
  }

  write(code: number): void {
    if (this.#glyphAddress === undefined) this.#screen.print([this.#cellOf(code)]);
    else this.#writeGlyphRow(this.#glyphAddress, checkInteger("A glyph's row", code, 0, 255));
  }

  /** Keeps a slot for the sketch. */
  pin(slot: number, dots: Dots): Cell {
    const code = this.#screen.geometry.codeOfSlot(slot);
    const cell = { text: `:${code}:`, code };
    this.#screen.pinned[slot] = dots;
    this.#icons.defineNumber(code, cell);
    return cell;
  }

  #cellOf(code: number): Cell {
    const { geometry } = this.#screen;
    const slot = geometry.slotOf(code);
    const icon = this.#icons.numbered(code);
    if (icon) return icon;
    if (slot === undefined) return { text: "", code: checkInteger("The character code", code, 0, 255) };
    // A slot that nothing was loaded into holds noise, or another cell's letter. It is kept blank instead.
    return this.#icons.numbered(geometry.codeOfSlot(slot)) ?? this.pin(slot, []);
  }

  #writeGlyphRow(address: number, bits: number): void {
    const { geometry, pinned, direction } = this.#screen;
    const [slot, y] = [Math.floor(address / geometry.slotSize), address % geometry.slotSize];
    const before = pinned[slot] ?? [];
    this.pin(
      slot,
      Array.from({ length: geometry.cellHeight }, (_, row) => (row === y ? bits & 0x1f : (before[row] ?? 0))),
    );
    this.#glyphAddress = (address + direction) & 0x3f;
  }

  #setAddress(address: number): void {
    const { geometry } = this.#screen;
    const index = geometry.indexAt(address);
    if (index === undefined) {
      const lines = this.#format.twoLines ? "0x00 to 0x27 and 0x40 to 0x67" : "0x00 to 0x4F";
      throw new RangeError(`Display memory has no address ${hex(address)}. It has ${lines}.`);
    }
    this.leaveGlyphMemory();
    this.#screen.moveTo(...geometry.placeOf(index));
  }

  #checkFunctionSet(byte: number): void {
    const { byte: own } = functionSet(this.#format);
    if ((byte & 0xfc) === own) return;
    throw new RangeError(
      `The Function Set ${hex(byte)} differs from this display's ${hex(own)}, and would put it out of step. ` +
        "Choose the bus width, lines and dots with the options pins, lines and dots.",
    );
  }
}
