import { checkInteger } from "../../checks";
import { ROTATION, type Rotation } from "../../surface/pictures/screen";
import { Bitmap } from "../../surface/shapes/bitmap";
import { type GraphicConfig, printedName } from "../../catalog/display-config";
import { type Colours, mix } from "../../catalog/colours";
import type { Signal } from "../../catalog/headers";
import type { Dots } from "../../surface/text/dots";
import { charOf } from "../../surface/fonts/5x7";
import { braille, ruled } from "../../surface/text/terminal";
import { BusPort, type BusTarget } from "../controllers/bus-port";
import { I2cOled } from "../controllers/i2c-oled";
import type { Report } from "../faults";
import type { Glass } from "./glass";
import { type Chip, GRAPHIC_MODELS } from "./graphic-chips";
import { cellAt, VirtualModule } from "./module";
import type { Socket } from "./socket";

/** The dots of a text cell, with its gap. */
const CELL = { width: 6, height: 8 };

/** An OLED still shines at its lowest contrast. */
const DIMMEST = 0.35;

/**
 * A simulated graphic display. Its text is read in cells of 6x8 dots.
 *
 * It is mounted as the sketch's `rotation` says. So its text and its pictures are the right way up.
 */
export class VirtualGraphicModule extends VirtualModule {
  /** @internal */
  protected readonly ports: BusPort[];
  /** @internal */
  protected readonly controllers: (Chip | undefined)[];
  readonly #config: GraphicConfig;
  /** The lines that say what a byte is for, from the lowest bit of a bus address. */
  readonly #addressLines: Signal[];

  /** @internal */
  constructor(config: GraphicConfig, socket: Socket, report: Report) {
    super(config, socket, report);
    const { module, chips } = config;
    const kind = GRAPHIC_MODELS[module.controller];
    this.#config = config;
    this.controllers = chips.map(() => kind.attach(report, module, socket));
    const selects: Signal[] = chips.length > 1 ? ["CS1", "CS2"] : [];
    this.#addressLines = [config.controller.dataOrInstruction ?? "RS", ...selects];
    const names = this.#addressLines.map((line) => printedName(config, line)).join(", ");
    this.ports = kind.timing ? [new BusPort(this.#bus(), kind.timing, `${names} or R/W`, report)] : [];
  }

  /**
   * The level that `contrast()` has given an OLED on I2C, from 0 to 255. A lower level draws its dots dimmer. Other
   * displays have none.
   */
  get contrastLevel(): number | undefined {
    return this.#oled?.contrast;
  }

  /** Gives every dot of the screen, as rows of `#` and `.`. They are in the display's own order, which no rotation changes. */
  override dots(): string[] {
    return super.glass().dots.toRows();
  }

  /**
   * As its user sees it, who has mounted it so that the sketch's picture is upright.
   * @internal
   */
  override glass(): Glass {
    const glass = super.glass();
    const rotation = (this.display as { [ROTATION]?: Rotation } | undefined)?.[ROTATION] ?? 0;
    let { dots } = glass;
    for (let left = rotation; left > 0; left -= 90) dots = turnedLeft(dots);
    return { ...glass, dots, cell: { width: dots.width, height: dots.height } };
  }

  /**
   * A byte that came over I2C.
   * @internal
   */
  writeByte(isData: number, byte: number, at: number): void {
    this.#oled?.writeByte(isData, byte, at);
  }

  /**
   * A row of light letters on dark, as in a menu, is read too.
   * @internal
   */
  protected override cellsAsRead(): Dots[][] {
    const glass = this.glass();
    return cellsOn(glass).map((cells, row) => {
      const negative = cells.map((dots) => dots.map((bits) => bits ^ 0b11111));
      return gapsAreDark(glass, row) && negative.some(isCharacter) ? negative : cells;
    });
  }

  /** Makes a chip stop answering and showing. Chips are counted from 0, from the left or from the top. */
  breakChip(number: number): void {
    this.controllers[checkInteger("The chip's number", number, 0, this.controllers.length - 1)] = undefined;
  }

  /** @internal */
  protected override colours(): Colours {
    const { paper, ink } = super.colours();
    // The eye sees the first steps of light as the largest.
    const level = Math.sqrt((this.contrastLevel ?? 255) / 255);
    return { paper, ink: mix(paper, ink, DIMMEST + (1 - DIMMEST) * level) };
  }

  /** @internal */
  protected listen(at: number): void {
    const { socket } = this;
    for (const chip of this.controllers) chip?.holdInReset?.(socket.level("RST") === 0, at);
    const [enable, reading] = [socket.level("E") === 1, socket.level("R/W") === 1];
    const address = this.#addressLines.reduce((bits, line, bit) => bits | (socket.level(line) << bit), 0);
    for (const port of this.ports) port.update({ enable, reading, address, data: socket.data }, at);
  }

  /** @internal */
  protected picture(): Omit<Glass, "colours"> {
    const { module, chips } = this.#config;
    const dots = new Bitmap(module.width, module.height);
    chips.forEach(({ x: left, y: top, width, height, column }, number) => {
      const chip = this.controllers[number];
      for (let y = 0; chip && y < height; y++)
        for (let x = 0; x < width; x++) dots.set(left + x, top + y, chip.dot(column + x, y));
    });
    return { dots, cell: { width: module.width, height: module.height } };
  }

  /** @internal */
  cells(): Dots[][] {
    return cellsOn(this.glass());
  }

  /** @internal */
  protected draw(paint?: (line: string) => string): string {
    const { dots } = this.glass();
    return ruled(
      braille(dots.width, dots.height, (x, y) => dots.get(x, y)),
      paint,
    );
  }

  get #oled(): I2cOled | undefined {
    return this.controllers.find((chip) => chip instanceof I2cOled);
  }

  /** Passes each strobe to the chips that are selected. */
  #bus(): BusTarget {
    const each = <Result>(address: number, act: (chip: BusTarget, isData: number) => Result) =>
      this.#selected(address >> 1).map((chip) => act(chip, address & 1));
    return {
      write: (address, byte, at) => void each(address, (chip, isData) => chip.write(isData, byte, at)),
      endRead: (address, at) => void each(address, (chip, isData) => chip.endRead(isData, at)),
      startRead: (address, at) => {
        const outputs = each(address, (chip, isData) => chip.startRead(isData, at));
        if (outputs.length > 1) this.report("Both controllers drove the data lines.");
        return outputs.at(0);
      },
    };
  }

