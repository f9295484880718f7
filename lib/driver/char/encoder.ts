import { quote } from "../../checks";
import type { Warn } from "../../warnings";
import type { Cell } from "../../surface/text/cells";
import { type Dots, dotsKey } from "../../surface/text/dots";
import { glyphOf } from "../../surface/fonts/5x7";
import { type Rom, romNamed, UNNAMED } from "../../surface/text/rom";
import { substitute, withOneMark } from "../../surface/text/substitute";
import { framed, narrow, thumbnail } from "../../surface/text/terminal";
import { MEMORY_CELLS } from "./geometry";
import type { WantedCells } from "./wanted";

export const SPACE = 0x20;

/** The wanted picture in one controller's terms. */
export interface Frame {
  /** The character code of each cell of display memory. */
  codes: number[];
  /** The picture of each slot that is needed. */
  glyphs: (Dots | undefined)[];
}

/**
 * Turns the wanted cells into codes: the ROM's own, else a glyph in a slot, else a substitute. Of a ROM that is only
 * guessed, a code that differs between ROMs is used only if no slot is left for its picture.
 */
export class Encoder {
  readonly #wanted: WantedCells;
  readonly #rom: Rom;
  /** The ROM's name, if it is a guess. */
  readonly #guess: string | undefined;
  /** What can be relied on of the ROM. */
  readonly #sure: Rom;
  /** Each controller has slots of its own. */
  readonly #slots: Slots[];
  readonly #warnOnce: Warn;
  #frames: (Frame | undefined)[] = [];

  constructor(wanted: WantedCells, rom: Rom, warnOnce: Warn, guess?: string) {
    this.#wanted = wanted;
    this.#rom = rom;
    this.#guess = guess;
    this.#sure = guess ? romNamed("ASCII") : rom;
    this.#slots = wanted.geometry.controllers.map(() => new Slots(wanted.geometry.slots));
    this.#warnOnce = warnOnce;
  }

