import { checkInteger } from "../../checks";
import { Bitmap } from "../../drawing/bitmap";
import type { GraphicAssembly } from "../../modules/assembly";
import { GRAPHIC_HEIGHT, GRAPHIC_WIDTH } from "../../modules/chip-layouts";
import type { Dots } from "../../text/dots";
import { charOf } from "../../text/font";
import { braille, ruled } from "../../text/terminal";
import { BusPort, type BusTarget } from "../controllers/bus-port";
import type { Report } from "../faults";
import type { Glass } from "./glass";
import { cellAt, textOf, VirtualModule } from "./module";
import { type Random, seeded } from "../random";
import { Sbn1661g, SBN1661G_TIMING } from "../controllers/sbn1661g";
import type { Socket } from "./socket";

const A0 = 1;
const RESETTING = 16;

/** A simulated 160x32 module. Its text is read on the grid of 26x4. */
export class VirtualGraphicModule extends VirtualModule {
  /** @internal */
  protected readonly ports: [BusPort];
  readonly #strips: GraphicAssembly["chips"];
  readonly #chips: (Sbn1661g | undefined)[];
  #rst: number | undefined;

  /** @internal */
  constructor(assembly: GraphicAssembly, socket: Socket, report: Report) {
    super(assembly, socket, report);
    this.#strips = assembly.chips;
    this.#chips = assembly.chips.map(() => new Sbn1661g());
    const target: BusTarget = {
      write: (address, byte) => this.#write(address, byte),
      startRead: (address) => this.#startRead(address),
      endRead: (address) => void (address & A0 && this.#selected(address)?.endRead()),
    };
    this.ports = [new BusPort(target, SBN1661G_TIMING, "A0, CS1, CS2 or R/W", report)];
  }

  /** The text on the glass, a string for each row. A row of light letters on dark, as in a menu, is read too. */
  override lines(): string[] {
    const glass = this.glass();
    return this.cells().map((cells, row) => {
      const negative = cells.map((dots) => dots.map((bits) => bits ^ 0b11111));
      return textOf(gapsAreDark(glass, row) && negative.some(isCharacter) ? negative : cells);
    });
  }

  /** Makes a chip, counted from the left from 0, stop answering and showing. */
  breakChip(number: number): void {
    this.#chips[checkInteger("The chip's number", number, 0, this.#chips.length - 1)] = undefined;
  }

  /** @internal */
  powerOn(): void {
    const random = seeded(0);
    for (const chip of this.#chips) chip?.powerOn(random);
  }

  /** @internal */
  protected listen(at: number): void {
    const { socket } = this;
    const rst = socket.level("RST");
    if (rst !== (this.#rst ?? rst)) for (const chip of this.#chips) chip?.hardReset();
    this.#rst = rst;
    const [enable, reading] = [socket.level("E") === 1, socket.level("R/W") === 1];
    const address = socket.level("A0") + 2 * socket.level("CS1") + 4 * socket.level("CS2");
    this.ports[0].update({ enable, reading, address, data: socket.data }, at);
  }

  /** @internal */
  protected upset(random: Random): void {
    for (const chip of this.#chips) chip?.scramble(random);
  }

  /** @internal */
  protected picture(): Omit<Glass, "colours"> {
    const dots = new Bitmap(GRAPHIC_WIDTH, GRAPHIC_HEIGHT);
    this.#strips.forEach(({ x, width, column }, number) => {
      const chip = this.#clocked() ? this.#chips[number] : undefined;
      for (let y = 0; chip && y < GRAPHIC_HEIGHT; y++) {
        for (let i = 0; i < width; i++) dots.set(x + i, y, chip.dot(column + i, y));
      }
    });
    return { dots, cell: { width: GRAPHIC_WIDTH, height: GRAPHIC_HEIGHT } };
  }

  /** @internal */
  protected cells(): Dots[][] {
    const glass = this.glass();
    return [0, 8, 16, 24].map((top) =>
      Array.from({ length: 26 }, (_, col) => cellAt(glass, col * 6, top, 8)),
    );
  }

  /** @internal */
  protected draw(paint?: (line: string) => string): string {
    const { dots } = this.glass();
    return ruled(
      braille(dots.width, dots.height, (x, y) => dots.get(x, y)),
      paint,
    );
  }

  #write(address: number, byte: number): void {
    if (this.#rst === 0)
      return this.report("RST rests low, which selects the other kind of bus. It must rest high.");
    const chip = this.#selected(address);
    if (address & A0) chip?.write(byte);
    else chip?.command(byte);
    if (chip?.displayOn && !this.#clocked())
      this.report("The display is on with no clock on CL, which harms the glass.");
  }

  #startRead(address: number): number | undefined {
    const chip = this.#selected(address);
    return chip && (address & A0 ? chip.latch : chip.status + (this.#rst === 0 ? RESETTING : 0));
  }

  #selected(address: number): Sbn1661g | undefined {
    return this.#chips[this.#strips.findIndex(({ cs1, cs2 }) => cs1 + 2 * cs2 === address >> 1)];
  }

  #clocked(): boolean {
    const drive = this.socket.driveOf("CL");
    return typeof drive === "number" && drive > 0 && drive < 1;
  }
}

/** Whether every dot between the cells of a text row is on. */
function gapsAreDark({ dots }: Glass, row: number): boolean {
  for (let y = row * 8; y < row * 8 + 8; y++)
    for (let x = 5; x < 26 * 6; x += 6) if (!dots.get(x, y)) return false;
  return true;
}

function isCharacter(dots: Dots): boolean {
  return ![undefined, " ", "█"].includes(charOf(dots));
}
