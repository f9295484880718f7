import { checkChoice } from "../../checks";
import { Bitmap } from "../../surface/shapes/bitmap";
import type { CharConfig } from "../../catalog/display-config";
import { controllersOf } from "../../catalog/headers";
import { CELL_WIDTH, type Dots } from "../../surface/text/dots";
import { glyphOf } from "../../surface/fonts/5x7";
import { type Rom, romOf } from "../../surface/text/rom";
import { framed } from "../../surface/text/terminal";
import { BusPort } from "../controllers/bus-port";
import type { Report } from "../faults";
import type { Contrast, Glass } from "./glass";
import { type Extension, Hd44780, HD44780_TIMING } from "../controllers/hd44780";
import { St7032 } from "../controllers/st7032";
import { Ws0010 } from "../controllers/ws0010";
import { cellAt, VirtualModule } from "./module";
import type { Socket } from "./socket";

/** The models of the controllers that are more than an HD44780, by name. */
const EXTENSIONS: Partial<Record<string, (config: CharConfig, report: Report) => Extension>> = {
  WS0010: () => new Ws0010(),
  ST7032: ({ boosted }, report) => new St7032(report, boosted ? 3.3 : 5),
};

/** For the codes whose shape no source names. */
const CHEQUER: Dots = [21, 10, 21, 10, 21, 10, 21];

const BLOCK: Dots = Array<number>(8).fill(31);

/** Where the cursor shows on the screen, and how. */
export interface VirtualCursor {
  /** The cursor's row, from 0. */
  row: number;
  /** The cursor's column, from 0. */
  col: number;
  /** Whether it shows as an underline. */
  underline: boolean;
  /** Whether its cell blinks. */
  blink: boolean;
}

/** A place in a controller's display memory. */
interface Place {
  controller: Hd44780;
  address: number;
}

/** A simulated character display. */
export class VirtualCharModule extends VirtualModule {
  /** @internal */
  readonly controllers: Hd44780[];
  /** @internal */
  protected readonly ports: BusPort[];
  readonly #config: CharConfig;

  /** @internal */
  constructor(config: CharConfig, socket: Socket, report: Report) {
    super(config, socket, report);
    const { name, ratedClearMs: homeMs } = config.controller;
    this.#config = config;
    this.controllers = Array.from(
      { length: controllersOf(config.module) },
      () => new Hd44780(report, { extension: EXTENSIONS[name]?.(config, report), homeMs }),
    );
    this.ports = this.controllers.map((each) => new BusPort(each, HD44780_TIMING, "RS or R/W", report));
  }

  /**
   * The first, which on most modules is the only one.
   * @internal
   */
  get controller(): Hd44780 {
    return this.controllers[0];
  }

  /** The cursor. It is `undefined` while the cursor is hidden, or outside the screen. */
  get cursor(): VirtualCursor | undefined {
    return this.#cursors().at(0);
  }

  /** The voltage on the VDD of a display with an ST7032. At first it is the one that suits the sketch's `contrast`. */
  get supply(): number | undefined {
    return this.controller.extension?.supplyVolts;
  }

  /** Gives a display with an ST7032 another supply, 3.3 or 5 volts, which changes its contrast. */
  setSupply(volts: 3.3 | 5): void {
    const { extension } = this.controller;
    if (!extension?.supplyVolts)
      throw new RangeError("Only on a module with an ST7032 does the supply change the picture.");
    extension.supplyVolts = checkChoice("The supply", volts, [3.3, 5]);
  }

  /** @internal */
  override get contrast(): Contrast {
    return this.controller.extension?.contrastAt?.(performance.now(), super.contrast) ?? super.contrast;
  }

  /** @internal */
  protected override drawnAs(char: string): string {
    const rom = this.#romOf(this.controller);
    const code = rom.codeOf(char);
    return code === undefined ? char : rom.charAt(code);
  }

  /** @internal */
  protected listen(at: number): void {
    const { socket } = this;
    const shared = { reading: socket.level("R/W") === 1, address: socket.level("RS"), data: socket.data };
    this.ports.forEach((port, i) =>
      port.update({ ...shared, enable: socket.level(i === 0 ? "E" : "E2") === 1 }, at),
    );
    if (this.ports.length > 1 && this.ports.every(({ output }) => output !== undefined))
      this.report("Both controllers drove the data lines.");
  }

