import { modulo } from "../../surface/pictures/cell-grid";
import type { Program } from "../../bus/bus";
import { type Encoder, type Frame, SPACE } from "./encoder";
import { type Geometry, MEMORY_CELLS } from "./geometry";
import * as hd44780 from "../../controllers/hd44780";
import type { WantedCells } from "./wanted";

const UNKNOWN = -1;

// Costs, counted in characters written. An address is an instruction and two changes of RS.
const ADDRESS_COST = 1.5;
/** An instruction, a round trip and 3 ms. */
const CLEAR_COST = 4.5;

/** A cursor leaves its place for every write. It is steady to the eye if it then stays for this long. */
const CURSOR_REST_MS = 40;

/** From the most thorough. The last two keep what is believed of the controller's memory. */
type Recovery = "start" | "refresh" | "modes and shift" | "modes";

/** Finds the instructions that bring one controller from what it shows to its part of the wanted picture. */
export class CharPlanner {
  readonly #wanted: WantedCells;
  readonly #geometry: Geometry;
  readonly #encoder: Encoder;
  readonly #format: hd44780.Format;
  readonly #controller: number;
  #recovery: Recovery | undefined;

  // What the controller is believed to hold.
  readonly #codes = Array<number>(MEMORY_CELLS).fill(UNKNOWN);
  readonly #glyphRows = Array<number>(64).fill(UNKNOWN);
  #shift = 0;
  /** Noise may have changed the shift. Undoing that would be seen, until the picture has none. */
  #isShiftUnsure = false;
  #control = UNKNOWN;
  /** The cell that the address counter points at, unless it points into glyph memory. */
  #counter = UNKNOWN;

  constructor(wanted: WantedCells, encoder: Encoder, format: hd44780.Format, controller: number) {
    this.#controller = controller;
    this.#wanted = wanted;
    this.#geometry = wanted.geometry;
    this.#encoder = encoder;
    this.#format = format;
  }

