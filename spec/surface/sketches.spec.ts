/** Pictures as they come in Arduino sketches and headers, read by what the file states or calls. */
import { loadImage } from "../../lib/api";
import { bench } from "../support/bench";
import { rowsOf } from "../support/files";

const LEFT = [
  "................",
  "..#.............",
  ".##.............",
  "###############.",
  ".##...........#.",
  "..#...........#.",
  "..............#.",
  "..........#####.",
];
const RIGHT = LEFT.map((row) => [...row].reverse().join(""));

const fixture = (name, options?) => loadImage(`fixtures/c-source/${name}`, options);
const load = (source, options?) => loadImage(Buffer.from(source), options);
const framesOf = (image) => image.animation.frames.map(({ data, ms }) => [rowsOf({ ...image, data }), ms]);

test.each([
  ["bits-name-only.h", { width: 16, bitOrder: "msb" }, LEFT],
  ["u8g2-table.ino", { name: "icon_left" }, LEFT],
  ["u8g2-table.ino", { name: "icon_right" }, RIGHT],
  ["marlin-width.h", { bitOrder: "msb" }, LEFT],
  ["u8glib-bytes-wide.ino", {}, LEFT],
  ["frame-delay.ino", {}, LEFT],
])("%s with %j shows its arrow, with no warning", async (name, options, arrow) => {
  const image = await fixture(name, options);
  const { lcd, glass, warnings } = await bench("WG16032A");
  await lcd.drawImage(0, 0, image).flush();
  expect(glass).toShowDots(arrow);
  expect(warnings).toEqual([]);
});

test("a name that ends in _bits does not settle the bit order", () =>
  expect(fixture("bits-name-only.h", { width: 16 })).rejects.toThrow(/cannot be told.*bitOrder: "msb"/));

test.each([
  ["frames-table.h", { name: "epd_bitmap_allArray" }, 100],
  ["u8g2-table.ino", { name: "icons" }, 100],
  ["frame-delay.ino", {}, 500],
])("%s with %j is two frames of %s ms", async (name, options, ms) =>
  expect(framesOf(await fixture(name, options))).toEqual([
    [LEFT, ms],
    [RIGHT, ms],
  ]),
);

test("the error for several arrays names their table", () =>
  expect(fixture("frames-table.h")).rejects.toThrow(/step0, epd_bitmap_step1.*a table: epd_bitmap_allArray/));

const MACROS = "#define a_width 8\n#define a_height 1\n";

test.each([
  ["an XBM", `${MACROS}static unsigned char a_bits[] = { 0x03 };`, "##......", false],
  [
    "XBM's names in flash memory",
    `${MACROS}const unsigned char a_bits[] PROGMEM = { 0x03 };`,
    "##......",
    true,
  ],
  ["XBM's macros alone", `${MACROS}const uint8_t a[] = { 0x03 };`, "##......", true],
  ["u8g2's attribute", "// 8x1\nconst uint8_t a[] U8X8_PROGMEM = { 0x03 };", "##......", true],
  ["a name that ends in _bmp", "// 8x1\nconst uint8_t a_bmp[] = { 0x03 };", "......##", true],
  [
    "Adafruit's call",
    `${MACROS}char a_bits[] = { 0x03 };\nd.drawBitmap(0, 0, a_bits, 8, 1, 1);`,
    "......##",
    false,
  ],
  [
    "a call through a variable",
    "// 'a', 8x1px\nchar a[] = { 0x03 };\nvoid show(char *it) { d.drawXBM(0, 0, 8, 1, it); }",
    "##......",
    false,
  ],
  [
    "a call that draws another array",
    "// 'a', 8x1px\nchar a[] PROGMEM = { 0x03 };\nchar b[] = { 1 };\nd.drawXBM(0, 0, 8, 1, b);",
    "##......",
    true,
  ],
  [
    "sums and casts",
    "#define W (4 * 2)\nchar a[] = { 0x03 };\nd.drawBitmap(max(0, x), 0, (W + 7) / 8, 3 - 2, (uint8_t *)a);",
    "......##",
    false,
  ],
  [
    "Arduboy's call",
    "#include <Arduboy2.h>\nchar a[] = { 1, 0, 1 };\narduboy.drawBitmap(0, 0, a, 3, 1, WHITE);",
    "#.#",
    false,
  ],
])("by %s the row is right, and only a guess is warned of", async (_, source, row, isGuess) => {
  const image = await load(source);
  const { lcd, glass, warnings } = await bench("WG16032A");
  await lcd.drawImage(0, 0, image).flush();
  expect(glass).toShowDots(row);
  expect(warnings).toEqual(isGuess ? [expect.stringMatching(/a guess.*bitOrder/)] : []);
});

test("a table may repeat a picture, and the delay after its call is the pace", async () => {
  const source = `const byte a[] = { 0x80 }, pins[] = { 2 };\nconst byte b[] = { 0x01 };
    const byte *const steps[] PROGMEM = { a, b, (byte *)a };
    void setup() { delay(2000); }
    void loop() { d.drawBitmap(0, 0, pgm_read_ptr(&steps[i]), 8, 1, 1); d.display(); delay(1000 / 25); }`;
  expect(framesOf(await load(source, { name: "steps" }))).toEqual(
    ["#.......", ".......#", "#......."].map((row) => [[row], 40]),
  );
});

const arrays = (count) =>
  Array.from({ length: count }, (_, i) => `// 'a', 8x1px\nchar a${i}[] = { 1 };`).join("\n");

test.each([
  [arrays(12), {}, /a10, a11, as in/],
  [arrays(40), {}, /a10, a11 and 28 more, as in/],
  [
    `${arrays(1)}\n// 'b', 8x2px\nchar b[] = { 1, 2 };\nchar *t[] = { a0, b };`,
    { name: "t" },
    /differ in size.*a0, b/,
  ],
  [`${arrays(1)}\nchar *t[] = { ${"a0,".repeat(5001)} };`, { name: "t" }, /more than 5,000 frames/],
  [
    `// 'a', 200x200px\nchar a[] = { ${"0,".repeat(5000)} };\nchar *t[] = { ${"a,".repeat(2001)} };`,
    { name: "t" },
    /2001 frames of 200x200, and the limit is 80 million/,
  ],
])("source %# is refused with its cause", (source, options, message) =>
  expect(load(source, options)).rejects.toThrow(message),
);