  /** @internal */
  protected picture(withMarks: boolean): Omit<Glass, "colours"> {
    const { rows, cols } = this.#config.module;
    const cell = { width: CELL_WIDTH, height: this.#tall() ? 11 : 8 };
    const dots = new Bitmap(cols * cell.width, rows * cell.height);
    this.#places().forEach((places, row) =>
      places.forEach((place, col) =>
        (withMarks && this.#isBlock(row, col) ? BLOCK : this.#glyphAt(place, row, col)).forEach((bits, y) => {
          for (let x = 0; x < cell.width; x++)
            dots.set(col * cell.width + x, row * cell.height + y, ((bits << x) & 16) > 0);
        }),
      ),
    );
    let blink: Glass["blink"];
    for (const cursor of withMarks ? this.#cursors() : []) {
      const box = { x: cursor.col * cell.width, y: cursor.row * cell.height, ...cell };
      if (cursor.underline) dots.span(box.y + cell.height - 1, box.x, box.x + cell.width - 1);
      if (cursor.blink) blink = box;
    }
    return { dots, cell, blink };
  }

  /** @internal */
  cells(): Dots[][] {
    const glass = this.glass(false);
    const { width, height } = glass.cell;
    return this.#places().map((cells, row) =>
      cells.map((_, col) => cellAt(glass, col * width, row * height, height)),
    );
  }

  /** @internal */
  protected draw(paint?: (line: string) => string): string {
    const rows = this.lines().map((line, row) =>
      [...line].map((char, col) => (this.#isBlock(row, col) && this.contrast === "good" ? "█" : char)),
    );
    const { cursor } = this;
    if (cursor && paint) {
      const [on, off] = cursor.blink ? ["5;7", "25;27"] : ["4", "24"];
      rows[cursor.row][cursor.col] = `\x1b[${on}m${rows[cursor.row][cursor.col]}\x1b[${off}m`;
    }
    const lines = rows.map((chars) => chars.join(""));
    return framed(lines, this.#config.module.cols, paint);
  }

  #tall(): boolean {
    const { tallDots, twoLines } = this.controller.flags;
    return tallDots && !twoLines && this.#config.module.rows === 1;
  }

  /** A 40x4 has one for each controller that shows it. */
  #cursors(): VirtualCursor[] {
    return this.#places().flatMap((places, row) =>
      places.flatMap((place, col) => {
        if (!place) return [];
        const { flags, counter, inCgram } = place.controller;
        const shows = place.address === counter && !inCgram && (flags.cursor || flags.blink);
        return shows ? [{ row, col, underline: flags.cursor, blink: flags.blink }] : [];
      }),
    );
  }

  /** What each cell of the glass shows: nothing while its controller is dark, or on a second line in one-line mode. */
  #places(): (Place | undefined)[][] {
    const { module } = this.#config;
    const placeOf = (row: number, col: number) => {
      const { controller, secondLine, segment } = this.#driverOf(row, col);
      const { flags, shift, lineLength } = controller;
      const dark = !flags.display || controller.extension?.powered === false;
      if (dark || (secondLine && !flags.twoLines)) return undefined;
      return { controller, address: (secondLine ? 64 : 0) + ((segment + shift) % lineLength) };
    };
    return Array.from({ length: module.rows }, (_, row) =>
      Array.from({ length: module.cols }, (_, col) => placeOf(row, col)),
    );
  }

  #driverOf(row: number, col: number) {
    const { module, split } = this.#config;
    const folded = this.controllers.length === 1;
    return {
      controller: this.controllers[folded ? 0 : row >> 1],
      secondLine: split ? col >= 8 : row % 2 === 1,
      segment: split ? col % 8 : col + (folded && row >= 2 ? module.cols : 0),
    };
  }

  /** A controller wakes in one-line mode, which drives its first line so hard that even blank cells darken. */
  #isBlock(row: number, col: number): boolean {
    const { controller, secondLine } = this.#driverOf(row, col);
    return !controller.started && !secondLine && !controller.extension;
  }

  #glyphAt(place: Place | undefined, row: number, col: number): Dots {
    if (!place) return [];
    const { controller, address } = place;
    const dots = controller.extension?.picture;
    if (dots) return cellAt({ dots }, col * CELL_WIDTH, row * 8, 8);
    const code = controller.ddram[address];
    if (code >= 16) return glyphOf(this.#romOf(controller).charAt(code)) ?? CHEQUER;
    const start = (code & (this.#tall() ? 6 : 7)) * 8;
    return [...controller.cgram.subarray(start, start + (this.#tall() ? 11 : 8))];
  }

  #romOf(controller: Hd44780): Rom {
    const { rom, oled } = this.#config.module;
    return romOf({ rom: controller.extension?.font ?? rom, oled });
  }
}