  forget(how: "start" | "refresh"): void {
    if (this.#recovery !== "start") this.#recovery = how;
  }

  *forgetInSteps(mayBeSeen: boolean): Generator<number, void> {
    const pause = () => (this.#showsCursor ? CURSOR_REST_MS : 0);
    this.#recovery ??= mayBeSeen ? "modes and shift" : "modes";
    yield pause();
    for (let index = 0; index < MEMORY_CELLS; index++) {
      this.#codes[index] = UNKNOWN;
      yield pause();
    }
    for (let row = 0; row < this.#glyphRows.length; row++) {
      this.#glyphRows[row] = UNKNOWN;
      yield pause();
    }
  }

  /** Something else has moved the address counter. */
  forgetAddress(): void {
    this.#counter = UNKNOWN;
  }

  *pass(): Program {
    if (this.#recovery) yield* this.#recover(this.#recovery);
    else if (this.#clearIsCheaper()) yield* this.#clear();
    // Off comes first and on comes last, so that what is drawn in the dark is not seen half done.
    if (!this.#wanted.modes.display) yield* this.#setModes();
    for (let slot = 0; slot < this.#geometry.slots; slot++) yield* this.#loadSlot(slot);
    for (let index = 0; index < MEMORY_CELLS; index++) {
      if (this.#wanted.grid.urgent.length > 0) yield* this.#paintUrgent();
      yield* this.#paint(index);
    }
    yield* this.#setShift();
    if (this.#isShiftUnsure && this.#shift === 0) yield* this.#home();
    if (this.#showsCursor) yield* this.placeCursor();
    yield* this.#setModes();
  }

  *placeCursor(): Program {
    if (this.#hasCursor)
      yield* this.#point(
        this.#geometry.moved(this.#wanted.grid.cursorIndex % MEMORY_CELLS, -this.#drawnShift),
      );
  }

  get #showsCursor(): boolean {
    return this.#wanted.modes.cursor || this.#wanted.modes.blink;
  }

  get #hasCursor(): boolean {
    return this.#geometry.controllerOf(this.#wanted.grid.cursorIndex) === this.#controller;
  }

  get #frame(): Frame {
    return this.#encoder.frameOf(this.#controller);
  }

  /** A controller with longer lines would shift blanks in, so there the cells are moved instead. */
  get #drawnShift(): number {
    return this.#format.controller.ringsOf40 ? 0 : this.#wanted.grid.shift;
  }

  #wantedAt(index: number): number {
    return this.#frame.codes[this.#geometry.moved(index, this.#drawnShift)];
  }

  *#recover(how: Recovery): Program {
    this.#recovery = undefined;
    if (how === "start" || how === "refresh") {
      this.#codes.fill(UNKNOWN);
      this.#glyphRows.fill(UNKNOWN);
    }
    this.#control = this.#counter = UNKNOWN;
    this.#isShiftUnsure = how === "modes";
    for (const step of this.#format.controller.synchronise(this.#format, how !== "start")) yield step;
    yield hd44780.COUNT_UP;
    if (how === "start") yield* this.#clear();
    if (how === "start" ? !this.#format.controller.ringsOf40 : how !== "modes") {
      yield* this.#home();
      yield* this.#setShift();
    }
    yield* this.#setModes();
  }

  /** Only Home and Clear undo a shift of unknown size. */
  *#home(): Program {
    this.#shift = this.#counter = 0;
    this.#isShiftUnsure = false;
    yield hd44780.HOME;
  }

  *#clear(): Program {
    this.#codes.fill(SPACE);
    this.#shift = 0;
    this.#arriveAt(0);
    yield this.#format.controller.clear;
  }

  #clearIsCheaper(): boolean {
    const blank = Array<number>(MEMORY_CELLS).fill(SPACE);
    return CLEAR_COST + this.#cost(blank, 0, 0) < this.#cost(this.#codes, this.#counter, this.#shift);
  }

  #cost(shown: readonly number[], counter: number, shift: number): number {
    let cost = Math.abs(this.#shiftsFrom(shift));
    shown.forEach((code, index) => {
      // A cell that is sent again by the periodic refresh must not tip the choice, since a Clear can be seen.
      if (code === this.#wantedAt(index) || code === UNKNOWN) return;
      cost +=
        1 +
        (counter !== UNKNOWN && counter <= index ? Math.min(index - counter, ADDRESS_COST) : ADDRESS_COST);
      counter = index + 1;
    });
    return cost;
  }

  /** A newer request ends this one, and waits for a cell of the pass, so that the pass always ends. */
  *#paintUrgent(): Program {
    const { urgent } = this.#wanted.grid;
    while (urgent === this.#wanted.grid.urgent && urgent.length > 0) {
      if (this.#geometry.controllerOf(urgent[0]) !== this.#controller) return;
      yield* this.#paint(urgent.splice(0, 1)[0] % MEMORY_CELLS);
    }
  }

  /** The wanted picture is read anew after every instruction, so a cell that is replaced meanwhile is never sent. */
  *#paint(index: number): Program {
    const loaded = this.#wantedAt(index);
    if (loaded === this.#codes[index]) return;
    const slot = this.#geometry.slotOf(loaded);
    if (slot !== undefined) yield* this.#loadSlot(slot);
    // Writing through a gap of one cell is cheaper than an address.
    const gap = index - 1;
    if (gap >= 0 && gap === this.#counter && this.#codes[gap] !== UNKNOWN)
      yield* this.#write(gap, this.#codes[gap]);
    yield* this.#point(index);
    yield* this.#write(index, this.#ready(this.#wantedAt(index), loaded));
  }

  /** Sends the rows of a slot's picture that differ. */
  *#loadSlot(slot: number): Program {
    const { glyphs } = this.#frame;
    const rows = this.#staleRows(slot);
    if (rows.length === 0) return;
    // A cell that still shows the slot's last picture must not flash the new one.
    for (const [index, shown] of this.#codes.entries()) {
      if (this.#geometry.slotOf(shown) !== slot || shown === this.#wantedAt(index)) continue;
      yield* this.#write(index, this.#ready(this.#wantedAt(index), SPACE));
    }
    const base = slot * this.#geometry.slotSize;
    this.#counter = UNKNOWN;
    for (const [i, row] of rows.entries()) {
      const follows = i > 0 && row - rows[i - 1] <= 2;
      if (!follows) yield hd44780.glyphAddress(base + row);
      for (let y = follows ? rows[i - 1] + 1 : row; y <= row; y++) {
        this.#glyphRows[base + y] = glyphs[slot]?.[y] ?? 0;
        yield hd44780.writeData(this.#glyphRows[base + y]);
      }
    }
  }

  #staleRows(slot: number): number[] {
    const { slotSize, cellHeight } = this.#geometry;
    const dots = this.#frame.glyphs[slot];
    if (!dots) return [];
    return [...Array(cellHeight).keys()].filter(
      (y) => this.#glyphRows[slot * slotSize + y] !== (dots[y] ?? 0),
    );
  }

  /** The code, or another while its slot still holds the wrong picture. */
  #ready(code: number, otherwise: number): number {
    const slot = this.#geometry.slotOf(code);
    return slot === undefined || this.#staleRows(slot).length === 0 ? code : otherwise;
  }

  *#write(index: number, code: number): Program {
    yield* this.#point(index);
    this.#codes[index] = code;
    this.#arriveAt(index + 1);
    yield hd44780.writeData(code);
  }

  /** Only an HD44780 is trusted to find the start of a line by itself. */
  #arriveAt(index: number): void {
    const trusted = this.#format.controller.ringsOf40 || index % this.#geometry.lineLength > 0;
    this.#counter = trusted ? index : UNKNOWN;
  }

  *#point(index: number): Program {
    if (this.#counter === index) return;
    this.#counter = index;
    yield hd44780.displayAddress(this.#geometry.addressOf(index));
  }

  *#setShift(): Program {
    const steps = this.#shiftsFrom(this.#shift);
    this.#shift = this.#wanted.grid.shift - this.#drawnShift;
    for (let i = 0; i < Math.abs(steps); i++) yield steps > 0 ? hd44780.SHIFT_LEFT : hd44780.SHIFT_RIGHT;
  }

  /** The shorter way round to the wanted shift, positive for left. */
  #shiftsFrom(shift: number): number {
    const { lineLength } = this.#geometry;
    return (
      modulo(this.#wanted.grid.shift - this.#drawnShift - shift + lineLength / 2, lineLength) - lineLength / 2
    );
  }

  *#setModes(): Program {
    const { modes } = this.#wanted;
    const instruction = hd44780.displayControl(
      this.#hasCursor ? modes : { ...modes, cursor: false, blink: false },
    );
    if (instruction.byte === this.#control) return;
    this.#control = instruction.byte;
    yield instruction;
  }
}
