import { glyphOf } from "../../surface/fonts/5x7";
import type { Report } from "../faults";
import type { Random } from "../random";
import type { BusTarget, BusTiming } from "./bus-port";

export const ST7920_TIMING: BusTiming = {
  cycle: 1200,
  writePulse: 140,
  readPulse: 140,
  addressSetUp: 10,
  dataSetUp: 40,
  hold: 20,
};

/** The datasheet's table gives Clear 1.6 ms, but its start-up chart waits 10. */
const BUSY_MS = { "power-on": 40, Clear: 10, "an instruction": 0.072, "a data byte": 0.072 };

/** Every memory is made of words of 16 bits. Text and graphics have this many to a line. */
const LINE = 16;
const GRAPHIC_LINES = 64;
const TWO_SPACES = 0x2020;

const POWER_ON_MODES = {
  eightBit: true,
  increment: true,
  extended: false,
  graphics: false,
  display: false,
  cursor: false,
  standby: false,
  /** SR: whether the extended set takes a scroll address. */
  scrollable: false,
};

const MEMORIES = ["text", "glyphs", "graphics"] as const;

/** The ST7920 on its parallel bus. It ignores what comes while it is busy. */
export class St7920 implements BusTarget {
  readonly #memories = {
    text: new Uint16Array(4 * LINE),
    glyphs: new Uint16Array(4 * LINE),
    graphics: new Uint16Array(GRAPHIC_LINES * LINE),
  };
  readonly #report: Report;
  readonly #glassWidth: number;
  #modes = { ...POWER_ON_MODES };
  #inReset = false;
  #memory: (typeof MEMORIES)[number] = "text";
  #counter = 0;
  #scroll = 0;
  /** The line of text, 16 dots high, that is shown in negative. */
  #reversed: number | undefined;
  /** What waits for its other half: a byte on four lines, a word, and a graphic address. */
  #halves: { nibble?: number; byte?: number; line?: number } = {};
  /** A read gives this and then loads it, which is why the first after an address is a dummy. */
  #latch = 0;
  #busy: { until: number; with: keyof typeof BUSY_MS } = { until: -Infinity, with: "power-on" };

  constructor(report: Report, glassWidth: number) {
    this.#glassWidth = glassWidth;
    this.#report = report;
  }

  powerOn(at: number, random: Random): void {
    this.scramble(random);
    this.#reset();
    this.#busyWith("power-on", at);
  }

  /** A reversed line is left out: its instruction is a toggle, so no driver could undo it. */
  scramble(random: Random): void {
    for (const memory of Object.values(this.#memories)) memory.forEach((_, i) => (memory[i] = random(65536)));
    for (const mode of Object.keys(this.#modes)) Object.assign(this.#modes, { [mode]: random(2) === 1 });
    [this.#memory, this.#counter, this.#scroll] = [MEMORIES[random(3)], random(64), random(GRAPHIC_LINES)];
    const maybe = (below: number) => (random(2) === 1 ? random(below) : undefined);
    const nibble = this.#modes.eightBit ? undefined : maybe(16);
    this.#halves = { nibble, byte: maybe(256), line: maybe(GRAPHIC_LINES) };
  }

  holdInReset(held: boolean): void {
    this.#inReset = held;
    if (held) this.#reset();
  }

  write(rs: number, lines: number, at: number): void {
    if (this.#refuses(at)) return;
    const byte = this.#modes.eightBit ? lines : this.#join(lines >> 4);
    if (byte === undefined) return;
    this.#busyWith(rs ? "a data byte" : "an instruction", at);
    if (rs) return this.#store(byte);
    const { line } = this.#halves;
    this.#halves = {};
    this.#modes.standby = false;
    if (byte >> 5 === 0b001) this.#setFunction(byte);
    else if (this.#modes.extended) this.#executeExtended(byte, line);
    else this.#executeBasic(byte, at);
  }

  startRead(rs: number, at: number): number {
    const byte = rs ? this.#latch : (at < this.#busy.until ? 128 : 0) + (this.#counter % 128);
    if (this.#modes.eightBit) return byte;
    return ((this.#halves.nibble === undefined ? byte : byte << 4) & 0xf0) | 0x0f;
  }

  endRead(rs: number, at: number): void {
    const whole = this.#modes.eightBit || this.#join(0xf) !== undefined;
    if (!rs || !whole || this.#refuses(at)) return;
    const word = this.#memories[this.#memory][this.#counter];
    const first = this.#halves.byte === undefined;
    this.#latch = first ? word >> 8 : word & 0xff;
    this.#halves.byte = first ? this.#latch : undefined;
    if (!first) this.#step(this.#modes.increment);
    this.#busyWith("a data byte", at);
  }

  /** Whether a dot of the glass is dark. Text shows through graphics. */
  dot(glassX: number, glassY: number): boolean {
    // The chip has 32 rows. A taller glass shows the right half of each below the left.
    const [segment, row] = [glassX + (glassY >> 5) * this.#glassWidth, glassY % 32];
    const { display, standby, graphics } = this.#modes;
    if (!display || standby) return false;
    const [word, x, line] = [segment >> 4, segment % 16, (row + this.#scroll) % GRAPHIC_LINES];
    const drawn = graphics ? this.#memories.graphics[line * LINE + word] : 0;
    const negative = this.#reversed === line >> 4 ? 0xffff : 0;
    return (((drawn ^ this.#textRow((line >> 4) * LINE + word, line % 16) ^ negative) << x) & 0x8000) > 0;
  }

  /** The 16 dots of one row of a word of text. The small font, stretched, stands in for the ROM's letters. */
  #textRow(address: number, y: number): number {
    if (this.#modes.cursor && this.#memory === "text" && address === this.#counter && y === 15) return 0xffff;
    const word = this.#memories.text[address];
    if (word < 8) return this.#memories.glyphs[(word >> 1) * 16 + y];
    if (word >= 0xa100) return y % 2 ? 0xaaaa : 0x5555;
    const half = (code: number) => (glyphOf(String.fromCharCode(code % 128))?.[y >> 1] ?? 0) << 2;
    return (half(word >> 8) << 8) | half(word & 0xff);
  }

  #reset(): void {
    this.#memories.text.fill(TWO_SPACES);
    [this.#modes, this.#halves, this.#scroll, this.#reversed] = [{ ...POWER_ON_MODES }, {}, 0, undefined];
    this.#point("text", 0);
  }

  /** The byte, once both of its halves have come. */
  #join(nibble: number): number | undefined {
    const first = this.#halves.nibble;
    this.#halves.nibble = first === undefined ? nibble : undefined;
    return first === undefined ? undefined : first * 16 + nibble;
  }

  #refuses(at: number): boolean {
    const busy = at < this.#busy.until;
    if (this.#inReset) this.#report("A strobe came while RST was low. It must rest high.");
    else if (busy) this.#report(`A strobe came while the controller was busy with ${this.#busy.with}.`);
    return busy || this.#inReset;
  }

  #busyWith(work: keyof typeof BUSY_MS, at: number): void {
    this.#busy = { until: at + BUSY_MS[work], with: work };
  }

  /** One Function Set changes one thing: the width, or else the set, or else, in the extended set, the graphics. */
  #setFunction(byte: number): void {
    const modes = this.#modes;
    const [eightBit, extended, graphics] = [16, 4, 2].map((bit) => (byte & bit) > 0);
    if (eightBit !== modes.eightBit) modes.eightBit = eightBit;
    else if (extended !== modes.extended) modes.extended = extended;
    else if (extended) modes.graphics = graphics;
  }

  /** The highest bit that is set names the instruction. Shifts of the text are not modelled. */
  #executeBasic(byte: number, at: number): void {
    switch (31 - Math.clz32(byte)) {
      case 7:
        return this.#point("text", byte % 64);
      case 6:
        return this.#point("glyphs", byte % 64);
      case 4:
        return void (byte & 8 || this.#step((byte & 4) > 0));
      case 3:
        return void Object.assign(this.#modes, { display: (byte & 4) > 0, cursor: (byte & 3) > 0 });
      case 2:
        return void (this.#modes.increment = (byte & 2) > 0);
      case 1:
        return this.#point("text", 0);
      case 0:
        this.#memories.text.fill(TWO_SPACES);
        this.#modes.increment = true;
        this.#point("text", 0);
        return this.#busyWith("Clear", at);
    }
  }

  /** `line` is the first half of a graphic address, if the last instruction was one. */
  #executeExtended(byte: number, line: number | undefined): void {
    switch (31 - Math.clz32(byte)) {
      case 7:
        if (line === undefined) return void (this.#halves.line = byte % GRAPHIC_LINES);
        return this.#point("graphics", line * LINE + (byte % LINE));
      case 6:
        return void (this.#modes.scrollable && (this.#scroll = byte % GRAPHIC_LINES));
      case 2:
        return void (this.#reversed = this.#reversed === undefined ? byte % 4 : undefined);
      case 1:
        return void (this.#modes.scrollable = byte % 2 === 1);
      case 0:
        return void (this.#modes.standby = true);
    }
  }

  #point(memory: (typeof MEMORIES)[number], address: number): void {
    [this.#memory, this.#counter] = [memory, address];
  }

  #store(byte: number): void {
    const first = this.#halves.byte;
    this.#halves.byte = first === undefined ? byte : undefined;
    if (first === undefined) return;
    this.#memories[this.#memory][this.#counter] = first * 256 + byte;
    this.#step(this.#modes.increment);
  }

  /** In graphics the word goes round, and the line stays. */
  #step(up: boolean): void {
    const round = this.#memory === "graphics" ? LINE : 4 * LINE;
    const within = this.#counter % round;
    this.#counter += ((within + (up ? 1 : round - 1)) % round) - within;
  }
}
