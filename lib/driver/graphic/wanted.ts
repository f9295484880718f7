import type { Box } from "../../surface/shapes/shapes";
import type { DotGrid } from "../../surface/pictures/dot-grid";
import type { Screen } from "../../surface/pictures/screen";
import { braille, ruled } from "../../surface/text/terminal";

/** What a graphic module's glass should show: the top picture, turned and inverted as the glass is. */
export class WantedDots {
  readonly screen: Screen;
  visible = true;
  asleep = false;
  inverted = false;
  /** How many rows the glass has scrolled up in all. A controller with a start line need not send those again. */
  scrolled = 0;
  readonly #top: () => DotGrid;

  constructor(screen: Screen, top: () => DotGrid) {
    this.screen = screen;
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
    const { glass, rotation } = this.screen;
    const [right, bottom] = [glass.width - 1 - x, glass.height - 1 - y];
    switch (rotation) {
      case 0:
        return dots.get(x, y) !== this.inverted;
      case 90:
        return dots.get(y, right) !== this.inverted;
      case 180:
        return dots.get(right, bottom) !== this.inverted;
      case 270:
        return dots.get(bottom, x) !== this.inverted;
    }
  }

  /** The boxes of the glass to paint before any other, in order. Each request is given once, and replaces the last. */
  takeUrgent(): Box[] {
    const { dots, urgent } = this.#top();
    return urgent.splice(0).map(({ x, y, width, height }) => {
      const [right, bottom] = [dots.width - x - width, dots.height - y - height];
      return {
        0: { x, y, width, height },
        90: { x: bottom, y: x, width: height, height: width },
        180: { x: right, y: bottom, width, height },
        270: { x: y, y: right, width: height, height: width },
      }[this.screen.rotation];
    });
  }

  /** A picture has moved up by so many rows. On a sideways screen those are columns, which no start line moves. */
  follow(grid: DotGrid, rows: number): void {
    const { glass, isSideways, rotation } = this.screen;
    if (isSideways || grid !== this.#top() || Math.abs(rows) >= glass.height) return;
    this.scrolled += rotation === 180 ? -rows : rows;
  }

  toString(): string {
    const { dots } = this.#top();
    const on = (x: number, y: number) => this.lit && dots.get(x, y) !== this.inverted;
    const picture = ruled(braille(dots.width, dots.height, on));
    return this.lit ? picture : `${picture.slice(0, -4)} off`;
  }
}
