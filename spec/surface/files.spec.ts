import { readdirSync, readFileSync } from "node:fs";
import { loadFont, loadImage } from "../../lib/api";
import { rowsOf } from "../support/files";

const bytesOf = (name) => readFileSync(`fixtures/${name}`);
const PICTURE = bytesOf("images/picture.txt").toString().trim().split("\n");

const SAVED_AS = {
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "no last line end": (text) => Buffer.from(text.trimEnd()),
};

describe.each(Object.entries(SAVED_AS))("saved with %s, and with comments", (_, save) => {
  test("an XBM", async () => {
    const text = bytesOf("images/picture.xbm").toString().replace("{", "{ // 0x01\n/* 0xff, } */");
    expect(rowsOf(await loadImage(save(`/* #define old_width 3 */\n${text}`)))).toEqual(PICTURE);
  });

  test("a PBM", async () => {
    const text = bytesOf("images/plain.pbm").toString().replace("21 9\n", "21 # wide\n9\n# 1 1 1\n");
    expect(rowsOf(await loadImage(save(text)))).toEqual(PICTURE);
  });

  test("a BDF", async () => {
    const font = await loadFont(
      save(bytesOf("fonts/tiny.bdf").toString().replaceAll("BITMAP", "COMMENT x\nBITMAP")),
    );
    expect(font.find("H").bitmap.toRows()).toEqual(["#.#", "#.#", "###", "#.#", "#.#"]);
  });
});

test("a packed PBM with CRLF in its header, or a line feed as its first dots", async () => {
  expect(rowsOf(await loadImage(Buffer.from("P4\r\n# hi\r\n8 1\r\n\x81", "latin1")))).toEqual(["#......#"]);
  expect(rowsOf(await loadImage(Buffer.from("P4 8 1\r\n", "latin1")))).toEqual(["....#.#."]);
});

test.each([1, 2, 3, 4, 5, 6, 7, 8])("a JPEG with Exif orientation %s comes upright", async (orientation) => {
  const bytes = Buffer.from(bytesOf("images/phone-rotated.jpg"));
  bytes[31] = orientation;
  const mirror = (rows) => rows.map((row) => [...row].reverse().join(""));
  const turn = (rows) => mirror([...rows[0]].map((_, x) => rows.map((row) => row[x]).join("")));
  const stored = turn(turn(turn(PICTURE)));
  const turns = [0, 0, 2, 2, 1, 1, 3, 3][orientation - 1];
  const turned = Array.from({ length: turns }).reduce(turn, stored);
  expect(rowsOf(await loadImage(bytes))).toEqual(
    [2, 4, 5, 7].includes(orientation) ? mirror(turned) : turned,
  );
});

test("a BDF in KOI8-R has its letters under their own names", async () => {
  const text = bytesOf("fonts/tiny.bdf").toString().replace("ENCODING 72", "ENCODING 238");
  const font = await loadFont(
    Buffer.from(text.replace("ENDPROP", 'CHARSET_REGISTRY "KOI8"\nCHARSET_ENCODING "R"\nENDPROP')),
  );
  expect(font.find("Н").advance).toBe(4);
});

test.each(readdirSync("fixtures/images").filter((name) => name !== "picture.txt"))(
  "%s cut short is refused as damaged",
  async (name) => {
    const bytes = bytesOf(`images/${name}`);
    await expect(loadImage(bytes.subarray(0, Math.floor(bytes.length * 0.7)))).rejects.toThrow(
      /it is a damaged \w+ \(/,
    );
  },
);

const withSize = (name, write) => {
  const bytes = Buffer.from(bytesOf(`images/${name}`));
  write(bytes);
  return bytes;
};

test.each([
  ["PNG", withSize("1-bit.png", (bytes) => bytes.fill(Buffer.of(0, 0, 0x27, 0x10), 16, 24))],
  ["BMP", withSize("1-bit.bmp", (bytes) => bytes.fill(Buffer.of(0x10, 0x27, 0, 0), 18, 26))],
  ["GIF", withSize("picture.gif", (bytes) => bytes.fill(Buffer.of(0x10, 0x27), 6, 10))],
  [
    "JPEG",
    withSize("picture.jpg", (bytes) => bytes.write("'\x10'\x10", bytes.indexOf(Buffer.of(0xff, 0xc0)) + 5)),
  ],
  ["PBM", Buffer.from("P4 10000 10000 ")],
  ["XBM", Buffer.from("#define a_width 10000\n#define a_height 10000\n")],
])("a %s beyond the limit is refused from its header", (_, bytes) =>
  expect(loadImage(bytes)).rejects.toThrow(/it is 10000x10000, and the limit is 80 million pixels/),
);

test.each([
  [loadImage, "fixtures/nothing.png", /image "fixtures\/nothing.png" cannot be loaded: there is no file at/],
  [loadImage, "fixtures", /it is a folder/],
  [loadImage, "fixtures/images/picture.txt", /"fixtures\/images\/picture.txt".*not a known kind of image/],
  [loadImage, Buffer.from("RIFF....WEBP"), /its format is WebP/],
  [loadImage, Buffer.alloc(0), /it is empty/],
  [loadImage, Buffer.from("P1 2 1 1 x"), /"x" where a 0 or a 1/],
  [loadImage, 7, /path or as its bytes, not 7/],
  [loadFont, "fixtures/images/1-bit.png", /"fixtures\/images\/1-bit.png".*not a TrueType, OpenType, BDF/],
  [loadFont, bytesOf("fonts/tiny.bdf").subarray(0, -20), /cut short, after 5 of its 6 characters/],
  [
    loadFont,
    Buffer.from(bytesOf("fonts/tiny.bdf").toString().replace("A0\nA0\nE0", "A0\nZZ\nE0")),
    /line 25 should be a row/,
  ],
  [
    loadFont,
    Buffer.from(bytesOf("fonts/tiny.bdf").toString().replace("BBX 3 5", "BBX 99999 5")),
    /line 22.*no valid BBX/,
  ],
])("bad file %#: the error gives its name and the cause", (load, source, message) =>
  expect(load(source)).rejects.toThrow(message),
);