  /** Worked out when it is needed, so that what is drawn and overdrawn in between takes no slot. */
  frameOf(controller: number): Frame {
    return (this.#frames[controller] ??= this.#encode(controller));
  }

  /** The wanted picture has changed. */
  invalidate(): void {
    this.#frames = [];
  }

  /** What the glass will show, as text in a box. */
  toString(): string {
    const { geometry, grid, modes } = this.#wanted;
    const text = (index: number) => (modes.display ? this.#textAt(index) : " ");
    const lines = geometry.visible(grid.shift).map((row) => row.map(text).join(""));
    return framed(lines, geometry.cols) + (modes.display ? "" : " off");
  }

  /** One terminal column for what a cell shows. */
  #textAt(index: number): string {
    const { geometry, grid } = this.#wanted;
    const controller = geometry.controllerOf(index);
    const { codes, glyphs } = this.frameOf(controller);
    const [{ text, dots }, code] = [grid.cells[index], codes[index % MEMORY_CELLS]];
    // The ROM's A also stands for the Cyrillic one, and the echo should read as it was typed.
    if (
      !dots &&
      /^\P{Emoji_Presentation}\p{M}*$/u.test(text) &&
      this.#codeOf({ text }, this.#slots[controller]) === code
    )
      return narrow(text);
    const slot = geometry.slotOf(code);
    return slot === undefined ? narrow(this.#rom.charAt(code)) : thumbnail(glyphs[slot] ?? []);
  }

  #encode(controller: number): Frame {
    const { geometry, grid, reserved } = this.#wanted;
    const { cells, shift } = grid;
    const slots = this.#slots[controller];
    const own = (index: number) => geometry.controllerOf(index) === controller;
    const indices = [...cells.keys()].filter(own);
    const visible = new Set(geometry.visible(shift).flat().filter(own));
    slots.begin(reserved);
    for (const some of [[...visible], indices.filter((index) => !visible.has(index))]) {
      slots.request(this.#picturesFor(some));
      // What the guess would show gets only the slots that are left, so a right guess never looks worse than a named ROM.
      if (this.#guess) slots.request(some.flatMap((index) => this.#inPlaceOfGuess(cells[index])));
    }
    const codeAt = (index: number) => {
      const code =
        this.#codeOf(cells[index], slots) ?? this.#fallBack(cells[index], slots, visible.has(index));
      if (this.#guess && visible.has(index)) this.#noteGuess(cells[index], code);
      return code;
    };
    return { codes: indices.map(codeAt), glyphs: slots.glyphs };
  }

  /** The picture of a character that only the guess has a code for, if the font has one. */
  #inPlaceOfGuess(cell: Cell): Dots[] {
    const guessed = codeIn(this.#sure, cell) === undefined && codeIn(this.#rom, cell) !== undefined;
    const picture = guessed && pictureOf(cell);
    return picture ? [picture] : [];
  }

  #noteGuess(cell: Cell, code: number): void {
    if (cell.code !== undefined || this.#wanted.geometry.slotOf(code) !== undefined) return;
    if (this.#sure.charAt(code) !== UNNAMED) return;
    const cause = pictureOf(cell) ? "No glyph slot is left for" : "The built-in font has no";
    this.#warnLater(
      "guessed ROM",
      `${cause} ${quote(cell.text)}, so it is taken from the module's ROM, which is guessed to be ${this.#guess}. On ` +
        `another ROM it shows wrong. To name the ROM, give the whole part number, or an option such as rom: ` +
        `"${this.#guess}". winstar-lcd doctor finds out which you have.`,
    );
  }

  /** Later, since a listener may draw, and this frame is not finished. */
  #warnLater(topic: string, message: string): void {
    queueMicrotask(() => this.#warnOnce(message, topic));
  }

  /** The pictures that need a slot, oldest first. Those with something near to fall back on come last. */
  #picturesFor(indices: number[]): Dots[] {
    const { cells, stamps } = this.#wanted.grid;
    const flexible = (index: number) => Number(cells[index].near !== undefined);
    return indices
      .filter((index) => codeIn(this.#rom, cells[index]) === undefined)
      .sort((a, b) => flexible(a) - flexible(b) || stamps[a] - stamps[b])
      .map((index) => pictureOf(cells[index]) ?? this.#plainerPicture(cells[index]))
      .filter((dots) => dots !== undefined);
  }

  /** A capital with no room for two marks keeps one, which takes a slot unless the ROM has that letter. */
  #plainerPicture({ text }: Cell): Dots | undefined {
    const letters = withOneMark(text);
    if (letters.some((letter) => this.#rom.codeOf(letter) !== undefined)) return undefined;
    return letters.map((letter) => glyphOf(letter)).find(Boolean);
  }

  #codeOf(cell: Cell, slots: Slots): number | undefined {
    const sure = codeIn(this.#sure, cell);
    if (sure !== undefined) return sure;
    const picture = pictureOf(cell);
    const slot = picture && slots.slotOf(picture);
    return slot === undefined ? codeIn(this.#rom, cell) : this.#wanted.geometry.codeOfSlot(slot);
  }

  #fallBack(cell: Cell, slots: Slots, visible: boolean): number {
    const codeOf = (text: string) => this.#codeOf({ text }, slots);
    const near = cell.near?.map(codeOf).find((code) => code !== undefined);
    if (near !== undefined) return near;
    const char = cell.dots ? "?" : substitute(cell.text, (text) => codeOf(text) !== undefined);
    if (visible) {
      const cause = pictureOf(cell)
        ? `all ${this.#wanted.geometry.slots} glyph slots are in use. It appears when one comes free; to make ` +
          "room, show fewer characters that the module's ROM lacks"
        : "neither the module's ROM nor the built-in font has it. To draw it yourself, use createChar()";
      this.#warnLater("substitute", `${quote(cell.text)} shows as ${quote(char)}, because ${cause}.`);
    }
    return codeOf(char) ?? SPACE;
  }
}

function codeIn(rom: Rom, { code, dots, text }: Cell): number | undefined {
  return code ?? (dots ? undefined : rom.codeOf(text));
}

function pictureOf(cell: Cell): Dots | undefined {
  return cell.dots ?? glyphOf(cell.text);
}

interface Slot {
  dots?: Dots;
  key?: string;
  /** The last round in which it was asked for. */
  used: number;
}

/** Shares the controller's few glyph slots among the pictures that want one. */
class Slots {
  readonly #slots: Slot[];
  #round = 0;

  constructor(count: number) {
    this.#slots = Array.from({ length: count }, () => ({ used: 0 }));
  }

  /** The picture that each slot should hold. Nothing for a slot that is not needed now. */
  get glyphs(): (Dots | undefined)[] {
    return this.#slots.map((slot) => (slot.used === this.#round ? slot.dots : undefined));
  }

  /** Starts a round of requests, in which only the pinned slots are taken. */
  begin(pinned: readonly (Dots | undefined)[]): void {
    this.#round++;
    pinned.forEach((dots, slot) => dots && this.#fill(this.#slots[slot], dots));
  }

  /** Gives slots to as many pictures as fit: to those that hold one already, and then in order. */
  request(pictures: readonly Dots[]): void {
    for (const dots of pictures) {
      const holder = this.#slots[this.#holderOf(dots)] as Slot | undefined;
      if (holder) holder.used = this.#round;
    }
    for (const dots of pictures) {
      // The slot that has been idle longest, since a recent picture may be wanted again.
      const idlest = this.#slots.reduce((a, b) => (b.used < a.used ? b : a));
      if (idlest.used === this.#round) return;
      if (this.slotOf(dots) === undefined) this.#fill(idlest, dots);
    }
  }

  /** The slot that a picture has been given in this round. */
  slotOf(dots: Dots): number | undefined {
    const slot = this.#holderOf(dots);
    return slot >= 0 && this.#slots[slot].used === this.#round ? slot : undefined;
  }

  #holderOf(dots: Dots): number {
    const key = dotsKey(dots);
    const taken = this.#slots.findIndex((slot) => slot.key === key && slot.used === this.#round);
    return taken >= 0 ? taken : this.#slots.findIndex((slot) => slot.key === key);
  }

  #fill(slot: Slot, dots: Dots): void {
    Object.assign(slot, { dots, key: dotsKey(dots), used: this.#round });
  }
}
