import { checkChoice, checkInteger, hex } from "../../checks";
import type { CellGrid } from "../../surface/pictures/cell-grid";
import type { Picture } from "../../surface/pictures/picture";
import type { Cell } from "../../surface/text/cells";
import type { Dots } from "../../surface/text/dots";
import { type CharShape, parseShape } from "../../surface/text/shape";
import { MEMORY_CELLS } from "../../driver/char/geometry";
import { type Format, functionSet, type Modes } from "../../controllers/hd44780";
import type { WantedCells } from "../../driver/char/wanted";
import type { CharState } from "./state";

/** The values of Johnny-Five's `REGISTER.COMMAND` and `REGISTER.DATA`, which differ between its controllers. */
const COMMAND_MODES = [0x00, 0x80];
const DATA_MODES = [0x01, 0x06, 0x40];

/** Carries out a sketch's raw bytes on one picture, as the controller would on the glass. */
export class RawPort {
  readonly #grid: CellGrid;
  readonly #wanted: WantedCells;
  readonly #format: Format;
  readonly #glassChanged: () => void;
  #upperHalf: number | undefined;
  /** Where data goes after Set CGRAM Address, until the cursor is used again. */
  #glyphs: { address: number; cursorUses: number } | undefined;
  /** RS, for Johnny-Five's `hilo()`. */
  #sendsData = false;

  constructor({ wanted, format }: CharState, { grid, stack }: Picture<CellGrid>) {
    this.#grid = grid;
    // The glyphs, and whether the glass is on, count whichever picture is on top.
    this.#glassChanged = () => stack.viewer.changed();
    this.#wanted = wanted;
    this.#format = format;
  }

  /** The address in glyph memory that data goes to, if it does not go to a cell. */
  get glyphAddress(): number | undefined {
    return this.#glyphs?.cursorUses === this.#grid.cursorUses ? this.#glyphs.address : undefined;
  }

  /** One strobe's worth: half a byte on a 4-bit bus. */
  strobe(bits: number): void {
    checkInteger("The value", bits, 0, 255);
    const upper = this.#upperHalf;
    this.#upperHalf = this.#format.busWidth === 4 && upper === undefined ? bits & 0xf : undefined;
    if (this.#upperHalf === undefined) this.byte(upper === undefined ? bits : (upper << 4) | (bits & 0xf));
  }

  /** A whole byte, with one of Johnny-Five's modes. */
  byte(byte: number, mode = 0): void {
    checkInteger("The command", byte, 0, 255);
    const isData = DATA_MODES.includes(checkChoice("mode", mode, [...COMMAND_MODES, ...DATA_MODES]));
    if (isData || this.#sendsData) this.write(byte);
    else this.command(byte);
  }

  /** Holds RS high during the callback. */
  asData(callback: () => void): void {
    this.#sendsData = true;
    try {
      callback();
    } finally {
      this.#sendsData = false;
    }
  }

  command(byte: number): void {
    const grid = this.#grid;
    const bit = (n: number) => ((byte >> n) & 1) === 1;
    const refusal = this.#format.controller.refusal?.(byte);
    if (refusal) throw new RangeError(refusal);
    if (bit(7)) this.#setAddress(byte & 0x7f);
    else if (bit(6)) this.#pointAtGlyphs(byte);
    else if (bit(5)) this.#checkFunctionSet(byte);
    else if (bit(4) && bit(3)) grid.scroll(bit(2) ? -1 : 1);
    else if (bit(4)) grid.moveBy(bit(2) ? 1 : -1);
    else if (bit(3)) this.#setModes({ display: bit(2), cursor: bit(1), blink: bit(0) });
    else if (bit(2)) Object.assign(grid, { direction: bit(1) ? 1 : -1, autoscroll: bit(0) });
    else if (bit(1)) grid.home();
    else if (bit(0)) grid.clear();
  }

  write(code: number): void {
    if (this.glyphAddress === undefined) this.#grid.print([this.#cellOf(code)]);
    else this.#writeGlyphRow(this.glyphAddress, checkInteger("A glyph's row", code, 0, 255));
  }

  /** Keeps the slot of a character code for the sketch's own picture. */
  define(code: number, shape: CharShape): void {
    const { geometry } = this.#wanted;
    const codes = Array.from({ length: geometry.slots }, (_, slot) => geometry.codeOfSlot(slot));
    const slot = codes.indexOf(checkChoice("A character's number", code, codes));
    this.#pin(slot, parseShape(code, shape, geometry.cellHeight));
    this.#glassChanged();
  }

  #pin(slot: number, dots: Dots): Cell {
    const code = this.#wanted.geometry.codeOfSlot(slot);
    const cell = { text: `:${code}:`, code };
    this.#wanted.pinned[slot] = dots;
    this.#grid.icons.defineNumber(code, cell);
    return cell;
  }

  #cellOf(code: number): Cell {
    const { geometry } = this.#wanted;
    const slot = geometry.slotOf(code);
    const icon = this.#grid.icons.numbered(code);
    if (icon) return icon;
    if (slot === undefined) return { text: "", code: checkInteger("The character code", code, 0, 255) };
    // A slot that nothing was loaded into holds noise, or another cell's letter. It is kept blank instead.
    return this.#grid.icons.numbered(geometry.codeOfSlot(slot)) ?? this.#pin(slot, []);
  }

  #writeGlyphRow(address: number, bits: number): void {
    const { geometry, pinned } = this.#wanted;
    const [slot, y] = [Math.floor(address / geometry.slotSize), address % geometry.slotSize];
    const before = pinned[slot] ?? [];
    this.#pin(
      slot,
      Array.from({ length: geometry.cellHeight }, (_, row) => (row === y ? bits & 0x1f : (before[row] ?? 0))),
    );
    this.#pointAtGlyphs(address + this.#grid.direction);
    this.#glassChanged();
  }

  #pointAtGlyphs(address: number): void {
    this.#glyphs = { address: address & 0x3f, cursorUses: this.#grid.cursorUses };
  }

  #setModes({ display, ...marks }: Modes): void {
    this.#wanted.visible = display;
    Object.assign(this.#grid.marks, marks);
    this.#glassChanged();
  }

  #setAddress(address: number): void {
    const { geometry } = this.#wanted;
    const index = geometry.indexAt(address);
    if (index === undefined) {
      const lines = this.#format.twoLines ? "0x00 to 0x27 and 0x40 to 0x67" : "0x00 to 0x4F";
      throw new RangeError(`Display memory has no address ${hex(address)}. It has ${lines}.`);
    }
    // On a 40x4, an address is meant for the half that has the cursor.
    const first = geometry.controllerOf(this.#grid.cursorIndex) * MEMORY_CELLS;
    this.#grid.pointAt(...geometry.placeOf(first + index));
  }

  #checkFunctionSet(byte: number): void {
    const { byte: own } = functionSet(this.#format);
    if ((byte & 0xfc) === (own & 0xfc)) return;
    throw new RangeError(
      `The Function Set ${hex(byte)} differs from this display's ${hex(own)}, and would put it out of step. ` +
        "Choose the bus width, lines and dots with the options pins, lines and dots.",
    );
  }
}
