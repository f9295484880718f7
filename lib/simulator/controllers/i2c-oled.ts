import type { GraphicModule } from "../../catalog/graphic-modules";
import type { Report } from "../faults";
import type { Random } from "../random";

/** What sets one OLED controller apart. */
export interface OledKind {
  columns: number;
  /** How many bytes follow each instruction that has any. An instruction that is not known does nothing. */
  follow: Readonly<Record<number, number | undefined>>;
  /** The switch of the panel's own supply: its instruction, its bit, and how it is at power-on. */
  supply?: { instruction: number; bit: number; atFirst: boolean; onlyWhileOff?: boolean };
}

const ALL = { 0x81: 1, 0xa8: 1, 0xd3: 1, 0xd5: 1, 0xd9: 1, 0xda: 1, 0xdb: 1 };
const SOLOMON = { ...ALL, 0x20: 1, 0x21: 2, 0x22: 2, 0xa3: 2 };

export const OLED_KINDS = {
  SSD1306: {
    columns: 128,
    follow: { ...SOLOMON, 0x23: 1, 0x26: 6, 0x27: 6, 0x29: 5, 0x2a: 5, 0x8d: 1, 0xad: 1, 0xd6: 1 },
    supply: { instruction: 0x8d, bit: 4, atFirst: false },
  },
  SSD1309: {
    columns: 128,
    follow: { ...SOLOMON, 0x26: 7, 0x27: 7, 0x29: 7, 0x2a: 7, 0x2c: 7, 0x2d: 7, 0xdc: 1, 0xfd: 1 },
  },
  SH1106: {
    columns: 132,
    follow: { ...ALL, 0xad: 1 },
    supply: { instruction: 0xad, bit: 1, atFirst: true, onlyWhileOff: true },
  },
} satisfies Record<string, OledKind>;

/** The switches among the instructions: the upper seven bits name one, and the lowest sets it. */
const SWITCHES: Record<number, "mirrored" | "allOn" | "negative" | "display" | undefined> = {
  0b1010000: "mirrored",
  0b1010010: "allOn",
  0b1010011: "negative",
  0b1010111: "display",
};

const POWER_ON_SWITCHES = {
  display: false,
  mirrored: false,
  flipped: false,
  allOn: false,
  negative: false,
  supplied: false,
  scrolling: false,
  locked: false,
  /** It fades out, or blinks. The model shows the moment at which it is dark. */
  fading: false,
  /** Each line of memory fills two rows. */
  zoomed: false,
  /** It makes its own reference current. */
  reference: false,
};
const LINES = 64;
const RESET_MS = 0.003;

/** Which way the address moves after a data byte. */
const MOVES = ["across", "down", "within a band"] as const;

/** How far a scroll has moved the picture, in columns. On a real one this grows with time. */
const SCROLLED = 8;

/** An SSD1306, SSD1309, SSD1315 or SH1106 with its panel, behind its I2C interface. */
export class I2cOled {
  contrast = 0;
  readonly #kind: OledKind;
  readonly #panel: GraphicModule;
  readonly #firstColumn: number;
  readonly #report: Report;
  readonly #ram: Uint8Array;
  #switches = { ...POWER_ON_SWITCHES };
  #rows = { count: LINES, top: 0, offset: 0, alternate: true, exchanged: false };
  #moves: (typeof MOVES)[number] = "within a band";
  #columns = { first: 0, last: 0, now: 0 };
  #bands = { first: 0, last: 0, now: 0 };
  /** An instruction that waits for more bytes, however many transfers that takes. */
  #unfinished: number[] = [];
  #readyAt = -Infinity;
  #inReset = false;
  #awaitsReset = false;

  constructor(kind: OledKind, panel: GraphicModule, report: Report) {
    const { width, columnOffset = 0 } = panel;
    this.#panel = panel;
    this.#firstColumn = Math.max(0, (kind.columns - width) / 2 + columnOffset);
    // A panel that ends beyond the usual memory is on a chip that has more.
    this.#kind = { ...kind, columns: Math.max(kind.columns, this.#firstColumn + width) };
    this.#report = report;
    this.#ram = new Uint8Array(8 * this.#kind.columns);
  }

  powerOn(at: number, random: Random): void {
    this.scramble(random);
    this.#reset(at);
    this.#awaitsReset = this.#panel.needsReset ?? false;
  }

