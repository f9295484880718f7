import type { Box } from "../../surface/shapes/shapes";
import type { DotGrid } from "../../surface/pictures/dot-grid";
import { braille, ruled } from "../../surface/text/terminal";

/** What a graphic module's glass should show: the top picture, turned and inverted as the glass is. */
export class WantedDots {
  readonly width: number;
  readonly height: number;
  visible = true;
  asleep = false;
  inverted = false;
  upsideDown = false;
  /** How many rows the glass has scrolled up in all. A controller with a start line need not send those again. */
  scrolled = 0;
  readonly #top: () => DotGrid;

  constructor(width: number, height: number, top: () => DotGrid) {
    this.width = width;
    this.height = height;
    this.#top = top;
  }

  /** Whether the glass should be on. */
  get lit(): boolean {
    return this.visible && !this.asleep;
  }

  /** Whether `takeUrgent()` has anything to give. */
  get hasUrgent(): boolean {
    return this.#top().urgent.length > 0;
  }

  /** Whether a dot of the glass should be on. */
  dotAt(x: number, y: number): boolean {
    const { dots } = this.#top();
    return (
      (this.upsideDown ? dots.get(this.width - 1 - x, this.height - 1 - y) : dots.get(x, y)) !== this.inverted
    );
  }

  /** The boxes of the glass to paint before any other, in order. Each request is given once, and replaces the last. */
  takeUrgent(): Box[] {
    const turned = (box: Box): Box => ({
      ...box,
      x: this.width - box.x - box.width,
      y: this.height - box.y - box.height,
    });
    const boxes = this.#top().urgent.splice(0);
    return this.upsideDown ? boxes.map(turned) : boxes;
  }

  /** A picture has moved up by so many rows. */
  follow(grid: DotGrid, rows: number): void {
    if (grid === this.#top() && Math.abs(rows) < this.height) this.scrolled += this.upsideDown ? -rows : rows;
  }

  toString(): string {
    const { dots } = this.#top();
    const on = (x: number, y: number) => this.lit && dots.get(x, y) !== this.inverted;
    const picture = ruled(braille(this.width, this.height, on));
    return this.lit ? picture : `${picture.slice(0, -4)} off`;
  }
}
