import type { GraphicConfig } from "../../catalog/display-config";
import type { PlacedChip } from "../../catalog/chip-layouts";
import { inPieces, type Program, type Read, type Write } from "../../bus/bus";
import { graphicControllerNamed } from "../../controllers";
import type { Address, GraphicDescription, Setup, Step } from "../../controllers/graphic-controller";

/** The dots at one address of a chip. `x` and `y` are its corner on the glass, while the start line is 0. */
export interface Tile extends Address {
  chip: PlacedChip;
  x: number;
  y: number;
}

/** A module's chips as their description has them: which tiles they hold, and how each is spoken to. */
export class Chipset {
  readonly description: GraphicDescription;
  readonly setup: Setup;
  readonly chips: readonly PlacedChip[];
  /** From the top, and in the order in which each chip counts. */
  readonly tiles: readonly Tile[];

  constructor({ module, chips, wires }: GraphicConfig) {
    this.description = graphicControllerNamed(module.controller);
    this.setup = { module, fourLines: wires.DB0 === undefined };
    this.chips = chips;
    this.tiles = chips
      .flatMap((chip) => this.#tilesOf(chip))
      .sort((a, b) => a.chip.y - b.chip.y || a.line - b.line || a.chip.x - b.chip.x || a.column - b.column);
  }

  *tell({ cs1, cs2 }: PlacedChip, steps: readonly Step[]): Program {
    const usual = { control: [0, cs1, cs2], busyMs: this.description.busyMs } as const;
    for (const step of steps) yield { ...usual, ...(typeof step === "number" ? { byte: step } : step) };
  }

  data({ cs1, cs2 }: PlacedChip, byte: number): Write {
    return { control: [1, cs1, cs2], byte, busyMs: this.description.busyMs };
  }

  /** A count of 0 reads the lines with no strobe. */
  read({ cs1, cs2 }: PlacedChip, what: "status" | "data", count: number): Read {
    return { control: [what === "data" ? 1 : 0, cs1, cs2], read: count, busyMs: this.description.busyMs };
  }

  *readFrom(chip: PlacedChip, address: Step[], count: number): Program<number[]> {
    const { dummies = 0 } = this.description.reading ?? {};
    yield* this.tell(chip, address);
    return (yield* inPieces(this.read(chip, "data", dummies + count))).slice(dummies);
  }

  #tilesOf(chip: PlacedChip): Tile[] {
    const { width, height } = this.description.tile;
    const across = chip.width / width;
    return Array.from({ length: (across * chip.height) / height }, (_, i) => {
      const [x, y] = [i % across, Math.floor(i / across)];
      const { line, column } = this.description.locate?.(x, y, this.setup) ?? { line: y, column: x };
      return { chip, line, column: chip.column + column, x: chip.x + x * width, y: chip.y + y * height };
    });
  }
}
