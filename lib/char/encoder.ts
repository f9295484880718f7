import { quote } from "../checks";
import type { Cell } from "../text/cells";
import type { Dots } from "../text/dots";
import { glyphOf } from "../text/font";
import type { Rom } from "../text/rom";
import { standIn } from "../text/stand-in";
import { framed, narrow, thumbnail } from "../text/terminal";
import type { Screen } from "./screen";
import { Slots } from "./slots";

export const SPACE = 0x20;

/** The wanted picture in the controller's terms. */
export interface Frame {
  /** The character code of each cell of display memory. */
  codes: number[];
  /** The picture of each slot that is needed. */
  glyphs: (Dots | undefined)[];
}

/** Turns the screen's cells into codes: the ROM's own, else a glyph in a slot, else a stand-in. */
export class Encoder {
  readonly #screen: Screen;
  readonly #rom: Rom;
  readonly #slots: Slots;
  readonly #warn: (message: string) => void;
  #frame: Frame | undefined;
  #warned = false;

  constructor(screen: Screen, rom: Rom, warn: (message: string) => void) {
    this.#screen = screen;
    this.#rom = rom;
    this.#slots = new Slots(screen.geometry.slots);
    this.#warn = warn;
  }

  /** Worked out when it is needed, so that what is drawn and overdrawn in between takes no slot. */
  get frame(): Frame {
    return (this.#frame ??= this.#encode());
  }

  /** The screen has changed. */
  invalidate(): void {
    this.#frame = undefined;
  }

  /** What the glass will show, as text in a box. */
  toString(): string {
    const { geometry, shift, modes } = this.#screen;
    const text = (index: number) => (modes.display ? this.#textAt(index) : " ");
    const lines = geometry.visible(shift).map((row) => row.map(text).join(""));
    return framed(lines, geometry.cols) + (modes.display ? "" : " off");
  }

  /** One terminal column for what a cell shows. */
  #textAt(index: number): string {
    const { codes, glyphs } = this.frame;
    const { text, dots } = this.#screen.cells[index];
    // The ROM's A also stands for the Cyrillic one, and the echo should read as it was typed.
    if (!dots && /^\P{Emoji_Presentation}\p{M}*$/u.test(text) && this.#codeOf({ text }) === codes[index])
      return narrow(text);
    const slot = this.#screen.geometry.slotOf(codes[index]);
    return slot === undefined ? narrow(this.#rom.charAt(codes[index])) : thumbnail(glyphs[slot] ?? []);
  }

  #encode(): Frame {
    const { cells, geometry, pinned, shift } = this.#screen;
    const visible = new Set(geometry.visible(shift).flat());
    this.#slots.begin(pinned);
    this.#slots.request(this.#picturesFor([...visible]));
    this.#slots.request(this.#picturesFor([...cells.keys()].filter((index) => !visible.has(index))));
    const codes = cells.map((cell, index) => this.#codeOf(cell) ?? this.#fallBack(cell, visible.has(index)));
    return { codes, glyphs: this.#slots.glyphs };
  }

  /** The pictures that need a slot, oldest first. Those with something near to fall back on come last. */
  #picturesFor(indices: number[]): Dots[] {
    const { cells, stamps } = this.#screen;
    const flexible = (index: number) => Number(cells[index].near !== undefined);
    return indices
      .filter((index) => this.#fixedCode(cells[index]) === undefined)
      .sort((a, b) => flexible(a) - flexible(b) || stamps[a] - stamps[b])
      .map((index) => pictureOf(cells[index]))
      .filter((dots) => dots !== undefined);
  }

  #fixedCode({ code, dots, text }: Cell): number | undefined {
    return code ?? (dots ? undefined : this.#rom.codeOf(text));
  }

  #codeOf(cell: Cell): number | undefined {
    const fixed = this.#fixedCode(cell);
    const picture = fixed === undefined ? pictureOf(cell) : undefined;
    const slot = picture && this.#slots.slotOf(picture);
    return slot === undefined ? fixed : this.#screen.geometry.codeOfSlot(slot);
  }

  #fallBack(cell: Cell, visible: boolean): number {
    const near = cell.near?.map((text) => this.#codeOf({ text })).find((code) => code !== undefined);
    if (near !== undefined) return near;
    const char = cell.dots ? "?" : standIn(cell.text, (text) => this.#codeOf({ text }) !== undefined);
    if (visible && !this.#warned) {
      this.#warned = true;
      const cause = pictureOf(cell)
        ? `all ${this.#screen.geometry.slots} glyph slots are in use. It appears when one comes free; to make ` +
          "room, show fewer characters that the module's ROM lacks"
        : "neither the module's ROM nor the built-in font has it. To draw it yourself, use createChar()";
      // Later, since a listener may draw, and this frame is not finished.
      queueMicrotask(() => this.#warn(`${quote(cell.text)} shows as ${quote(char)}, because ${cause}.`));
    }
    return this.#codeOf({ text: char }) ?? SPACE;
  }
}

function pictureOf(cell: Cell): Dots | undefined {
  return cell.dots ?? glyphOf(cell.text);
}
