import { Bitmap } from "../../drawing/bitmap";
import type { CharAssembly } from "../../modules/assembly";
import { CELL_WIDTH, type Dots } from "../../text/dots";
import { glyphOf } from "../../text/font";
import { romNamed } from "../../text/rom";
import { framed } from "../../text/terminal";
import { BusPort } from "../controllers/bus-port";
import type { Report } from "../faults";
import type { Glass } from "./glass";
import { Hd44780, HD44780_TIMING } from "../controllers/hd44780";
import { cellAt, VirtualModule } from "./module";
import { type Random, seeded } from "../random";
import type { Socket } from "./socket";

/** For the codes whose shape no source names. */
const CHEQUER: Dots = [21, 10, 21, 10, 21, 10, 21];

/** Where the cursor shows on the glass, and how. */
export interface VirtualCursor {
  row: number;
  col: number;
  underline: boolean;
  blink: boolean;
}

/** A simulated character module. */
export class VirtualCharModule extends VirtualModule {
  /** @internal */
  readonly controller: Hd44780;
  /** @internal */
  protected readonly port: BusPort;
  readonly #assembly: CharAssembly;

  /** @internal */
  constructor(assembly: CharAssembly, socket: Socket, report: Report) {
    super(assembly, socket, report);
    this.#assembly = assembly;
    this.controller = new Hd44780(report);
    this.port = new BusPort(this.controller, HD44780_TIMING, "RS or R/W", report);
  }

  /** Nothing while the cursor is hidden or off the glass. */
  get cursor(): VirtualCursor | undefined {
    const { flags, counter, inCgram } = this.controller;
    if (!flags.display || inCgram || !(flags.cursor || flags.blink)) return undefined;
    const cell = this.#addresses().flat().indexOf(counter);
    const { cols } = this.#assembly.module;
    return cell < 0
      ? undefined
      : { row: Math.floor(cell / cols), col: cell % cols, underline: flags.cursor, blink: flags.blink };
  }

  /** @internal */
  powerOn(at: number): void {
    this.controller.powerOn(at, seeded(0));
  }

  /** @internal */
  protected override drawnAs(char: string): string {
    const rom = romNamed(this.#assembly.module.rom);
    const code = rom.codeOf(char);
    return code === undefined ? char : rom.charAt(code);
  }

  /** @internal */
  protected listen(at: number): void {
    const { socket } = this;
    const [enable, reading] = [socket.level("E") === 1, socket.level("R/W") === 1];
    this.port.update({ enable, reading, address: socket.level("RS"), data: socket.data }, at);
  }

  /** @internal */
  protected upset(random: Random): void {
    this.controller.scramble(random);
  }

  /** @internal */
  protected picture(withCursor: boolean): Omit<Glass, "colours"> {
    const { rows, cols } = this.#assembly.module;
    const cell = { width: CELL_WIDTH, height: this.#tall() ? 11 : 8 };
    const dots = new Bitmap(cols * cell.width, rows * cell.height);
    this.#addresses().forEach((addresses, row) =>
      addresses.forEach((address, col) =>
        this.#glyphAt(address).forEach((bits, y) => {
          for (let x = 0; x < cell.width; x++)
            dots.set(col * cell.width + x, row * cell.height + y, ((bits << x) & 16) > 0);
        }),
      ),
    );
    const { cursor } = this;
    if (!cursor || !withCursor) return { dots, cell };
    const box = { x: cursor.col * cell.width, y: cursor.row * cell.height, ...cell };
    if (cursor.underline) dots.span(box.y + cell.height - 1, box.x, box.x + cell.width - 1);
    return { dots, cell, blink: cursor.blink ? box : undefined };
  }

  /** @internal */
  protected cells(): Dots[][] {
    const glass = this.glass(false);
    const { width, height } = glass.cell;
    return this.#addresses().map((cells, row) =>
      cells.map((_, col) => cellAt(glass, col * width, row * height, height)),
    );
  }

  /** @internal */
  protected draw(paint?: (line: string) => string): string {
    const rows = this.lines().map((line) => [...line]);
    const { cursor } = this;
    if (cursor && paint) {
      const [on, off] = cursor.blink ? ["5;7", "25;27"] : ["4", "24"];
      rows[cursor.row][cursor.col] = `\x1b[${on}m${rows[cursor.row][cursor.col]}\x1b[${off}m`;
    }
    const lines = rows.map((chars) => chars.join(""));
    return framed(lines, this.#assembly.module.cols, paint);
  }

  #tall(): boolean {
    const { tallDots, twoLines } = this.controller.flags;
    return tallDots && !twoLines && this.#assembly.module.rows === 1;
  }

  /** The address that each cell of the glass shows. The second line's cells show none in one-line mode. */
  #addresses(): (number | undefined)[][] {
    const { module, split } = this.#assembly;
    const { flags, shift } = this.controller;
    const addressOf = (row: number, col: number) => {
      const secondLine = split ? col >= 8 : row % 2 === 1;
      const segment = split ? col % 8 : col + (row >= 2 ? module.cols : 0);
      if (flags.twoLines) return (secondLine ? 64 : 0) + ((segment + shift) % 40);
      return secondLine ? undefined : (segment + shift) % 80;
    };
    return Array.from({ length: module.rows }, (_, row) =>
      Array.from({ length: module.cols }, (_, col) => addressOf(row, col)),
    );
  }

  #glyphAt(address: number | undefined): Dots {
    const { flags, ddram, cgram } = this.controller;
    if (address === undefined || !flags.display) return [];
    const code = ddram[address];
    if (code >= 16) return glyphOf(romNamed(this.#assembly.module.rom).charAt(code)) ?? CHEQUER;
    const start = (code & (this.#tall() ? 6 : 7)) * 8;
    return [...cgram.subarray(start, start + (this.#tall() ? 11 : 8))];
  }
}
