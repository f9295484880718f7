import { Bitmap } from "../drawing/bitmap";
import type { Box } from "../drawing/shapes";
import { GRAPHIC_HEIGHT, GRAPHIC_WIDTH } from "../modules/chip-layouts";

/** The wanted picture of a graphic module. */
export class Screen {
  readonly bitmap = new Bitmap(GRAPHIC_WIDTH, GRAPHIC_HEIGHT);
  visible = true;
  inverted = false;
  upsideDown = false;
  /** The line of memory at the top of the glass. Scrolling moves this, so that the rest of memory can stay. */
  startLine = 0;
  /** The bytes to paint first, each as its page and its column of the glass. The planner takes them from here. */
  urgent: [page: number, x: number][] = [];

  scroll(rows: number): void {
    this.bitmap.scroll(rows);
    const up = (this.upsideDown ? -rows : rows) % GRAPHIC_HEIGHT;
    if (Math.abs(rows) < GRAPHIC_HEIGHT)
      this.startLine = (this.startLine + up + GRAPHIC_HEIGHT) % GRAPHIC_HEIGHT;
  }

  hurry(boxes: readonly Box[]): void {
    const turned = (at: number, size: number) => (this.upsideDown ? size - 1 - at : at);
    const pageOf = (y: number) => ((turned(y, GRAPHIC_HEIGHT) + this.startLine) % GRAPHIC_HEIGHT) >> 3;
    this.urgent = boxes.flatMap(({ x, y, width, height }) => {
      const pages = new Set(Array.from({ length: height }, (_, i) => pageOf(y + i)));
      const left = Math.min(turned(x, GRAPHIC_WIDTH), turned(x + width - 1, GRAPHIC_WIDTH));
      return [...pages].flatMap((page) =>
        Array.from({ length: width }, (_, i): [number, number] => [page, left + i]),
      );
    });
  }

  /** What memory should hold for a page at a column of the glass. */
  byteAt(page: number, x: number): number {
    const { bitmap, upsideDown } = this;
    let byte = 0;
    for (let bit = 0; bit < 8; bit++) {
      const y = (page * 8 + bit - this.startLine + GRAPHIC_HEIGHT) % GRAPHIC_HEIGHT;
      const on = upsideDown ? bitmap.get(GRAPHIC_WIDTH - 1 - x, GRAPHIC_HEIGHT - 1 - y) : bitmap.get(x, y);
      if (on !== this.inverted) byte |= 1 << bit;
    }
    return byte;
  }
}
