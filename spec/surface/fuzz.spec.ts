import { readFileSync } from "node:fs";
import fc from "fast-check";
import { Bitmap } from "../../lib/surface/shapes/bitmap";
import { decodeFont } from "../../lib/surface/files/decode-font";
import { decodeImage, pixelsIn } from "../../lib/surface/files/decode-image";
import { openTrueType } from "../../lib/surface/files/truetype";
import { unpackFont } from "../../lib/surface/fonts/packed";
import { Paragraph } from "../../lib/surface/text/typeset";
import { Icons } from "../../lib/surface/text/icons";
import { AWESOME, bdf, character, declaring, DEJAVU, gif } from "../support/files";

const SEARCH = { seed: Number(process.env.SEED ?? 1), numRuns: 300 * Number(process.env.RUNS ?? 1) };

const WORDS = `0 -1 1.5 255 1024 65536 4294967296 1e99 NaN 0x { } [ ] ; , " /* // # = ENDCHAR BITMAP STARTCHAR
  ENDFONT BBX CHARS ( ) * / - P1 P4 __proto__ constructor`.split(/\s+/);

const piece = fc.oneof(
  fc.uint8Array({ maxLength: 4 }),
  fc.constantFrom(...WORDS, " ", "\n").map((word) => Buffer.from(word)),
);

/** A sound file with a few pieces cut out, replaced or put in, which gets further into a parser than noise does. */
function spoilt(sample) {
  const edit = fc.tuple(fc.noBias(fc.nat(sample.length)), fc.constantFrom(0, 1, 1, 2, 4, 30, 9999), piece);
  const apply = (bytes, [at, cut, put]) =>
    Buffer.concat([bytes.subarray(0, at), put, bytes.subarray(at + cut)]);
  const overwrite = (bytes, [at, , put]) => apply(bytes, [at, put.length, put]);
  return fc
    .tuple(fc.array(edit, { minLength: 1, maxLength: 3 }), fc.constantFrom(apply, overwrite))
    .map(([edits, how]) => edits.reduce(how, sample));
}

/** Our own errors are plain ones in words, and never the engine's. */
function expectClear(error) {
  expect(["Error", error.message]).toEqual([error.name, expect.stringMatching(/^(its?|line|the) /)]);
  expect(error.message).not.toMatch(
    /Cannot (read|set|destr)|is not (a function|iterable)|Invalid (typed )?array/,
  );
}

function attempt(read) {
  try {
    return read();
  } catch (error) {
    expectClear(error);
  }
}

function readsAsFont(bytes) {
  const packed = attempt(() => decodeFont(bytes));
  if (packed) draws(unpackFont(packed, (block: Uint8Array) => block));
}

function draws(font) {
  const text = new Paragraph('Hi jの AL\nЖ "#1 مَرحبا \uf000\uf001', { font, width: 40 }, new Icons({}, 8));
  new Bitmap(160, 32).draw(text.at([0, 0]));
  expect([font.height > 0, Object.values(text.size).every(Number.isInteger)]).toEqual([true, true]);
}

function readsAsImage(bytes, options = {}) {
  // A header may rightly promise millions of pixels, which only takes long.
  const image = attempt(() => pixelsIn(bytes, options) < 100_000 && decodeImage(bytes, options));
  if (image) expect(image.data.length).toBe(image.width * image.height * 4);
}

const fixture = (name) => readFileSync(`fixtures/${name}`);

test.each([
  ["a BDF", readsAsFont, fixture("fonts/tiny.bdf")],
  ["a two-byte BDF", readsAsFont, bdf([character(0x244e, "F0 90")], declaring("JISX0208.1983-0"))],
  ["a font for Adafruit GFX", readsAsFont, fixture("fonts/tiny-gfx-font.h")],
  [
    "a table of frames",
    (bytes) => readsAsImage(bytes, { name: "icons" }),
    fixture("c-source/u8g2-table.ino"),
  ],
  ["an XBM", readsAsImage, fixture("images/picture.xbm")],
  ["a plain PBM", readsAsImage, fixture("images/plain.pbm")],
  ["a packed PBM", readsAsImage, fixture("images/packed.pbm")],
  [
    "a sketch",
    readsAsImage,
    Buffer.from(`#define W 8\n// 'a', 8x2px\nconst byte a[][2] PROGMEM = { {B1, 2}, {0x3, 4} };
      void loop() { oled.drawBitmap(0, 0, a[i], W, 2, 1); }`),
  ],
  ["a GIF", readsAsImage, gif(3, 2, ["#.- -.#", { rows: "#", x: 1, disposal: 2 }, "..#"], { loop: 0 })],
  ["a BMP", readsAsImage, fixture("images/os2.bmp")],
  ["a JPEG", readsAsImage, fixture("images/phone-rotated.jpg")],
])("%s that is spoilt gives a result or a clear error", (_, reads, sample) =>
  fc.assert(fc.property(spoilt(sample), reads), SEARCH),
);

/** Most of a font is glyphs that no text here uses, so the damage goes to the start of its tables. */
test.each([
  ["TrueType", DEJAVU],
  ["OpenType", AWESOME],
])("so does a font in %s", (_, path) => {
  const sample = readFileSync(path);
  const tables = Array.from({ length: sample.readUInt16BE(4) }, (_, i) => sample.readUInt32BE(20 + i * 16));
  const edit = fc.tuple(fc.constantFrom(4, ...tables), fc.oneof(fc.nat(60), fc.noBias(fc.nat(4000))), piece);
  const reads = async (edits) => {
    const bytes = Buffer.from(sample);
    for (const [table, at, put] of edits) bytes.set(put, Math.min(table + at, bytes.length - put.length));
    const font = await openTrueType(bytes, {}).catch(expectClear);
    if (font) draws(font);
  };
  const edits = fc.array(edit, { minLength: 1, maxLength: 30, size: "max" });
  return fc.assert(fc.asyncProperty(edits, reads), { ...SEARCH, numRuns: SEARCH.numRuns / 15 });
});

test("so does noise, after the first bytes of any format", () => {
  const start = fc.constantFrom(
    "",
    "STARTFONT 2.1\n",
    "P1 ",
    "P4 ",
    "GIF89a",
    "BM",
    "\xff\xd8\xff",
    "a[] = {0",
  );
  const noise = fc.tuple(start, fc.array(piece, { maxLength: 40, size: "max" }));
  const reads = ([first, pieces]) => {
    const bytes = Buffer.concat([Buffer.from(first, "latin1"), ...pieces]);
    readsAsFont(bytes);
    readsAsImage(bytes);
  };
  fc.assert(fc.property(noise, reads), SEARCH);
});
