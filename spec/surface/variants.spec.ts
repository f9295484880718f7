import { readFileSync } from "node:fs";
import { encode } from "jpeg-js";
import { loadImage } from "../../lib/api";
import { bench } from "../support/bench";
import { gif, png, rowsOf } from "../support/files";

test("a white logo on transparent is warned of, and shows with invert", async () => {
  const logo = await loadImage(png("-..- .--."));
  const { lcd, glass, warnings } = await bench("WG16032A");
  await lcd.drawPixel(0, 0).drawImage(0, 0, logo, { invert: true }).flush();
  expect(glass).toShowDots("### #..#");
  expect(warnings).toEqual([]);
  await lcd.clear().drawImage(0, 0, logo).flush();
  expect(glass).toShowDots(".");
  expect(warnings).toEqual([expect.stringContaining("{ invert: true }")]);
});

test.each([1, 2, 3, 4, 5, 7, 8, 9])("an interlaced GIF of %i rows has each in its place", async (height) => {
  const rows = Array.from({ length: height }, (_, y) => "#".repeat(y + 1).padEnd(9, "."));
  const passes = [0, 8, 4, 2, 6, 1, 3, 5, 7].flatMap((y) => rows[y] ?? []);
  const file = gif(9, height, [passes.join(" ")]);
  file[file.indexOf(0x2c) + 9] |= 0x40;
  expect(rowsOf(await loadImage(file))).toEqual(rows);
});

describe("a JPEG whose channels hold 200, 90 and 90", () => {
  // As Y, Cb and Cr that is this pale green. As R, G and B it is a dark red.
  const data = Buffer.alloc(8 * 8 * 4, Buffer.of(147, 240, 133, 255));
  const jfif = encode({ width: 8, height: 8, data }, 100).data;
  const withMarker = (marker) => Buffer.concat([jfif.subarray(0, 2), marker, jfif.subarray(20)]);
  const adobe = (transform) => Buffer.from(`\xff\xee\0\x0eAdobe\0\x64\0\0\0\0${transform}`, "latin1");

  function withChannelsNamedRgb() {
    const file = withMarker(Buffer.of());
    const [frame, scan] = [0xc0, 0xda].map((marker) => file.indexOf(Buffer.of(0xff, marker)));
    Buffer.from("RGB").forEach((name, i) => (file[frame + 10 + i * 3] = file[scan + 5 + i * 2] = name));
    return file;
  }

  test.each([
    ["JFIF's marker", jfif, "........"],
    ["Adobe's marker for YCbCr", withMarker(adobe("\x01")), "........"],
    ["Adobe's marker for RGB", withMarker(adobe("\0")), "########"],
    ["channels that are named R, G and B", withChannelsNamedRgb(), "########"],
  ])("goes by %s", async (_, file, row) => expect(rowsOf(await loadImage(file))).toEqual(Array(8).fill(row)));
});

function changed(name, change) {
  const bytes = readFileSync(`fixtures/images/${name}`);
  change(bytes);
  return bytes;
}

const inFrame = (at, byte) =>
  changed("picture.jpg", (bytes) => (bytes[bytes.indexOf(Buffer.of(0xff, 0xc0)) + at] = byte));

test.each([
  ["an arithmetic-coded JPEG", inFrame(1, 0xc9)],
  ["a lossless JPEG", inFrame(1, 0xc3)],
  ["a 12-bit JPEG", inFrame(4, 12)],
  ["a BMP that holds a PNG", changed("24-bit.bmp", (bytes) => (bytes[30] = 5))],
  ["a PNG in Apple's form", changed("1-bit.png", (bytes) => bytes.write("CgBI", 12))],
  ["TIFF", Buffer.from("II*\0\x08\0\0\0")],
  ["SVG", Buffer.from('<?xml version="1.0"?>\n<svg width="8">')],
  ["HEIC", Buffer.from("\0\0\0\x18ftypheic")],
  ["PGM", Buffer.from("P2 1 1 255 0")],
  ["XPM", Buffer.from('/* XPM */\nstatic char *a[] = { "1 1 1 1" };')],
])("%s is named, with what to save it as", (name, file) =>
  expect(loadImage(file)).rejects.toThrow(new RegExp(`is ${name}.*not read here. Save it as .*PNG`)),
);

test("a GIF with too many frames is refused", () =>
  expect(loadImage(gif(1, 1, Array(5001).fill("#")))).rejects.toThrow(/more than 5,000 frames/));