  /** While RES is low it is off and takes nothing. Memory is kept. */
  holdInReset(held: boolean, at: number): void {
    if (held || this.#inReset) this.#reset(at);
    if (held) this.#awaitsReset = false;
    this.#inReset = held;
  }

  #reset(at: number): void {
    const supplied = this.#kind.supply?.atFirst ?? true;
    this.#switches = { ...POWER_ON_SWITCHES, supplied };
    this.#rows = { count: LINES, top: 0, offset: 0, alternate: true, exchanged: false };
    this.#columns = { first: 0, last: this.#kind.columns - 1, now: 0 };
    this.#bands = { first: 0, last: 7, now: 0 };
    [this.contrast, this.#moves, this.#unfinished, this.#readyAt] = [127, "within a band", [], at + RESET_MS];
  }

  /** Any memory, and whatever random instructions lead to. The last of them may be cut short. */
  scramble(random: Random): void {
    this.#ram.forEach((_, i) => (this.#ram[i] = random(256)));
    const { supplied } = this.#switches;
    const long = Object.keys(this.#kind.follow).map(Number);
    for (let i = 0; i < 600; i++) this.#take(random(4) === 0 ? long[random(long.length)] : random(256));
    // A supply that is switched only while the display is off takes more than noise to switch.
    if (this.#kind.supply?.onlyWhileOff) this.#switches.supplied = supplied;
  }

  writeByte(isData: number, byte: number, at: number): void {
    if (this.#inReset || this.#awaitsReset) return;
    const { supply } = this.#kind;
    const switchesSupply = !isData && this.#unfinished.length === 0 && byte === supply?.instruction;
    if (switchesSupply && supply.onlyWhileOff && this.#switches.display)
      this.#report("The panel's supply was switched while the display was on. It must be off for that.");
    if (at < this.#readyAt) this.#report("A byte came while the controller was busy with power-on.");
    else if (!isData) this.#take(byte);
    else if (!this.#switches.locked) this.#store(byte);
  }

  /**
   * Whether a dot of a glass is lit. The glass is mounted as on the usual modules: upright when mirrored and flipped.
   * Usually only a wide one of 32 rows or fewer has its rows on neighbouring pads, and a 72x40 has no reference resistor.
   */
  dot(x: number, y: number): boolean {
    const { width, height, comPins = height > 32 || width < 96 ? "alternating" : "sequential" } = this.#panel;
    const { display, supplied, mirrored, allOn, negative, scrolling, fading, reference } = this.#switches;
    const { columns } = this.#kind;
    const common = height - 1 - y;
    const line = this.#lineOn(comPins === "alternating" ? (common >> 1) + (common % 2) * 32 : common);
    if (!display || !supplied || fading || (width === 72 && !reference) || line === undefined) return false;
    const place = this.#firstColumn + x;
    const column = ((mirrored ? place : columns - 1 - place) + (scrolling ? SCROLLED : 0)) % columns;
    return allOn || (((this.#ram[(line >> 3) * columns + column] >> (line % 8)) & 1) === 1) !== negative;
  }

  /** The line of memory that one of the chip's 64 pads shows, if it is driven. */
  #lineOn(pad: number): number | undefined {
    const { count, top, offset, alternate, exchanged } = this.#rows;
    const side = exchanged ? pad ^ 32 : pad;
    const common = alternate ? (side % 32) * 2 + (side >> 5) : side;
    if (common >= count) return undefined;
    const row = this.#switches.flipped ? count - 1 - common : common;
    return ((this.#switches.zoomed ? row >> 1 : row) + offset + top) % LINES;
  }

  #take(byte: number): void {
    const [instruction, ...values] = (this.#unfinished = [...this.#unfinished, byte]);
    const follow = this.#kind.follow[instruction];
    if (values.length < (follow ?? 0)) return;
    this.#unfinished = [];
    if (this.#switches.locked && instruction !== 0xfd) return;
    if (follow) this.#executeLong(instruction, values);
    else this.#executeShort(instruction);
  }

  #executeShort(byte: number): void {
    const name = SWITCHES[byte >> 1];
    const [low, columns] = [byte % 16, this.#columns];
    if (name) this.#switches[name] = byte % 2 === 1;
    else if (byte >> 4 === 0b1100) this.#switches.flipped = low >= 8;
    else if (byte >> 6 === 0b01) this.#rows.top = byte % LINES;
    else if (byte >> 1 === 0b0010111 && this.#kind.follow[0x26]) this.#switches.scrolling = byte % 2 === 1;
    // The datasheets promise the rest only within a band, but u8g2 relies on it while the address moves across too.
    else if (this.#moves === "down") return;
    else if (byte >> 4 === 0) columns.now = (columns.now & 0xf0) + low;
    else if (byte >> 4 === 1) columns.now = low * 16 + (columns.now % 16);
    else if (byte >> 3 === 0b10110) this.#bands.now = byte % 8;
  }

  #executeLong(instruction: number, [value, second]: number[]): void {
    const { supply } = this.#kind;
    const range = (old: { now: number }, size: number) => {
      const now = this.#moves === "within a band" ? old.now : value % size;
      return { first: value % size, last: second % size, now };
    };
    switch (instruction) {
      case supply?.instruction:
        return void (this.#switches.supplied = (value & (supply?.bit ?? 0)) > 0);
      case 0x20:
        return void (this.#moves = MOVES.at(value % 4) ?? this.#moves);
      case 0x21:
        return void (this.#columns = range(this.#columns, this.#kind.columns));
      case 0x22:
        return void (this.#bands = range(this.#bands, 8));
      case 0x23:
        return void (this.#switches.fading = (value & 32) > 0);
      case 0x81:
        return void (this.contrast = value);
      case 0xa8:
        return void (this.#rows.count = (value % LINES) + 1);
      case 0xad:
        return void (this.#switches.reference = (value & 16) > 0);
      case 0xd3:
        return void (this.#rows.offset = value % LINES);
      case 0xd6:
        return void (this.#switches.zoomed = value % 2 === 1);
      case 0xda:
        return void Object.assign(this.#rows, { alternate: (value & 16) > 0, exchanged: (value & 32) > 0 });
      case 0xfd:
        return void (this.#switches.locked = (value & 4) > 0);
    }
  }

  #store(byte: number): void {
    const [columns, bands] = [this.#columns, this.#bands];
    if (columns.now < this.#kind.columns) this.#ram[bands.now * this.#kind.columns + columns.now] = byte;
    if (this.#moves === "within a band") return void columns.now++;
    for (const counter of this.#moves === "across" ? [columns, bands] : [bands, columns]) {
      const atEnd = counter.now === counter.last;
      counter.now = atEnd ? counter.first : (counter.now + 1) % (counter === bands ? 8 : this.#kind.columns);
      if (!atEnd) return;
    }
  }
}