  /** `levels` has CS1 in its lowest bit, and CS2 in the next. */
  #selected(levels: number): BusTarget[] {
    const { module, chips } = this.#config;
    const { codedSelects, busSelect } = GRAPHIC_MODELS[module.controller];
    if (busSelect && this.socket.level(busSelect) === 0) return [];
    return chips.flatMap(({ cs1, cs2 }, number) => {
      const heeded = codedSelects ? 0b11 : 1 << number;
      const selected = chips.length === 1 || ((levels ^ (cs1 + 2 * cs2)) & heeded) === 0;
      return (selected && (this.controllers[number] as BusTarget | undefined)) || [];
    });
  }
}

function turnedLeft(dots: Bitmap): Bitmap {
  const turned = new Bitmap(dots.height, dots.width);
  dots.forEachOn((x, y) => turned.set(y, dots.width - 1 - x));
  return turned;
}

function cellsOn(glass: Glass): Dots[][] {
  const { width, height } = glass.dots;
  return Array.from({ length: height / CELL.height }, (_, row) =>
    Array.from({ length: width / CELL.width }, (_, col) =>
      cellAt(glass, col * CELL.width, row * CELL.height, CELL.height),
    ),
  );
}

/** Whether every dot between the cells of a text row is on. */
function gapsAreDark({ dots }: Glass, row: number): boolean {
  for (let y = row * CELL.height; y < (row + 1) * CELL.height; y++)
    for (let x = CELL.width - 1; x < dots.width; x += CELL.width) if (!dots.get(x, y)) return false;
  return true;
}

function isCharacter(dots: Dots): boolean {
  return ![undefined, " ", "█"].includes(charOf(dots));
}
