import { mix, type Rgb } from "../../catalog/colours";
import type { Glass } from "./glass";

const BEZEL: Rgb = [24, 26, 28];

/** The glass round the dots, and the bezel round that, in dots. */
const MARGIN = 3;
const FRAME = 2;

/** The module as it would look, with `scale` pixels to a dot. A blinking cell is drawn dark. */
export function toPng({ dots, cell, blink, colours }: Glass, scale: number): Buffer {
  const { PNG } = require("pngjs") as typeof import("pngjs");
  // A dot's worth of bare glass lies between cells.
  const place = (dot: number, size: number) => (FRAME + MARGIN + dot + Math.floor(dot / size)) * scale;
  const extent = (count: number, size: number) => place(count - 1, size) + (1 + MARGIN + FRAME) * scale;
  const png = new PNG({ width: extent(dots.width, cell.width), height: extent(dots.height, cell.height) });
  const fill = (x: number, y: number, width: number, height: number, colour: Rgb) => {
    const pixel = Buffer.of(...colour, 255);
    for (let row = y; row < y + height; row++) {
      png.data.fill(pixel, (row * png.width + x) * 4, (row * png.width + x + width) * 4);
    }
  };
  const frame = FRAME * scale;
  fill(0, 0, png.width, png.height, BEZEL);
  fill(frame, frame, png.width - 2 * frame, png.height - 2 * frame, colours.paper);

  const faint = mix(colours.paper, colours.ink, 0.07);
  const size = scale < 3 ? scale : scale - 1;
  for (let y = 0; y < dots.height; y++) {
    for (let x = 0; x < dots.width; x++) {
      const blinks =
        blink && x >= blink.x && x < blink.x + blink.width && y >= blink.y && y < blink.y + blink.height;
      fill(
        place(x, cell.width),
        place(y, cell.height),
        size,
        size,
        blinks || dots.get(x, y) ? colours.ink : faint,
      );
    }
  }
  return PNG.sync.write(png);
}
