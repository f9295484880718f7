import { hex } from "../../checks";
import type { Cell } from "../../text/cells";
import { MEMORY_CELLS, modulo } from "../geometry";
import type { CharParts } from "../parts";

/**
 * The controller's own address counter, which is all the cursor that `five.LCD` has. It knows no rows: it runs
 * through hidden memory, from one line into the other and back to the start.
 */
export class Counter {
  /** The entry mode's shift: each character moves the picture. */
  shifts = false;
  readonly #parts: CharParts;
  #address = 0;
  /** On a 40x4, the half that addresses are meant for. */
  #controller = 0;

  constructor(parts: CharParts) {
    this.#parts = parts;
  }

  /** What is written to an address that has no cell is dropped. */
  moveTo(address: number, controller = this.#controller): void {
    const { grid } = this.#parts;
    this.#address = address & 0x7f;
    this.#controller = controller;
    const index = this.#index;
    const [row, col] = index === undefined ? [grid.rows, 0] : grid.geometry.placeOf(index);
    grid.pointAt(row, col);
  }

  /** A character code, or a cell for the encoder to find one for. */
  write(char: number | Cell): void {
    const { grid, raw } = this.#parts;
    const inGlyphMemory = typeof char === "number" && grid.glyphAddress !== undefined;
    if (typeof char === "number") raw.write(char);
    else grid.print([char]);
    if (inGlyphMemory) return;
    this.#step(grid.direction);
    if (this.shifts) grid.scroll(grid.direction);
  }

  /** The instructions that move the counter are carried out here, and the rest as for `CharLCD`. */
  command(byte: number): void {
    const { device, raw } = this.#parts;
    if (byte >= 0x80) return this.moveTo(byte);
    if ((byte & 0xf8) === 0x10) return this.#step(byte & 0x04 ? 1 : -1);
    if ((byte & 0xe0) === 0x20) {
      const mend = "The display sets its controller up by itself, so leave that call out.";
      return device.warnOnce(`The Function Set ${hex(byte)} is ignored. ${mend}`, "function set");
    }
    const isEntryMode = (byte & 0xfc) === 0x04;
    if (isEntryMode) this.shifts = (byte & 1) === 1;
    raw.byte(isEntryMode ? byte & ~1 : byte);
    if (byte >= 0x01 && byte <= 0x03) this.moveTo(0, 0);
  }

  get #index(): number | undefined {
    const index = this.#parts.grid.geometry.indexAt(this.#address);
    return index === undefined ? undefined : this.#controller * MEMORY_CELLS + index;
  }

  #step(step: number): void {
    const { geometry, cells } = this.#parts.grid;
    if (this.#index === undefined) return this.moveTo(this.#address + step);
    const next = modulo(this.#index + step, cells.length);
    this.moveTo(geometry.addressOf(next % MEMORY_CELLS), geometry.controllerOf(next));
  }
}
