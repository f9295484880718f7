import type { CellGrid } from "../../surface/pictures/cell-grid";
import type { Picture } from "../../surface/pictures/picture";
import type { Dots } from "../../surface/text/dots";
import type { Geometry } from "./geometry";
import type { Modes } from "../../controllers/hd44780";

/** What a character module's glass should show: the top picture, and what holds for all pictures. */
export class WantedCells {
  readonly geometry: Geometry;
  /** The pictures of the slots that the sketch has taken by number. */
  readonly pinned: (Dots | undefined)[];
  visible = true;
  asleep = false;
  readonly #top: () => Picture<CellGrid>;

  constructor(geometry: Geometry, top: () => Picture<CellGrid>, pinned?: (Dots | undefined)[]) {
    this.geometry = geometry;
    this.pinned = pinned ?? Array<Dots | undefined>(geometry.slots).fill(undefined);
    this.#top = top;
  }

  get grid(): CellGrid {
    return this.#top().grid;
  }

  get modes(): Modes {
    return { ...this.grid.marks, display: this.visible && !this.asleep };
  }

  /** The display's own picture keeps every slot that was taken by number. A page keeps those that it shows. */
  get reserved(): (Dots | undefined)[] {
    const { layer, grid } = this.#top();
    if (layer === "own") return this.pinned;
    const used = new Set(grid.cells.map(({ code = -1 }) => this.geometry.slotOf(code)));
    return this.pinned.map((dots, slot) => (used.has(slot) ? dots : undefined));
  }
}
