/** Our glyphs against those of Debian's own FreeType, through otf2bdf and through Pillow. */
import { execFileSync, spawnSync } from "node:child_process";
import { loadFont } from "../../lib/api";
import { decodeFont } from "../../lib/surface/files/decode-font";
import { cropped } from "../../lib/surface/fonts/glyphs";
import { unpackFont } from "../../lib/surface/fonts/packed";
import { DEJAVU, inkOf } from "../support/files";

const ASCII = Array.from({ length: 94 }, (_, i) => String.fromCharCode(33 + i));

/** Pillow's mode "1" asks FreeType to hint for one bit a dot. */
const PILLOW = `
import json, sys
from PIL import Image, ImageDraw, ImageFont
font = ImageFont.truetype(sys.argv[1], int(sys.argv[2]), layout_engine=ImageFont.Layout.BASIC)
def rows(char):
    image = Image.new("1", (48, 48))
    ImageDraw.Draw(image).text((8, 8), char, 1, font)
    return ["".join("#" if image.getpixel((x, y)) else "." for x in range(48)) for y in range(48)]
print(json.dumps([rows(chr(code)) for code in range(33, 127)]))`;

describe.each([10, 12, 16, 24])("DejaVu Sans at %s dots", (size) => {
  test("is FreeType's monochrome output, dot for dot", async () => {
    const font = await loadFont(DEJAVU, { size });
    const theirs = JSON.parse(
      execFileSync("/usr/bin/python3", ["-c", PILLOW, DEJAVU, String(size)]).toString(),
    );
    const ours = ASCII.map((char) => inkOf(font.find(char).bitmap.toRows()));
    expect(ours).toEqual(theirs.map(inkOf));
  });

  // otf2bdf hints for greys and then draws in one bit, so some of its strokes are a dot wider than others.
  test("stands as otf2bdf's does, with upright strokes of one width", async () => {
    const converted = spawnSync("otf2bdf", ["-r", "72", "-p", String(size), "-l", "33_126", DEJAVU]).stdout;
    const fonts = [
      await loadFont(DEJAVU, { size }),
      unpackFont(decodeFont(converted), (block: Uint8Array) => block),
    ];
    const [ours, theirs] = fonts.map((font) => ({
      places: ASCII.map((char) => {
        const { y, bitmap, advance } = cropped(font.find(char));
        return [font.ascent - y, bitmap.height, advance];
      }).flat(),
      strokes: new Set(
        [..."HILTUlihnmu"].flatMap((char) => {
          const rows = inkOf(font.find(char).bitmap.toRows());
          return rows[Math.floor(rows.length * 0.65)].match(/#+/g);
        }),
      ),
    }));
    expect(Math.max(...ours.places.map((it, i) => Math.abs(it - theirs.places[i])))).toBeLessThanOrEqual(2);
    expect(ours.strokes.size).toBe(1);
  });
});
