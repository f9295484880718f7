import { modulo } from "../../surface/pictures/cell-grid";
import type { Planner } from "../refresh-scheduler";
import type { Box } from "../../surface/shapes/shapes";
import type { PlacedChip } from "../../catalog/chip-layouts";
import type { Program } from "../../bus/bus";
import type { Chipset, Tile } from "./chipset";
import type { Address, GraphicDescription, Step } from "../../controllers/graphic-controller";
import type { WantedDots } from "./wanted";

const UNKNOWN = -1;

/** How much is forgotten in one step. It is the largest tile. */
const STEP_BITS = 16;

/** Finds the instructions that bring any graphic controller from what it shows to the wanted picture. */
export class GraphicPlanner implements Planner {
  readonly powerOnMs: number;
  readonly #wanted: WantedDots;
  readonly #contrast: { level: number } | undefined;
  readonly #chipset: Chipset;
  readonly #description: GraphicDescription;
  #recovery: "start" | "refresh" | "modes" | undefined;

  // What the chips are believed to hold.
  readonly #tiles: Int32Array;
  readonly #counters = new Map<PlacedChip, Address>();
  #settings: { on?: boolean; topRow?: number; contrast?: number } = {};

  constructor(wanted: WantedDots, chipset: Chipset, contrast?: { level: number }) {
    const { description } = chipset;
    this.powerOnMs = description.powerOnMs;
    this.#wanted = wanted;
    this.#contrast = contrast;
    this.#chipset = chipset;
    this.#description = description;
    this.#tiles = new Int32Array(chipset.tiles.length);
  }

  forget(how: "start" | "refresh"): void {
    if (this.#recovery !== "start") this.#recovery = how;
  }

  *forgetInSteps(): Generator<number, void> {
    const count = STEP_BITS / this.#description.tile.bits.length;
    this.#recovery ??= "modes";
    yield 0;
    for (let first = 0; first < this.#tiles.length; first += count) {
      this.#tiles.fill(UNKNOWN, first, first + count);
      yield 0;
    }
  }

  /** Something else has moved the address counters. */
  forgetAddress(): void {
    this.#counters.clear();
  }

  /** The wanted picture is read anew for every tile, so a frame that is replaced meanwhile is never sent. */
  *pass(): Program {
    if (this.#recovery) yield* this.#recover(this.#recovery);
    // Off comes first and on comes last: memory holds noise at power-on.
    if (!this.#wanted.lit) yield* this.#setPower(false);
    yield* this.#adjust();
    for (let number = 0; number < this.#tiles.length; number++) {
      if (this.#wanted.hasUrgent) yield* this.#paintUrgent();
      if (this.#isStale(number)) yield* this.#paint(number);
    }
    if (this.#wanted.lit) yield* this.#setPower(true);
  }

  /** The row of memory that should show at the top. Scrolling moves this, so that the rest of memory can stay. */
  get #topRow(): number {
    const { height } = this.#wanted.screen.glass;
    // Where memory has more rows than the glass, they would not go round with it.
    return this.#description.startLine?.rows === height ? modulo(this.#wanted.scrolled, height) : 0;
  }

  *#recover(how: "start" | "refresh" | "modes"): Program {
    this.#recovery = undefined;
    if (how !== "modes") this.#tiles.fill(UNKNOWN);
    this.#counters.clear();
    this.#settings = {};
    yield* this.#toAll(this.#description.wake(this.#chipset.setup, how !== "start" && this.#wanted.lit));
  }

  *#setPower(on: boolean): Program {
    if (this.#settings.on === on) return;
    this.#settings.on = on;
    this.#counters.clear();
    yield* this.#toAll([this.#description.power(on, this.#chipset.setup)]);
  }

  /** Sends the start line and the contrast, where they have changed. */
  *#adjust(): Program {
    const [settings, { startLine, contrast }] = [this.#settings, this.#description];
    if (startLine && settings.topRow !== this.#topRow)
      yield* this.#toAll([startLine.set((settings.topRow = this.#topRow))]);
    if (contrast && this.#contrast && settings.contrast !== this.#contrast.level)
      yield* this.#toAll(contrast.set((settings.contrast = this.#contrast.level)));
  }

  /** A newer request ends this one, and waits for a tile of the pass, so that the pass always ends. */
  *#paintUrgent(): Program {
    for (const number of this.#wanted.takeUrgent().flatMap((box) => this.#tilesIn(box))) {
      if (this.#wanted.hasUrgent) return;
      if (this.#isStale(number)) yield* this.#paint(number);
    }
  }

  #tilesIn(box: Box): number[] {
    const { width, height } = this.#description.tile;
    const rows = Array.from(
      { length: box.height },
      (_, i) => (box.y + i + this.#topRow) % this.#wanted.screen.glass.height,
    );
    const tops = new Set(rows.map((row) => row - (row % height)));
    const isIn = ({ x, y }: Tile) => tops.has(y) && x + width > box.x && x < box.x + box.width;
    return this.#chipset.tiles.flatMap((tile, number) => (isIn(tile) ? number : []));
  }

  #isStale(number: number): boolean {
    return this.#bitsOf(this.#chipset.tiles[number]) !== this.#tiles[number];
  }

  #bitsOf({ x, y }: Tile): number {
    const [wanted, { bits }] = [this.#wanted, this.#description.tile];
    const { height } = wanted.screen.glass;
    const top = y - this.#topRow + height;
    let value = 0;
    for (let bit = 0; bit < bits.length; bit++)
      if (wanted.dotAt(x + bits[bit][0], (top + bits[bit][1]) % height)) value |= 1 << bit;
    return value;
  }

  *#paint(number: number): Program {
    yield* this.#adjust();
    const tile = this.#chipset.tiles[number];
    const counter = this.#counters.get(tile.chip);
    const gap = counter?.line === tile.line ? tile.column - counter.column : -1;
    const writesThrough = gap >= 0 && gap <= this.#description.gap;
    if (!writesThrough) yield* this.#point(tile, counter);
    this.#counters.set(tile.chip, { line: tile.line, column: tile.column + 1 });
    for (let next = writesThrough ? number - gap : number; next <= number; next++) {
      const bits = (this.#tiles[next] = this.#bitsOf(this.#chipset.tiles[next]));
      for (let shift = this.#description.tile.bits.length - 8; shift >= 0; shift -= 8)
        yield this.#chipset.data(tile.chip, (bits >> shift) & 0xff);
    }
  }

  *#point(tile: Tile, counter?: Address): Program {
    const description = this.#description;
    const held = counter && description.pointsInParts ? description.point(counter) : [];
    const needed = description.point(tile).filter((byte, i) => byte !== held[i]);
    yield* this.#chipset.tell(tile.chip, needed);
  }

  *#toAll(steps: readonly Step[]): Program {
    for (const chip of this.#chipset.chips) yield* this.#chipset.tell(chip, steps);
  }
}
