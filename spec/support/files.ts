/** Small files of every kind, made on the spot so that a spec shows what is special about each. */
import { GifWriter } from "omggif";
import { PNG } from "pngjs";
import { cropped } from "../../lib/surface/fonts/glyphs";
import { Bitmap } from "../../lib/surface/shapes/bitmap";
import { drawImage } from "../../lib/surface/shapes/image";

export const DEJAVU = require.resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf");
export const AWESOME = require.resolve("font-awesome/fonts/FontAwesome.otf");

/** Rows of # and . in the smallest box that holds their ink. */
export function inkOf(rows) {
  const ink = cropped({ bitmap: Bitmap.fromRows(rows), x: 0, y: 0, advance: 0 });
  return ink.bitmap.toRows();
}

/** A character of a BDF font: its rows in hexadecimal, one byte wide and on the baseline unless `lines` differ. */
export function character(code, rows, { name = "c", ...lines } = {}) {
  const all = { ENCODING: code, DWIDTH: "8 0", BBX: `8 ${rows.split(" ").length} 0 0`, ...lines };
  return [`STARTCHAR ${name}`, ...stated(all), "BITMAP", ...rows.split(" "), "ENDCHAR"].join("\n");
}

/** A BDF font whose lines are one dot high, unless `header` says otherwise. An undefined line is left out. */
export function bdf(characters, header = {}) {
  const usual = { FONT: "spec", FONTBOUNDINGBOX: "8 1 0 0", FONT_ASCENT: 1, FONT_DESCENT: 0 };
  const lines = stated({ ...usual, ...header, CHARS: header["CHARS"] ?? characters.length });
  return Buffer.from(["STARTFONT 2.1", ...lines, ...characters, "ENDFONT\n"].join("\n"));
}

/** The header's lines for an X11 name such as `koi8-r`. */
export function declaring(label) {
  const [, registry, encoding] = /^(.*)-(.*)$/.exec(label);
  return { CHARSET_REGISTRY: `"${registry}"`, CHARSET_ENCODING: `"${encoding}"` };
}

const stated = (lines) =>
  Object.entries(lines).flatMap(([keyword, rest]) => (rest === undefined ? [] : `${keyword} ${rest}`));

/** In a picture `#` is black, `.` is white and `-` is transparent. */
const PIXELS = "#.-";

/** Each frame is a picture, or `{ rows, x, y, disposal, delay }` with the delay in hundredths of a second. */
export function gif(width, height, frames, { loop = undefined } = {}) {
  const bytes = Buffer.alloc(1000 + frames.length * (100 + width * height * 2));
  const writer = new GifWriter(bytes, width, height, { loop, palette: [0, 0xffffff, 0, 0] });
  for (const frame of frames) {
    const { rows, x = 0, y = 0, delay = 20, disposal } = frame.rows ? frame : ({ rows: frame } as never);
    const lines = rows.split(" ");
    const pixels = [...lines.join("")].map((pixel) => PIXELS.indexOf(pixel));
    writer.addFrame(x, y, lines[0].length, lines.length, pixels, { delay, disposal, transparent: 2 });
  }
  return bytes.subarray(0, writer.end());
}

export function png(picture) {
  const lines = picture.split(" ");
  const colours = [0x000000ff, 0xffffffff, 0];
  const image = new PNG({ width: lines[0].length, height: lines.length });
  [...lines.join("")].forEach((pixel, i) => image.data.writeUInt32BE(colours[PIXELS.indexOf(pixel)], i * 4));
  return PNG.sync.write(image);
}

export function rowsOf(image) {
  const bitmap = new Bitmap(image.width, image.height);
  drawImage(bitmap, [0, 0], image, {});
  return bitmap.toRows();
}
